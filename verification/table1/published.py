"""Reads Table 1 of Formato (2010), with section 3's figures for F12. These values are only ever compared against."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from importlib.resources import files

from functions import benchmark_named
from functions.benchmark import Sides
from reference.settings import Settings


def rounds_to(number: str, figure: str) -> bool:
    """Tell whether a number rounds to a printed figure.

    The table prints 4.7705e-18, so its 0 means exactly 0. Its -3 stands among figures with four decimals, so a whole
    number is held to those.
    """
    printed = Decimal(figure)
    value = Decimal(number)
    if not printed or not value.is_finite():
        return value == printed
    last_place = int(printed.as_tuple().exponent) or -4
    half_unit = Decimal("0.5").scaleb(last_place)
    return printed - half_unit <= value <= printed + half_unit


@dataclass(frozen=True)
class PublishedRow:
    """Holds one row's figures as the paper prints them."""

    function: str
    benchmark: str
    bounds: Sides | None  # only where the paper departs from the benchmark's own box
    dimensions: int
    known_maximum: str
    rival: str  # the best of GSO, PSO and GA, averaged over `rival_runs`
    rival_fitness: str
    rival_runs: int
    fitness: str
    evaluations: int
    coordinate_range: tuple[str, str] | None  # of the best point

    @property
    def is_rerun(self) -> bool:
        return self.bounds is not None

    @property
    def is_noisy(self) -> bool:
        return benchmark_named(self.benchmark).noise is not None

    @property
    def runs(self) -> int:
        return len(Settings().sweep(self.dimensions))

    @property
    def count_is_capped(self) -> bool:
        """Tell whether every run flew to its cap of steps, as F7's do. Almost any program matches such a count."""
        probes = sum(probes_per_dim * self.dimensions for probes_per_dim, _ in Settings().sweep(self.dimensions))
        return self.evaluations == probes * (benchmark_named(self.benchmark).max_steps + 1)

    def fitness_matches(self, fitness: str) -> bool:
        return rounds_to(fitness, self.fitness)


def _parsed(fields: dict[str, str]) -> PublishedRow:
    bounds = ((fields["lower"], fields["upper"]),)
    coordinate_range = (fields["least_coordinate"], fields["greatest_coordinate"])
    return PublishedRow(
        function=fields["function"],
        benchmark=fields["benchmark"],
        bounds=bounds if fields["lower"] else None,
        dimensions=int(fields["dimensions"]),
        known_maximum=fields["known_maximum"],
        rival=fields["rival"],
        rival_fitness=fields["rival_fitness"],
        rival_runs=int(fields["rival_runs"]),
        fitness=fields["fitness"],
        evaluations=int(fields["evaluations"]),
        coordinate_range=coordinate_range if fields["least_coordinate"] else None,
    )


def _read() -> dict[str, PublishedRow]:
    lines = files(__package__).joinpath("table1.csv").read_text(encoding="utf-8").splitlines()
    return {fields["function"]: _parsed(fields) for fields in csv.DictReader(lines)}


TABLE_1 = _read()


def published_row(name: str) -> PublishedRow | None:
    return next((row for row in TABLE_1.values() if row.function.lower() == name.lower()), None)
