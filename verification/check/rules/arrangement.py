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
    if (hull_of(tuple(outcomes)).radius > LOOSE * (reading.upper.centre - reading.lower.centre)).any(axis=1).mean() > 0.5:
        return False
    fits = np.array([~reading.misfits(outcomes, row).any(axis=1) for row in logged])
    return bool(fits.any(axis=0).all() and fits.any(axis=1).all() and fits.sum(axis=0).max() < len(logged))


def _filled_in(log: Log, present: Step, moves: Array, row: int) -> Step:
    """Make a whole step from the rows of the probes that move."""
    block, source = log.table.block(row, row + int(moves.sum())), np.maximum(np.cumsum(moves) - 1, 0)
    positions = present.positions.replaced(moves[:, None], block.positions[source])
    fitness = present.fitness.replaced(moves, block.fitness[source] * log.sign)
    return Step(positions, fitness, np.zeros(len(moves), bool))


def _skips_unmoved(log: Log, run: LoggedRun, program: Program, first_step: int) -> bool:
    """Tell whether a few steps follow once the probes that stay put are filled in."""
    flight, row, skips = Flight(log, run, program, Evidence()), run.rows_of(first_step).start, 0
    for number in range(1, first_step):
        flight.take(log.step(run, number))
    for _ in range(_STEPS_TO_CONFIRM):
        reading, outcomes = flight.prospects()[0]
        moves = reading.misfits(outcomes, flight.present.positions).any(axis=1)
        if not moves.any() or row + moves.sum() > len(log.table):
            break
        step = _filled_in(log, flight.present, moves, row)
        if flight.misfit(step.positions):
            return False
        flight.take(step)
        row, skips = row + int(moves.sum()), skips + int(not moves.all())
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
