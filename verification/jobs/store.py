"""The --resume folder: one checksummed file for each finished task."""

import hashlib
import json
from pathlib import Path
from typing import Any

from ..environment import FORMAT_VERSION, code_fingerprint, package_versions
from ..files import prepare_folder, write_atomically
from .task import Result, Task


class DamagedEntryError(Exception):
    pass


def _checksum(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


class Store:
    def __init__(self, folder: Path) -> None:
        prepare_folder(folder)
        self._folder = folder

    def _key(self, task: Task) -> dict[str, Any]:
        # Not the extras: installing one midway must not cost a day's work. A task that uses one names it itself.
        packages = {name: package_versions().get(name) for name in ("central-force", "numpy", "mpmath")}
        return {"task": repr(task), "code": code_fingerprint(), "packages": packages}

    def _path(self, task: Task) -> Path:
        return self._folder / f"{_checksum(self._key(task))}.json"

    def load(self, task: Task) -> Result | None:
        path = self._path(task)
        try:
            entry = json.loads(path.read_bytes())
            result: Result = entry["result"]
            if entry["checksum"] == _checksum([self._key(task), result]):
                return result
        except FileNotFoundError:
            return None
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            pass
        raise DamagedEntryError(f"{path} is damaged")

    def save(self, task: Task, result: Result) -> None:
        key = self._key(task)
        entry = {
            "format_version": FORMAT_VERSION,
            "key": key,
            "result": result,
            "checksum": _checksum([key, result]),
        }
        write_atomically(self._path(task), json.dumps(entry, allow_nan=False))
