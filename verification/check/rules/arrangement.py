"""Refuses a log whose moves are right, but whose rows leave probes out or are shuffled."""

import numpy as np

from reference.errors import InputError
from reference.precision import Array

from ..balls import Ball
from ..structure.runs import LoggedRun
from .evidence import LOOSE, Evidence
from .flight import Flight
from .log import Log, Step
from .misfit import Misfit
from .moves import Outcome, Reading, hull_of
from .program import Program

_STEPS_TO_CONFIRM = 3


def out_of_order(log: Log, row: int) -> InputError:
    return InputError(
        f"its rows are out of order from line {log.table.as_read(row).line.number:,}, as when threads print them "
        "or the probes are sorted: log the probes in one order, or put the step and probe numbers before each row"
    )


def _is_shuffled(reading: Reading, outcomes: list[Outcome], logged: Ball) -> bool:
    if (hull_of(tuple(outcomes)).radius > LOOSE * (reading.upper.centre - reading.lower.centre)).any(
        axis=1
    ).mean() > 0.5:
        return False
    fits = np.array([~reading.misfits(outcomes, row).any(axis=1) for row in logged])
    return bool(fits.any(axis=0).all() and fits.any(axis=1).all() and fits.sum(axis=0).max() < len(logged))


def _are_logged(flight: Flight, rows: Ball) -> Array | None:
    """Say which probes the next rows are those of, if each of the others could have stayed put."""
    reading, outcomes = next(flight.prospects(flight.readings[0]))
    may_stay, are_logged = ~np.any(reading.misfits(outcomes, flight.present.positions), axis=1), list[bool]()
    for probe in range(len(may_stay)):
        row = sum(are_logged)
        are_logged.append(row < len(rows) and not reading.misfits(outcomes, rows[row])[probe].any())
        if not (are_logged[-1] or may_stay[probe]):
            return None
    return np.array(are_logged)


def _skips_unmoved(log: Log, run: LoggedRun, program: Program, first_step: int) -> bool:
    """Tell whether a few steps follow once the probes that stay put are filled in."""
    flight, row, skips = Flight(log, run, program, Evidence()), run.rows_of(first_step).start, 0
    for number in range(1, first_step):
        flight.take(log.step(run, number))
    for _ in range(_STEPS_TO_CONFIRM):
        if row + run.probes > len(log.table):
            break
        block, present = log.table.block(row, row + run.probes), flight.present
        are_logged = _are_logged(flight, block.positions)
        if are_logged is None or not are_logged.any():
            return False
        source = np.maximum(np.cumsum(are_logged) - 1, 0)
        positions = present.positions.replaced(are_logged[:, None], block.positions[source])
        fitness = present.fitness.replaced(are_logged, block.fitness[source] * log.sign)
        flight.take(Step(positions, fitness, np.zeros(run.probes, bool)))
        row, skips = row + int(are_logged.sum()), skips + int(not are_logged.all())
    return skips > 1


def refuse_if_rearranged(log: Log, misfit: Misfit, editions: list[str]) -> None:
    run = misfit.run
    row = run.rows_of(misfit.step).start
    if len(run.rows_of(misfit.step)) == run.probes and _is_shuffled(misfit.reading, misfit.outcomes, misfit.logged):
        raise out_of_order(log, row)
    programs = (Program(edition, unlogged_steps=int(not run.idles)) for edition in editions)
    if any(_skips_unmoved(log, run, program, misfit.step) for program in programs):
        raise InputError(
            f"it skips unmoved probes from line {log.table.as_read(row).line.number:,} on: a probe that stays put is "
            "not evaluated again. Its first moves are right. Log every probe at every step, or switch off the cache"
        )
