"""Writes a log of every evaluation, such as `cfo check` reads."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from reference.precision import Number
from reference.precision.exact import to_text
from reference.precision.floating_point import require_standard_mode

from ..jobs import Watcher
from ..system.files import replacing
from .runs import EngineRun, RunResult


def _text(number: Number, bits: int) -> str:
    """Write a number with the digits to read it back exactly."""
    return repr(float(number)) if isinstance(number, np.float64) else to_text(number, bits)


def compute_with_log(tasks: Sequence[EngineRun], path: Path, watcher: Watcher) -> list[RunResult]:
    """Fly and log one run after another, in this process, so that the rows come in order."""
    require_standard_mode()
    problem = tasks[0].run.problem
    bits = problem.numbers.bits
    coordinates = [f"x{i + 1}" for i in range(problem.benchmark.dimensions)]
    results = []
    with replacing(path) as file:

        def write(step: int, probe: int, position: list[Number], fitness: Number) -> None:
            numbers = ",".join(_text(number, bits) for number in (*position, fitness))
            file.write(f"{step},{probe},{numbers}\n".encode())

        file.write(f"step,probe,{','.join(coordinates)},fitness\n".encode())
        watcher.start("runs", len(tasks), sum(task.seconds for task in tasks), 1)
        try:
            for task in tasks:
                results.append(task.compute(write))
                watcher.advance(task.seconds)
        finally:
            watcher.stop()
    return results
