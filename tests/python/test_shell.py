"""The man pages under man(1), and the completions in real shells on a terminal."""

import os
import pty
import re
import select
import subprocess

import pytest

from rig import ROOT

COMPLETIONS = ROOT / "systemd/completions"
PROGRAMS = ["oledd", "oledctl", "oledd-feed"]
SHELLS = {
    "bash": (["bash", "--norc", "--noprofile"], "; ".join(f". {COMPLETIONS}/bash/{name}" for name in PROGRAMS)),
    "zsh": (["zsh", "--no-rcs"], f"fpath=({COMPLETIONS}/zsh $fpath); autoload compinit; compinit -u -D"),
}


class Terminal:
    """An interactive shell, in which each of the programs only prints its arguments."""

    def __init__(self, shell, folder):
        command, load_completions = SHELLS[shell]
        for name in PROGRAMS:
            (folder / "bin" / name).write_text('#!/bin/sh\necho "given <$*>"\n')
            (folder / "bin" / name).chmod(0o755)
        environment = {"PATH": f"{folder}/bin:/usr/bin:/bin", "HOME": folder, "TERM": "dumb", "INPUTRC": os.devnull}
        self.keyboard, device = pty.openpty()
        self.process = subprocess.Popen(
            ["setsid", "--ctty", *command], stdin=device, stdout=device, stderr=device, cwd=folder, env=environment)
        os.close(device)
        assert self.enter(f"{load_completions}; oledd ready") == "ready"

    def enter(self, keys):
        """Types a line, and returns the arguments that the program got."""
        os.write(self.keyboard, f"{keys}\n".encode())
        screen = ""
        while not (given := re.search(r"given <(.*)>", screen)):
            assert select.select([self.keyboard], [], [], 60)[0], screen
            screen += os.read(self.keyboard, 4096).decode()
        assert not re.search("_arguments:|not found|syntax error", screen), screen
        return given[1]

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.keyboard)


@pytest.fixture(scope="module", params=SHELLS)
def terminal(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    (folder / "bin").mkdir()
    (folder / "picture.png").touch()
    terminal = Terminal(request.param, folder)
    yield terminal
    terminal.close()


@pytest.mark.parametrize("keys, arguments", [
    ("oledd --list\t", "--list-models"),
    ("oledd --config pic\t", "--config picture.png"),
    ("oledd -c pic\t", "-c picture.png"),
    ("oledd --set pic\t", "--set pic"),
    ("oledd-feed mu\t--from sy\t", "music --from system"),
    ("oledd-feed --socket pic\tsen\t--ch\t", "--socket picture.png sensors --check"),
    ("oledd-feed music --ch\t", "music --ch"),
    ("oledctl bri\t", "brightness"),
    ("oledctl --panel text im\t--di\t fl\t", "--panel text image --dither floyd-steinberg"),
    ("oledctl --panel=side image --inv\t", "--panel=side image --invert"),
    ("oledctl image --invert pic\t", "image --invert picture.png"),
    ("oledctl text --panel side --visible y\t--ret\t", "text --panel side --visible yes --retry"),
    ("oledctl text Hi --inv\t", "text Hi --inverse"),
    ("oledctl text --layer pic\t", "text --layer pic"),
    ("oledctl stream --format pn\t", "stream --format pnm"),
    ("oledctl mirror --format pn\t", "mirror --format pn"),
    ("oledctl preview --model sh1106\t", "preview --model sh1106-128x64"),
    ("oledctl test-pattern che\t", "test-pattern checkerboard"),
    ("oledctl events layer.gone page\t", "events layer.gone page.changed"),
    ("oledctl run --kee\t-- oledd-f\t", "run --keep -- oledd-feed"),
    ("oledctl run -- cat pic\t", "run -- cat picture.png"),
])
def test_tab_completes_commands_options_choices_and_files(terminal, keys, arguments):
    assert terminal.enter(keys) == arguments


@pytest.mark.parametrize("page", sorted((ROOT / "systemd/man").iterdir()), ids=lambda page: page.name)
def test_a_man_page_is_formatted_without_warnings(page):
    environment = {**os.environ, "MANWIDTH": "80", "LC_ALL": "C.UTF-8"}
    run = subprocess.run(["man", "--warnings", "-l", page], capture_output=True, text=True, env=environment)

    assert (run.returncode, run.stderr) == (0, "")
    assert "SEE ALSO" in run.stdout
