import os
import subprocess
import wave

from bench import BINARY, wait_until

FEED = os.path.join(os.path.dirname(BINARY), "oledd-feed")


def test_a_button_called_music_toggle_starts_mpd(bench, tmp_path):
    one = bench()
    with one.config.open("a") as config:
        config.write("[button music-toggle]\npin = GPIO17\n")
    one.start()
    with wave.open(str(tmp_path / "song.wav"), "wb") as song:
        song.setparams((1, 1, 8000, 0, "NONE", ""))
        song.writeframes(bytes(8000 * 600))
    settings = tmp_path / "mpd.conf"
    settings.write_text(
        f'bind_to_address "{tmp_path}/mpd"\nzeroconf_enabled "no"\naudio_output {{\ntype "null"\nname "null"\n}}\n'
    )
    environment = {"MPD_HOST": f"{tmp_path}/mpd", "OLEDD_SOCKET": f"{tmp_path}/sock", "PATH": os.environ["PATH"]}

    def values():
        return {entry["name"]: entry["value"] for entry in one.call("value.list")["values"]}

    with subprocess.Popen(["mpd", "--no-daemon", settings]) as mpd:
        with subprocess.Popen([FEED, "music", "--from", "mpd"], env=environment, stderr=subprocess.PIPE) as feed:
            try:
                wait_until(lambda: subprocess.call(["mpc", "add", f"file://{tmp_path}/song.wav"], env=environment) == 0)
                assert any(b"Following MPD" in line for line in feed.stderr)
                wait_until(lambda: values().get("music.state") == "stop")
                one.rig.gpio.press(17, 0)
                wait_until(lambda: values().get("music.state") == "play")
                assert values()["music.title"] == "song"
            finally:
                feed.terminate()
                mpd.terminate()
    one.rig.gpio.levels.pop(17)
    one.stop()
