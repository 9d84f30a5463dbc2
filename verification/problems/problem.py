"""Defines what to compute: a problem, and one run of its sweep. Both are checked when made, and cheap to send."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict, dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from hashlib import sha256
from math import isqrt
from pathlib import Path
from typing import Any

from functions import Benchmark, benchmark_named
from functions.benchmark import Formula, Sides
from functions.solver import find_solver
from reference.box import Box
from reference.errors import InputError
from reference.precision import Array, Precision, fastest_form, precision_named
from reference.precision.names import native_precision
from reference.search import Objective, Step, fly
from reference.settings import Settings

from .alterations import Constants, checked_constants, with_constants
from .controls import GRAVITY, fly_with_control
from .decimals import decimal_in

# These limit one step. The port keeps every step, so they also bound its memory.
MOST_PROBES = 1000
MOST_COORDINATES = 15_000
MOST_DIMENSIONS = isqrt(MOST_COORDINATES // 2)

LOGGED = "logged"  # the name of a function that cannot be run here, whose fitnesses are taken on trust


def cannot_be_run(points: Array, precision: Precision) -> Array:
    raise InputError(f"`{LOGGED}` stands for a function that cannot be run here")


def most_probes_per_dim(dimensions: int) -> int:
    return min(MOST_PROBES // dimensions, MOST_COORDINATES // dimensions**2)


def _checked_side(side: tuple[str, str], coordinate: int, allowed: tuple[str, str] | None) -> tuple[str, str]:
    lower, upper = (decimal_in(text, "a bound") for text in side)
    if lower > upper:
        raise InputError(f"the bounds of coordinate {coordinate} are reversed: {side[0]} is above {side[1]}")
    if allowed and (lower < Decimal(allowed[0]) or upper > Decimal(allowed[1])):
        raise InputError(f"the antenna solver needs coordinate {coordinate} within {allowed[0]}:{allowed[1]}")
    return str(lower), str(upper)


@dataclass(frozen=True)
class Problem:
    """Names a benchmark, and all the settings that the runs of its sweep share."""

    function: str
    precision: str = "x87"
    edition: str = "v1"
    bounds: Sides | None = None  # one side for all dimensions, or one for each
    seed: int = 0
    max_steps: int | None = None
    noise: bool = False
    elements: int | None = None
    fpu: str = "intel"
    constants: Constants = ()  # those that are not the paper's
    solver: str | None = field(default=None, init=False)  # for antennas, a hash of the nec2c that will run

    def __post_init__(self) -> None:
        benchmark = self.benchmark
        object.__setattr__(self, "function", benchmark.name)
        object.__setattr__(self, "constants", checked_constants(self.constants))
        # These two refuse a name that they do not know.
        precision_named(self.precision, self.fpu)
        Settings(edition=self.edition)
        if not 0 <= self.seed < 2**64:
            raise InputError(f"the seed must be from 0 to 2**64 - 1, not {self.seed}")
        if self.max_steps is not None and not 1 <= self.max_steps <= Settings.max_steps:
            raise InputError(f"the step limit must be from 1 to {Settings.max_steps}, not {self.max_steps}")
        if self.bounds is not None:
            object.__setattr__(self, "bounds", self._checked_bounds(self.bounds, benchmark))
        if benchmark.solver_range:
            object.__setattr__(self, "solver", sha256(Path(find_solver()).read_bytes()).hexdigest()[:16])

    @staticmethod
    def _checked_bounds(bounds: Sides, benchmark: Benchmark) -> Sides:
        dimensions = benchmark.dimensions
        if len(bounds) not in (1, dimensions):
            raise InputError(f"{benchmark.name} takes one pair of bounds or {dimensions}, not {len(bounds)}")
        if len(bounds) == 1:
            bounds = tuple(bounds) * dimensions
        allowed = benchmark.solver_range or (None,) * dimensions
        return tuple(_checked_side(side, i + 1, allowed[i]) for i, side in enumerate(bounds))

    @property
    def benchmark(self) -> Benchmark:
        return benchmark_named(self.function, noise=self.noise, elements=self.elements)

    @property
    def numbers(self) -> Precision:
        return precision_named(self.precision, self.fpu)

    def fastest_numbers(self) -> AbstractContextManager[Precision]:
        """Lend the same arithmetic in the fastest form that the function can take."""
        return fastest_form(self.numbers)

    @cached_property
    def settings(self) -> Settings:
        limit = self.benchmark.max_steps
        papers = Settings(edition=self.edition, max_steps=min(limit, self.max_steps or limit))
        return with_constants(papers, self.constants)

    @property
    def pull(self) -> str:
        """Name the kind of pull: the paper's gravity, or one of the controls."""
        return dict(self.constants).get("pull", GRAVITY)

    def fly(
        self, objective: Objective, box: Box, probes_per_dim: int, gamma: str, settings: Settings
    ) -> Iterator[Step]:
        """Yield every step of a run as the reference's `fly` does, but with this problem's kind of pull."""
        if self.pull == GRAVITY:
            return fly(objective, box, probes_per_dim, gamma, settings)
        return fly_with_control(self.pull, self.seed, objective, box, probes_per_dim, gamma, settings)

    def as_json(self) -> dict[str, Any]:
        return asdict(self) | {"constants": dict(self.constants)}

    def box(self, precision: Precision | None = None) -> Box:
        precision = precision or self.numbers
        if self.bounds is None:
            return self.benchmark.box(precision)
        lower, upper = precision.array(self.bounds).T
        return Box(lower, upper, precision)

    def runs(self, probes_per_dim: int | None = None, gamma: str | None = None) -> list["Run"]:
        """List the sweep's runs, with either of its two loops held at one value if that is given."""
        pairs = [
            (probes if probes_per_dim is None else probes_per_dim, crossing if gamma is None else gamma)
            for probes, crossing in self.settings.sweep(self.benchmark.dimensions)
        ]
        return [Run(self, *pair) for pair in dict.fromkeys(pairs)]


@dataclass(frozen=True)
class OwnProblem(Problem):
    """Searches a function that is not in the catalogue. Its box has one side for each coordinate."""

    formula: Formula = field(kw_only=True)

    def __post_init__(self) -> None:
        if self.bounds is None:
            raise InputError(f"{self.function} needs --bounds, with one LO:HI for each coordinate")
        if self.noise or self.elements:
            raise InputError(f"--noise and --elements are for antennas, not for {self.function}")
        if len(self.bounds) > MOST_DIMENSIONS:
            raise InputError(f"{len(self.bounds)} coordinates are over the limit of {MOST_DIMENSIONS}")
        super().__post_init__()

    @property
    def benchmark(self) -> Benchmark:
        return Benchmark(self.function, "a function of your own", self.formula, self.bounds or ())

    @property
    def numbers(self) -> Precision:
        return native_precision(self.precision)

    def fastest_numbers(self) -> AbstractContextManager[Precision]:
        return nullcontext(self.numbers)  # a user's function expects mpmath's numbers, not gmpy2's

    def as_json(self) -> dict[str, Any]:
        return {key: value for key, value in super().as_json().items() if key != "formula"}


@dataclass(frozen=True)
class Run:
    """Names one flight of probes in a problem's sweep."""

    problem: Problem
    probes_per_dim: int
    gamma: str

    def __post_init__(self) -> None:
        gamma = decimal_in(self.gamma, "gamma")
        if not 0 <= gamma <= 1:
            raise InputError(f"gamma must be from 0 to 1, not {self.gamma}")
        whole, _, fraction = f"{gamma:f}".partition(".")
        object.__setattr__(self, "gamma", f"{whole}.{fraction.rstrip('0') or '0'}")
        dimensions = self.problem.benchmark.dimensions
        most = most_probes_per_dim(dimensions)
        if not 2 <= self.probes_per_dim <= most:
            raise InputError(
                f"probes per dimension must be from 2 to {most} in {dimensions}-D, not {self.probes_per_dim}"
            )

    def __str__(self) -> str:
        return f"{self.problem.function}, {self.probes_per_dim} probes per dimension, gamma {self.gamma}"

    @property
    def probes(self) -> int:
        return self.probes_per_dim * self.problem.benchmark.dimensions

    def objective(self, precision: Precision) -> Objective:
        """Return the function to maximise, with this run's own stream of noise if it has any."""
        return self.problem.benchmark.objective(precision, self.problem.seed, self.probes_per_dim, self.gamma)

    def but(self, **changes: Any) -> "Run":
        """Return the same run of a changed problem."""
        return replace(self, problem=replace(self.problem, **changes))
