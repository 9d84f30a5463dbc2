"""Does a run diverge from a far more precise one by drifting, or by jumping at a branch that rounding decides?"""

from collections.abc import Iterator
from dataclasses import dataclass

from reference.precision import Precision, fastest_form
from reference.search import Step

from ..engines import costs
from ..engines.causes import BRANCHES
from ..engines.parting import Parting
from ..engines.runs import reference_steps
from ..jobs import TaskResult
from ..problems.alterations import FREP_WRAP, altered_settings
from ..problems.problem import Run
from ..results.documents.audit import Record
from ..table1.rows import Row
from .plan import Plan

RUNGS = ("float64", "x87", "mp113", "mp256", "mp1024")
YARDSTICK = "mp2048"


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


class _Watch:
    """Follows one precision until it diverges from the yardstick."""

    def __init__(self, run: Run, numbers: Precision) -> None:
        self._steps = _steps(run)
        self._parting = Parting(numbers, only_rounding_differs=True)
        self.outcome: TaskResult | None = None

    def follow(self, true: Step) -> None:
        ours = next(self._steps)
        parting = self._parting
        parting.follow(ours, true)
        if not parting.visible and ours.saturated == true.saturated:
            return
        if parting.has_jumped and parting.cause in BRANCHES:
            self.outcome = {"kind": "jump", "branch": parting.cause, "step": parting.cause_step}
        elif parting.visible:
            self.outcome = {"kind": "drift", "branch": None, "step": true.number}
        else:
            self.outcome = {"kind": "jump", "branch": "stop test", "step": true.number}


@dataclass(frozen=True)
class Divergence:
    """This task flies one run at each rung of precision, beside the same run at the yardstick's."""

    run: Run

    @property
    def seconds(self) -> float:
        return sum(costs.reference_seconds(self.run.but(precision=name)) for name in (*RUNGS, YARDSTICK))

    def compute(self) -> TaskResult:
        yardstick = self.run.but(precision=YARDSTICK)
        with fastest_form(yardstick.problem.numbers) as numbers:
            watches = {name: _Watch(self.run.but(precision=name), numbers) for name in RUNGS}
        for true in _steps(yardstick):
            with fastest_form(yardstick.problem.numbers):
                for watch in watches.values():
                    if not watch.outcome:
                        watch.follow(true)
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
