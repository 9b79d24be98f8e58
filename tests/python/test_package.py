"""What users of the package rely on. After a change that is meant, run with UPDATE_SNAPSHOTS=1."""

import enum
import inspect
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import oledd
import oledd.luma
from rig import ROOT

SNAPSHOT = Path(__file__).with_name("public_api.txt")


def describe_class(cls):
    yield f"class {cls.__module__}.{cls.__name__}({', '.join(base.__name__ for base in cls.__bases__)})"
    if issubclass(cls, enum.Enum):
        yield from (f"    {member.name} = {member.value!r}" for member in cls)
    elif issubclass(cls, dict):
        for key, kind in cls.__annotations__.items():
            spelling = getattr(kind, "__forward_arg__", None) or inspect.formatannotation(kind)
            yield f"    {key}{'' if key in cls.__required_keys__ else '?'}: {spelling}"
    else:
        for name, member in vars(cls).items():
            if isinstance(member, property):
                yield f"    {name} -> {member.fget.__annotations__['return']}"
            elif inspect.isfunction(member) and (name.endswith("__") or not name.startswith("_")):
                yield f"    {name}{inspect.signature(member)}"


def describe_package():
    yield f"oledd: {', '.join(oledd.__all__)}"
    for module in (oledd.client, oledd.errors, oledd.items, oledd.layers, oledd.luma, oledd.results):
        for name, cls in inspect.getmembers(module, inspect.isclass):
            if cls.__module__ == module.__name__ and not name.startswith("_"):
                yield from describe_class(cls)


def test_the_public_api_is_as_recorded():
    api = "\n".join(describe_package()) + "\n"
    if os.environ.get("UPDATE_SNAPSHOTS"):
        SNAPSHOT.write_text(api)

    assert api == SNAPSHOT.read_text()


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
