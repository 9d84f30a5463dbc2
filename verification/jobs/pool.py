"""Tasks on this machine's cores. No worker outlives its parent, however that ends."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager

from .task import Result, Task

_RESTARTS = 3
_GRACE_SECONDS = 0.5


def on_processes(
    tasks: list[Task], jobs: int, note: Callable[[str], None]
) -> Generator[tuple[Task, Result], None, None]:
    pending = dict.fromkeys(tasks)
    for attempt in range(_RESTARTS + 1):
        if attempt:
            note("a worker process died; starting new ones")
        try:
            with _pool(min(jobs, len(pending))) as pool:
                with _interrupts_held():
                    futures = {pool.submit(_compute, task): task for task in pending}
                for future in as_completed(futures):
                    yield futures[future], future.result()
                    del pending[futures[future]]
            return
        except BrokenProcessPool:
            continue
    raise ChildProcessError("worker processes keep dying, perhaps for want of memory: try fewer --jobs")


@contextmanager
def _pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    others = set(multiprocessing.active_children())
    workers = min(workers, 61) if sys.platform == "win32" else workers
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        yield pool
    except BaseException:
        ours = set(multiprocessing.active_children()) - others
        for worker in ours:
            worker.terminate()
        deadline = time.monotonic() + _GRACE_SECONDS
        for worker in ours:
            worker.join(max(0, deadline - time.monotonic()))
            worker.kill()
        raise
    finally:
        pool.shutdown()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers inherit the mask, so a Ctrl-C while they start up prints no traceback."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))  # unwinding stops a solver and removes its files
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(_GRACE_SECONDS)
        os._exit(1)


def _compute(task: Task) -> Result:
    try:
        return task.compute()
    except SystemExit:
        os._exit(1)  # the pool would report the exit as a result and carry on
