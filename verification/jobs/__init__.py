"""Runs independent tasks: in parallel, on a cluster, and across interruptions."""

from .runner import Runner, Watcher
from .task import Result, Task

__all__ = ["Result", "Runner", "Task", "Watcher"]
