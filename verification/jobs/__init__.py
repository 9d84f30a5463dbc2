"""Computes many independent tasks: in parallel, on a cluster, and across interruptions.

Start with task.py, which says what a task is, and runner.py, which decides where each one is computed. local.py uses
this machine's cores. cluster.py uses a Dask cluster, whose workers run remote.py. store.py is behind --resume, and
progress.py lets a long task say how far it has got.
"""

from .runner import Runner, Watcher
from .task import Task, TaskResult

__all__ = ["Runner", "Task", "TaskResult", "Watcher"]
