"""Reads within a limit, and writes so that a crash or a full disk never leaves half a file."""

import os
import re
import sys
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import BinaryIO

from boltons.fileutils import atomic_save

from reference.errors import InputError

STANDARD_STREAM = Path("-")  # standard input where a file is read, and standard output where one is written
OUTPUT_DESCRIPTOR = 1
_STREAM_NAMES = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2}


def read_at_most(path: Path, mebibytes: int) -> bytes:
    try:
        with nullcontext(sys.stdin.buffer) if path == STANDARD_STREAM else path.open("rb") as file:
            content = file.read((mebibytes << 20) + 1)
    except OSError as error:
        raise OSError(f"cannot read {path}: {error.strerror}") from error
    if len(content) > mebibytes << 20:
        raise InputError(f"{path} is over the limit of {mebibytes} MiB")
    return content


def _descriptor_named(path: Path) -> int | None:
    """Return the descriptor for which a name such as /dev/stdout or /dev/fd/3 stands, or a link to such a name."""
    for name in (path.as_posix(), os.path.realpath(path)):
        if name in _STREAM_NAMES:
            return _STREAM_NAMES[name]
        if match := re.fullmatch(r"/dev/fd/([0-9]{1,9})", name):
            return int(match[1])
    return None


def is_open_as(path: Path, descriptor: int) -> bool:
    """Tell whether a path leads to the file, pipe or terminal that this process has open under a descriptor."""
    named = _descriptor_named(path)  # on macOS, the status of such a name is not that of its descriptor
    if named == descriptor:
        return True
    try:
        status = path.stat() if named is None else os.fstat(named)
        has_an_identity = status.st_ino != 0  # on Windows, pipes and devices have none
        return has_an_identity and os.path.samestat(status, os.fstat(descriptor))
    except OSError:
        return False


def is_same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False


def _open_descriptors() -> list[int]:
    try:
        return [int(entry.name) for entry in Path("/dev/fd").iterdir()]
    except OSError:
        return [0, 1, 2]


def _require_room_beside(path: Path, target: Path) -> None:
    """Refuse a link whose target is in a folder that cannot take the new file."""
    if path.is_symlink() and not (target.parent.is_dir() and os.access(target.parent, os.W_OK | os.X_OK)):
        raise InputError(f"cannot write {path}: it is a link into {target.parent}, which is missing or read-only")


def require_replaceable(path: Path) -> None:
    """Refuse an output whose replacement would destroy something. A long job calls this before its work."""
    target = Path(os.path.realpath(path))
    if not path.exists() and not target.is_symlink():
        _require_room_beside(path, target)
        return
    if not path.is_file():  # a folder, a device, or a loop of links
        raise InputError(f"cannot write {path}: it is not an ordinary file")
    # A rename heeds only the folder's permissions, and `os.access` lets root write anything.
    if not os.access(path, os.W_OK) or not path.stat().st_mode & 0o222:
        raise InputError(f"cannot write {path}: it is read-only")
    if any(is_open_as(path, descriptor) for descriptor in _open_descriptors()):  # as with `/dev/stderr 2>> notes.txt`
        raise InputError(f"cannot write {path}: one of this command's streams is redirected to or from that file")
    _require_room_beside(path, target)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Open a file that takes the place of `path` only once it is whole. A link stays, and its target is replaced."""
    if path == STANDARD_STREAM:
        yield sys.stdout.buffer
        return
    require_replaceable(path)
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{uuid.uuid4().hex}.partial"
    try:
        # If the disk is full, boltons leaves the draft there and open, and Windows cannot remove an open file.
        with ExitStack() as closing, atomic_save(str(target), part_file=draft.name) as file:
            closing.callback(file.close)
            yield file
    except OSError as error:
        if error.strerror is None:  # not the system's, so not about this file
            raise
        raise OSError(f"cannot write {path}: {error.strerror}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_atomically(path: Path, content: str | bytes) -> None:
    with replacing(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)


def prepare_folder(folder: Path) -> None:
    """Make a folder and check that it can be written in, so that a job fails before its work and not after."""
    if folder == STANDARD_STREAM:
        raise InputError("this needs a folder, and `-` means standard output: write ./- for a folder of that name")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise NotADirectoryError(f"cannot use {folder} as a folder: it is a file") from None
    except OSError as error:
        raise OSError(f"cannot make the folder {folder}: {error.strerror}") from error
    if not os.access(folder, os.W_OK | os.X_OK):
        raise PermissionError(f"cannot write in {folder}: permission denied")
