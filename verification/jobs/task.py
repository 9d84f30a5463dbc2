"""Defines what the runner needs of a piece of work."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from reference.precision.floating_point import require_standard_mode

from ..results.environment import Software, require_unchanged_source, software

TaskResult: TypeAlias = Any  # plain JSON values, whose shape each kind of task gives


class Task(Protocol):
    """A task is a frozen dataclass whose fields, and so whose repr, hold everything that affects its result."""

    @property
    def seconds(self) -> float:
        """Estimate roughly how long the task takes."""

    def compute(self) -> TaskResult: ...


OnProgress: TypeAlias = Callable[[Task, float], None]  # hears the share of a task that is done


@dataclass(frozen=True)
class Finished:
    task: Task
    result: TaskResult
    software: Software  # of the process that computed it


_listener: ContextVar[Callable[[float], None]] = ContextVar("listener", default=lambda share: None)


def tell_progress(share: float) -> None:
    """Let a long task say what share of it is done, wherever it runs."""
    _listener.get()(share)


def perform(task: Task, listener: Callable[[float], None]) -> Finished:
    require_standard_mode()
    before = _listener.set(listener)
    try:
        result = task.compute()
    finally:
        _listener.reset(before)
    require_standard_mode()  # a library that the task loaded may have changed it
    require_unchanged_source()
    return Finished(task, result, software())
