"""Judges all eight rules."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..reading.table import Table
from ..standard import Standard
from ..structure.runs import LoggedRun, find_runs
from . import readings
from .accounts import Account, account_of
from .diagnose import Motion, diagnose
from .idle import judge_idle_step
from .log import Log
from .objective import judge_objective, wrong_direction
from .ruling import RULES, Breach, Ruling, broken, suspected
from .start import judge_start
from .stop import Stopping, judge_stop


@dataclass(frozen=True)
class Assessment:
    """Holds the ruling on each rule, and what else was learnt on the way."""

    log: Log  # as it was taken
    rulings: dict[str, Ruling]
    motion: Motion
    stopping: Stopping

    def breaches(self) -> list[tuple[str, Breach]]:
        """List the rules that are broken or suspected, in the order that the log shows them."""
        found = [(rule, ruling.breach) for rule, ruling in self.rulings.items() if ruling.breach]
        return sorted(found, key=lambda each: each[1].order)


def _in_another_box(breach: Breach, standard: Standard) -> Ruling:
    sides = [":".join(side) for side in standard.problem.bounds or ()]
    bounds = sides[0] if len(set(sides)) == 1 else ",".join(sides)
    return broken(breach, f"it searches another box: give --bounds={bounds}", f"bounds={bounds}")


def _flight(log: Log, faultless: Account) -> Assessment:
    """Judge the six rules that need the log's runs and steps to be known."""
    idle_step = judge_idle_step(log)
    motion = diagnose(log, faultless)
    stopping = judge_stop(log)
    rulings = {"idle-step": idle_step, "stop": stopping.ruling} | motion.rulings
    if idle_step.breach and idle_step.is_suspect and not rulings["retrieval"].breach:
        rulings["retrieval"] = suspected(idle_step.breach)
    return Assessment(log, rulings, motion, stopping)


def _after_a_wrong_start(whole: Assessment) -> Assessment:
    """Keep only the blame that the sure part of the log bears out. Any other rule that seems broken is a suspect."""
    part = whole.log.sure_part()
    if not whole.breaches() or part.runs[-1].first_row + part.runs[-1].rows == len(part.table):
        return whole
    sure = _flight(part, account_of(part, ()))
    doubted = {rule: suspected(breach) for rule, breach in whole.breaches()}
    borne_out = {rule: sure.rulings[rule] for rule, _ in sure.breaches()}
    return replace(whole, rulings=whole.rulings | doubted | borne_out, motion=sure.motion)


def _overrun_that_may_be_a_start(flight: Assessment) -> Breach | None:
    """Find where a run seems to go on too long, if the moves go wrong just there, or no probe stays put there."""
    breach = flight.rulings["stop"].breach
    misfit = flight.motion.trial.misfit
    if not (breach and misfit and misfit.logged.rows.start <= breach.row):
        return None
    run = flight.log.runs[breach.run]
    before, after = (flight.log.table.keys[run.rows_of(step)] for step in (breach.step - 1, breach.step))
    breaks_off = misfit.logged.rows.start == breach.row or (before[: len(after)] != after).all()
    return breach if len(after) and breaks_off else None


def _judged(given: readings.Reading) -> Assessment:
    reading = readings.in_its_own_direction(given)

    objective = judge_objective(reading.log, reading.wrong_value)
    misfit = given.faultless.trial.misfit
    if reading.log.sign != given.log.sign and misfit and not objective.breach:
        objective = wrong_direction(misfit.breach(), given.log.standard)

    start = judge_start(reading.log)
    if start.breach and (boxed := readings.in_its_own_box(reading)):
        reading = boxed
        start = _in_another_box(start.breach, boxed.log.standard)

    flight = _flight(reading.log, reading.faultless)
    if start.breach:
        flight = _after_a_wrong_start(flight)
    rulings = {"start": start, "objective": objective} | flight.rulings
    if overrun := _overrun_that_may_be_a_start(flight):
        rulings |= {"start": start if start.breach else suspected(overrun), "stop": suspected(overrun)}
    return replace(flight, rulings={rule: rulings[rule] for rule in RULES})


def _in_single_precision(table: Table, standard: Standard) -> Assessment | None:
    """Judge to within single precision's rounding, if the log has such numbers. Return None if it still fails."""
    points = table.block(0, 500).positions
    rounded = np.clip(points.centre, -1e38, 1e38).astype(np.float32)
    if standard.problem.numbers.bits <= 24 or (abs(rounded - points.centre) > points.radius).any():
        return None
    single = standard.but(precision="mp24")
    table = replace(table, slack=single.slack)
    reading = readings.Reading.of(table, find_runs(table, single), single)
    if not reading.is_clean:
        return None
    assessment = _judged(reading)
    return None if assessment.breaches() else assessment


def _with_benefit_of_the_doubt(strict: Assessment, cautious: Assessment) -> Assessment:
    """Pass the rules that are kept only if short numbers were rounded. The log has not shown that they hold."""
    doubtful = {rule: Ruling("untested") for rule, _ in strict.breaches() if not cautious.rulings[rule].breach}
    table = cautious.log.table
    line = table.line_of(strict.breaches()[0][1].row)
    note = f"Line {line:,} follows only if the log's short numbers were rounded: print 17 digits to settle it."
    log = replace(cautious.log, table=replace(table, notes=(*table.notes, note)))
    return replace(cautious, log=log, rulings=cautious.rulings | doubtful)


def judge(table: Table, runs: Sequence[LoggedRun], standard: Standard) -> Assessment:
    given = readings.as_given(table, runs, standard)
    assessment = _judged(given)
    if not assessment.breaches():
        return assessment

    if not given.is_clean and (cautious := readings.with_short_numbers_doubted(given)).is_clean:
        return _with_benefit_of_the_doubt(assessment, _judged(cautious))
    if single := _in_single_precision(table, standard):
        rule, breach = assessment.breaches()[0]  # the number type is to blame, and it shows first in this rule
        ruling = broken(breach, "it computes in single precision: give --precision mp24", "precision=mp24")
        return replace(single, log=assessment.log, rulings=single.rulings | {rule: ruling})
    return assessment
