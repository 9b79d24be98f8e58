"""What users of the package rely on."""

import re
import shutil
import subprocess
import sys

import pytest

from api_listing import broken, listing
from rig import ROOT

RELEASES = sorted(commit.parent for commit in ROOT.glob("tests/Oledd.Daemon.Tests/Released/*/commit"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_programs_written_for_a_release_still_work(release):
    assert broken((release / "python.api").read_text().splitlines(), listing()) == []


@pytest.mark.parametrize("signature, is_compatible", [
    ("(a: int, b: 'x' | 'y' = 'x', *, c: list[int] = None) -> int", True),
    ("(a: int | str = 0, b: 'x' | 'y' | 'z' = 'x', c: list[int | str] = None, *, d: int = 0, **e: int) -> int", True),
    ("(a: int, b: 'x' | 'y' = 'x') -> int", False),
    ("(renamed: int, b: 'x' | 'y' = 'x', *, c: list[int] = None) -> int", False),
    ("(a: int, /, b: 'x' | 'y' = 'x', *, c: list[int] = None) -> int", False),
    ("(a: int, *, b: 'x' | 'y' = 'x', c: list[int] = None) -> int", False),
    ("(a: int, first: int = 0, b: 'x' | 'y' = 'x', *, c: list[int] = None) -> int", False),
    ("(a: int, b: 'x' | 'y' = 'y', *, c: list[int] = None) -> int", False),
    ("(a: int, b: 'x' | 'y', *, c: list[int] = None) -> int", False),
    ("(a: int, b: 'x' = 'x', *, c: list[int] = None) -> int", False),
    ("(a: int, b: 'x' | 'y' = 'x', *, c: list[str] = None) -> int", False),
    ("(a: int, b: 'x' | 'y' = 'x', *, c: list[int] = None, required: int) -> int", False),
    ("(a: int, b: 'x' | 'y' = 'x', *, c: list[int] = None) -> int | None", False),
])
def test_a_signature_may_only_be_widened(signature, is_compatible):
    released = ["oledd.f function (a: int, b: 'x' | 'y' = 'x', *, c: list[int] = None) -> int"]

    assert broken(released, [f"oledd.f function {signature}"]) == ([] if is_compatible else released)


@pytest.mark.parametrize("released, current", [
    ("oledd.luma.Device.client attribute", "oledd.luma.Device.connection attribute"),
    ("oledd.errors.ErrorCode.NOT_FOUND constant 1", "oledd.errors.ErrorCode.NOT_FOUND constant 5"),
    ("oledd.errors.UnavailableError class OleddError | OSError", "oledd.errors.UnavailableError class OleddError"),
    ("oledd.items.Bar[x] optional-key int", "oledd.items.Bar[x] key int"),
    ("oledd.results.Status[width] key int", "oledd.results.Status[width] key int | None"),
])
def test_any_other_narrowing_is_found(released, current):
    assert broken([released], [current]) == [released]


def test_its_version_is_the_daemons(oled):
    [version] = re.findall('^version = "(.*)"', (ROOT / "clients/python/pyproject.toml").read_text(), re.MULTILINE)

    assert version == oled.status()["version"]


def test_installs_offline_and_runs_with_no_other_package(oled, tmp_path):
    source, target = shutil.copytree(ROOT / "clients/python", tmp_path / "source"), tmp_path / "installed"
    offline = ["--quiet", "--no-index", "--no-build-isolation", "--no-compile"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", target, source], check=True)

    script = "import oledd; print(oledd.Client().status()['width'])"
    assert subprocess.check_output([sys.executable, "-S", "-c", script], cwd=target) == b"128\n"
    assert (target / "oledd/py.typed").exists()
