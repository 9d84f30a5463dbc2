"""Computes tasks on this machine's cores, with new workers if one dies."""

from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory

from .pool import NoWorkersError, Pool, pool
from .task import Finished, OnProgress, Task, perform

_RESTARTS = 3
_POLL_SECONDS = 0.5


def in_this_process(tasks: list[Task], on_progress: OnProgress) -> Generator[Finished, None, None]:
    return (perform(task, partial(on_progress, task)) for task in tasks)


def _leave_word(folder: str | None, number: int, share: float) -> None:
    """Tell the parent how far a task has got. A file works on every system, and cannot block a worker."""
    if folder:
        with suppress(OSError):
            Path(folder, str(number)).write_text(str(share))


def _as_they_finish(
    processes: Pool, tasks: list[Task], folder: str | None, on_progress: OnProgress
) -> Iterator[Finished]:
    done: SimpleQueue[Future[Finished]] = SimpleQueue()
    for number, task in enumerate(tasks):
        processes.submit(perform, task, partial(_leave_word, folder, number)).add_done_callback(done.put)
    left = len(tasks)
    while left:
        with suppress(Empty):
            yield done.get(timeout=_POLL_SECONDS).result()
            left -= 1
        for path in Path(folder).glob("[0-9]*") if folder else ():
            with suppress(OSError, ValueError):  # it is being written
                on_progress(tasks[int(path.name)], float(path.read_text()))


def on_processes(
    tasks: list[Task], workers: int, note: Callable[[str], None], on_progress: OnProgress
) -> Generator[Finished, None, None]:
    pending = dict.fromkeys(tasks)
    for attempt in range(_RESTARTS + 1):
        if attempt:
            note("a worker process died; starting new ones")
        try:
            with ExitStack() as stack:
                folder = None
                with suppress(OSError):  # progress is not worth failing for
                    folder = stack.enter_context(TemporaryDirectory(prefix="cfo-", ignore_cleanup_errors=True))
                processes = stack.enter_context(pool(min(workers, len(pending)), folder))
                for finished in _as_they_finish(processes, list(pending), folder, on_progress):
                    yield finished
                    del pending[finished.task]
            return
        except BrokenExecutor:
            continue
        except NoWorkersError as error:
            note(str(error))
            yield from in_this_process(list(pending), on_progress)
            return
    raise ChildProcessError("worker processes keep dying, perhaps for want of memory: try fewer --jobs")
