"""Says where a job is computed, and who hears of its progress."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from reference import checks
from verification.jobs import Runner, Watcher, available_cores
from verification.problems.problem import OwnProblem, Problem

from ..terminal.watcher import TerminalWatcher

PathOrText: TypeAlias = str | PathLike[str]


def lacks_fast_x87(problem: Problem) -> bool:
    return problem.precision == "x87" and problem.numbers.family == "mpmath"


def runner_for(
    job: object,
    problems: Sequence[Problem],
    how_to_narrow: str,
    jobs: int | None,
    scheduler: str | None,
    resume: PathOrText | None,
    progress: bool,
) -> Runner:
    """Return a runner, to be used in a `with` block. The repr of `job` has to tell it from any other job."""
    watcher = Watcher()
    if checks.switch("progress", progress):
        why_slow = None
        if any(map(lacks_fast_x87, problems)):
            why_slow = (
                "x87 is computed in mpmath, with the same bits, because the fast code is not compiled. "
                "To make it about 30 times faster, install a C compiler and reinstall central-force"
            )
        watcher = TerminalWatcher(how_to_narrow, why_slow)
    can_be_kept = not any(isinstance(problem, OwnProblem) for problem in problems)  # whose file may be edited
    return Runner(
        workers=available_cores() if jobs is None else checks.whole_number("jobs", jobs),
        scheduler=scheduler,
        resume=None if resume is None else Path(resume),
        watcher=watcher,
        job=repr(job) if can_be_kept else None,
    )
