"""The port's files go through links, and keep the permissions of those that they replace."""

import errno
import os
import sys
from functools import partial
from unittest.mock import patch

import pytest

from ported_basic.saving import save
from verification.system.files import write_atomically

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's links and permissions")


@pytest.mark.parametrize("exists", [True, False])
def test_a_file_is_written_through_a_link(tmp_path, exists):
    target = tmp_path / "elsewhere" / "real"
    target.parent.mkdir()
    if exists:
        target.write_text("stale")
    (tmp_path / "Davg").symlink_to("elsewhere/real")
    save({"Davg": "new"}, tmp_path)
    assert (tmp_path / "Davg").is_symlink()
    assert {path.name: path.read_text() for path in target.parent.iterdir()} == {"real": "new"}


@pytest.mark.parametrize("mode", [0o600, 0o664])
def test_a_replaced_file_keeps_its_permissions(tmp_path, mode):
    (tmp_path / "Davg").touch()
    (tmp_path / "Davg").chmod(mode)
    save({"Davg": "new"}, tmp_path)
    assert ((tmp_path / "Davg").read_text(), (tmp_path / "Davg").stat().st_mode & 0o777) == ("new", mode)


@pytest.mark.parametrize("target", ["Davg", "gone/real", "."])
def test_a_link_that_leads_to_no_file_is_refused_and_nothing_changes(tmp_path, target):
    (tmp_path / "Fitness").write_text("earlier")
    (tmp_path / "Davg").symlink_to(target)
    with pytest.raises(OSError, match=r"cannot write .*Davg"):
        save({"Fitness": "new", "Davg": "new"}, tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["Davg", "Fitness"]
    assert ((tmp_path / "Fitness").read_text(), (tmp_path / "Davg").is_symlink()) == ("earlier", True)


@pytest.mark.parametrize(
    "write", [lambda path: save({path.name: "new"}, path.parent), partial(write_atomically, content="new")]
)
def test_a_full_disk_leaves_no_draft_open(tmp_path, write):
    """Windows could not remove it."""
    full = OSError(errno.ENOSPC, "No space left on device")
    with patch("os.fsync", side_effect=full) as fsync, pytest.raises(OSError, match="No space") as failure:
        write(tmp_path / "Davg")
    assert failure.traceback  # which keeps the draft from being collected
    with pytest.raises(OSError, match="Bad file descriptor"):
        os.fstat(fsync.call_args.args[0])
    assert list(tmp_path.iterdir()) == []
