import pytest

import oledd
from rig import Daemon


@pytest.fixture
def daemon(tmp_path, request):
    """A daemon for one test, which may restart it. An indirect parameter names its model."""
    model = getattr(request, "param", None)
    with Daemon(tmp_path, *([f"panel.model={model}"] if model else [])) as running:
        yield running


@pytest.fixture(scope="session")
def shared_daemon(tmp_path_factory):
    with Daemon(tmp_path_factory.mktemp("oledd")) as running:
        yield running


@pytest.fixture
def oled(shared_daemon, monkeypatch):
    """A client of the shared daemon, whose panel is blank, lit and at full brightness."""
    monkeypatch.setenv("OLEDD_SOCKET", str(shared_daemon.socket))
    with oledd.Client() as client:
        client.brightness(100)
        client.wake(wait=True)
        client.clear(all=True, wait=True)
        yield client
