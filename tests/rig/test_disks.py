"""The daemon on real btrfs, overlayfs, mergerfs and FUSE, each time in a mount namespace of its own."""

import contextlib
import errno
import json
import os
import shlex
import socket
import struct
import subprocess
import threading
import time

import pytest
from bench import BINARY

MIB = 1 << 20

# Disks are measured only every 30 s.
PATIENCE = 90


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.1)


class Machine:
    """Its root is an overlay in memory on the host's root, with none of the host's other disks, arrays or sensors."""

    def __init__(self, folder, undo):
        self.folder, self.root, self._undo = folder, folder / "root", undo
        self._stream = None
        self._holder = self._spawn(["unshare", "--mount", "--propagation", "private", "cat"], stdin=subprocess.PIPE)
        wait_until(self._has_namespace)
        memory = folder / "memory"
        self.shell(f"""
            mkdir {memory} {self.root}
            mount -t tmpfs -o size=16m memory {memory}
            mkdir {memory}/upper {memory}/work
            mount -t overlay -o lowerdir=/,upperdir={memory}/upper,workdir={memory}/work overlay {self.root}
            mount -t proc proc {self.root}/proc
            mount --bind /dev/null {self.root}/proc/mdstat 2>/dev/null || true
            mount -t tmpfs dev {self.root}/dev
            cp -a /dev/null /dev/urandom /dev/fuse {self.root}/dev
            mkdir {self.root}/dev/program {self.root}/dev/test
            mount --bind {os.path.dirname(BINARY)} {self.root}/dev/program
            mount --bind {folder} {self.root}/dev/test
            mount -t tmpfs mnt {self.root}/mnt
        """)

    def shell(self, script, **options):
        done = subprocess.run(
            [*self._enter(), "sh", "-ec", script], capture_output=True, text=True, timeout=120, **options)
        assert done.returncode == 0, f"the kernel or a tool lacks something:\n{script}\n{done.stderr}"
        return done.stdout.strip()

    def loop(self, name, size):
        """A loop device, which is detached when the test ends."""
        with open(self.folder / name, "wb") as image:
            image.truncate(size)
        device = self.shell(f"losetup --find --show {self.folder / name}")
        self._undo.callback(self.detach, name)
        return device

    def detach(self, name):
        for device in self.shell(f"losetup --noheadings --output NAME --associated {self.folder / name}").split():
            self.shell(f"losetup --detach {device}")

    def add_disk(self, point, size, percent):
        """An ext4 disk. It is mounted by another name, because the daemon takes /dev/loop for an image."""
        name = os.path.basename(point)
        device = self.loop(name, size)
        self.shell(f"""
            mkfs.ext4 -q -m 0 -O ^has_journal {device}
            cp -a {device} {self.root}/dev/{name}
            mkdir -p {self.root}{point}
            chroot {self.root} mount /dev/{name} {point}
        """)
        self.fill(point, percent)

    def fill(self, point, percent):
        free = int(self.shell(f"df -B1 --output=avail {self.root}{point}").split()[1])
        self.shell(f"fallocate -l {free * percent // 100} $(mktemp -p {self.root}{point})")

    def add_pool(self, branches, options):
        self.shell(f"mkdir {self.root}/mnt/pool")
        pool = self._spawn(self._inside("mergerfs", "-f", "-o", options, branches, "/mnt/pool"))
        wait_until(lambda: pool.poll() is not None or "fuse.mergerfs" in self.shell("cat /proc/self/mountinfo"))
        assert pool.poll() is None, "mergerfs did not start; does the kernel have FUSE?"

    def configure(self, keys=""):
        (self.folder / "oledd.conf").write_text(
            "[daemon]\nsocket = /dev/test/sock\ndbus = none\nstate-dir = /dev/test/state\n"
            f"layers-dir = /dev/test/layers\n{keys}\n[panel]\npages = system warning\n")

    def start(self):
        self.configure()
        daemon = self._spawn(self._inside(*self._daemon()))
        connection = self._undo.enter_context(socket.socket(socket.AF_UNIX))
        wait_until(lambda: daemon.poll() is not None or connection.connect_ex(str(self.folder / "sock")) == 0)
        assert daemon.poll() is None
        connection.settimeout(PATIENCE)
        self._stream = connection.makefile("rw")

    def check(self):
        return self.shell(shlex.join(["chroot", str(self.root), *self._daemon(), "--check"]) + " 2>&1")

    def reload(self, keys):
        self.configure(keys)
        self.call("reload", wait=True)

    def call(self, method, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        print(json.dumps(request), file=self._stream, flush=True)
        reply = json.loads(self._stream.readline())
        assert "result" in reply, reply
        return reply["result"]

    def get(self, name, field="text"):
        wait_until(lambda: self.call("value.get", name=name).get("reason") != "it does not answer")
        return self.call("value.get", name=name).get(field)

    def wait_for_pages(self, *pages):
        """A page is listed until its conditions have been read, so the readings come first."""
        for name in "raid.degraded", "overheating", "disk.full":
            self.get(name)
        wait_until(lambda: self.call("page.list")["pages"] == list(pages))

    def _daemon(self):
        return [f"/dev/program/{os.path.basename(BINARY)}", "--config", "/dev/test/oledd.conf"]

    def _has_namespace(self):
        assert self._holder.poll() is None, "the kernel gives no mount namespace"
        return os.readlink(f"/proc/{self._holder.pid}/ns/mnt") != os.readlink("/proc/self/ns/mnt") and (
            open(f"/proc/{self._holder.pid}/comm").read() == "cat\n")

    def _enter(self):
        return ["nsenter", "--mount", "--target", str(self._holder.pid)]

    def _inside(self, *command):
        return [*self._enter(), "chroot", str(self.root), *command]

    def _spawn(self, command, **options):
        process = self._undo.enter_context(subprocess.Popen(command, **options))
        self._undo.callback(process.kill)
        return process


@pytest.fixture
def machine(tmp_path):
    with contextlib.ExitStack() as undo:
        yield Machine(tmp_path, undo)


def test_a_btrfs_mirror_that_has_lost_a_disk_is_degraded(machine):
    first, second = machine.loop("first", 256 * MIB), machine.loop("second", 256 * MIB)
    point, shown = machine.root / "mnt/mirror", machine.root / "sys/fs/btrfs/ours"
    machine.shell(f"mkfs.btrfs -q -L mirror -d raid1 -m raid1 {first} {second}; mkdir -p {point} {shown}")
    own_folder = f"/sys/fs/btrfs/$(blkid -p -s UUID -o value {first})"

    def mount(options):
        machine.shell(f"""
            mount -t btrfs -o {options} {first} {point}
            mount --bind {own_folder} {shown}
            mkdir -p {machine.root}/sys/devices
            mountpoint -q {machine.root}/sys/devices || mount --bind /sys/devices {machine.root}/sys/devices
        """)

    mount(f"device={second}")
    machine.start()
    assert (machine.get("arrays"), machine.get("raid")) == ("mirror", "ok")
    machine.wait_for_pages("system")

    machine.shell(f"umount {shown} {point}; wipefs -q -a {second}; btrfs device scan --forget {first}")
    machine.detach("second")
    mount("degraded")
    wait_until(lambda: machine.get("raid(mirror)") == "degraded")
    wait_until(lambda: machine.call("page.list")["current"] == "warning")


@pytest.mark.parametrize("options", ["fsname=storage", "xattr=nosys"])
def test_a_mergerfs_pool_is_the_disk_and_not_its_branches(machine, options):
    machine.add_disk("/mnt/disk1", 32 * MIB, percent=98)
    machine.add_disk("/mnt/disk2", 32 * MIB, percent=10)
    machine.add_pool("/mnt/disk1:/mnt/disk2", f"allow_other,minfreespace=1M,{options}")
    machine.start()
    assert machine.get("disks") == "/ /mnt/pool"
    assert machine.get("disk(/mnt/disk1)", "number") > 95
    assert 50 < machine.get("disk(/mnt/pool)", "number") < 60
    machine.wait_for_pages("system")

    machine.fill("/mnt/disk2", percent=95)
    machine.reload("disk-limit = 91")
    machine.wait_for_pages("system", "warning")
    assert machine.get("disk.full(/mnt/pool)") == "yes"


def test_on_an_overlay_in_memory_the_dial_follows_the_data_disk_or_the_key(machine):
    machine.add_disk("/mnt/data", 64 * MIB, percent=40)
    machine.add_disk("/mnt/stick", 24 * MIB, percent=70)
    machine.start()
    assert (machine.get("disk.label"), machine.get("disk.total(/)")) == ("data", "16M")
    assert 39 < machine.get("disk", "number") < 42
    machine.wait_for_pages("system")

    machine.reload("main-disk = /mnt/stick\ndisk-limit = /mnt/stick:60 /mnt/stock:70")
    assert machine.get("disk.label") == "stick"
    machine.wait_for_pages("system", "warning")
    assert "no mount point or ZFS pool is called '/mnt/stock'" in machine.check()


def serve_sizes(device):
    """A FUSE file system of 1000 fragments of 4 KiB, which prefers transfers of 1 MiB."""
    statfs, init = 17, 26
    answers = {
        init: struct.pack("=4I2HI", 7, 22, 0, 0, 0, 0, 4096),
        statfs: struct.pack("=5Q4I24x", 1000, 400, 300, 0, 0, MIB, 255, 4096, 0),
    }
    with contextlib.suppress(OSError), open(device, "r+b", buffering=0) as kernel:
        while True:
            _, operation, number = struct.unpack_from("=IIQ", kernel.read(MIB))
            answer = answers.get(operation, b"")
            kernel.write(struct.pack("=IiQ", 16 + len(answer), 0 if answer else -errno.ENOSYS, number) + answer)


def test_sizes_are_in_fragments(machine):
    device = os.open("/dev/fuse", os.O_RDWR)
    point = machine.root / "mnt/remote"
    options = f"fd={device},rootmode=40000,user_id=0,group_id=0"
    machine.shell(f"mkdir {point}; mount -i -c -t fuse -o {options} remote {point}", pass_fds=[device])
    threading.Thread(target=serve_sizes, args=[device], daemon=True).start()
    machine.start()
    sizes = [machine.get(f"disk.{what}(/mnt/remote)", "number") for what in ("total", "used", "free")]
    assert sizes == [1000 * 4096, 600 * 4096, 300 * 4096]
