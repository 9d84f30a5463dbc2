"""Puts the files of a finished run on the disk, without harm to those of an earlier one."""

import os
import re
from collections.abc import Collection, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

_PLOT_FILE = re.compile(r"cmd.*\.gp|[pPt][0-9]+|.*\.DAT")


def save(texts: Mapping[str, str], folder: Path) -> None:
    """Write every file in full before any takes the place of an older one, so that a full disk changes nothing."""
    for path in (folder / name for name in texts):
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
            raise OSError(f"cannot write {path}: it is read-only, or is not an ordinary file")
    try:
        with TemporaryDirectory(prefix=".", suffix=".partial", dir=folder) as drafts:
            for name, text in texts.items():
                with Path(drafts, name).open("wb") as file:
                    file.write(text.encode())
                    file.flush()
                    os.fsync(file.fileno())
            for name in texts:
                Path(drafts, name).replace(folder / name)
    except OSError as error:
        raise OSError(f"cannot write in {folder}: {error.strerror}") from error


def earlier_plot_files(written: Collection[str], folder: Path) -> list[str]:
    """List the files in a folder that are named as the program names its own, but that this run did not write."""
    return sorted(
        path.name for path in folder.iterdir() if _PLOT_FILE.fullmatch(path.name) and path.name not in written
    )
