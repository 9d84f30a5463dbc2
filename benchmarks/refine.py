"""What `refine` buys the paper's algorithm when the optimum is moved: the median distance below it, of three shifts."""

from collections.abc import Iterator
from statistics import median

import numpy as np

from central_force import maximize
from functions import CATALOGUE
from reference.precision import precision_named
from verification.audit.shifts import Shift

REFINEMENTS = (0, 1, 3)


def _outcomes(name: str, seed: str) -> list[tuple[float, int]]:
    """Return the distance and the evaluations after each number of refinements."""
    benchmark = Shift("unequal", seed).applied_to(CATALOGUE[name])
    precision = precision_named("float64")
    bounds = np.array(benchmark.sides, dtype=float)
    runs = maximize(
        lambda x: benchmark.formula(x.T, precision), bounds, vectorized=True, refine=REFINEMENTS[-1], rescale=False
    ).runs
    stages = ([run for run in runs if run.sweep <= refine] for refine in REFINEMENTS)
    maximum = float(str(benchmark.maximum))
    return [(maximum - max(run.fun for run in stage), sum(run.nfev for run in stage)) for stage in stages]


def measure() -> Iterator[str]:
    for name in ("F1", "F9", "F10", "F12", "F15", "F20"):
        stages = zip(*(_outcomes(name, f"0/{trial}") for trial in (1, 2, 3)), strict=True)
        medians = [(median(gap for gap, _ in stage), median(cost for _, cost in stage)) for stage in stages]
        yield f"{name}: " + "; ".join(
            f"refine={refine} {gap:.2g} at {cost / medians[0][1]:.1f}x the evaluations"
            for refine, (gap, cost) in zip(REFINEMENTS, medians, strict=True)
        )
