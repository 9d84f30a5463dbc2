"""Defines the flags that spread work over cores and machines."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from verification.jobs import Runner
from verification.problems.problem import Problem

from ..harness.jobs import runner_for


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument("--jobs", type=int, metavar="N", help="compute on this many cores (default: all)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="compute on this Dask cluster")
    parser.add_argument("--resume", type=Path, metavar="DIR", help="keep finished work here, and reuse it")


def keywords(arguments: Namespace) -> dict[str, Any]:
    return {"jobs": arguments.jobs, "scheduler": arguments.scheduler, "resume": arguments.resume, "progress": True}


def runner_from(arguments: Namespace, how_to_narrow: str, problem: Problem) -> Runner:
    where = keywords(arguments)
    job = {flag: value for flag, value in vars(arguments).items() if flag not in where}
    return runner_for(job, [problem], how_to_narrow, **where)
