"""Says where a probe may go next. A log hides Frep and the walls, so each reading of them that still fits is kept."""

from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from reference.precision import Array

from ..balls import Ball
from .program import AtWall, Schedule
from .pulls import Pulls

MOST_READINGS = 12


class Outcome(NamedTuple):
    """Holds one branch of the retrieval, for every coordinate at once."""

    branch: str  # free, lower, upper, nan, or anywhere if the program's rule is unknown
    possible: Array
    value: Ball
    start: Ball  # where the coordinate set out from


def logged_place(positions: Ball) -> Outcome:
    return Outcome("free", np.ones(positions.shape, bool), positions, positions)


@dataclass(frozen=True, eq=False)
class Reading:
    at_wall: AtWall | None
    holds_to_wall: bool
    schedule: Schedule | None
    lower: Ball
    upper: Ball
    places: tuple[Outcome, ...] = ()  # where the probes are: as logged, unless a shrink has since retrieved them
    shrunk_toward: Ball | None = None

    def frep_after(self, steps: int) -> Ball:
        if self.schedule is None:
            return self.lower.like(0.5, 0.5)
        additions = min(steps, self.schedule.first_wrap) if self.schedule.step else 0
        return self.lower.like(self.schedule.after(steps), additions * self.lower.slack / 32)

    def wall(self, branch: str) -> Ball:
        return self.lower if branch == "lower" else self.upper

    def retrieval(self, flown: Ball, previous: Ball, frep: Ball, every_branch: bool = False) -> list[Outcome]:
        lower, upper = self.lower, self.upper
        below, above = flown.low < lower.high, flown.high > upper.low
        free = Outcome("free", np.ones(flown.shape, bool), flown, previous)
        if self.at_wall is AtWall.IGNORES or not (every_branch or below.any() or above.any()):
            return [free]
        if self.at_wall is None:
            return [free, Outcome("anywhere", below | above, flown.like(flown.centre, np.inf), previous)]
        if self.at_wall is AtWall.CLIPS:
            frep = frep.like(0)
        from_lower, from_upper = lower + (previous - lower) * frep, upper - (upper - previous) * frep
        if self.holds_to_wall:
            from_lower, from_upper = lower.or_larger(from_lower), upper.or_smaller(from_upper)
        return [
            free._replace(possible=~(flown.high < lower.low) & ~(flown.low > upper.high)),
            Outcome("lower", below & (from_lower.low <= upper.high), from_lower, previous),
            Outcome("upper", above | (below & (from_lower.high > upper.low)), from_upper, previous),
        ]

    def outcomes(self, pulls: Pulls, frep: Ball, nan_is_below: bool) -> list[Outcome]:
        found, has_nan = [], bool(pulls.may_be_nan.any())
        for place in self.places:
            branches = self.retrieval(place.value + pulls.acceleration, place.value, frep, every_branch=has_nan)
            found += [each._replace(possible=each.possible & place.possible & ~pulls.must_be_nan) for each in branches]
            if has_nan and nan_is_below and len(branches) > 1:
                found.append(branches[1]._replace(possible=place.possible & pulls.may_be_nan))
            elif has_nan:
                found.append(branches[0]._replace(branch="nan", possible=place.possible & pulls.may_be_nan))
        return found

    def fits(self, outcome: Outcome, logged: Ball) -> Array:
        if outcome.branch == "anywhere":
            return outcome.possible
        if outcome.branch == "nan":
            return outcome.possible & ~np.isfinite(logged.centre)
        fits = outcome.possible & outcome.value.meets(logged)
        if self.at_wall in (AtWall.IGNORES, None) or not self.holds_to_wall:
            return fits
        return fits & logged.may_be_within(self.lower, self.upper)

    def misfits(self, outcomes: list[Outcome], logged: Ball) -> Array:
        return ~reduce(np.logical_or, (self.fits(outcome, logged) for outcome in outcomes))

    def shrunk(self, toward: Ball) -> "Reading":
        return replace(self, lower=(self.lower + toward) / 2, upper=(self.upper + toward) / 2, shrunk_toward=toward)

    def retrieved_again(self, places: list[Outcome], previous: Ball, frep: Ball) -> list[Outcome]:
        branches = ((place, each) for place in places for each in self.retrieval(place.value, previous, frep))
        outcomes = (each._replace(possible=each.possible & place.possible) for place, each in branches)
        return [outcome for outcome in outcomes if outcome.possible.any()] or places


def thinned(readings: list[Reading]) -> list[Reading]:
    """Merge the readings past the limit into wider walls. That loses sharpness, but never a true reading."""
    kept, rest = readings[:MOST_READINGS], readings[MOST_READINGS:]
    for schedule in dict.fromkeys(reading.schedule for reading in rest):
        same = [reading for reading in rest if reading.schedule == schedule]
        lower, upper = (reduce(Ball.hull, (each.wall(branch) for each in same)) for branch in ("lower", "upper"))
        kept.append(replace(same[0], lower=lower, upper=upper))
    return kept


def hull_of(outcomes: tuple[Outcome, ...]) -> Ball:
    low = np.min([np.where(each.possible, each.value.low, np.inf) for each in outcomes], axis=0)
    high = np.max([np.where(each.possible, each.value.high, -np.inf) for each in outcomes], axis=0)
    return outcomes[0].value.between(low, high)
