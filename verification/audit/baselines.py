"""How do other optimisers fare with as many evaluations as CFO used?"""

from dataclasses import dataclass, field
from zlib import crc32

from reference.precision import precision_named

from ..jobs import TaskResult
from ..problems.problem import Problem
from ..results.documents.audit import Record
from ..results.environment import version_of
from ..system.extras import has_extra, install_hint
from . import bias, measures
from .arithmetic import SystemMaths
from .meter import Meter
from .optimisers import BASELINES
from .plan import Plan
from .shifts import Shift

GOOD_ENOUGH = 1e-8  # a hundredth of the gap that counts as solved: going on could not change a verdict


@dataclass(frozen=True)
class BaselineRun:
    """This task gives one other optimiser a budget of evaluations on one benchmark."""

    optimiser: str
    problem: Problem
    shift: Shift | None
    seed: str
    budget: int
    # These are fields so that --resume does not reuse what another version found.
    scipy_version: str | None = field(default_factory=lambda: version_of("scipy"), init=False)
    cma_version: str | None = field(default_factory=lambda: version_of("cma"), init=False)

    @property
    def seconds(self) -> float:
        share_spent = 1 if self.problem.benchmark.dimensions > 6 else 0.2  # the small functions are soon solved
        return self.budget * share_spent * BASELINES[self.optimiser].seconds_each

    def compute(self) -> TaskResult:
        precision = SystemMaths(precision_named("float64"))
        benchmark = self.problem.benchmark
        maximum = float(str(benchmark.maximum))
        if self.shift:
            benchmark = self.shift.applied_to(benchmark)
        objective = benchmark.objective(precision, crc32(self.seed.encode()), 0, "0")
        meter = Meter(objective, self.budget, maximum - GOOD_ENOUGH * max(1, abs(maximum)))
        options = BASELINES[self.optimiser].spend(meter, benchmark.box(precision), self.seed)
        return {"options": options, "best_fitness": repr(meter.best), "evaluations": meter.evaluations}


def survey(plan: Plan) -> list[Record]:
    if not has_extra("peers"):
        plan.left_out.append(f"the peers section, which {install_hint('peers')}")
        return []
    cases = [case for case in bias.published_and_unequal(plan, plan.few_trials) if case.row.problem.bounds is None]
    cfo = plan.compute([case.sweep for case in cases], "CFO's budgets")

    contests = []
    for case in cases:
        problem = case.row.problem
        trials = [case.trial] if case.shift else plan.few_trials  # a shifted function has only its own trial's seed
        for optimiser in BASELINES:
            is_deterministic = optimiser == "direct" and not problem.benchmark.noise
            for trial in trials:
                seed = plan.seed_of(0 if is_deterministic else trial)
                task = BaselineRun(optimiser, problem, case.shift, seed, budget=cfo[case.sweep]["evaluations"])
                contests.append((case, trial, task))
    results = plan.compute([task for _, _, task in contests], "baselines")

    records = []
    for case, trial, task in contests:
        cfo_gap = measures.gap(case.row, cfo[case.sweep]["best_fitness"])
        gap = measures.gap(case.row, results[task]["best_fitness"])
        records.append(
            {
                "function": case.row.name,
                "shifted": case.shift is not None,
                "trial": trial,
                "optimiser": task.optimiser,
                "budget": task.budget,
                **results[task],
                "gap": gap,
                "cfo_fitness": cfo[case.sweep]["best_fitness"],
                "cfo_gap": cfo_gap,
                "outcome_for_cfo": measures.outcome(cfo_gap, gap),
            }
        )
    return records
