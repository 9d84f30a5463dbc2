"""Decides what is left to do and where to do it."""

import os
from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from ..extras import require_extra
from .pool import on_processes
from .store import DamagedEntryError, Store
from .task import Result, Task

MOST_JOBS = 1024
_WORTH_A_POOL_SECONDS = 1.5


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Watcher:
    """Hears how the work is going. This one says nothing."""

    def start(self, label: str, tasks: int, seconds: float, jobs: int) -> None: ...

    def advance(self, seconds: float) -> None: ...

    def note(self, message: str) -> None: ...

    def stop(self) -> None: ...


@dataclass(frozen=True)
class Runner:
    jobs: int = field(default_factory=available_cores)
    scheduler: str | None = None
    resume: Path | None = None
    watcher: Watcher = field(default_factory=Watcher)

    def __post_init__(self) -> None:
        if not 1 <= self.jobs <= MOST_JOBS:
            raise ValueError(f"the number of jobs must be from 1 to {MOST_JOBS}, not {self.jobs}")
        if self.scheduler is not None:
            require_extra("cluster", "--scheduler")

    def compute(self, tasks: Sequence[Task], label: str = "runs") -> dict[Task, Result]:
        """Results in the order of `tasks`, whatever order they were computed in."""
        store = Store(self.resume) if self.resume else None
        results = self._recall(store, tasks) if store else {}
        seconds = {task: task.seconds for task in tasks if task not in results}
        longest_first = sorted(seconds, key=seconds.__getitem__, reverse=True)
        total = sum(seconds.values())

        self.watcher.start(label, len(seconds), total, self.jobs)
        try:
            with closing(self._finished(longest_first, total)) as finished:
                for task, result in finished:
                    if store:
                        store.save(task, result)
                    results[task] = result
                    self.watcher.advance(seconds[task])
        finally:
            self.watcher.stop()
        return {task: results[task] for task in tasks}

    def _recall(self, store: Store, tasks: Sequence[Task]) -> dict[Task, Result]:
        results = {}
        for task in dict.fromkeys(tasks):
            try:
                if (result := store.load(task)) is not None:
                    results[task] = result
            except DamagedEntryError as error:
                self.watcher.note(f"{error}; computing it again")
        if results:
            self.watcher.note(f"resuming: {len(results)} of {len(set(tasks))} tasks are already done")
        return results

    def _finished(self, tasks: list[Task], seconds: float) -> Generator[tuple[Task, Result], None, None]:
        if tasks and self.scheduler is not None:
            from .cluster import on_cluster

            return on_cluster(tasks, self.scheduler, self.watcher.note)
        if min(self.jobs, len(tasks)) > 1 and seconds > _WORTH_A_POOL_SECONDS:
            return on_processes(tasks, self.jobs, self.watcher.note)
        return ((task, task.compute()) for task in tasks)
