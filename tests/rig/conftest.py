import os

import pytest

if not os.path.isfile(os.environ.get("OLEDD_BINARY", "")):
    raise pytest.UsageError("Set OLEDD_BINARY to a built oledd, or run `make test-rig`.")
if os.geteuid() != 0:
    raise pytest.UsageError("The rig needs root, to make its device nodes.")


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
