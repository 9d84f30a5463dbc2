"""Starts worker processes and makes sure that they stop. loky does the rest.

No worker outlives its parent, however that ends, and Ctrl-C never waits for one.
"""

import multiprocessing
import os
import shutil
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

import loky
import psutil

_WATCH_SECONDS = 0.2
_GRACE_SECONDS = 0.5
_STOP_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]

available_cores: Callable[[], int] = loky.cpu_count  # within the CPU affinity and any container's quota


class NoWorkersError(OSError):
    """This process cannot have workers. It can still do the work itself."""

    def __str__(self) -> str:
        return f"worker processes cannot be started here ({self.args[0]}), so this carries on with one core"


@contextmanager
def _signals_deferred() -> Iterator[None]:
    """Hold back a signal to stop until the block ends, since loky cannot be interrupted cleanly."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[int] = []
    handlers = {number: handler for number in _STOP_SIGNALS if callable(handler := signal.getsignal(number))}
    for number in handlers:
        signal.signal(number, lambda number, _: received.append(number))
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        if received:
            signal.raise_signal(received[0])


class Pool:
    def __init__(self, workers: int, scratch: str | None) -> None:
        if multiprocessing.current_process().daemon:
            raise NoWorkersError("a daemonic process may have no children")
        try:
            # This also starts Python's tracker of locks, which would undo `submit`'s mask if it started there.
            multiprocessing.get_context("spawn").Lock()
            self._executor = loky.ProcessPoolExecutor(
                workers,
                initializer=_start_worker,
                initargs=(os.getpid(), scratch),
                env={"TMPDIR": scratch} if scratch else None,
            )
        except (OSError, NotImplementedError) as error:
            raise NoWorkersError(f"their locks need shared memory, such as /dev/shm: {error}") from error
        except RuntimeError as error:
            raise NoWorkersError("this process is already a worker") from error
        self._earlier_threads = set(threading.enumerate())

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        with _signals_deferred():
            if sys.platform == "win32":
                return self._executor.submit(function, *arguments)
            # A worker inherits this mask, so Ctrl-C prints no traceback from one that is starting up.
            before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                return self._executor.submit(function, *arguments)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, before)

    def close(self, at_once: bool) -> None:
        """Stop the workers. `at_once` kills them, with any solver that they have started."""
        with _signals_deferred():
            threads = set(threading.enumerate()) - self._earlier_threads
            self._executor.shutdown(kill_workers=at_once)
            # loky reports a leak if Python exits before the thread that fed the workers.
            deadline = time.monotonic() + _GRACE_SECONDS
            for thread in threads:
                thread.join(max(0, deadline - time.monotonic()))


@contextmanager
def pool(workers: int, scratch: str | None) -> Iterator[Pool]:
    """Start workers, or raise NoWorkersError. They never run the main script.

    Their temporary files go into the folder `scratch`, so that removing it cleans up after one that was killed.
    """
    with _signals_deferred():
        started = Pool(workers, scratch)
    has_finished = False
    try:
        yield started
        has_finished = True
    finally:
        started.close(at_once=not has_finished)


def _start_worker(parent: int, scratch: str | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    threading.Thread(target=_follow, args=(parent, scratch), daemon=True).start()


def _follow(parent: int, scratch: str | None) -> None:
    """Wait until the parent process has gone, and then clean up and end this worker."""
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and (sys.platform == "win32" or os.getppid() == parent):
            time.sleep(_WATCH_SECONDS)
    for solver in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            solver.kill()
    if scratch:
        shutil.rmtree(scratch, ignore_errors=True)
    os._exit(1)
