"""What `sudo oledd` does in the service's folders. These tests are here because they need root."""

import os

import pytest

SERVICE = (64000, 64001)


def owner_of(path):
    status = path.lstat()
    return status.st_uid, status.st_gid


def store_something(one):
    one.start().draw()
    one.stop()


def test_files_and_folders_take_their_folder_s_owner(bench, tmp_path):
    os.chown(tmp_path, *SERVICE)
    store_something(bench())
    for name in ("sock.lock", "sock.layers", "state", "state/main.wear"):
        assert owner_of(tmp_path / name) == SERVICE, name


@pytest.mark.parametrize("name", ["sock.layers", "sock.layers.new", "state/main.wear", "state/main.wear.new"])
def test_a_link_in_place_of_a_file_is_not_followed(bench, tmp_path, tmp_path_factory, name):
    target = tmp_path_factory.mktemp("roots") / "file"
    target.write_text("precious")
    (tmp_path / "state").mkdir()
    for folder in (tmp_path, tmp_path / "state"):
        os.chown(folder, *SERVICE)
    (tmp_path / name).symlink_to(target)

    store_something(bench())
    assert (target.read_text(), owner_of(target)) == ("precious", (0, 0))
    assert not list(tmp_path.rglob("*.damaged"))


@pytest.mark.parametrize(("target_owner", "stored"), [((0, 0), []), (SERVICE, ["main.wear"])])
def test_a_user_s_link_leads_only_to_their_own_folder(bench, tmp_path, tmp_path_factory, target_owner, stored):
    target = tmp_path_factory.mktemp("elsewhere")
    os.chown(target, *target_owner)
    os.chown(tmp_path, *SERVICE)
    (tmp_path / "state").symlink_to(target)

    one = bench()
    store_something(one)
    assert os.listdir(target) == stored
    assert ("another user's link" in one.log.read_text()) == (not stored)
