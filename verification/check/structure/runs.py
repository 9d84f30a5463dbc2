"""Splits a table into runs."""

from dataclasses import dataclass, replace

import numpy as np

from reference.settings import Settings
from verification.problems.problem import MOST_PROBES

from ..reading.table import Table
from ..standard import Standard
from .probe_count import infer_probes, repeated_at
from .probe_lines import ProbeLines, axis_lines, may_start_a_run, probe_lines_at

_NEAR = 1e-9  # of the box: where the pulls are tiny, probes creep from the start by less than this
_WIDE = 0.6  # of the box: after a shrink, only a new start is wider


@dataclass(frozen=True)
class LoggedRun:
    number: int
    first_row: int
    rows: int
    probes: int
    lines: ProbeLines  # the nearest to its step 0
    idles: bool  # step 1 repeats step 0, or nearly
    is_cut: bool = True  # the log ends or restarts here, so the program may not have ended the run
    notes: tuple[str, ...] = ()  # what was inferred or passed over

    @property
    def last_still_step(self) -> int:
        """Return the last step before the probes first move."""
        return 1 if self.idles else 0

    @property
    def last_whole_step(self) -> int:
        return self.rows // self.probes - 1

    @property
    def last_step(self) -> int:
        return (self.rows - 1) // self.probes

    def rows_of(self, step: int) -> range:
        start = self.first_row + step * self.probes
        return range(start, min(start + self.probes, self.first_row + self.rows))

    def step_and_probe(self, row: int) -> tuple[int, int]:
        return divmod(row - self.first_row, self.probes)


class _Splitter:
    def __init__(self, table: Table, standard: Standard) -> None:
        self._table = table
        self._standard = standard
        settings = standard.problem.settings
        self._first_stop = settings.saturation_window + settings.saturation_delay
        self._possible_starts = may_start_a_run(table, standard.walls)
        self._best_rows: set[int] = set()  # by their keys

    def _lines_at(self, row: int, probes: int | None = None) -> ProbeLines:
        return probe_lines_at(self._table, row, self._standard.walls, probes)

    def _are_alike(self, first: int, second: int, count: int) -> bool:
        """Compare two stretches of rows, as far as the table goes."""
        count = min(count, len(self._table) - second)
        if count <= 0:
            return True
        one, other = (self._table.block(row, row + count).positions for row in (first, second))
        nearby = one.like(one.centre, one.radius + _NEAR * self._standard.widths).widened_by_rounding()
        return bool(nearby.meets(other).all())

    def _idles(self, row: int, probes: int) -> bool:
        """Tell whether most probes are next seen where they were, or on the wall that they were past."""
        positions = self._table.block(row, row + 2 * probes).positions
        after = positions[probes:]
        before = positions[: len(after)].widened_by_rounding()
        lower, upper = self._standard.walls
        retrieved = before.replaced(before.centre < lower.centre, lower).replaced(before.centre > upper.centre, upper)
        stays = (after.meets(before) | after.meets(retrieved)).all(axis=1)
        return bool((~stays).sum() <= len(after) / 4)

    def opening(self, row: int, earlier: LoggedRun | None) -> LoggedRun:
        """Return the run that starts at this row, as if it went on to the table's end."""
        rows = len(self._table) - row
        probes = self._standard.probes
        lines = self._lines_at(row, probes)
        notes: tuple[str, ...] = ()
        if probes is None and lines.fit:
            probes = lines.probes
        elif probes is None:
            probes = infer_probes(self._table, row, self._standard.walls, earlier.probes if earlier else None)
            notes = (f"Step 0 is taken as given, with {probes} probes; give --probes if that is wrong.",)
        if probes is None:
            rows = probes = min(rows, MOST_PROBES)
            notes = ("The number of probes cannot be told from the log, so no move is judged: give --probes.",)
        # A first line that is right is not made wrong by a number of probes that was only inferred.
        is_wrong_later = not lines.misfits[: lines.probes_per_dim].any() and lines.misfits[:probes].any()
        if probes != lines.probes and probes < rows and not is_wrong_later:
            lines = self._lines_at(row, probes)
        number = earlier.number + 1 if earlier else 0
        idles = self._idles(row, probes) or bool(earlier and earlier.idles)  # a program does not lose its idle step
        return LoggedRun(number, row, rows, probes, lines, idles, notes=notes)

    def _is_papers_start(self, run: LoggedRun, row: int) -> bool:
        step, probe = run.step_and_probe(row)
        lines = self._lines_at(row)
        if not lines.fit or (step < 2 and (probe or not step)):
            return False
        if not probe and lines.probes == run.probes and self._are_alike(row - run.probes, row, run.probes):
            return False  # the probes have not moved yet
        if row + lines.probes > len(self._table):
            return step > self._first_stop and not probe
        if run.idles:
            is_unmistakable = lines.probes_per_dim > 2 and step > self._first_stop and not probe
            return is_unmistakable or self._are_alike(row, row + lines.probes, lines.probes)
        # A program that clips soon has probes in the corners, which look like the shortest lines.
        return run.lines.fit and (lines.probes_per_dim > 2 or not (probe or self._some_stay(row, run.probes)))

    def _some_stay(self, row: int, probes: int) -> bool:
        """Tell whether any probe that is not on a wall is where it was a step ago, as the fittest always is."""
        keys = self._table.keys
        lower, upper = self._standard.walls
        after = keys[row : row + probes]
        before = self._table.block(row - probes, row - probes + len(after)).positions
        is_inside = ~(before.meets(lower) | before.meets(upper)).all(axis=1)
        return bool((is_inside & (after == keys[row - probes : row - probes + len(after)])).any())

    def _is_other_start(self, run: LoggedRun, row: int) -> bool:
        """Tell whether a step begins a run that does not have the paper's start."""
        table = self._table
        keys = table.keys
        probes = run.probes
        step, _ = run.step_and_probe(row)
        if table.source.form.has_step and not run.lines.fit and np.diff(table.counters(row - 1, row + 1)[:, 0]) < 0:
            return True
        if step <= min(Settings.first_shrink, self._standard.problem.settings.max_steps) or row + probes > len(table):
            return False
        stays = keys[row:][:probes] == keys[row - probes : row]
        if np.array_equal(keys[row:][:probes], keys[run.first_row :][:probes]) and not stays.all():
            return True  # a start that gamma does not change
        if stays.any():
            return False  # within a run, the fittest probe stays put
        is_wide = (np.ptp(table.values(row, row + probes)[:, :-1], axis=0) > _WIDE * self._standard.widths).any()
        if run.idles:
            count = repeated_at(table, row, self._standard.walls)
            if not count or np.array_equal(keys[row:][:count], keys[row + 2 * count :][:count]):
                return False  # nothing is repeated, or the probes have come to rest
            # Lines that are not wide are those of a box that has stayed shrunk from the run before.
            return bool(is_wide or not run.lines.fit or axis_lines(table.block(row, row + count).positions))
        # With no idle step either, a new run shows as the first step for a while in which every probe moves.
        recent = keys[run.first_row : row].reshape(-1, probes)[-10:]
        return bool(is_wide and not run.lines.fit and (recent[1:] == recent[:-1]).any(axis=1).all())

    def next_start(self, run: LoggedRun) -> int:
        later = self._possible_starts[self._possible_starts > run.first_row]
        end = next((int(row) for row in later if self._is_papers_start(run, row)), len(self._table))
        boundaries = range(run.first_row + run.probes, end, run.probes)
        return next((row for row in boundaries if self._is_other_start(run, row)), end)

    def _ends_with_the_best_again(self, run: LoggedRun, end: int) -> bool:
        """Tell whether a row or two after the last whole step only repeat the best point of a run so far."""
        table = self._table
        whole_end = end - (end - run.first_row) % run.probes
        steps = range(run.first_row, whole_end, run.probes)
        if len(steps) < 2:
            return False
        fitness = np.concatenate([table.values(row, row + run.probes)[:, -1].copy() for row in steps])
        for best in (np.fmax.reduce(fitness), np.fmin.reduce(fitness)):  # the log may hold a cost
            self._best_rows.update(table.keys[run.first_row : whole_end][fitness == best].tolist())
        spare = table.keys[whole_end:end].tolist()
        could_be_next_step = len(steps) <= self._first_stop and spare == table.keys[steps[-1] :][: len(spare)].tolist()
        return 0 < len(spare) <= 2 and self._best_rows.issuperset(spare) and not could_be_next_step

    def ended_at(self, run: LoggedRun, end: int) -> LoggedRun:
        """Return a run that goes as far as this row, at which the next one starts or the table ends."""
        table = self._table
        run = replace(run, rows=end - run.first_row, is_cut=end == len(table))
        spare = run.rows % run.probes
        if self._ends_with_the_best_again(run, end):
            note = "After a run, a row repeats the best point; it is passed over."
            return replace(run, rows=run.rows - spare, notes=(*run.notes, note))
        if run.is_cut:
            return run
        if spare and spare == table.warm_ups:
            return replace(run, rows=run.rows - spare)  # they are the next run's

        starts_again = self._standard.dimensions > 1 and self._are_alike(run.first_row, end, run.probes)
        if starts_again and not spare and run.last_step >= self._first_stop:
            return replace(run, is_cut=True)  # it may be whole, and then the next run repeats it
        if starts_again or spare:
            note = f"The log restarts at line {table.line_of(end):,}, as when a file is appended to."
            return replace(run, is_cut=True, notes=(*run.notes, note))
        return run


def find_runs(table: Table, standard: Standard) -> list[LoggedRun]:
    splitter = _Splitter(table, standard)
    runs: list[LoggedRun] = []
    row = 0
    while row < len(table):
        run = splitter.opening(row, runs[-1] if runs else None)
        if run.last_step == 0:
            return [*runs, run]
        row = splitter.next_start(run)
        runs.append(splitter.ended_at(run, row))
    return runs
