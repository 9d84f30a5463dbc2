"""Undoes what the logging did to the rows, and notes it."""

import numpy as np

from ..reading.table import Table

_MOST_REPEATS = 4


def drop_repeats(table: Table) -> None:
    """Keep one of each, if every evaluation is logged several times."""
    for times in range(_MOST_REPEATS, 1, -1):
        groups = table.keys[: len(table) // times * times].reshape(-1, times)
        if len(groups) > 2 and (groups == groups[:, :1]).all() and len(set(groups[:, 0])) > 1:
            table.keep(
                np.arange(0, len(table), times), f"Every row is logged {times} times; the repeats are passed over."
            )
            return


def put_in_order(table: Table) -> None:
    """Sort each step by its probe numbers, if threads have shuffled it."""
    if not (table.has_step and table.has_probe):
        return
    steps, probes = table.counters.T
    if ((probes[1:] > probes[:-1]) | (steps[1:] != steps[:-1])).all():
        return
    stretches = np.cumsum(np.diff(steps, prepend=steps[0]) != 0)
    order = np.lexsort((probes, stretches))
    repeats_a_probe = ((np.diff(probes[order]) == 0) & (np.diff(stretches) == 0)).any()
    if not repeats_a_probe and (np.diff(order) < 0).any():
        table.keep(order, "Some rows are out of order, and have been sorted by their probe numbers.")
