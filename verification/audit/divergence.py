"""Does a run diverge from a far more precise one by drifting, or by jumping at a branch that rounding decides?"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from reference.precision import Array, Number, fastest_form, is_finite, is_nan, precision_named
from reference.precision.arrays import each
from reference.precision.exact import to_raw
from reference.search import Step

from ..engines import costs
from ..engines.runs import reference_steps
from ..jobs import TaskResult
from ..problems.alterations import FREP_WRAP, altered_settings
from ..problems.problem import Run
from ..results.documents.audit import Record
from ..table1.rows import Row
from .plan import Plan
from .precisions import APART

RUNGS = ("float64", "x87", "mp113", "mp256", "mp1024")
YARDSTICK = "mp2048"
JUMP = 10**6  # a branch that flips must multiply the gap by this much in one step
_CLOSE = 10**3  # within this many gaps, two things cannot be told apart

BRANCHES = {
    "coincident probes": "two probes are at the same point in one run, and a rounding error apart in the other",
    "wall": "a probe is just outside a wall in one run and so is retrieved, and is on or inside it in the other",
    "tie": "two points tie for best, and the box shrinks toward a different one",
    "objective": "a probe lies on a step or a pole of the function",
    "stop test": "only one run stops",
}


def _steps(run: Run) -> Iterator[Step]:
    """Fly a run with Frep's wrap pinned. Each step enters the precision anew, so that several runs can take turns."""
    with fastest_form(run.problem.numbers) as numbers:
        steps = reference_steps(run, altered_settings(run.problem.settings, FREP_WRAP), numbers)
    while True:
        with fastest_form(run.problem.numbers):
            step = next(steps, None)
        if step is None:
            return
        yield step


@dataclass(frozen=True)
class StepPair:
    """Compares one step of a run with the same step of the yardstick, in the yardstick's numbers."""

    ours: Step
    true: Step
    numbers: Any
    width: Array

    def _apart(self, ours: Array, true: Array) -> Array:
        return abs(each(lambda x: self.numbers.from_raw(to_raw(x)), ours) - true)

    def gaps(self) -> Array:
        return self._apart(self.ours.positions, self.true.positions) / self.width

    def widest_gap(self) -> Number:
        """Return the largest gap in any probe or wall, as a share of the box's width."""
        return max(self.gaps().max(), self.gap_in_walls())

    def farthest(self) -> tuple[int, int]:
        """Return the probe and the axis, counted from 0, that have the largest gap."""
        gaps = self.gaps()
        probe, axis = np.unravel_index(np.argmax(gaps), gaps.shape)
        return int(probe), int(axis)

    def gap_in_walls(self) -> Number:
        return (self._apart(self.ours.box.lower, self.true.box.lower) / self.width).max()

    def gaps_in_pull(self) -> Array:
        return self._apart(self.ours.acceleration, self.true.acceleration) / self.width

    def fitness_differs(self, by: Number) -> bool:
        if (is_finite(self.ours.fitness) != is_finite(self.true.fitness)).any():
            return True
        return bool((self._apart(self.ours.fitness, self.true.fitness) > (abs(self.true.fitness) + 1) * by).any())

    def has_neighbour(self, probe: int, within: Number) -> bool:
        distances = (abs(self.true.positions - self.true.positions[probe]) / self.width).max(axis=1)
        return bool(np.delete(distances, probe).min() <= within)


def branch_between(before: StepPair, after: StepPair, gap: Number) -> str | None:
    """Name the branch that turned `gap` into a far larger one, or return None if the pull is merely steep."""
    if after.gap_in_walls() > JUMP * gap / _CLOSE:
        return "tie"
    if before.fitness_differs(by=JUMP * gap):
        return "objective"
    gaps = after.gaps()
    probe, axis = after.farthest()
    if is_nan(before.ours.acceleration[probe, axis]) != is_nan(before.true.acceleration[probe, axis]):
        return "coincident probes"
    if not before.gaps_in_pull()[probe, axis] > gaps[probe, axis] / _CLOSE:
        return "wall"
    return "coincident probes" if before.has_neighbour(probe, _CLOSE * gap) else None


class _Watch:
    """Follows one precision until it diverges from the yardstick."""

    def __init__(self, run: Run) -> None:
        self._steps = _steps(run)
        self._bits = run.problem.numbers.bits
        self._last: tuple[StepPair, Number] | None = None
        self._jump: TaskResult | None = None
        self.outcome: TaskResult | None = None

    def follow(self, true: Step, numbers: Any, width: Array) -> None:
        pair = StepPair(next(self._steps), true, numbers, width)
        gap = max(pair.widest_gap(), numbers.number(1) / 2**self._bits)
        if self._last and not self._jump:
            last_pair, last_gap = self._last
            if gap > JUMP * last_gap and (branch := branch_between(last_pair, pair, last_gap)):
                self._jump = {"kind": "jump", "branch": branch, "step": true.number}
        self._last = pair, gap
        if gap > APART:
            self.outcome = self._jump or {"kind": "drift", "branch": None, "step": true.number}
        elif pair.ours.saturated != true.saturated:
            self.outcome = self._jump or {"kind": "jump", "branch": "stop test", "step": true.number}


@dataclass(frozen=True)
class Divergence:
    """This task flies one run at each rung of precision, beside the same run at the yardstick's."""

    run: Run

    @property
    def seconds(self) -> float:
        return sum(costs.reference_seconds(self.run.but(precision=name)) for name in (*RUNGS, YARDSTICK))

    @np.errstate(all="ignore")
    def compute(self) -> TaskResult:
        watches = {name: _Watch(self.run.but(precision=name)) for name in RUNGS}
        for true in _steps(self.run.but(precision=YARDSTICK)):
            with fastest_form(precision_named(YARDSTICK, self.run.problem.fpu)) as numbers:
                if true.number == 0:
                    width = true.box.upper - true.box.lower
                for watch in watches.values():
                    if not watch.outcome:
                        watch.follow(true, numbers, width)
            if all(watch.outcome for watch in watches.values()):
                break
        return {
            name: watch.outcome or {"kind": "none", "branch": None, "step": None} for name, watch in watches.items()
        }


def _runs(row: Row, full: bool) -> list[Run]:
    if row.problem.benchmark.dimensions > 6:
        return [Run(row.problem, 2, "0.3")] if full else []
    if full:
        return [Run(row.problem, probes, gamma) for probes in (2, 4, 6) for gamma in ("0.1", "0.3", "0.4", "0.8")]
    return [Run(row.problem, 4, "0.3"), Run(row.problem, 6, "0.4")]


def survey(plan: Plan) -> list[Record]:
    cases = [(row, Divergence(run)) for row in plan.rows for run in _runs(row, plan.full)]
    results = plan.compute([task for _, task in cases], "jumps and drifts")
    return [
        {"function": row.name, "probes_per_dim": task.run.probes_per_dim, "gamma": task.run.gamma, "precision": name}
        | outcome
        for row, task in cases
        for name, outcome in results[task].items()
    ]
