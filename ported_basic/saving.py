"""Puts the files of a finished run on the disk, without harm to those of an earlier one."""

import os
import re
import uuid
from collections.abc import Collection, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from boltons.fileutils import atomic_save

_PLOT_FILE = re.compile(r"cmd.*\.gp|[pPt][0-9]+|.*\.DAT")


def _target_of(path: Path) -> Path:
    """Return the file that a path leads to through any links, or refuse one that may not be replaced."""
    target = Path(os.path.realpath(path))
    is_writable = path.is_file() and os.access(path, os.W_OK) and path.stat().st_mode & 0o222
    is_a_loop = target.is_symlink()
    if is_a_loop or (path.exists() and not is_writable):
        raise OSError(f"cannot write {path}: it is read-only, or is not an ordinary file")
    return target


def save(texts: Mapping[str, str], folder: Path) -> None:
    """Write every file in full before any takes the place of an older one, so that a full disk changes nothing.

    A link stays, and its target is replaced. A file that is replaced keeps its permissions.
    """
    targets = {name: _target_of(folder / name) for name in texts}
    drafts = {name: target.with_name(f".{uuid.uuid4().hex}.partial") for name, target in targets.items()}
    try:
        # If the disk is full, boltons leaves a draft there and open, and Windows cannot remove an open file.
        with ExitStack() as closing, ExitStack() as replacements:
            for name, text in texts.items():
                file = replacements.enter_context(atomic_save(str(targets[name]), part_file=drafts[name].name))
                closing.callback(file.close)
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
    except OSError as error:
        raise OSError(f"cannot write {folder / name}: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def earlier_plot_files(written: Collection[str], folder: Path) -> list[str]:
    """List the files in a folder that are named as the program names its own, but that this run did not write."""
    return sorted(
        path.name for path in folder.iterdir() if _PLOT_FILE.fullmatch(path.name) and path.name not in written
    )
