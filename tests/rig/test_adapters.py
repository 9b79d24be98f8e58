"""Real adapters, shared multiplexers, and the pins of real boards."""

import os
import signal
import struct
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from bench import BINARY, Bench, wait_until
from hardware.devices import I2C_FUNCS, Cp2112Adapter, HdmiAdapter, I2cAdapter, StuckAdapter
from hardware.gpio import GpioChip
from test_several_panels import Multiplexer


class SplittingBridge(I2cAdapter):
    """Sends each 60 bytes as a message of its own, and reports success."""

    def _write(self, address, payload):
        for at in range(0, len(payload), 60):
            super()._write(address, payload[at:at + 60])


class Ft260Adapter(SplittingBridge):
    """The FT260's driver before Linux 6.2."""

    def ioctl(self, call):
        if call.request == I2C_FUNCS:
            return call.write(call.arg, struct.pack("L", 0x0F7F0001))
        return super().ioctl(call)


class MainlineNames:
    """A Raspberry Pi's GPIO chip under a mainline kernel, which names two lines for their job in SPI."""

    NAMES = {7: b"SPI_CE1_N", 8: b"SPI_CE0_N"}

    def __init__(self, chip):
        self.chip = chip

    def ioctl(self, call):
        self.chip.ioctl(call)
        if call.request & 0xFF == 0x05 and (name := self.NAMES.get(call.unpack("I", call.arg + 64)[0])):
            call.write(call.arg, struct.pack("32s", name))


class UnnamedChip(GpioChip):
    """The chip that comes first on a Pi 5 before Linux 6.6.45. It has nothing to do with the header."""

    def ioctl(self, call):
        super().ioctl(call)
        if call.request & 0xFF == 0x01:
            call.write(call.arg + 32, struct.pack("32s", b"gpio-brcmstb@107d508500"))
        elif call.request & 0xFF == 0x05:
            call.write(call.arg, bytes(32))


def record_lengths(panel):
    lengths, write = [], panel.i2c_write

    def record(payload):
        lengths.append(len(payload))
        write(payload)

    panel.i2c_write = record
    return lengths


def run_first(one, script):
    """Makes the bench run a shell script before its daemon, in the same private /dev and /sys/bus."""
    start = one.rig.start
    one.rig.start = lambda command, **popen: start(["sh", "-ec", f'{script}\nexec "$@"', "sh", *command], **popen)


def add_to_sysfs(one, device, then=""):
    links = "/sys/bus/i2c/devices"
    run_first(one, f"mkdir -p {links} /sys/bus/{device}; ln -s ../../{device} {links}/i2c-1; {then}")


def draw_many(one):
    for _ in range(10):
        assert one.draw() == one.panel.picture()
    one.stop()


def pump_to_vbat_seconds(panel):
    """The delay before VBAT last went off, which must have followed the pump."""
    events = [(when, what) for when, what in panel.events if what in ("vcc on", "pump off", "vcc off")]
    last = max(index for index, (_, what) in enumerate(events) if what == "vcc off")
    (stopped, before), (removed, _) = events[last - 1], events[last]
    assert before == "pump off"
    return removed - stopped


@pytest.mark.parametrize("model", ["ssd1306-128x64", "ssd1306-128x32", "sh1106-128x64"])
@pytest.mark.parametrize("adapter", [Cp2112Adapter, Ft260Adapter])
def test_usb_bridges_need_no_key_and_no_sysfs(bench, adapter, model):
    draw_many(bench(model, adapter=adapter).start())


def test_a_cp2112_works_behind_a_multiplexer(bench):
    one = bench(adapter=Cp2112Adapter, keys={"mux-channel": 2})
    Multiplexer(one.rig.adapter, {2: one.panel})
    draw_many(one.start())


def test_an_unknown_usb_bridge_is_recognised_behind_a_kernel_multiplexer(bench):
    one = bench(adapter=SplittingBridge)
    add_to_sysfs(one, "platform/usb1/1-1/1-1:1.0/i2c-0/i2c-1")
    draw_many(one.start())


def test_a_boards_own_adapter_keeps_its_long_messages(bench):
    one = bench(keys={"refresh-every": "never"}).start()
    lengths = record_lengths(one.panel)
    one.wait_for(one.draw())
    assert max(lengths) > 1024
    one.stop()


@pytest.mark.parametrize(("adapter", "cause"), [(StuckAdapter, "holds SDA or SCL"), (HdmiAdapter, "nothing answers")])
def test_a_bus_without_a_working_panel_is_never_healthy(bench, adapter, cause):
    one = bench(adapter=adapter)
    one.panel.plugged = False
    one.start(state="absent")
    wait_until(lambda: cause in one.log.read_text())
    one.stop()


@pytest.mark.parametrize(("device_tree", "pages"), [(False, 1), (True, 2)])
def test_refresh_slices_are_sized_for_100_khz_unless_the_device_tree_says_400(bench, tmp_path, device_tree, pages):
    one = bench(keys={"refresh-every": "100ms"})
    (tmp_path / "clock-frequency").write_bytes(struct.pack(">I", 400_000))
    add_to_sysfs(one, "soc/i2c-1", then=f"ln -s {tmp_path} /sys/bus/soc/i2c-1/of_node" if device_tree else "")
    lengths = record_lengths(one.start().panel)
    wait_until(lambda: len(lengths) > 20)
    assert max(lengths) == 1 + 128 * pages
    one.stop()


@pytest.fixture
def two_daemons(bench, tmp_path):
    """Two processes that see the same /dev/i2c-1, each with a panel on its own channel."""
    (tmp_path / "second").mkdir()
    one = bench(wired=(), paced=True, keys={"mux-channel": 0})
    two = Bench(tmp_path / "second", wired=(), keys={"mux-channel": 1})
    Multiplexer(one.rig.adapter, {0: one.panel, 1: two.panel})
    run_first(one, f"{BINARY} --config {two.config} >{two.log} 2>&1 & echo $! >{tmp_path}/pid")
    one.spawn()
    wait_until(lambda: (tmp_path / "pid").exists() and (tmp_path / "pid").read_text())
    second_pid = int((tmp_path / "pid").read_text())
    try:
        two.process = one.process
        one.spawn = two.spawn = lambda: None
        yield one.start(), two.start(), second_pid
    finally:
        os.kill(second_pid, signal.SIGKILL)


def test_two_daemons_take_turns_on_a_multiplexer(two_daemons):
    one, two, _ = two_daemons

    def draw(each, seed):
        for frame in range(30):
            picture = bytes((seed + frame + at) % 251 for at in range(1024))
            assert each.draw(picture) == each.panel.picture()

    with ThreadPoolExecutor() as threads:
        list(threads.map(draw, (one, two), (0, 100)))
    assert (one.panel.violations, two.panel.violations) == ([], [])


def test_a_daemon_that_is_stopped_with_the_multiplexer_locked_is_a_fault_of_the_other(two_daemons):
    one, two, second_pid = two_daemons
    write = two.panel.i2c_write

    def stop_at_this_write(payload):
        two.panel.i2c_write = write
        write(payload)
        os.kill(second_pid, signal.SIGSTOP)

    two.panel.i2c_write = stop_at_this_write
    wait_until(lambda: two.panel.i2c_write == write)
    one.wait_for_state("absent")
    wait_until(lambda: "keeps the multiplexer on /dev/i2c-1 locked" in one.log.read_text())

    os.kill(second_pid, signal.SIGCONT)
    one.wait_for_state("on")
    one.wait_for(one.draw())


@pytest.mark.parametrize(
    ("model", "bus", "seconds"),
    [("gdon0096pgw", "i2c", 0.1), ("sh1106-128x64", "i2c", 0.1), ("tso12832-00", "spi4", 0.5)],
)
def test_vbat_outlasts_the_pump_in_sleep_reinit_and_stop(bench, model, bus, seconds):
    one = bench(model, bus).start()
    one.call("sleep", wait=True)
    assert pump_to_vbat_seconds(one.panel) >= seconds

    one.call("wake", wait=True)
    one.call("reinit")
    wait_until(lambda: one.count("lit") == 3)
    assert pump_to_vbat_seconds(one.panel) >= seconds

    one.stop()
    assert pump_to_vbat_seconds(one.panel) >= seconds


@pytest.mark.parametrize(("model", "bus", "seconds"), [("gdon0096pgw", "i2c", 0.1), ("tso12832-00", "spi4", 0.5)])
def test_vbat_outlasts_the_pump_in_power_off(bench, model, bus, seconds):
    one = bench(model, bus, wired=("vdd", "vcc")).start()
    one.kill()
    killed = time.monotonic()
    status, output = one.run("--config", str(one.config), "--power-off")
    assert status == 0, output
    assert any(when > killed for when, what in one.panel.events if what == "pump off")
    assert pump_to_vbat_seconds(one.panel) >= seconds
    one.assert_off()


def test_the_documented_parallel_pins_work_under_a_mainline_kernel(bench):
    one = bench(bus="8080", keys={"cs-pin": "GPIO8"})
    one.rig.devices["gpiochip0"] = MainlineNames(one.rig.gpio)
    one.start().wait_for(one.draw())
    one.stop()


def test_pins_are_found_and_chips_are_named_when_the_header_is_not_chip_0(bench):
    one = bench()
    other = UnnamedChip(one.rig.devices)
    one.rig.devices.update(gpiochip0=other, gpiochip4=one.rig.gpio)
    one.add_panel("typo", {"model": "ssd1306-128x64", "bus": "i2c", "address": "0x3d", "reset-pin": "PIN7"})
    one.start().wait_for(one.draw())
    wait_until(lambda: "gpiochip0 (gpio-brcmstb@107d508500), gpiochip4 (pinctrl-bcm2711)" in one.log.read_text())
    one.stop()
    assert other.levels == {}
