import time


def test_a_bouncing_button_is_one_press(bench):
    one = bench(keys={"next-button": "GPIO17"}).start()
    one.call("subscribe", events=["button.pressed"])
    for _ in range(3):
        for levels in ((0, 1, 0), (1, 0, 1)):
            for level in levels:
                one.rig.gpio.press(17, level)
            time.sleep(0.1)
        assert one.read()["params"]["name"] == "next"

    # A surplus event would be read here in place of the reply.
    one.call("status")
    one.rig.gpio.levels.pop(17)
    one.stop()


def test_detect_finds_the_panel_untouched_and_prints_a_valid_configuration(bench):
    one = bench(wired=())
    status, report = one.run("--detect")
    assert status == 0
    assert "device = /dev/i2c-1\naddress = 0x3c\n" in report
    assert (one.panel.commands, one.panel.data_bytes) == ([], 0)

    one.config.write_text(report)
    assert one.run("--config", str(one.config), "--check")[0] == 0
