"""Computes many independent tasks: in parallel, on a cluster, and across interruptions.

Start with task.py, which says what a task is, and runner.py, which decides where each one is computed. local.py uses
this machine's cores, through pool.py. cluster.py uses a Dask cluster, whose workers run remote.py. store.py keeps
finished work.
"""

from .pool import available_cores
from .runner import Runner, Watcher
from .task import Task, TaskResult

__all__ = ["Runner", "Task", "TaskResult", "Watcher", "available_cores"]
