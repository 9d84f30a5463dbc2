"""What a search returns."""

from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray


@dataclass(frozen=True)
class RunSummary:
    """One finished run. `sweep` is 0, or which refinement the run belongs to."""

    sweep: int
    probes_per_dim: int
    gamma: str
    last_step: int
    fun: Any
    nfev: int


@dataclass(frozen=True, eq=False)
class Result:
    """The best point found. `x` and `fun` are in the working precision; `nit` counts steps over all runs."""

    x: NDArray[Any]
    fun: Any
    nfev: int
    nit: int
    success: bool
    message: str
    runs: tuple[RunSummary, ...] = field(repr=False)

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]
