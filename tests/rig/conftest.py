import os
import sys
from pathlib import Path

import pytest

sys.dont_write_bytecode = True
if not Path(os.environ.get("OLEDD_RIG", ""), "rig.py").is_file():
    raise pytest.UsageError("Set OLEDD_RIG to the folder that holds rig.py.")
if not Path(os.environ.get("OLEDD_BINARY", "")).is_file():
    raise pytest.UsageError("Set OLEDD_BINARY to a built oledd.")
if os.geteuid() != 0:
    raise pytest.UsageError("The rig needs root, to make its device nodes.")
sys.path.append(os.environ["OLEDD_RIG"])


@pytest.fixture
def bench(tmp_path):
    """Makes benches, and ends whatever they leave running."""
    from bench import Bench

    made = []

    def make(*arguments, **options):
        made.append(Bench(tmp_path, *arguments, **options))
        return made[-1]

    yield make
    for one in made:
        one.kill()
