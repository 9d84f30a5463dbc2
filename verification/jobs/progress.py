"""Lets a long task say how far it has got, wherever it runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

Listener: TypeAlias = Callable[[float], None]  # hears the share of one task that is done

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def tell_progress(share: float) -> None:
    if listener := _listener.get():
        listener(share)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    before = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(before)
