"""What `rescale` buys when the optimum is moved as in the audit: the distance below it, on each row of Table 1."""

from collections.abc import Iterator

import numpy as np

from central_force import maximize
from functions import CATALOGUE
from reference.precision import precision_named
from verification.audit.arithmetic import SystemMaths
from verification.audit.shifts import Shift


@np.errstate(all="ignore")
def _outcome(name: str, rescale: bool, maxfev: int | None = None) -> tuple[float, int]:
    benchmark = Shift("unequal", "0/1").applied_to(CATALOGUE[name])
    precision = SystemMaths(precision_named("float64"))
    bounds = np.array(benchmark.sides, dtype=float)
    result = maximize(
        lambda x: benchmark.formula(x.T, precision), bounds, vectorized=True, rescale=rescale, maxfev=maxfev, refine=0
    )
    return max(0, float(str(benchmark.maximum)) - result.fun), result.nfev


def measure() -> Iterator[str]:
    for name in (f"F{number}" for number in range(1, 24)):
        plain, budget = _outcome(name, rescale=False)
        rescaled, cost = _outcome(name, rescale=True)
        capped = rescaled if cost <= budget else _outcome(name, True, budget)[0]
        yield f"{name}: plain {plain:.2g}; rescaled {rescaled:.2g} at {cost / budget:.1f}x the cost, {capped:.2g} at 1x"
