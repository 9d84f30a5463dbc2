"""Infers the number of probes of a run that does not have the paper's start."""

import numpy as np

from reference.precision import Array
from verification.problems.problem import MOST_PROBES

from ..bounds.balls import Ball
from ..reading.table import Table, keys_of

_ROWS_USED = 6000
_STEPS_USED = 12
_FEWEST_ROWS_FOR_LIKENESS = 100  # fewer are alike at some lag by chance


def are_varied(keys: Array) -> bool:
    """Tell whether some rows have enough different points to be one step, and not several steps of fewer probes."""
    return len(set(keys)) > min(3, len(keys) / 2)


def repeated_at(table: Table, row: int, walls: tuple[Ball, Ball]) -> int | None:
    """Return the fewest rows from here that an idle step logs again. It puts any stray coordinate on its wall."""
    keys = table.keys[row : row + 2 * MOST_PROBES]
    retrieved = keys_of(np.clip(table.values(row, row + MOST_PROBES)[:, :-1], walls[0].centre, walls[1].centre))
    for count in np.flatnonzero(np.isin(keys[2 : len(keys) // 2 + 1], (keys[0], retrieved[0]))) + 2:
        again = keys[count : 2 * count]
        if ((again == keys[:count]) | (again == retrieved[:count])).all() and are_varied(keys[:count]):
            return int(count)
    return None


def _repeated_in_any_order(keys: Array) -> int | None:
    sums = np.cumsum(keys[: 2 * MOST_PROBES])
    counts = [count for count in range(2, len(sums) // 2 + 1) if sums[2 * count - 1] == 2 * sums[count - 1]]
    return next((count for count in counts if are_varied(keys[:count])), None)


def _from_step_numbers(table: Table, row: int) -> int | None:
    if not table.source.form.has_step:
        return None
    changes = np.flatnonzero(np.diff(table.counters(row, row + 3 * MOST_PROBES)[:, 0])) + 1
    is_regular = len(changes) and changes[0] > 1 and (len(changes) == 1 or changes[1] == 2 * changes[0])
    return int(changes[0]) if is_regular else None


def _share_staying(keys: Array, fitness: Array, count: int) -> float:
    """Return the share of the first steps in which the fittest probe stays still, if there are `count` probes."""
    steps = min(len(keys) // count, _STEPS_USED)
    keys = keys[: steps * count].reshape(steps, count)
    fittest = fitness[: steps * count].reshape(steps, count)[:-1].argmax(axis=1)
    earlier = np.arange(steps - 1)
    return float((keys[earlier, fittest] == keys[earlier + 1, fittest]).sum() / max(2, steps - 1))


def _from_likeness(numbers: Array, counts: range) -> int | None:
    """Return the lag at which rows are clearly most alike, for motions in which no probe stays still."""
    ranks = np.argsort(np.argsort(numbers, axis=0), axis=0).astype(float)
    unlikeness = np.array([abs(ranks[lag:] - ranks[:-lag]).mean() for lag in range(1, counts.stop + 1)])
    # Against its neighbours, since rows that are near in the file are alike anyway once the probes have gathered.
    dips = unlikeness[1:-1] / np.minimum(unlikeness[:-2], unlikeness[2:])
    if dips.min() > 0.9:
        return None
    # Probes that swing to and fro are most alike after two steps, or more.
    lag = counts[int(np.argmin(dips))]
    return next(
        count for count, dip in zip(counts, dips, strict=True) if lag % count == 0 and 1 - dip > (1 - dips.min()) / 3
    )


def infer_probes(table: Table, row: int, walls: tuple[Ball, Ball], before: int | None) -> int | None:
    """Infer the count of the run that starts at this row. `before` is that of the run before it."""
    known = _from_step_numbers(table, row) or repeated_at(table, row, walls) or _repeated_in_any_order(table.keys[row:])
    if known:
        return known
    block = table.block(row, row + _ROWS_USED)
    keys = table.keys[row:][:_ROWS_USED]
    fitness = np.nan_to_num(block.fitness.centre)
    counts = range(2, min(MOST_PROBES, len(keys) // 2) + 1)
    if not counts:
        return before
    # The log may hold a cost, so the fittest probe may be the lowest.
    staying = [max(_share_staying(keys, sign * fitness, count) for sign in (1, -1)) for count in counts]
    if max(staying) > 0.7:
        return counts[int(np.argmax(staying))]
    if before or len(keys) < _FEWEST_ROWS_FOR_LIKENESS:
        return before
    return _from_likeness(np.column_stack([block.positions.centre[:, :3], fitness]), counts)
