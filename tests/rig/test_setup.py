import os
import shlex
import signal
import subprocess

import pytest
from bench import BINARY, wait_until
from hardware.devices import Cp2112Adapter
from hardware.rig import Rig
from person import Person, mirrored, turned, upside_down

SPI = {"Where is": "SPI:"}

# Keeps the units' states in files, and notes each order with the drop-ins that exist at that moment.
SYSTEMCTL = """#!/bin/sh
cd "$(dirname "$0")"
case "$*" in
    *LoadState*) echo loaded ;;
    *ExecStart*) echo "{ argv[]=/usr/bin/oledd --config $PWD/oledd.conf ; }" ;;
    *ActiveState*) cat "$5" ;;
    *) echo "$* ($(find /run/systemd -name '*.conf' | wc -l))" >>orders ;;
esac
"""
# The rig gives the program mounts of its own.
PRIVATE_RUN = "mount -t tmpfs tmpfs /run || exit"
PAUSE = ["daemon-reload (2)", "stop --job-mode=ignore-requirements oledd.socket oledd.service (2)", "daemon-reload (0)"]


class Desk:
    """A configuration in a folder of its own. No systemctl or usermod but the folder's is ever run."""

    def __init__(self, folder):
        self.folder, self.config, self.people = folder, folder / "oledd.conf", []
        self.original = (
            f"# Mine.\n[daemon]\nsocket = {folder}/sock\ndbus = none\nstate-dir = {folder}/state\n"
            f"layers-dir = {folder}/layers\n\n[panel]\nbrightness = 40  # for the bedroom\n"
        )
        self.config.write_text(self.original)
        self.tool("systemctl", "#!/bin/sh\nexit 1\n")
        self.tool("usermod", f'#!/bin/sh\necho "$*" >{folder}/added\n')
        self.environment = {**os.environ, "PATH": f"{folder}:{os.environ['PATH']}", "SUDO_USER": "root"}

    def tool(self, name, script):
        (self.folder / name).write_text(script)
        (self.folder / name).chmod(0o755)

    def add(self, lines):
        self.original += lines
        self.config.write_text(self.original)

    def start(self, rig, first="true", **options):
        """`first` is a shell command that shares the devices, and with them their locks."""
        command = ["sh", "-c", f'{first}; exec "$@"', "sh", BINARY, "--setup", "--config", str(self.config)]
        self.people.append(Person(rig, command, env=self.environment, **options))
        return self.people[-1]

    def fake_systemd(self, service):
        self.tool("systemctl", SYSTEMCTL)
        (self.folder / "oledd.socket").write_text("active")
        (self.folder / "oledd.service").write_text(service)

    def start_under_systemd(self, rig, service):
        self.fake_systemd(service)
        return self.start(rig, first=PRIVATE_RUN)

    def start_beside_daemon(self, rig, first="true"):
        folder = shlex.quote(str(self.folder))
        daemon = f"setsid {shlex.quote(BINARY)} --config {folder}/oledd.conf </dev/null >{folder}/log 2>&1"
        return self.start(rig, first=f"{first}; ({daemon} & echo $! >{folder}/pid); read -r go")

    def stop_daemon(self):
        if (self.folder / "pid").exists():
            os.kill(int((self.folder / "pid").read_text()), signal.SIGTERM)
            (self.folder / "pid").unlink()

    def has_daemon(self):
        return (self.folder / "log").exists() and "Listening" in (self.folder / "log").read_text()

    def keys(self):
        lines = (line.split("#")[0] for line in self.config.read_text().splitlines())
        return dict(map(str.strip, line.split("=")) for line in lines if "=" in line)

    def orders(self):
        return (self.folder / "orders").read_text().splitlines()

    def assert_untouched(self):
        assert self.config.read_text() == self.original
        assert list(self.folder.glob("oledd.conf?*")) == []


@pytest.fixture
def desk(tmp_path):
    one = Desk(tmp_path)
    yield one
    one.stop_daemon()
    for person in one.people:
        person.leave()


def finish(person):
    assert person.answer() == 0, person.transcript


def test_an_sh1106_is_found_and_the_rest_of_the_file_is_kept(desk):
    os.chown(desk.config, 12, 34)
    desk.config.chmod(0o640)
    rig = Rig("sh1106-128x64")
    finish(desk.start(rig))

    found = "model = sh1106-128x64\nbus = i2c\ndevice = /dev/i2c-1\naddress = 0x3c\nrotation = 0\n"
    assert desk.config.read_text() == desk.original + found
    assert (desk.folder / "oledd.conf.bak").read_text() == desk.original
    status = desk.config.stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o777) == (12, 34, 0o640)
    assert not rig.panel.on


@pytest.mark.parametrize(("model", "key"), [("gdon0096pgw", "yes"), ("ssd1306-128x64", None)])
def test_hardware_scroll_is_set_if_the_chip_obeys(desk, model, key):
    rig = Rig(model)
    finish(desk.start(rig, wishes={"Test yours?": "Yes"}))

    assert desk.keys().get("hardware-scroll") == key
    assert not rig.panel.on
    assert (rig.panel.violations == []) == (key == "yes")


def test_an_sh1106_is_found_behind_a_cp2112(desk):
    finish(desk.start(Rig("sh1106-128x64", adapter=Cp2112Adapter)))
    assert desk.keys()["model"] == "sh1106-128x64"


@pytest.mark.parametrize("model", ["ssd1306-128x32", "ssd1306-64x48", "x050-8848tswyg02"])
def test_the_size_is_found(desk, model):
    finish(desk.start(Rig(model)))
    assert desk.keys()["model"] == model


@pytest.mark.parametrize(
    ("model", "bus"), [("ssd1327-128x128", "i2c"), ("ssd1327-128x128-zjy", "i2c"), ("ssd1322-256x64", "spi4")]
)
def test_a_grey_model_is_found(desk, model, bus):
    rig = Rig(model, bus, wired=["reset"] if bus == "spi4" else [])
    finish(desk.start(rig, wishes=SPI if bus == "spi4" else {}))
    assert (desk.keys()["model"], desk.keys()["rotation"]) == (model, "0")
    assert not rig.panel.on
    assert ((0xB5, 0x03) in rig.panel.commands) == model.endswith("zjy")


@pytest.mark.parametrize(
    "mounted, rotation, mirror", [(upside_down, "180", None), (turned, "270", None), (mirrored, "0", "yes")]
)
def test_the_picture_is_put_upright(desk, mounted, rotation, mirror):
    rig = Rig("ssd1306-128x64")
    finish(desk.start(rig, mounted=mounted))
    keys = desk.keys()
    assert (keys["model"], keys["rotation"], keys.get("mirror-x")) == ("ssd1306-128x64", rotation, mirror)
    assert rig.panel.violations == []


@pytest.mark.parametrize("model", ["sh1106-128x64", "ssd1306-128x32"])
def test_spi_is_asked_for_its_wiring(desk, model):
    finish(desk.start(Rig(model, "spi4", wired=["reset"]), wishes=SPI))
    wanted = {"model": model, "bus": "spi4", "device": "/dev/spidev0.0", "dc-pin": "GPIO24", "reset-pin": "GPIO25"}
    assert wanted.items() <= desk.keys().items()


def test_an_ssd1316_never_gets_the_usual_pump_command(desk):
    rig = Rig("tso12832-00", "spi4", wired=["reset"])
    finish(desk.start(rig, wishes={**SPI, "look alike": "tso12832-00"}))
    assert desk.keys()["model"] == "tso12832-00"
    assert rig.panel.violations == []


def test_a_ch1115_taken_for_square_glass_is_never_set_to_10_volts(desk):
    rig = Rig("x050-8848tswyg02")
    finish(desk.start(rig, wishes={"What shape": "square"}))
    assert desk.keys()["model"] == "x050-8848tswyg02"
    assert (0x30,) not in rig.panel.commands


@pytest.mark.parametrize("question", ["What do you see?", "Save this"])
@pytest.mark.parametrize("interrupt", [
    pytest.param(lambda person: person.type("\x03"), id="ctrl-c"),
    pytest.param(lambda person: person.type("\x04"), id="ctrl-d"),
    pytest.param(lambda person: person.process.terminate(), id="sigterm"),
    pytest.param(Person.hang_up, id="hang-up"),
])
def test_an_interruption_changes_nothing(desk, question, interrupt):
    desk.add("bus = i2c\nmodel = ssd1306-128x64\nreset-pin = GPIO25\nvdd-pin = GPIO22\nvcc-pin = GPIO23\n")
    rig = Rig("ssd1306-128x64", wired=["reset", "vdd", "vcc"])
    person = desk.start_under_systemd(rig, service="inactive")
    person.answer(until="Where is")
    # Looking for a panel is traffic on its bus, whether or not it has power.
    rig.panel.violations.clear()
    person.type("\n")
    person.answer(until=question)
    assert rig.panel.is_lit()

    interrupt(person)

    assert person.process.wait(60) == 1
    desk.assert_untouched()
    assert (rig.panel.on, rig.panel.vcc, rig.panel.vdd, rig.panel.violations) == (False, False, False, [])
    assert desk.orders() == [*PAUSE, "start oledd.socket (0)"]


def test_the_service_is_paused_and_then_started(desk):
    finish(desk.start_under_systemd(Rig("ssd1306-128x64"), service="failed"))
    assert desk.orders() == [*PAUSE, "restart oledd.service (0)"]


def test_a_service_that_could_not_come_back_is_left_running(desk):
    desk.add("brigthness = 5\n")
    person = desk.start_under_systemd(Rig("ssd1306-128x64"), service="active")
    person.answer(until="Save this")
    person.type("\x03")
    assert person.process.wait(60) == 1
    assert not (desk.folder / "orders").exists()

    finish(desk.start_under_systemd(Rig("ssd1306-128x64"), service="active"))
    assert desk.orders() == ["restart oledd.service (0)"]


def test_such_a_service_is_stopped_for_its_panel_only_with_consent(desk):
    desk.add("bus = i2c\nmodel = ssd1306-128x64\n")
    desk.fake_systemd(service="active")
    rig = Rig("ssd1306-128x64")
    person = desk.start_beside_daemon(rig, first=PRIVATE_RUN)
    wait_until(lambda: desk.has_daemon() and rig.panel.on)
    desk.add("brigthness = 5\n")
    person.type("\n")
    person.answer(until="Stop it and go on?")
    person.type("no\n")

    assert person.process.wait(60) == 1
    assert rig.panel.on and not (desk.folder / "orders").exists()
    desk.assert_untouched()


def test_without_a_panel_it_says_what_to_check(desk):
    rig = Rig("ssd1306-128x64")
    rig.panel.plugged = False
    person = desk.start(rig)
    person.answer(until="Where is")
    assert "SDA and SCL are not swapped" in person.transcript
    assert "raspi-config nonint do_i2c 0" in person.transcript


def test_a_daemon_on_a_virtual_panel_moves_to_the_real_one(desk):
    rig = Rig("sh1106-128x64")
    person = desk.start_beside_daemon(rig)
    wait_until(desk.has_daemon)
    person.type("\n")
    finish(person)
    assert "has reloaded" in person.transcript
    assert rig.wait_for(bytes(1024), 15)


def test_a_daemon_that_holds_the_panel_is_waited_for(desk):
    desk.add("bus = i2c\nmodel = ssd1306-128x64\n")
    rig = Rig("sh1106-128x64")
    person = desk.start_beside_daemon(rig)
    wait_until(lambda: desk.has_daemon() and rig.panel.on)
    person.type("\n")
    person.answer(until="Another oledd")
    assert rig.panel.on

    desk.stop_daemon()
    person.type("\n")
    finish(person)
    assert desk.keys()["model"] == "sh1106-128x64"


def test_mistakes_are_mended_and_the_user_joins_the_group(desk):
    desk.add("model = ssd1036\nbrigthness = 5\n[daemon]\ngroup = root\n")
    desk.environment["SUDO_USER"] = "nobody"
    finish(desk.start(Rig("ssd1306-128x64")))
    assert "\n#brigthness = 5\n" in desk.config.read_text()
    assert subprocess.run([BINARY, "--check", "--config", desk.config]).returncode == 0
    assert (desk.folder / "added").read_text() == "--append --groups root -- nobody\n"


def test_without_a_terminal_or_the_rights_it_says_so(desk):
    def complaint(*prefix):
        command = [*prefix, BINARY, "--setup", "--config", desk.config]
        result = subprocess.run(command, input="", capture_output=True, text=True, env=desk.environment)
        assert result.returncode == 1
        return result.stderr

    assert "needs a terminal" in complaint()
    os.chown(desk.config, 12, 34)
    assert "with sudo" in complaint("setpriv", "--bounding-set=-all", "--inh-caps=-all")
    desk.assert_untouched()
