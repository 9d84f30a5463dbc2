"""Serves a log's steps to the rules."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from reference.precision import Array

from ..balls import Ball
from ..reading.table import Table
from ..standard import Standard
from ..structure.probe_lines import axis_lines
from ..structure.runs import LoggedRun
from .program import Law
from .pulls import Pulls, pulls_in
from .values import narrowed

_MOST_NUMBERS_KEPT = 30_000  # a diagnosis goes over the same steps many times


@dataclass(frozen=True)
class Step:
    positions: Ball
    fitness: Ball  # higher is better
    surely_coincide: Array  # for each probe: it shares its point with another
    _pulls: dict[tuple[Law | None, str], Pulls] = field(default_factory=dict)

    def pulls(self, law: Law | None, edition: str) -> Pulls:
        if (law, edition) not in self._pulls:
            self._pulls[law, edition] = pulls_in(self.positions, self.fitness, self.surely_coincide, law, edition)
        return self._pulls[law, edition]


@dataclass
class Log:
    table: Table
    runs: Sequence[LoggedRun]
    standard: Standard
    sign: int  # turns the last column into the fitness that the probes climb
    objective_holds: bool  # so the function can make up for digits that the last column lacks
    _kept: dict[tuple[int, int], Step] = field(default_factory=dict, init=False)

    def step(self, run: LoggedRun, number: int) -> Step:
        """Return one step, which has fewer probes than the others if the run ends within it."""
        key = run.first_row, number
        if key not in self._kept:
            if len(self._kept) * run.probes * self.standard.dimensions > _MOST_NUMBERS_KEPT:
                self._kept.clear()
            rows = run.rows_of(number)
            block = self.table.block(rows.start, rows.stop)
            fitness = block.fitness.like(self.sign * block.fitness.centre, block.fitness.radius)
            if self.objective_holds and not self.table.digits[-1].are_full:
                fitness = narrowed(fitness, block.positions, self.standard)
            self._kept[key] = Step(block.positions, fitness, self._surely_coincide(run, number))
        return self._kept[key]

    def walls_of(self, run: LoggedRun) -> tuple[Ball, Ball]:
        """Return the box that a run starts in. A program may forget to restore it after the first run's shrinks."""
        if self.runs[0].lines.fit and not run.lines.fit and (lines := axis_lines(self.step(run, 0).positions)):
            return lines[0] + 0, lines[1] + 0
        return self.standard.walls

    def _surely_coincide(self, run: LoggedRun, number: int) -> Array:
        rows, bits = run.rows_of(number), self.standard.problem.numbers.bits
        if number <= int(run.idles) and run.lines.fit and run.lines.gamma == "0.0" and self.standard.dimensions > 1:
            return np.arange(len(rows)) % run.lines.probes_per_dim == 0  # in one corner, in any arithmetic
        if not all(digits.tell_apart(bits) for digits in self.table.digits[:-1]):
            return np.zeros(len(rows), bool)
        keys = self.table.keys[rows.start : rows.stop]
        return (keys == keys[:, None]).sum(axis=1) > 1
