"""Counts what the moves that fit have put to the test. A move that could not have failed to fit shows nothing."""

from dataclasses import dataclass, field

import numpy as np

from reference.precision import Array

from ..balls import Ball
from .moves import Outcome, Reading
from .pulls import Pulls

LOOSE = 0.01  # a bound that is wider than this share of the move, or of the box, shows little


@dataclass
class Evidence:
    coordinates: int = 0
    loose_coordinates: int = 0
    free_moves: int = 0  # coordinates that moved by just their pull
    walls: set[str] = field(default_factory=set)  # those that a coordinate was retrieved from: lower or upper
    walls_since_shrink: set[str] = field(default_factory=set)
    freps: dict[int, Ball] = field(default_factory=dict)  # as the retrievals show it, by its number of increments
    frep_wrapped: bool = False
    may_coincide: bool = False
    nan_arose: bool = False

    def add(self, reading: Reading, outcomes: list[Outcome], logged: Ball, pulls: Pulls, increments: int) -> None:
        fitting = [(outcome, reading.fits(outcome, logged)) for outcome in outcomes]
        radius = logged.radius + np.min([np.where(fits, each.value.radius, np.inf) for each, fits in fitting], axis=0)
        self.coordinates += radius.size
        self.loose_coordinates += int((radius > LOOSE * (reading.upper.centre - reading.lower.centre)).sum())
        self.may_coincide |= pulls.may_coincide
        self.nan_arose |= bool(pulls.must_be_nan.any())

        may_be_free = np.zeros(logged.shape, bool)
        for outcome, fits in fitting:
            if outcome.branch == "free":
                may_be_free |= fits & np.isfinite(outcome.value.radius)
                is_sharp = outcome.value.radius + logged.radius < LOOSE * abs(pulls.acceleration.centre)
                self.free_moves += int((fits & is_sharp).sum())
        for outcome, fits in fitting:
            if outcome.branch in ("lower", "upper") and (fits & ~may_be_free).any():
                self._add_retrievals(reading, outcome, logged, fits & ~may_be_free, increments)

    def _add_retrievals(self, reading: Reading, outcome: Outcome, logged: Ball, fits: Array, increments: int) -> None:
        wall = reading.wall(outcome.branch)
        frep = (logged - wall) / (outcome.start - wall)
        # From the wall itself any rule gives the wall, and a Frep of 1 cannot be told from standing still.
        is_telling = fits & (frep.radius < LOOSE / 10) & (frep.low > 0) & (frep.high < 1)
        if is_telling.any():
            self.walls.add(outcome.branch)
            self.walls_since_shrink.add(outcome.branch)
            self.freps.setdefault(increments, frep[is_telling][int(np.argmin(frep.radius[is_telling]))])
            self.frep_wrapped |= bool(reading.schedule and increments >= reading.schedule.first_wrap)
