import contextlib
import mmap
import random
import subprocess

import pytest

from rig import OLEDCTL, glass, names, until

NOISE = random.Random(1).randbytes(1024)


@contextlib.contextmanager
def running(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def test_a_file_is_made_and_followed_through_mmap_truncation_and_replacement(oled, tmp_path):
    path = tmp_path / "pixels"
    with running(OLEDCTL, "mirror", "--create", path) as mirror:
        until(lambda: names(oled))
        with path.open("r+b") as file, mmap.mmap(file.fileno(), 0) as pixels:
            pixels[:] = NOISE
        until(lambda: glass(oled).tobytes() == NOISE)
        path.write_bytes(b"")
        path.unlink()
        path.write_bytes(NOISE[::-1])
        until(lambda: glass(oled).tobytes() == NOISE[::-1])

    assert (mirror.returncode, names(oled)) == (0, [])


def test_a_file_that_is_empty_at_the_start_is_waited_for(oled, tmp_path):
    path = tmp_path / "pixels"
    path.touch()
    with running(OLEDCTL, "mirror", path):
        until(lambda: names(oled))
        path.write_bytes(NOISE)
        until(lambda: glass(oled).tobytes() == NOISE)


def test_grey_of_another_size_is_fitted_and_can_be_kept(oled, tmp_path):
    path = tmp_path / "pixels"
    path.write_bytes(bytes([255, 0]))
    left_half = (b"\xff" * 8 + bytes(8)) * 64
    with running(OLEDCTL, "mirror", "--keep", "--format", "gray8", "--size", "2x1", path):
        until(lambda: glass(oled).tobytes() == left_half)

    assert glass(oled).tobytes() == left_half


@pytest.mark.parametrize("depth", [8, 16, 24])
def test_an_x_program_shows(oled, tmp_path, depth):
    server = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", f"128x64x{depth}", "-fbdir", tmp_path]
    with running(*server, "-nocursor", stdout=subprocess.PIPE, text=True) as xvfb:
        display = ":" + xvfb.stdout.readline().strip()
        window = ["xlogo", "-display", display, "-geometry", "16x8+8+2", "-bw", "0", "-fg", "white", "-bg", "white"]
        expected = bytes(32) + (b"\0\xff\xff" + bytes(13)) * 8 + bytes(16 * 54)
        with running(OLEDCTL, "mirror", tmp_path / "Xvfb_screen0"), running(*window):
            until(lambda: glass(oled).tobytes() == expected)


@pytest.mark.parametrize(
    "making, message",
    [
        ("true", "No such file"),
        ("mkdir source", "Is a directory"),
        ("mkfifo source", "is a pipe"),
        ("echo >source", "has 1 bytes, not the 1024 of 128x64"),
    ],
)
def test_a_wrong_source_is_explained(oled, tmp_path, making, message):
    subprocess.run(making, shell=True, cwd=tmp_path, check=True)

    outcome = subprocess.run([OLEDCTL, "mirror", "source"], cwd=tmp_path, capture_output=True, text=True, timeout=60)

    assert outcome.returncode == 1 and message in outcome.stderr
