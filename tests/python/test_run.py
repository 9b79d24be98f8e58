"""oledctl run, with real programs. Their pixels are compared with what they give directly on the rig."""

import base64
import contextlib
import os
import platform
import pty
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

import oledd
from direct import picture_of
from rig import OLEDCTL, ROOT, Daemon, glass, names, until

# Root gives up its powers, and is then an ordinary user to the kernel.
AS_USER = ["setpriv", "--bounding-set=-all", "--inh-caps=-all"] if os.geteuid() == 0 else []
RUN = [*AS_USER, OLEDCTL, "run"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
WHITE, BLACK = b"\xff" * 1024, bytes(1024)

LUMA = """
import sys, luma.oled.device
from luma.core.interface.serial import i2c
from luma.core.render import canvas
device = getattr(luma.oled.device, sys.argv[1])(i2c(port=1, address=0x3C))
device.persist = True
with canvas(device) as draw:
    draw.rectangle(device.bounding_box, outline="white")
    draw.ellipse((70, 20, 120, 50), fill="white")
    draw.text((3, 3), "unedited", fill="white")
"""

GREY_LUMA = """
import sys, luma.oled.device
from luma.core.interface.serial import i2c
from PIL import Image
device = getattr(luma.oled.device, sys.argv[1])(i2c(port=1, address=0x3C))
device.persist = True
device.display(Image.frombytes("L", device.size, sys.stdin.buffer.read()).convert("RGB"))
"""

TOOLS = """
set -e
i2cdetect -y 1 | grep -q ' 3c '
i2cset -y 1 0x3c 0 0x8d 0x14 0xa1 0xc8 0x20 0 0xaf i
i2ctransfer -y 1 w1025@0x3c 0x40 0+
i2cset -y 1 0x3c 0x40 0x55
i2cset -y 1 0x3c 0 0xa7 0x45 i
test "$(i2cget -y 1 0x3c 0)" = 0x06
"""

# Page addressing with a pointer that wraps, an undefined opcode, and light before any clearing.
C_PROGRAM = r"""
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>
int main(void) {
    int bus = open("/dev/i2c-1", O_RDWR);
    if (ioctl(bus, 0x0703, 0x3c) || write(bus, "\0\x8d\x14\xff\xa1\xc8\xaf", 7) != 7) return 1;
    for (int page = 0; page < 8; page++) {
        unsigned char place[] = {0, 0xb0 + page, 0, 0x10}, data[140] = {0x40};
        for (int at = 1; at < 140; at++) data[at] = at * (page + 3);
        if (write(bus, place, 4) != 4 || write(bus, data, 140) != 140) return 1;
    }
}
"""

# A 32-bit x86 program that needs no 32-bit C library. It draws what tests/vm/transfers.c does, under a fast timer.
PROGRAM_32 = r"""
static int call(int number, int a, const void *b, int c, int d, int e) {
    __asm__ volatile("xor %%ebp, %%ebp; int $0x80"
        : "+a"(number) : "b"(a), "c"(b), "d"(c), "S"(d), "D"(e) : "ebp", "memory");
    return number;
}
static void ignore(int number) {}
void _start(void) {
    int bus = call(5, (int)"/dev/i2c-1", (void *)2, 0, 0, 0), wrong = call(54, bus, (void *)0x0703, 0x3c, 0, 0);
    int action[4] = {(int)ignore}, timer[] = {0, 500, 0, 500}, writes[] = {146, 334, 379}, reads[] = {145, 333, 378};
    wrong |= call(181, bus, "\0\x8d\x14\xa1\xc8\x20\0\xaf", 8, -1, 0) != 8 || call(181, bus, "\0", 1, 0, -1) != -22;
    wrong |= call(67, 14, action, 0, 0, 0) || call(104, 0, timer, 0, 0, 0);
    for (int index = 0; index < 1024; index++) {
        unsigned char message[] = {0x40, index % 251};
        int segment[] = {(int)message, 2};
        wrong |= call(writes[index % 3], bus, segment, 1, 0, 0) != 2;
        wrong |= call(reads[index % 3], bus, segment, 1, 0, 0) != 2 || message[1] != 6;
        wrong |= call(180, bus, message, 1, 0, 0) != 1;
    }
    call(1, wrong, 0, 0, 0, 0);
}
"""

# Runs a command on a kernel that refuses SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV, as those before 5.19 do.
OLD_KERNEL = r"""
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>
int main(int count, char **words) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ, SYS_seccomp, 0, 3),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[1])),
        BPF_JUMP(BPF_JMP | BPF_JSET, 32, 0, 1),
        BPF_STMT(BPF_RET, SECCOMP_RET_ERRNO | EINVAL),
        BPF_STMT(BPF_RET, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog filter = {6, steps};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) || prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter)
        || execvp(words[1], words + 1);
}
"""

PRELUDE = """
import ctypes, errno, fcntl, glob, os, resource, select, signal, stat, sys, threading, time
def connect(path="/dev/i2c-1", address=0x3C, **where):
    bus = os.open(path, os.O_RDWR, **where)
    fcntl.ioctl(bus, 0x0703, address)
    return bus
def light(bus):
    os.write(bus, bytes([0, 0xA5, 0xAF]))
def error_of(action):
    try:
        action()
    except OSError as failure:
        return failure.errno
"""


@pytest.fixture(autouse=True)
def i2c_tools_on_path(monkeypatch):
    monkeypatch.setenv("PATH", os.environ["PATH"] + ":/usr/sbin")


def python(script):
    return [sys.executable, "-c", PRELUDE + script]


def compiled(source, folder, *options, name="program"):
    command = ["gcc", "-static", *options, "-x", "c", "-o", folder / name, "-"]
    subprocess.run(command, input=source, text=True, check=True)
    return folder / name


@pytest.fixture(params=["this kernel", "before 5.19"])
def kernel(request, tmp_path):
    """The words to start oledctl under."""
    return [] if request.param == "this kernel" else [compiled(OLD_KERNEL, tmp_path, name="old-kernel")]


def counting_picture():
    """The 1024 bytes that count to 250 over and over, written at once on the rig."""
    script = """
bus = connect()
os.write(bus, bytes([0, 0x8D, 0x14, 0xA1, 0xC8, 0x20, 0, 0xAF]))
os.write(bus, b"\\x40" + bytes(index % 251 for index in range(1024)))
"""
    return picture_of(python(script), "ssd1306-128x64")


def run(*words, under=(), **options):
    return subprocess.run([*under, *RUN, *words], capture_output=True, timeout=120, **options)


def kept(client, command, *words, **options):
    outcome = run("--keep", *words, "--", *command, **options)
    assert (outcome.returncode, outcome.stderr) == (0, b"")
    return glass(client).tobytes()


@contextlib.contextmanager
def running(*words, **options):
    """The program must print a line once it is ready."""
    with subprocess.Popen([*RUN, *words], **PIPES, **options) as process:
        try:
            process.first_line = process.stdout.readline()
            yield process
        finally:
            process.kill()


def state_of(process):
    return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0]


@pytest.mark.parametrize("chip", ["ssd1306", "sh1106"])
def test_luma_gives_the_same_pixels_as_on_the_rig(oled, chip):
    command, model = [sys.executable, "-c", LUMA, chip], f"{chip}-128x64"

    assert kept(oled, command, "--as", model) == picture_of(command, model) != BLACK


@pytest.mark.parametrize("model", ["ssd1322-256x64", "ssd1327-128x128"])
def test_luma_keeps_every_level_on_a_grey_panel(tmp_path, model):
    levels = bytes(17 * (byte & 15) for byte in random.Random(1).randbytes(16384))
    command = [sys.executable, "-c", GREY_LUMA, model.split("-")[0]]
    with Daemon(tmp_path, f"panel.model={model}") as daemon, oledd.Client(daemon.socket) as client:
        kept(client, command, "--socket", daemon.socket, "--as", model, input=levels)

        assert client.screenshot_as("gray8")["data"] == levels


def test_i2c_tools_give_the_same_pixels_as_on_the_rig(oled):
    command = ["sh", "-c", TOOLS]

    assert kept(oled, command) == picture_of(command, "ssd1306-128x64") != BLACK


def test_iot_device_bindings_give_the_same_pixels_as_on_the_rig(tmp_path):
    command = ["dotnet", ROOT / "artifacts/bin/Oledd.Benchmarks/debug/Oledd.Benchmarks.dll", "iot-peer"]
    frame = base64.b64encode(random.Random(1).randbytes(512)) + b"\n"
    with Daemon(tmp_path, "panel.model=ssd1306-128x32") as daemon, oledd.Client(daemon.socket) as client:
        shown = kept(client, command, "--socket", daemon.socket, input=frame)

    assert shown == picture_of(command, "ssd1306-128x32", input=frame) != bytes(512)


def test_a_careless_static_program_gives_the_same_pixels_as_on_the_rig(oled, tmp_path):
    program = compiled(C_PROGRAM, tmp_path)

    assert kept(oled, [program]) == picture_of([program], "ssd1306-128x64") != BLACK


def test_the_picture_is_not_turned_with_the_panel(tmp_path):
    command = [sys.executable, "-c", LUMA, "ssd1306"]
    with Daemon(tmp_path, "panel.rotation=90") as daemon, oledd.Client(daemon.socket) as client:
        seen = Image.frombytes("1", (64, 128), kept(client, command, "--socket", daemon.socket))

    assert seen.rotate(-90, expand=True).tobytes() == picture_of(command, "ssd1306-128x64")


@pytest.mark.parametrize(
    "script",
    [
        "light(connect('/dev/i2c/201', 0x3D))",
        "os.chdir('/dev'); light(connect('../dev/./i2c-201'))",
        "light(connect('i2c-201', dir_fd=os.open('/dev', os.O_RDONLY)))",
        "os.symlink('/dev/i2c-201', 'a'); os.symlink('a', 'b'); light(connect('b'))",
        "bus = ctypes.CDLL(None).syscall(437, -100, b'/dev/i2c-201', b'\\2' + bytes(23), 24)\n"
        "fcntl.ioctl(bus, 0x0703, 0x3C); light(bus)",
        "bus = connect(); copy = os.dup(bus); os.close(bus); light(copy); assert os.read(copy, 1) == b'\\6'",
        "os.dup2(connect(), 5); light(5)",
        "assert os.pwrite(connect(), b'\\0\\xa5\\xaf', 7) == 3",
        "assert os.writev(connect(), [b'\\x40\\0', b'', b'\\0\\xa5', b'\\0\\xaf']) == 6",
        "assert os.pwritev(connect(), [b'\\x40\\0', b'\\0\\xa5\\xaf'], 7) == 5",
        "os.dup2(connect(), 1); os.execvp('printf', ['printf', r'\\0\\245\\257'])",
        "thread = threading.Thread(target=light, args=[connect()]); thread.start(); thread.join()",
        "bus = connect(); select.select([], [bus], []); light(bus)",
        "resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16)); light(connect())",
        "light([connect() for _ in range(100)][-1])",
        "for _ in range(1100): os.close(connect())\nlight(connect())",
        "parent = os.getpid()\nif os.fork(): sys.exit()\nos.setsid()\n"
        "while os.getppid() == parent: time.sleep(0.01)\nlight(connect())",
    ],
)
def test_every_way_to_the_bus_reaches_the_panel(oled, tmp_path, script):
    assert kept(oled, python(script), cwd=tmp_path) == WHITE


@pytest.mark.parametrize(
    "condition",
    [
        "stat.S_ISCHR(os.stat('/dev/i2c-201').st_mode) and os.lstat('/dev/i2c-201').st_rdev == os.makedev(89, 201)",
        "os.access('/dev/i2c-201', os.W_OK) and os.system('stat -c %F /dev/i2c-201 | grep -q character') == 0",
        "glob.glob('/dev/i2c-2??') == ['/dev/i2c-201'] == glob.glob('/dev/i2c-2??') and 'null' in os.listdir('/dev')",
        "error_of(lambda: connect('/dev/i2c-202')) == errno.ENOENT",
        "error_of(lambda: light(connect('/dev/i2c-201', 0x3C))) == errno.ENXIO",
        "error_of(lambda: connect('/dev/i2c-201', 0x80)) == errno.EINVAL",
        "error_of(lambda: fcntl.ioctl(connect('/dev/i2c-201'), 0x0707, 0)) == errno.EFAULT",
        "error_of(lambda: fcntl.ioctl(connect('/dev/i2c-201'), 0x0707, bytes(16))) == errno.EINVAL",
        "error_of(lambda: fcntl.ioctl(connect('/dev/i2c-201'), 0x07FF, 0)) == errno.ENOTTY",
        "os.write(connect('/dev/i2c-201', 0x3D), bytes(9000)) == 8192",
        "os.read(connect('/dev/i2c-201', 0x3D), 2) == b'\\x46\\x46'",
    ],
)
def test_the_node_behaves_as_the_kernels_does(oled, condition):
    assert kept(oled, python(f"assert {condition}"), "--bus", "201", "--address", "0x3d") == BLACK


@pytest.mark.parametrize(
    "condition",
    [
        "os.pread(bus, 2, 1 << 40) == b'FF'",
        "os.readv(bus, parts) == 3 and parts == [b'F', b'FF']",
        "os.preadv(bus, parts, 5) == 3 and parts == [b'F', b'FF']",
        "os.preadv(bus, parts, -1, os.RWF_HIPRI) == 3 and parts == [b'F', b'FF']",
        "libc.preadv(bus, vector(text, 1), 1, ctypes.c_long(0)) == 1 and text.value == b'F'",
        "libc.pwritev(bus, vector(text, 1), 1, ctypes.c_long(-1)) == -1 and ctypes.get_errno() == errno.EINVAL",
        "libc.writev(bus, vector(text, -1), 1) == -1 and ctypes.get_errno() == errno.EINVAL",
        "libc.writev(bus, vector(text, 1, 8, 1, text, 1), 3) == 1",
        "libc.writev(bus, vector(8, 1), 1) == -1 and ctypes.get_errno() == errno.EFAULT",
        "os.writev(bus, [b'@', bytes(9000), b'@']) == 8193 and os.writev(bus, []) == 0",
        "error_of(lambda: os.pwrite(bus, b'@', -1)) == errno.EINVAL",
        "error_of(lambda: os.writev(bus, [b'@'] * 1025)) == errno.EINVAL",
        "error_of(lambda: os.pwritev(bus, [b'@'], 0, os.RWF_SYNC)) == errno.EOPNOTSUPP",
        "error_of(lambda: os.writev(connect('/dev/i2c-201', 0x50), [b'@'])) == errno.ENXIO",
        "os.writev(file, [b'ab', b'c']) + os.pwrite(file, b'x', 1) == 4 and os.pread(file, 9, 0) == b'axc'",
    ],
)
def test_calls_with_a_position_or_a_vector_behave_as_the_kernels_do(oled, condition):
    # The ordinary file has a descriptor among those of the buses.
    script = """
bus, parts, text = connect("/dev/i2c-201"), [bytearray(1), bytearray(2)], ctypes.create_string_buffer(2)
libc, file = ctypes.CDLL(None, use_errno=True), os.dup2(os.memfd_create("file"), bus + 1)
def vector(*words):
    return (ctypes.c_long * len(words))(*(ctypes.addressof(text) if word is text else word for word in words))
"""

    assert kept(oled, python(f"{script}assert {condition}")) == BLACK


def test_a_node_that_exists_is_looked_up_without_a_trap_but_still_caught(oled, tmp_path):
    # The node is a plain file here, so that the kernel's answers differ from oledctl's.
    mounts = 'mount --rbind /dev "$0"; mount -t tmpfs none /dev; ln -s "$0"/*random /dev; touch /dev/i2c-1; exec "$@"'
    board = ["unshare", "--map-root-user", "--mount", "sh", "-ec", mounts, tmp_path]
    script = "assert os.path.isfile('/dev/i2c-1') and not os.access('/dev/i2c-1', os.X_OK); light(connect())"

    assert kept(oled, python(script), under=board) == WHITE


def test_the_bus_is_no_faster_than_400_khz(oled):
    script = """
bus, start = connect(), time.monotonic()
for _ in range(3): os.write(bus, b"\\x40" + bytes(4000))
assert time.monotonic() - start > 2 * 4000 * 9 / 400_000 - 0.005
"""

    assert kept(oled, python(script)) == BLACK


def test_each_form_of_write_happens_once_and_each_signal_arrives(oled, tmp_path, kernel):
    program = compiled((ROOT / "tests/vm/transfers.c").read_text(), tmp_path)

    assert kept(oled, [program], under=kernel) == counting_picture()


@pytest.mark.skipif(platform.machine() != "x86_64", reason="The program is for x86.")
def test_a_32_bit_program_has_every_form_and_is_safe_from_signals(oled, tmp_path, kernel):
    program = compiled(PROGRAM_32, tmp_path, "-m32", "-O1", "-nostdlib", "-fno-pie", "-fno-stack-protector")

    assert kept(oled, [program], under=kernel) == counting_picture()


def test_signals_neither_repeat_nor_lose_an_smbus_block(oled, kernel):
    script = """
import smbus2
bus = smbus2.SMBus(1)
bus.write_i2c_block_data(0x3C, 0, [0x8D, 0x14, 0xA1, 0xC8, 0x20, 0, 0xAF])
signal.signal(signal.SIGALRM, lambda *details: None)
signal.setitimer(signal.ITIMER_REAL, 0.0005, 0.0005)
for index in range(1024):
    bus.write_i2c_block_data(0x3C, 0x40, [index % 251])
signal.setitimer(signal.ITIMER_REAL, 0)
assert not signal.pthread_sigmask(signal.SIG_BLOCK, [])
"""

    assert kept(oled, python(script), under=kernel) == counting_picture()


def test_a_signal_still_interrupts_other_calls_of_a_program_that_uses_the_bus(oled):
    script = """
light(connect())
signal.signal(signal.SIGALRM, lambda *details: sys.exit(0))
signal.setitimer(signal.ITIMER_REAL, 0.1)
os.read(os.pipe()[0], 1)
"""

    assert kept(oled, python(script)) == WHITE


def test_a_program_ends_while_its_threads_are_on_the_bus(oled):
    script = """
def draw(bus):
    while True: light(bus)
for _ in range(4): threading.Thread(target=draw, args=[connect()]).start()
time.sleep(0.2)
os._exit(5)
"""

    assert run("--", *python(script)).returncode == 5


def test_a_program_that_is_already_traced_reaches_the_panel(oled):
    script = """
if child := os.fork(): sys.exit(os.waitpid(child, 0)[1])
assert ctypes.CDLL(None).ptrace(0, 0, 0, 0) == 0
light(connect())
"""

    assert kept(oled, python(script)) == WHITE


def test_before_linux_5_19_a_signal_does_not_repeat_a_write_that_waits(oled, tmp_path):
    script = """
bus = connect()
os.write(bus, bytes([0, 0x8D, 0x14, 0x20, 0, 0xAF]))
data = b"\\x40" + bytes(index % 251 for index in range(8191))
signal.signal(signal.SIGALRM, lambda *details: None)
os.write(bus, data)
signal.setitimer(signal.ITIMER_REAL, 0.02)
os.write(bus, data)
signal.setitimer(signal.ITIMER_REAL, 0)
"""

    shown = kept(oled, python(script), under=[compiled(OLD_KERNEL, tmp_path)])

    assert shown == picture_of(python(script), "ssd1306-128x64")


def test_a_kernel_that_is_too_old_is_named(oled):
    outcome = run("echo", "started", under=["setarch", "--uname-2.6"])

    assert (outcome.returncode, outcome.stdout) == (1, b"")
    assert b"needs Linux 5.9 or later, and this is 2.6" in outcome.stderr


def test_display_off_hides_the_layer_and_the_end_removes_it(oled):
    script = "bus = connect(); light(bus); print(flush=True); input(); os.write(bus, b'\\0\\xae'); input()"
    with running("--layer", "mine", "--", *python(script)) as process:
        until(lambda: glass(oled).tobytes() == WHITE)
        print(file=process.stdin, flush=True)
        until(lambda: [layer["visible"] for layer in oled.layers()] == [False])
        assert oled.status()["state"] == "on"
        process.communicate("\n")

    assert names(oled) == []


def test_a_program_that_redraws_in_the_dark_stays_on_the_glass(oled):
    script = """
bus = connect(); light(bus); print(flush=True); input()
for _ in range(10):
    os.write(bus, b"\\0\\xae"); os.write(bus, b"\\x40" + b"\\1" * 1024); time.sleep(0.1); light(bus)
os.write(bus, b"\\0\\xa4"); input()
"""
    seen = []
    with running("--page", "mine", "--", *python(script)) as process:
        until(lambda: glass(oled).tobytes() == WHITE)
        print(file=process.stdin, flush=True)
        until(lambda: seen.append(glass(oled).tobytes()) or seen[-1] != WHITE)

        assert seen[-1] != BLACK
        process.communicate("\n")


def test_a_restart_of_the_daemon_is_survived(daemon):
    script = "bus = connect(); print(flush=True); input(); light(bus); print(flush=True); input()"
    with running("--socket", daemon.socket, "--", *python(script)) as process:
        daemon.kill()
        print(file=process.stdin, flush=True)
        process.stdout.readline()
        daemon.start()
        with oledd.Client(daemon.socket) as client:
            until(lambda: glass(client).tobytes() == WHITE)


def test_a_signal_ends_the_wait_for_a_daemon_that_is_gone(daemon):
    words = ["--socket", daemon.socket, "--patience", "1h", "--keep", "--", "sh", "-c", "echo; read line"]
    with running(*words) as process:
        daemon.kill()
        process.stdin.close()

        # The program may take the first ones.
        until(lambda: process.terminate() or process.poll() is not None)


@pytest.mark.parametrize(
    "words, status, message",
    [
        (["--", "sh", "-c", "exit 7"], 7, b""),
        (["--", "sh", "-c", "kill -SEGV $$"], -signal.SIGSEGV, b""),
        (["--", "no-such-program"], 127, b"cannot run no-such-program"),
        (["--", "/dev/null"], 126, b"Permission denied"),
        (["--", OLEDCTL, "run", "true"], 1, b"inside another 'oledctl run'"),
        (["--as", "ssd9", "true"], 2, b"unknown model 'ssd9'"),
        (["--address", "0x78", "true"], 2, b"from 0x03 to 0x77"),
        (["--keep", "--transient", "true"], 2, b"either"),
        (["true", "--keep"], 2, b"options first"),
    ],
)
def test_the_exit_status_is_the_programs_or_says_why_not(oled, words, status, message):
    outcome = run(*words)

    assert outcome.returncode == status and message in outcome.stderr


def test_the_usage_line_has_the_program_last():
    assert b"run [options] -- <PROGRAM>..." in run("--help").stdout


def test_the_program_inherits_what_it_would_without_oledctl(oled):
    # The C library's own two signals, 32 and 33, are left out.
    report = r"""printf %s "$@"; env | sort; ls /proc/self/fd
        sed -nE 's/^Sig(Blk|Ign).*(.{7})$/\2/p' /proc/self/status"""
    command = ["sh", "-c", report, "sh", b"\xff", "", "--help", "--", "--x=1"]
    with open(os.devnull) as extra:
        options = {"pass_fds": [extra.fileno()], "preexec_fn": lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)}

        assert run("--", *command, **options).stdout == subprocess.check_output(command, **options)


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGUSR1])
def test_a_signal_reaches_the_program(oled, number):
    script = f"signal.signal({int(number)}, lambda *details: sys.exit(9)); print(flush=True)\nwhile 1: time.sleep(0.1)"
    with running("--", *python(script)) as process:
        process.send_signal(number)

        assert process.wait(60) == 9


def test_ending_the_program_ends_those_it_left_behind(oled):
    with running("--", "sh", "-c", "setsid sleep 600 & echo; wait") as process:
        process.terminate()

        assert process.wait(60) == -signal.SIGTERM
        assert process.stdout.read() == "", "the pipe closes only once all have ended"


def test_a_child_that_outlives_the_program_gets_sigterm_once(oled):
    # A second SIGTERM would come before SIGWINCH.
    script = """
both = {signal.SIGTERM, signal.SIGWINCH}
signal.pthread_sigmask(signal.SIG_BLOCK, both)
parent = os.getpid()
if os.fork(): sys.exit(3)
while os.path.exists(f"/proc/{parent}"): time.sleep(0.01)
print(flush=True)
print(int(signal.sigwait(both)), flush=True)
print(int(signal.sigwait(both)), flush=True)
"""
    with running("--", *python(script)) as process:
        for number in signal.SIGTERM, signal.SIGWINCH:
            process.send_signal(number)
            assert int(process.stdout.readline()) == number

        assert process.wait(60) == 3


def test_suspending_stops_both_until_they_are_continued(oled):
    with running("--", "sh", "-c", "echo $$; read line; exit 3", preexec_fn=os.setpgrp) as process:
        os.killpg(process.pid, signal.SIGTSTP)
        until(lambda: state_of(process.pid) == state_of(int(process.first_line)) == "T")
        os.killpg(process.pid, signal.SIGCONT)
        process.communicate("\n", timeout=60)

        assert process.returncode == 3


def test_a_program_on_the_bus_is_suspended_and_continued_too(oled):
    script = """
bus = connect(); print(os.getpid(), flush=True)
while not select.select([0], [], [], 0)[0]: light(bus)
sys.exit(3)
"""
    with running("--", *python(script), preexec_fn=os.setpgrp) as process:
        for _ in range(10):
            os.killpg(process.pid, signal.SIGTSTP)
            until(lambda: state_of(process.pid) + state_of(int(process.first_line)) == "Tt")
            os.killpg(process.pid, signal.SIGCONT)
            until(lambda: state_of(int(process.first_line)) != "t")
        process.communicate("\n", timeout=60)

        assert process.returncode == 3


def test_ctrl_c_reaches_the_program_once(oled):
    # oledctl passes signals on in order, so a second SIGINT would come before SIGTERM.
    script = """
both = {signal.SIGINT, signal.SIGTERM}
signal.pthread_sigmask(signal.SIG_BLOCK, both)
print(os.isatty(0), flush=True)
print(int(signal.sigwait(both)), flush=True)
print(int(signal.sigwait(both)), flush=True)
"""
    keyboard, terminal = pty.openpty()
    command = ["setsid", "--ctty", *RUN, "--", *python(script)]
    with subprocess.Popen(command, stdin=terminal, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "True\n"
        os.write(keyboard, b"\x03")
        assert int(process.stdout.readline()) == signal.SIGINT
        process.terminate()
        assert int(process.stdout.readline()) == signal.SIGTERM
    os.close(keyboard)
    os.close(terminal)
