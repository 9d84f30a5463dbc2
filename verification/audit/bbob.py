"""How does CFO fare on COCO's noiseless functions, an independent benchmark?"""

import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from reference.box import Box
from reference.precision import precision_named

from ..jobs import TaskResult
from ..results.documents.audit import Record
from ..results.environment import version_of
from ..system.extras import has_extra, install_hint
from .meter import Meter, SpentError
from .optimisers import BASELINES
from .plan import Plan

FUNCTIONS = range(1, 25)
HALF_WIDTH = 5.0
TARGETS = {f"hit_{fifths / 5:.1f}": 10 ** (fifths / 5) for fifths in range(10, -41, -1)}  # errors from 1e2 to 1e-8
PUBLISHED = "cfo"
REFINED = "cfo_rescale_refine"
CFO_OPTIONS: dict[str, dict[str, object]] = {PUBLISHED: {"rescale": False}, REFINED: {"rescale": True, "refine": 3}}


@dataclass(frozen=True)
class BbobRun:
    """This task runs one optimiser on one of COCO's problems."""

    optimiser: str
    function: int
    dimensions: int
    instance: int
    maximize: Callable[..., object] = field(repr=False)
    seed: str = ""
    budget: int = sys.maxsize
    # This is a field so that --resume does not reuse what another version found.
    optimiser_versions: tuple[str | None, ...] = field(
        default_factory=lambda: tuple(map(version_of, ("coco-experiment", "scipy", "cma"))), init=False
    )

    @property
    def seconds(self) -> float:
        if self.optimiser in BASELINES:
            return self.budget * BASELINES[self.optimiser].seconds_each * 0.3
        return self.dimensions * (0.5 if self.optimiser == PUBLISHED else 1.5)

    def _search(self, meter: Meter, box: Box) -> str:
        if self.optimiser in BASELINES:
            return BASELINES[self.optimiser].spend(meter, box, self.seed)
        options = CFO_OPTIONS[self.optimiser]
        bounds = np.column_stack([box.lower, box.upper])
        with suppress(SpentError):
            self.maximize(lambda x: -np.array(meter.costs(x.T)), bounds, vectorized=True, **options)
        return ", ".join(f"{name}={value}" for name, value in options.items())

    def compute(self) -> TaskResult:
        from cocoex import BareProblem

        problem = BareProblem("bbob", self.function, self.dimensions, self.instance)
        optimum = problem.best_value()
        corner = np.full(self.dimensions, HALF_WIDTH)
        # The published sweep always runs to its end, because its count is the baselines' budget.
        enough = np.inf if self.optimiser == PUBLISHED else -min(TARGETS.values())
        meter = Meter(lambda points: optimum - problem(np.ascontiguousarray(points)), self.budget, enough)
        options = self._search(meter, Box(-corner, corner, precision_named("float64")))
        hits = {
            name: next((number for number, fitness in meter.improvements if -fitness <= target), None)
            for name, target in TARGETS.items()
        }
        reached = sum(hit is not None for hit in hits.values())
        error = 0 - meter.best  # a plain minus would write an error of 0 as -0
        outcome = {"evaluations": meter.evaluations, "error": error, "targets_reached": reached}
        return {"options": options, **outcome, **hits}


def survey(plan: Plan) -> list[Record]:
    if not has_extra("bbob"):
        plan.left_out.append(f"the bbob section, which {install_hint('bbob')}")
        return []
    sweeps = [
        BbobRun(PUBLISHED, function, dimensions, instance, plan.maximize)
        for dimensions in ((2, 5) if plan.full else (2,))
        for function in FUNCTIONS
        for instance in ((1, 2, 3) if plan.full else (1,))
    ]
    cfo = plan.compute(sweeps, "bbob, CFO as published")

    def others(sweep: BbobRun) -> list[BbobRun]:
        seed = f"{plan.seed_of(sweep.instance)} {sweep.function}"
        budget = cfo[sweep]["evaluations"]
        baselines = [replace(sweep, optimiser=name, seed=seed, budget=budget) for name in BASELINES]
        return [replace(sweep, optimiser=REFINED), *baselines]

    contests = [(sweep, task) for sweep in sweeps for task in (sweep, *others(sweep))]
    results = plan.compute([task for _, task in contests], "bbob, the others")
    return [
        {
            "function": task.function,
            "dimensions": task.dimensions,
            "instance": task.instance,
            "optimiser": task.optimiser,
            "sweep_evaluations": cfo[sweep]["evaluations"],
            **results[task],
        }
        for sweep, task in contests
    ]
