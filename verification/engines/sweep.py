"""Puts a sweep's result together from its runs."""

import hashlib
from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeVar

from ..jobs import Runner
from ..problems.problem import Run
from ..results.documents.run import RunDocument
from ..results.documents.shared import RunRecord, Sweep
from ..results.environment import FORMAT_VERSION, environment
from .evaluation_log import compute_with_log
from .runs import EngineRun, RunResult

_Record = TypeVar("_Record", bound=Mapping[str, Any])


def best_run(runs: Sequence[_Record]) -> _Record:
    """Return the fittest run. The latest wins a tie (quirk latest-wins), and NaN loses to any number."""
    defined = [run for run in runs if run["best_fitness"] != "nan"]
    if not defined:
        return runs[-1]
    return max(reversed(defined), key=lambda run: Decimal(run["best_fitness"]))


def as_saved(run: RunResult) -> RunRecord:
    return {
        "probes_per_dim": run["probes_per_dim"],
        "gamma": run["gamma"],
        "last_step": run["last_step"],
        "evaluations": run["evaluations"],
        "best_fitness": run["best_fitness"],
        "best_probe": run["best_probe"],
        "best_step": run["best_step"],
        "digest": run["digest"],
    }


def digest_of_sweep(runs: Sequence[RunResult]) -> str:
    return hashlib.sha256("".join(run["digest"] for run in runs).encode()).hexdigest()


def summarise(runs: Sequence[RunResult]) -> Sweep:
    best = best_run(runs)
    return {
        "best_fitness": best["best_fitness"],
        "best_position": best["best_position"],
        "evaluations": sum(run["evaluations"] for run in runs),
        "digest": digest_of_sweep(runs),
        "runs": [as_saved(run) for run in runs],
    }


def run_sweep(runs: Sequence[Run], engine: str, literal: bool, runner: Runner, log: Path | None = None) -> RunDocument:
    """Make the runs, and return the document that `cfo run --json` prints."""
    tasks = [EngineRun(run, engine, literal) for run in runs]
    problem = runs[0].problem
    if log:
        results = compute_with_log(tasks, log, runner.watcher)
    else:
        results = list(runner.compute_rows({problem.function: tasks}).values())
    return {
        "format_version": FORMAT_VERSION,
        "kind": "run",
        "function": problem.function,
        "engine": engine,
        "precision": problem.precision,
        "edition": problem.edition,
        "fpu": problem.fpu,
        "settings": problem.as_json(),
        **summarise(results),
        "environment": environment(
            kernels=(result["kernel"] for result in results),
            libraries={engine: (result["library"] for result in results)},
        ),
    }
