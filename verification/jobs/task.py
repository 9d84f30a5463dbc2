"""Defines what the runner needs of a piece of work."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from reference.precision.floating_point import require_standard_mode

from ..results.environment import Software, require_unchanged_source, software
from .progress import Listener, listening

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


def perform(task: Task, listener: Listener | None = None) -> Finished:
    require_standard_mode()
    with listening(listener):
        result = task.compute()
    require_standard_mode()  # a library that the task loaded may have changed it
    require_unchanged_source()
    return Finished(task, result, software())
