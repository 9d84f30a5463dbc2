"""Follows a log step by step from its own numbers, under one guess at the program."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from reference.settings import Settings

from ..balls import Ball
from ..structure.runs import LoggedRun
from .evidence import Evidence
from .leaders import Leaders
from .log import Log, Step
from .misfit import Misfit
from .moves import Outcome, Reading, hull_of, logged_place, thinned
from .program import NO_SHRINK, Program, Schedule, Slip, Strays, Toward
from .pulls import Pulls, pulls_in


class Flight:
    """Call `misfit` to check the next step, and then `take` to make it the present one."""

    def __init__(self, log: Log, run: LoggedRun, program: Program, evidence: Evidence) -> None:
        self._run, self._program, self._evidence, self._shrink = run, program, evidence, program.shrink or NO_SHRINK
        schedules = program.ramp.schedules() if program.ramp else [None]
        self.readings = [
            Reading(program.at_wall, self._shrink.holds_to_wall, each, *log.walls_of(run)) for each in schedules
        ]
        self._first = self.present = log.step(run, 0)
        self._leaders, self._pulls = Leaders(), Pulls.around_zero(self._first.positions, 0)
        self._last_shrink: int | None = None
        self._logged_steps = 0
        self.take(self._first)

    @property
    def _step(self) -> int:
        """Return the present step's number as the program counts it, which is also how often Frep has grown."""
        return self._logged_steps - 1 + self._program.unlogged_steps

    def take(self, step: Step) -> None:
        previous, self.present, program = self.present, step, self._program
        self._logged_steps += 1
        self._leaders.add(step)
        self.readings = [replace(reading, places=(logged_place(step.positions),)) for reading in self.readings]
        if self._logged_steps == 1 and self._run.idles:
            return
        pulls = step.pulls(program.law, program.edition)
        self._pulls = pulls.added_to(self._pulls) if program.law and program.law.slip is Slip.NEVER_RESET else pulls
        if self._shrink.is_at(self._step) and self._shrink.strays is not Strays.NOT_YET_EVALUATED:
            self.readings = [
                self._with_strays_handled(each, previous.positions) for each in self._shrunk(self.readings)
            ]
            self._last_shrink = self._step
            self._evidence.walls_since_shrink.clear()

    def _shrunk(self, readings: list[Reading]) -> list[Reading]:
        return thinned([reading.shrunk(point) for reading in readings for point in self._centres(reading)])

    def _centres(self, reading: Reading) -> list[Ball]:
        match self._shrink.toward:
            case Toward.ORIGIN:
                return [reading.lower * 0]
            case Toward.FIRST_PROBE:
                return [self._first.positions[0]]
            case Toward.MIDDLE:
                return [(reading.lower + reading.upper) / 2]
        leaders = self._leaders if self._shrink.toward is Toward.BEST else Leaders().add(self.present)
        return leaders.candidates() or [self.present.positions[0]]

    def _with_strays_handled(self, reading: Reading, previous: Ball) -> Reading:
        """quirk late-retrieval: strays come back with the next step's Frep, and from where they were a step ago."""
        if self._shrink.strays is Strays.LEFT:
            return reading
        origin = self.present.positions if self._shrink.strays is Strays.CLIPPED else previous
        places = reading.retrieved_again(list(reading.places), origin, reading.frep_after(self._step))
        return replace(reading, places=tuple(places))

    def _pulls_under(self, reading: Reading) -> Pulls:
        if self._shrink.strays is not Strays.PULLED_AFRESH or self._last_shrink != self._step:
            return self._pulls
        nobody, program = np.zeros(self._run.probes, bool), self._program
        return pulls_in(hull_of(reading.places), self.present.fitness, nobody, program.law, program.edition)

    def _outcomes(self, reading: Reading) -> list[Outcome]:
        return reading.outcomes(self._pulls_under(reading), reading.frep_after(self._step), self._program.nan_is_below)

    def prospects(self, reading: Reading) -> Iterator[tuple[Reading, list[Outcome]]]:
        """Yield where the next step can lead. There are several answers only if it shrinks the box on the way."""
        if not (self._shrink.strays is Strays.NOT_YET_EVALUATED and self._shrink.is_at(self._step + 1)):
            yield reading, self._outcomes(reading)
            return
        in_old_box = self._outcomes(reading)
        for shrunk in self._shrunk([reading]):  # either before the move's own retrieval, or after it
            yield shrunk, self._outcomes(shrunk)
            for frep in (reading.frep_after(self._step), reading.frep_after(self._step + 1)):
                yield shrunk, shrunk.retrieved_again(in_old_box, self.present.positions, frep)

    def misfit(self, logged: Ball) -> Misfit | None:
        """Check the next step's positions, of which the last may be missing, and keep the readings that they fit."""
        probes = np.arange(self._run.probes)
        is_logged = (probes < len(logged))[:, None]
        if not is_logged.all():
            logged = logged[np.minimum(probes, len(logged) - 1)].replaced(~is_logged, logged.like(np.nan))
        kept, failed, settled = [], [], dict[Schedule | None, tuple[Reading, list[Outcome]]]()
        for earlier in self.readings:
            # Readings with one schedule differ only by ties for the best point, so the rest can wait their turn.
            if earlier.schedule in settled and self._shrink.strays is not Strays.NOT_YET_EVALUATED:
                kept.append(earlier)
                continue
            for reading, outcomes in self.prospects(earlier):
                if (wrong := is_logged & reading.misfits(outcomes, logged)).any():
                    failed.append((reading, outcomes, wrong))
                else:
                    kept.append(reading)
                    settled.setdefault(reading.schedule, (reading, outcomes))
        if kept:
            self.readings = thinned(list(dict.fromkeys(kept)))
            if is_logged.all():
                self._evidence.add(*next(iter(settled.values())), logged, self._pulls, self._step)
            return None
        reading, outcomes, wrong = max(failed, key=lambda each: (np.argmax(each[2]), -each[2].sum()))
        before, frep = self.present.positions, reading.frep_after(self._step)
        return Misfit(
            self._run,
            self._logged_steps,
            logged,
            wrong,
            reading,
            outcomes,
            before,
            self._pulls,
            frep,
            self._last_shrink,
        )


@dataclass(frozen=True)
class Followed:
    program: Program
    misfit: Misfit | None
    evidence: Evidence

    @property
    def reach(self) -> tuple[float, int]:
        return self.misfit.reach if self.misfit else (inf, 0)


def follow(log: Log, program: Program, runs: Sequence[LoggedRun] | None = None, first_step: int = 1) -> Followed:
    """Follow some runs, or all, as far as they fit. Steps before `first_step` are taken on trust."""
    evidence = Evidence()
    for run in runs or log.runs:
        if run.rows <= run.probes:
            continue
        flight = Flight(log, run, program, evidence)
        last = run.last_step if program.shrink else min(run.last_step, Settings.first_shrink - 2)
        for number in range(1, last + 1):
            step = log.step(run, number)
            is_judged = number >= first_step and not (number == 1 and run.idles)
            if is_judged and (misfit := flight.misfit(step.positions)):
                return Followed(program, misfit, evidence)
            if np.isnan(step.positions.centre).all():
                break  # nothing more can be learnt from this run
            if number < last:
                flight.take(step)
    return Followed(program, None, evidence)
