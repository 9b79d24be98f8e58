"""oledd-feed reads a sensor on the bus of a panel that oledd is drawing."""

import os

import pytest
from bench import BINARY, PATIENCE, ini, wait_until
from hardware.sensors import Bmp280, Recording, SharedAdapter

FEED = os.path.join(os.path.dirname(BINARY), "oledd-feed")
ROOM = {"model": "bmp280", "address": "0x76", "period": "1s"}
READING = {
    "sensor.room.temperature": "25.1",
    "sensor.room.pressure": "1006.5",
    "sensor.temperature": "25.1",
    "sensor.pressure": "1006.5",
}


class Feed:
    def __init__(self, one, sensors):
        folder = one.config.parent
        self.log = folder / "feed.log"
        config = folder / "sensors.conf"
        config.write_text("".join(f"[sensor {name}]\n{ini(keys)}" for name, keys in sensors.items()))

        # It must open the daemon's own device nodes, or the two would not meet each other's locks.
        enter = ["nsenter", f"--mount=/proc/{one.process.pid}/ns/mnt"]
        with self.log.open("w") as log:
            command = [*enter, FEED, "--socket", str(folder / "sock"), "sensors", "--config", str(config)]
            self.process = one.rig.start(command, stdout=log, stderr=log)

    def lines(self):
        return self.log.read_text().splitlines()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.lines()


class Multiplexer:
    """A TCA9548A at 0x70, with the panel on channel 0 and the sensor on channel 3."""

    def __init__(self, adapter, panel, sensor):
        self.adapter, self.panel, self.sensor = adapter, panel, sensor
        self.channels = self.collisions = 0
        adapter.panels = {0x70: self}

    def addressed(self):
        return True

    def i2c_write(self, payload):
        self.collisions += bool(self.channels and payload[0])
        self.channels = payload[0]
        self.adapter.panels[0x3C] = self.panel if self.channels & 0x01 else None
        self.adapter.sensors = {0x76: self.sensor} if self.channels & 0x08 else {}


@pytest.fixture
def feed():
    started = []

    def start(one, **sensors):
        started.append(Feed(one, sensors))
        return started[-1]

    yield start
    for each in started:
        each.process.kill()
        each.process.wait()


def values(one):
    return {value["name"]: value["value"] for value in one.call("value.list")["values"]}


def draw_until(one, condition):
    def draw_and_look():
        assert one.draw() == one.panel.picture()
        return condition()

    wait_until(draw_and_look)


@pytest.mark.parametrize("smbus_only", [False, True])
def test_a_sensor_is_read_while_the_panel_is_drawn(bench, feed, smbus_only):
    one, sensor = bench(adapter=SharedAdapter, smbus_only=smbus_only), Bmp280()
    one.rig.adapter.sensors[0x76] = sensor
    feeder = feed(one.start(), room=ROOM)
    draw_until(one, lambda: sensor.measurements >= 3 and values(one) == READING)

    feeder.stop()
    wait_until(lambda: values(one) == {})
    one.stop()
    assert (feeder.lines(), sensor.violations, one.count("lit")) == ([], [], 1)
    assert one.rig.adapter.touched == {0x3C, 0x76}


def test_a_sensor_takes_turns_with_the_panel_at_its_multiplexer(bench, feed):
    one, sensor = bench(adapter=SharedAdapter, keys={"mux-channel": 0}, paced=True), Bmp280()
    multiplexer = Multiplexer(one.rig.adapter, one.panel, sensor)
    feeder = feed(one.start(), room={**ROOM, "mux-channel": 3})
    draw_until(one, lambda: sensor.measurements >= 3 and values(one) == READING)

    one.stop()
    feeder.stop()
    assert (multiplexer.collisions, feeder.lines(), sensor.violations, one.count("lit")) == (0, [], [], 1)


def test_the_other_bindings_survive_trimming(bench, feed):
    chips = {
        "sht3x": (0x44, {0x24: "beef92 beef92"}),
        "sht4x": (0x45, {0xFD: "beef92 beef92"}),
        "aht20": (0x38, {0x71: "18", 0xAC: "18 8000060000 23"}),
        "ina219": (0x40, {0: "019f", 1: "07d0", 2: "5d98"}),
        "bh1750": (0x23, {0x20: "8390"}),
    }
    one = bench(adapter=SharedAdapter)
    one.rig.adapter.sensors = {address: Recording(replies) for address, replies in chips.values()}
    sensors = {model: {"model": model, "address": hex(address)} for model, (address, _) in chips.items()}
    sensors["ina219"]["shunt"] = "2m"
    feeder = feed(one.start(), **sensors)

    expected = {
        "sensor.sht3x.humidity": "75",
        "sensor.sht4x.temperature": "85.5",
        "sensor.aht20.temperature": "25",
        "sensor.voltage": "11.98",
        "sensor.current": "10",
        "sensor.light": "28000",
    }
    wait_until(lambda: expected.items() <= values(one).items() or feeder.lines())
    assert feeder.lines() == []


def test_an_unplugged_sensor_s_values_expire_and_come_back(bench, feed):
    one, sensor = bench(adapter=SharedAdapter), Bmp280()
    one.rig.adapter.sensors[0x76] = sensor
    feeder = feed(one.start(), room=ROOM)
    wait_until(lambda: values(one) == READING)

    sensor.plugged = False
    wait_until(lambda: values(one) == {} and feeder.lines())
    sensor.plugged = True
    wait_until(lambda: values(one) == READING)
    assert feeder.lines() == [
        "oledd-feed: warning: sensor room: nothing answers at address 0x76 on /dev/i2c-1: "
        "check the wiring and the address",
        "oledd-feed: sensor room: works again",
    ]


def test_each_obstacle_is_named_and_a_kernel_driver_s_chip_is_left_alone(bench, feed):
    one = bench(adapter=SharedAdapter)
    one.rig.adapter.sensors = {0x76: Bmp280(), 0x77: Bmp280()}
    one.rig.adapter.held_by_drivers = {0x77}
    one.rig.devices["i2c-2"] = smbus = SharedAdapter({}, smbus_only=True)
    smbus.sensors[0x40] = Recording({})
    feeder = feed(
        one.start(),
        room=ROOM,
        held={**ROOM, "address": "0x77"},
        nowhere={**ROOM, "device": "/dev/i2c-9"},
        ups={"model": "ina219", "address": "0x40", "shunt": 0.1, "device": "/dev/i2c-2"},
    )
    wait_until(lambda: values(one) == READING and len(feeder.lines()) == 3)

    held, nowhere, ups = sorted(feeder.lines())
    assert "sensor held: a kernel driver holds address 0x77 on /dev/i2c-1" in held
    assert "sensor nowhere: /dev/i2c-9 does not exist: I2C is not enabled" in nowhere
    assert "sensor ups: /dev/i2c-2 offers only SMBus" in ups
    assert one.rig.adapter.touched == {0x3C, 0x76}
