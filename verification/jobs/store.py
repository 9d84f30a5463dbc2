"""Keeps a job's finished work in a folder, with one checksummed file for each finished task."""

import hashlib
import json
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from ..results.documents.resume import ResumeEntry
from ..results.environment import FORMAT_VERSION, Software
from ..system.files import prepare_folder, write_atomically
from .task import Finished, Task, TaskResult


def _checksum(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def cache_folder(job: str) -> Path:
    """Return the folder in which a job keeps its work unasked."""
    return user_cache_path("central-force", appauthor=False) / "unfinished" / _checksum(job)[:16]


class Store:
    """Saves and loads results. An entry's key is its task and the software that computed it."""

    def __init__(self, folder: Path) -> None:
        prepare_folder(folder)
        self._folder = folder

    def load(self, tasks: list[Task], software: Software, note: Callable[[str], None]) -> dict[Task, TaskResult]:
        """Return the results that are kept, and note any file that is not as it was saved."""
        results = {}
        for task in tasks:
            key = {"task": repr(task), **software}
            path = self._folder / f"{_checksum(key)}.json"
            try:
                entry: ResumeEntry = json.loads(path.read_bytes())
                if entry["checksum"] != _checksum([key, entry["result"]]):
                    raise ValueError("wrong checksum")
                results[task] = entry["result"]
            except FileNotFoundError:
                continue
            except (OSError, ValueError, KeyError, TypeError, RecursionError):
                note(f"{path} is damaged; computing it again")
        return results

    def save(self, finished: Finished) -> None:
        key = {"task": repr(finished.task), **finished.software}
        entry: ResumeEntry = {
            "format_version": FORMAT_VERSION,
            "key": key,
            "result": finished.result,
            "checksum": _checksum([key, finished.result]),
        }
        prepare_folder(self._folder)  # which the same job may have removed, if it ran twice at once
        write_atomically(self._folder / f"{_checksum(key)}.json", json.dumps(entry, allow_nan=False))

    def remove(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
