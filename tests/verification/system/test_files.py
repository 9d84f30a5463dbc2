"""The names of a process's own streams are known even where `stat` does not give them away, as on macOS."""

import os
import sys
from pathlib import Path

import pytest

from reference.errors import InputError
from verification.system import files
from verification.system.files import is_open_as, require_replaceable

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's names for streams")


@pytest.fixture(autouse=True)
def as_on_macos(monkeypatch):
    """The status of a name in /dev is that of another device, and /dev/fd/N is no link."""
    stat = Path.stat
    realpath = os.path.realpath

    def on_another_device(path, **options):
        fields = list(stat(path, **options))
        fields[2] += path.parts[1] == "dev" or path.name == "link"
        return os.stat_result(fields)

    def not_past_dev(path, **options):
        if Path(path).name == "link":
            return str(Path(path).readlink())
        return str(path) if str(path).startswith("/dev/") else realpath(path, **options)

    monkeypatch.setattr(Path, "stat", on_another_device)
    monkeypatch.setattr(files.os.path, "realpath", not_past_dev)


@pytest.mark.parametrize(("name", "descriptor"), [("stdin", 0), ("stdout", 1), ("stderr", 2), ("fd/1", 1)])
def test_a_standard_stream_is_known_by_name(name, descriptor):
    assert is_open_as(Path("/dev", name), descriptor)


def test_a_name_stands_for_the_file_that_its_descriptor_has_open(tmp_path):
    with (tmp_path / "a").open("w") as ours, (tmp_path / "a").open() as again, (tmp_path / "b").open("w") as other:
        name = Path(f"/dev/fd/{ours.fileno()}")
        (tmp_path / "link").symlink_to(name)
        for path in (name, tmp_path / "link"):
            assert [is_open_as(path, file.fileno()) for file in (ours, again, other)] == [True, True, False]
        with pytest.raises(InputError, match="streams is redirected"):
            require_replaceable(name)
