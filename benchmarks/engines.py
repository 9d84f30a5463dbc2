"""Ten steps of the reference with 60 probes in 30 dimensions, as a multiple of its time on F1 in float64."""

import os
from collections.abc import Iterator
from time import perf_counter
from unittest.mock import patch

from verification.engines.runs import EngineRun
from verification.problems.problem import Problem, Run

# Each turn has another start, so that it does not reuse the cosines that an earlier one has remembered.
GAMMAS = ("0.31", "0.37", "0.43")


def _seconds(name: str, precision: str, kernel: str = "") -> float:
    """Return the least time of three runs, or the time of one for the slow kernel."""
    problem = Problem(name, precision, max_steps=10)
    is_slow = kernel == "numpy"
    times = []
    with patch.dict(os.environ, CFO_KERNEL=kernel):
        for gamma in GAMMAS[:1] if is_slow else GAMMAS:
            began = perf_counter()
            EngineRun(Run(problem, 2, gamma)).compute()
            times.append(perf_counter() - began)
    return min(times)


def measure() -> Iterator[str]:
    unit = _seconds("F1", "float64")
    for precision in ("float64", "x87", "mp64", "mp256"):
        seconds = {
            "reference on F1": unit if precision == "float64" else _seconds("F1", precision),
            "on F9": _seconds("F9", precision),
            "numpy kernel on F1": _seconds("F1", precision, kernel="numpy"),
        }
        yield f"{precision}: " + ", ".join(f"{what} {each / unit:,.1f}x" for what, each in seconds.items())
