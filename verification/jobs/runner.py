"""Decides what is left to do and where to do it."""

from collections.abc import Generator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from pathlib import Path

from reference.errors import InputError
from reference.precision.floating_point import require_standard_mode

from ..results.environment import SOURCE_CHANGED, software
from ..results.provenance import code_fingerprint, commit
from ..system.extras import require_extra
from .local import in_this_process, on_processes
from .pool import available_cores
from .store import Store, cache_folder
from .task import Finished, OnProgress, Task, TaskResult

MOST_WORKERS = 1024
LONG_JOB_SECONDS = 1800  # of processor time
_WORTH_A_POOL_SECONDS = 1.5


class Watcher:
    """Hears how the work is going. This one says nothing."""

    def start(self, label: str, tasks: int, seconds: float, workers: int) -> None: ...

    def advance(self, seconds: float) -> None: ...

    def advance_within(self, seconds: float) -> None:
        """Hear how much is done, in all, of the tasks that have not finished."""

    def finish_row(self, name: str) -> None: ...

    def note(self, message: str) -> None: ...

    def stop(self) -> None: ...


def _longest_first(rows: Mapping[str, Sequence[Task]], seconds: Mapping[Task, float]) -> list[Task]:
    """Order the rows, and the tasks that are left of each, so that no long task is begun last."""
    queues = []
    for tasks in rows.values():
        left = [task for task in tasks if task in seconds]
        if left:
            queues.append(sorted(left, key=seconds.__getitem__, reverse=True))
    queues.sort(key=lambda queue: seconds[queue[0]], reverse=True)
    return list(dict.fromkeys(task for queue in queues for task in queue))


@dataclass
class Runner:
    """Computes tasks on `workers` processes, or on the cluster at `scheduler`, and keeps the results in `resume`.

    Without that folder, a long job that has a name keeps them in the user's cache, until its `with` block succeeds.
    """

    workers: int = field(default_factory=available_cores)
    scheduler: str | None = None
    resume: Path | None = None
    watcher: Watcher = field(default_factory=Watcher)
    job: str | None = None
    is_long: bool = False  # a job of many parts can say so before the first of them
    _seconds_asked: float = field(default=0, init=False)
    _cache: Store | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        if not 1 <= self.workers <= MOST_WORKERS:
            raise InputError(f"--jobs must be from 1 to {MOST_WORKERS}, not {self.workers}")
        if self.scheduler is not None:
            require_extra("cluster", "--scheduler")

    def __enter__(self) -> "Runner":
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        if self._cache and not failure:
            self._cache.remove()

    def _store_for(self, seconds: float) -> Store | None:
        """Return where to keep the results of this much more work, if anywhere."""
        if self.resume:
            return Store(self.resume)
        self._seconds_asked += seconds
        if self.job is None or self._cache:
            return self._cache
        if self.is_long or self._seconds_asked > LONG_JOB_SECONDS:
            folder = cache_folder(self.job)
            try:
                self._cache = Store(folder)
            except OSError as error:
                raise OSError(f"a long job keeps its finished work, but {error}; give --resume DIR") from error
            self.watcher.note(f"until this job ends, its finished work is kept in {folder}: run it again to carry on")
        return self._cache

    def compute(self, tasks: Sequence[Task], label: str = "runs") -> dict[Task, TaskResult]:
        """Return the results in the order of `tasks`, whatever order they were computed in."""
        return self.compute_rows({"": tasks}, label)

    def compute_rows(self, rows: Mapping[str, Sequence[Task]], label: str = "runs") -> dict[Task, TaskResult]:
        """Compute the tasks row by row, and tell the watcher as each row that has a name is finished."""
        require_standard_mode()
        commit()  # which is remembered, since the clone may move on while the work is done
        wanted = list(dict.fromkeys(task for tasks in rows.values() for task in tasks))
        estimates = {task: task.seconds for task in wanted}
        store = self._store_for(sum(estimates.values()))
        results = store.load(wanted, software(), self.watcher.note) if store else {}

        with ExitStack() as stack:
            compute_each = self._here
            if self.scheduler is not None and len(results) < len(wanted):
                from .cluster import connect

                cluster = stack.enter_context(connect(self.scheduler, self.watcher.note))
                compute_each = cluster.compute
                if store:
                    for theirs in cluster.other_software():
                        missing = [task for task in wanted if task not in results]
                        results |= store.load(missing, theirs, self.watcher.note)
            if results:
                self.watcher.note(f"resuming: {len(results)} of {len(wanted)} tasks are already done")

            seconds = {task: estimates[task] for task in wanted if task not in results}
            self.watcher.start(label, len(seconds), sum(seconds.values()), self.workers)
            stack.callback(self.watcher.stop)
            unfinished = {name: set(tasks) - results.keys() for name, tasks in rows.items()}
            begun: dict[Task, float] = {}

            def on_progress(task: Task, share: float) -> None:
                begun[task] = share * seconds[task]
                self.watcher.advance_within(sum(done for each, done in list(begun.items()) if each not in results))

            for finished in stack.enter_context(closing(compute_each(_longest_first(rows, seconds), on_progress))):
                if finished.software["code"] != code_fingerprint():  # a worker started after an edit
                    raise InputError(SOURCE_CHANGED)
                if store:
                    store.save(finished)
                results[finished.task] = finished.result
                if finished.task in begun:
                    on_progress(finished.task, 1)
                self.watcher.advance(seconds[finished.task])
                for name, tasks_left in unfinished.items():
                    if name and tasks_left == {finished.task}:
                        self.watcher.finish_row(name)
                    tasks_left.discard(finished.task)
        return {task: results[task] for task in wanted}

    def _here(self, tasks: list[Task], on_progress: OnProgress) -> Generator[Finished, None, None]:
        can_be_shared = self.workers > 1 and len(tasks) > 1
        if can_be_shared and sum(task.seconds for task in tasks) > _WORTH_A_POOL_SECONDS:
            return on_processes(tasks, self.workers, self.watcher.note, on_progress)
        return in_this_process(tasks, on_progress)
