"""Settles how to take a log before its rules are judged: how exact its numbers are, its sign, and its box."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...problems.problem import OwnProblem
from ..reading.digits import FULL_DIGITS
from ..reading.table import Table
from ..standard import Standard
from ..structure.runs import LoggedRun, find_runs
from .accounts import LAST_EARLY_STEP, Account, account_of
from .log import Log
from .objective import first_wrong_value
from .ruling import Breach
from .start import box_of_lines


@dataclass(frozen=True)
class Reading:
    """Holds a log as taken in one way, and where it first departs from the function and from the rules of motion."""

    log: Log
    wrong_value: Breach | None
    faultless: Account

    @classmethod
    def of(cls, table: Table, runs: Sequence[LoggedRun], standard: Standard) -> "Reading":
        log = Log(table, runs, standard, standard.sign)
        wrong_value = first_wrong_value(log, standard.sign)
        log = replace(log, fitness_is_right=not (wrong_value or standard.trusts_fitness))
        return cls(log, wrong_value, account_of(log, ()))

    @property
    def is_clean(self) -> bool:
        return not (self.wrong_value or self.faultless.trial.misfit)

    def with_log(self, log: Log) -> "Reading":
        return Reading(log, self.wrong_value, account_of(log, ()))

    def goes_further_than(self, other: "Reading") -> bool:
        return self.faultless.trial.reach[0] > other.faultless.trial.reach[0]


def _as_own_function_is_signed(table: Table, runs: Sequence[LoggedRun], standard: Standard) -> Standard:
    """With --minimize a user's function should return the cost, but it may return the fitness, as a benchmark does."""
    problem = standard.problem
    if not (standard.minimize and isinstance(problem, OwnProblem)):
        return standard
    turned = standard.but(formula=lambda points, precision: -problem.formula(points, precision))
    return standard if first_wrong_value(Log(table, runs, turned, standard.sign), standard.sign) else turned


def as_given(table: Table, runs: Sequence[LoggedRun], standard: Standard) -> Reading:
    """Return the log with its digits taken in the usual way.

    If every coordinate is round, the log may hold them exactly or to very few digits. They are exact if nothing is
    wrong when they are taken so, or if long fitnesses are then right to their last digit.
    """
    standard = _as_own_function_is_signed(table, runs, standard)
    if all(digits.shows_only_round_values for digits in table.digits[:-1]):
        exact = Reading.of(replace(table, digits=tuple(digits.as_exact() for digits in table.digits)), runs, standard)
        if exact.is_clean or (exact.log.fitness_is_right and table.digits[-1].most >= FULL_DIGITS):
            return exact
    return Reading.of(table, runs, standard)


def with_short_numbers_doubted(reading: Reading) -> Reading:
    """Short numbers among long ones are taken to have dropped only zeros. Return the log with that taken back."""
    log = reading.log
    cautious = tuple(digits.cautious() for digits in log.table.digits)
    if cautious == log.table.digits:
        return reading
    table = replace(log.table, digits=cautious)
    return Reading.of(table, find_runs(table, log.standard), log.standard)


def _count_steps_in_which_the_fittest_stays(log: Log) -> int:
    count = 0
    for run in log.up_to_step(LAST_EARLY_STEP).runs[:3]:
        for step in range(run.last_still_step, run.last_whole_step):
            probe = int(np.argmax(np.fmax(log.step(run, step).fitness.centre, -np.inf)))
            count += int(log.table.keys[run.rows_of(step)[probe]] == log.table.keys[run.rows_of(step + 1)[probe]])
    return count


def in_its_own_direction(reading: Reading) -> Reading:
    """Unless a benchmark vouches for the last column, see whether the probes climb it or descend it."""
    log = reading.log
    trial = reading.faultless.trial
    if log.fitness_is_right and not (isinstance(log.standard.problem, OwnProblem) and trial.misfit):
        return reading
    turned = reading.with_log(replace(log, sign=-log.sign, fitness_is_right=False))
    highest_stays = _count_steps_in_which_the_fittest_stays(log)
    lowest_stays = _count_steps_in_which_the_fittest_stays(turned.log)

    clearly_descends = lowest_stays > 2 * highest_stays + 2
    fits_better_descending = lowest_stays >= highest_stays and turned.goes_further_than(reading)
    # With no move to go by, a logged cost is the likelier mistake.
    has_no_move = not (trial.misfit or trial.coordinates)
    if clearly_descends or fits_better_descending or (has_no_move and reading.wrong_value):
        return turned
    return reading


def in_its_own_box(reading: Reading) -> Reading | None:
    """If the probe lines span another box, and the moves keep to that one, return the log as taken in it."""
    log = reading.log
    if not reading.faultless.trial.misfit or log.standard.problem.solver:
        return None
    box = box_of_lines(log)
    if not box:
        return None
    boxed = reading.with_log(replace(log, standard=log.standard.but(bounds=box)))
    return boxed if boxed.goes_further_than(reading) else None
