"""Starts workers and makes sure that they stop. loky does the rest.

Three refinements reach into loky's private attributes. Each is skipped if a newer loky lacks them.
"""

import faulthandler
import multiprocessing
import os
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

from .machine import allowed, is_wine

_GRACE_SECONDS = 0.5
_WATCH_SECONDS = 0.2
_STANDARD_ERROR = 2

_is_worker = False


class NoWorkersError(OSError):
    """This process cannot have workers. It can still do the work itself."""

    def __str__(self) -> str:
        return f"worker processes cannot be started here ({self.args[0]}), so this carries on with one core"


def is_worker() -> bool:
    """Tell whether this process is itself one of a pool's workers."""
    return _is_worker


class Pool:
    def __init__(self, executor: Any) -> None:
        self._executor = executor

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        with _interrupts_held():
            return self._executor.submit(_stoppable, function, *arguments)


def _executor(workers: int, fork: bool, prepare: Callable[[], object] | None) -> Any:
    if multiprocessing.current_process().daemon:
        raise NoWorkersError("a daemonic process may have no children")
    context = multiprocessing.get_context("fork") if fork else loky.backend.get_context("loky")
    try:
        if sys.platform != "win32":
            from multiprocessing import resource_tracker

            resource_tracker.ensure_running()  # starting it later would undo _interrupts_held
        return loky.ProcessPoolExecutor(
            allowed(workers), context=context, initializer=_start_worker, initargs=(os.getpid(), prepare)
        )
    except (OSError, NotImplementedError) as error:
        raise NoWorkersError(f"their locks need shared memory, such as /dev/shm: {error}") from error
    except loky.process_executor.LokyRecursionError as error:
        raise NoWorkersError("this process is already a worker") from error


@contextmanager
def pool(workers: int, fork: bool = False, prepare: Callable[[], object] | None = None) -> Iterator[Pool]:
    """Start workers, or raise NoWorkersError.

    Each first calls `prepare`. One that is not forked starts afresh, and never runs the main script.
    """
    executor = _executor(workers, fork, prepare)
    if is_wine():
        with suppress(AttributeError):
            _wake_with_a_byte(executor._executor_manager_thread_wakeup)
    try:
        yield Pool(executor)
    except BaseException:
        with suppress(AttributeError):
            _ask_to_stop(list(executor._processes.values()))
        _shut_down(executor, kill_workers=True)
        raise
    _shut_down(executor)


def _shut_down(executor: Any, kill_workers: bool = False) -> None:
    """Stop the workers, and wait for the thread that fed them. loky reports a leak if Python exits before that."""
    feeder = None
    with suppress(AttributeError):
        feeder = executor._call_queue._thread
    executor.shutdown(kill_workers=kill_workers)
    if feeder:
        feeder.join(_GRACE_SECONDS)


def _wake_with_a_byte(alarm: Any) -> None:
    """Make loky wake its manager with a byte. Wine's pipes lose an empty message, and the manager waits for ever."""
    writer = alarm._writer
    alarm.wakeup = lambda: writer.closed or writer.send_bytes(b".")


def _ask_to_stop(workers: list[Any]) -> None:
    for worker in workers:
        worker.terminate()
    deadline = time.monotonic() + _GRACE_SECONDS
    for worker in workers:
        worker.join(max(0, deadline - time.monotonic()))


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Hold back Ctrl-C. Workers inherit that, so one that is starting up prints no traceback."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(parent: int, prepare: Callable[[], object] | None) -> None:
    global _is_worker
    _is_worker = True
    with suppress(OSError):
        faulthandler.enable(_STANDARD_ERROR)  # loky would use sys.stderr, and die if that is not a real file
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_follow, args=(parent,), daemon=True).start()
    if prepare:
        prepare()


class TerminatedError(BaseException):
    """Unwinds a worker that was told to stop. Whoever catches every exception must let this one through."""


def _unwind(*_: object) -> None:
    raise TerminatedError


def _stoppable(function: Callable[..., Any], *arguments: Any) -> Any:
    """On SIGTERM, unwind before leaving: that stops a solver and removes its files."""
    try:
        signal.signal(signal.SIGTERM, _unwind)
        try:
            return function(*arguments)
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
    except TerminatedError:
        os._exit(1)


def _follow(parent: int) -> None:
    """Wait until the parent process has gone, and then end this worker."""
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and (sys.platform == "win32" or os.getppid() == parent):
            time.sleep(_WATCH_SECONDS)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_GRACE_SECONDS)
    os._exit(1)
