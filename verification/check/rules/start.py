"""Judges whether each run starts on the paper's probe lines."""

import numpy as np

from functions.benchmark import Sides

from ..balls import Ball
from ..structure.probe_lines import axis_lines
from ..structure.runs import LoggedRun
from .finding import UNKNOWN, Breach, Finding, broken, holds_if
from .log import Log


def _run_from_wall_to_wall(lines: tuple[Ball, Ball, Ball], log: Log) -> bool:
    (first, last, _), (lower, upper) = lines, log.standard.walls
    return bool(first.meets(lower).all() and last.meets(upper).all())


def box_of_lines(log: Log) -> Sides | None:
    """Return the box that the first run's lines span, if it is not the function's."""
    lines = axis_lines(log.step(log.runs[0], 0).positions)
    if not lines or _run_from_wall_to_wall(lines, log):
        return None
    return tuple((low.shortest_decimal(), high.shortest_decimal()) for low, high in zip(*lines[:2], strict=True))


def _point(point: Ball) -> str:
    shown = [f"{x:.6g}" for x in point.centre[:4]]
    return f"({', '.join(shown)}{', ...' if len(point) > len(shown) else ''})"


def _instead(log: Log, run: LoggedRun) -> str:
    positions, (lower, upper) = log.step(run, 0).positions, log.standard.walls
    if run.rows <= run.probes and not log.standard.probes:
        return UNKNOWN  # where step 0 ends is not known
    shares = (positions - lower) / (upper - lower)
    if lines := axis_lines(positions):
        if _run_from_wall_to_wall(lines, log):
            return f"its probe lines cross at {_point(lines[2])}, which is not on the diagonal"
        if run.number and log.runs[0].lines.fit:
            return "its probe lines span a smaller box, as if it stayed shrunk from the run before"
        return f"its probe lines run from {_point(lines[0])} to {_point(lines[1])}, not from wall to wall"
    if log.standard.dimensions > 1 and shares.meets(shares[:, :1]).all():
        return "its probes start along the diagonal"
    if all(len(np.unique(column)) == run.probes for column in positions.centre.T):
        return "its probes start scattered, with no two on one line, as if at random"
    return UNKNOWN


def judge_start(log: Log) -> Finding:
    for run in log.runs:
        if not run.lines.fit:
            probe, axis = np.argwhere(run.lines.misfits)[0].tolist()
            expected = run.lines.expected[probe]
            working = {"expected_position": [repr(x) for x in expected.centre.tolist()]}
            breach = Breach(run.number, 0, probe, run.first_row + probe, axis, expected[axis].describe(), working)
            return broken(breach, _instead(log, run))
    return holds_if(any(run.rows >= run.probes for run in log.runs))
