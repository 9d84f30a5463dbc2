"""Defines what a search returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from numpy.typing import NDArray

# The values of `Result.status`.
FINISHED, OUT_OF_BUDGET, STOPPED_BY_CALLBACK, NEVER_FINITE, UNBOUNDED, IN_PROGRESS = range(6)


@dataclass(frozen=True)
class RunSummary:
    """Describes one finished run. `sweep` is 0, or which refinement the run belongs to."""

    sweep: int
    probes_per_dim: int
    gamma: str
    last_step: int
    fun: Any
    nfev: int


@dataclass(frozen=True, eq=False)
class Result(Mapping[str, Any]):
    """Holds the best point found. `x` and `fun` are in the working precision; `nit` counts steps over all runs."""

    x: NDArray[Any]
    fun: Any
    nfev: int
    nit: int
    success: bool
    message: str
    runs: tuple[RunSummary, ...] = field(repr=False)
    status: int

    # A mapping would compare its arrays, and could not be hashed.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"status": -1} | state)  # version 0.1 stored no status

    def __getitem__(self, name: str) -> Any:
        if name not in self.__dataclass_fields__:
            raise KeyError(name)
        return getattr(self, name)

    def __iter__(self) -> Iterator[str]:
        return (each.name for each in fields(self))

    def __len__(self) -> int:
        return len(fields(self))


@dataclass(frozen=True, eq=False)
class IntermediateResult(Result):
    """Holds the best point so far, for a callback. `convergence` is the share of the planned runs that are done."""

    convergence: float
