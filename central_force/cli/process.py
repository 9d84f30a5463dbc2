"""Copes with how the command was started, and with how it is stopped: closed streams, and signals to end."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_REQUESTS_TO_END = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Terminated(BaseException):
    """Unwinds the command when a signal asks it to end."""

    def __init__(self, signal_number: int) -> None:
        self.signal_number = signal_number


def stand_in_for_closed_streams() -> None:
    """Let a command run with standard input or standard error closed. Python leaves such a stream as None."""
    # Otherwise the next file to be opened would get the stream's descriptor, and workers would take it for the stream.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)
    if sys.stdin is None:
        sys.stdin = os.fdopen(0, closefd=False)
    if sys.stderr is None:
        sys.stderr = os.fdopen(2, "w", closefd=False)


@contextmanager
def unwinding_when_terminated() -> Iterator[None]:
    """Turn a signal to end into `Terminated`, so that drafts and temporary folders are removed on the way out."""
    is_main_thread = threading.current_thread() is threading.main_thread()
    # A signal that is ignored, as under nohup, stays so.
    numbers = [number for number in _REQUESTS_TO_END if is_main_thread and signal.getsignal(number) == signal.SIG_DFL]
    is_unwinding = False

    def unwind(number: int, _: object) -> None:
        nonlocal is_unwinding
        if not is_unwinding:  # `timeout` sends its signal twice
            is_unwinding = True
            raise Terminated(number)

    for number in numbers:
        signal.signal(number, unwind)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
