"""Serves a log's steps to the rules, under one reading of its numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile

import numpy as np

from reference.precision import Array
from reference.settings import Settings

from ..bounds.alternatives import Alternatives
from ..bounds.balls import Ball
from ..bounds.leaders import Leaders
from ..bounds.values import narrowed
from ..reading.table import Table
from ..standard import Standard
from ..structure.probe_count import are_varied
from ..structure.runs import LoggedRun

_NUMBERS_AT_ONCE = 600
_MOST_NUMBERS_KEPT = 20_000  # a diagnosis goes over the same steps many times


@dataclass(frozen=True)
class LoggedStep:
    """Holds one step's rows. If the run ends within the step, the probes that it lacks are NaN."""

    rows: range
    positions: Alternatives
    fitness: Ball  # higher is better

    @cached_property
    def leaders(self) -> Leaders:
        return Leaders.among(self.positions.ball, self.fitness)


@dataclass(frozen=True, eq=False)
class Log:
    table: Table
    runs: Sequence[LoggedRun]
    standard: Standard
    sign: int  # turns the last column into the fitness that the probes climb
    fitness_is_right: bool = False  # so the function can make up for digits that the last column lacks
    whole: "Log | None" = None  # if this is a part of another log, whose steps it shares
    _kept: dict[range, LoggedStep] = field(default_factory=dict, init=False)

    def step(self, run: LoggedRun, number: int) -> LoggedStep:
        if self.whole:
            return self.whole.step(self.whole.runs[run.number], number)
        rows = run.rows_of(number)
        if rows not in self._kept:
            if len(self._kept) * run.probes * self.standard.dimensions > _MOST_NUMBERS_KEPT:
                self._kept.clear()
            self._read_from(run, number)
        return self._kept[rows]

    def positions(self, run: LoggedRun, number: int) -> Ball:
        return self.step(run, number).positions.ball

    def up_to_step(self, last: int) -> "Log":
        """Return the same log, with each run cut after one step."""
        runs = [replace(run, rows=min(run.rows, (last + 1) * run.probes)) for run in self.runs]
        return replace(self, runs=runs, whole=self)

    def sure_part(self) -> "Log":
        """Return the part that is split into runs and steps for certain, given that some run has a wrong start.

        Runs are told apart by their starts. So that part ends before such a run. If it is the first, then it ends
        where another may have begun unseen: at a step, after the first shrink, in which no probe stays put.
        """
        *kept, last = list(takewhile(lambda run: run.lines.fit, self.runs)) or self.runs[:1]
        if not last.lines.fit:
            steps = self.table.keys[: last.rows - last.rows % last.probes].reshape(-1, last.probes)
            all_move = np.flatnonzero((steps[1:] != steps[:-1]).all(axis=1)) + 1
            ends = all_move[all_move > min(Settings.first_shrink, self.standard.problem.settings.max_steps)]
            if not (self.standard.probes or are_varied(self.table.keys[: last.probes])):
                last = replace(last, rows=min(last.rows, last.probes))
            elif len(ends):
                last = replace(last, rows=int(ends[0]) * last.probes)
        return replace(self, runs=[*kept, replace(last, is_cut=True)], whole=self)

    @property
    def unlogged_steps(self) -> list[int]:
        """List how many steps the program may count without logging them: one with no idle step may still count it."""
        return [0] if all(run.idles for run in self.runs) else [0, 1]

    def _read_from(self, run: LoggedRun, first: int) -> None:
        """Read a few steps at once, which is quicker than one at a time."""
        last = min(run.last_step, first + _NUMBERS_AT_ONCE // (run.probes * self.standard.dimensions))
        start = run.rows_of(first).start
        block = self.table.block(start, run.rows_of(last).stop)
        fitness = block.fitness if self.sign > 0 else -block.fitness
        if self.fitness_is_right and not self.table.digits[-1].are_full:
            fitness = narrowed(fitness, block.positions, self.standard)
        for number in range(first, last + 1):
            rows = run.rows_of(number)
            own = slice(rows.start - start, rows.stop - start)
            positions = block.positions[own].padded(run.probes)
            alternatives = Alternatives.of(positions, surely_coincide=self._surely_coincide(run, number))
            self._kept.setdefault(rows, LoggedStep(rows, alternatives, fitness[own].padded(run.probes)))

    def _surely_coincide(self, run: LoggedRun, number: int) -> Array | None:
        rows = run.rows_of(number)
        starts_in_a_corner = run.lines.fit and run.lines.gamma == "0.0" and self.standard.dimensions > 1
        if starts_in_a_corner and number <= run.last_still_step:
            return np.arange(run.probes) % run.lines.probes_per_dim == 0  # which is so in any arithmetic
        if len(rows) < run.probes or not self._digits_tell_points_apart:
            return None
        are_doubles = all(digits.are_doubles for digits in self.table.digits[:-1])
        keys = self.table.keys[rows.start : rows.stop] if are_doubles else self.table.spellings(rows.start, rows.stop)
        return (keys == keys[:, None]).sum(axis=1) > 1

    @cached_property
    def _digits_tell_points_apart(self) -> bool:
        return all(digits.tell_apart(self.standard.problem.numbers.bits) for digits in self.table.digits[:-1])
