"""The port's processor time, as a multiple of the reference's. The digests are checked to be the same."""

from collections.abc import Iterator, Sequence
from time import process_time
from typing import Any

from verification.engines.port_sweep import PortSweep
from verification.engines.runs import EngineRun
from verification.jobs import Task
from verification.problems.problem import Run
from verification.table1.published import TABLE_1
from verification.table1.rows import Row


def _timed(tasks: Sequence[Task]) -> tuple[float, list[Any]]:
    began = process_time()
    results = [task.compute() for task in tasks]
    return process_time() - began, results


def _whole_sweep(name: str) -> tuple[float, float]:
    row = Row.named(name, "x87")
    port, [own] = _timed([PortSweep(row.problem)])
    reference, runs = _timed([EngineRun(run) for run in row.runs()])
    assert [run["digest"] for run in own["runs"]] == [run["digest"] for run in runs]
    return port, reference


def _one_run(name: str, precision: str, steps: int, literal: bool = False) -> tuple[float, float]:
    run = Run(Row.named(name, precision).problem, 2, "0.3").but(max_steps=steps)
    port, [ours] = _timed([EngineRun(run, "port", literal)])
    reference, [theirs] = _timed([EngineRun(run)])
    assert ours["digest"] == theirs["digest"]
    return port, reference


def _ratio(times: Sequence[tuple[float, float]]) -> str:
    port, reference = (sum(seconds) for seconds in zip(*times, strict=True))
    return f"{port / reference:,.1f}x ({port:.0f} s)"


def measure() -> Iterator[str]:
    """The engines take turns row by row, so that a slow spell hits both."""
    sweeps = {name: _whole_sweep(name) for name in TABLE_1}
    yield f"x87, the whole of Table 1: {_ratio(list(sweeps.values()))}"
    yield "x87, by row: " + ", ".join(f"{name} {_ratio([times])}" for name, times in sweeps.items())
    yield f"mp256, 40 steps of one run of each row: {_ratio([_one_run(name, 'mp256', 40) for name in TABLE_1])}"
    yield f"x87 with --literal, 10 steps of F1: {_ratio([_one_run('F1', 'x87', 10, literal=True)])}"
