"""Describes how a program moves its probes. The defaults are the paper's, and None stands for anything at all."""

from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from itertools import product
from math import inf
from typing import NamedTuple

from reference.settings import Settings


class Slip(Enum):
    """Names the common mistakes in equation 1 that no G, alpha or beta describes."""

    NO_UNIT_STEP = "less fit probes push, where they should do nothing"
    NEVER_RESET = "each pull is added to the one before, where it should replace it"


class Law(NamedTuple):
    G: str = Settings.G
    alpha: str = Settings.alpha
    beta: str = Settings.beta
    slip: Slip | None = None
    softening: float = 0  # the most that it may add to a distance, as programs do to keep from dividing by 0

    @property
    def constants(self) -> dict[str, str]:
        return {"G": self.G, "alpha": self.alpha, "beta": self.beta}


class AtWall(Enum):
    RETRIEVES = "it retrieves a stray coordinate"
    CLIPS = "it clips a stray coordinate to the wall"
    IGNORES = "it lets probes leave the box"


class Schedule(NamedTuple):
    first: float
    step: float
    restart: float
    first_wrap: float  # in steps, and infinite if there is none
    period: float

    def after(self, steps: int) -> float:
        if steps < self.first_wrap:
            return self.first + steps * self.step
        return self.restart + (steps - self.first_wrap) % self.period * self.step


class Ramp(NamedTuple):
    """Frep starts at `first`, grows by `step`, and becomes `restart` when it passes 1."""

    first: str = Settings.first_frep
    step: str = Settings.frep_increment
    restart: str = Settings.frep_after_wrap

    def _lengths(self, start: str) -> list[float]:
        """quirk frep-wrap: where the sum is exactly 1 on paper, rounding decides whether it has passed 1."""
        if Decimal(self.step) <= 0:
            return [inf]
        steps, rest = divmod(max(1 - Decimal(start), Decimal(0)), Decimal(self.step))
        return [int(steps) + 1] if rest or not steps else [int(steps), int(steps) + 1]

    def schedules(self) -> list[Schedule]:
        lengths = product(self._lengths(self.first), self._lengths(self.restart))
        return [Schedule(float(self.first), float(self.step), float(self.restart), *each) for each in lengths]


class Toward(Enum):
    BEST = "toward the best point so far"
    STEPS_BEST = "toward that step's best point, not the best so far"
    ORIGIN = "toward the origin, as if the best point were never updated"
    FIRST_PROBE = "toward the first probe's start, as if the best point were never updated"
    MIDDLE = "toward the middle of the box, not the best point"


class Strays(Enum):
    """Says what becomes of the probes that a shrink leaves outside."""

    RETRIEVED = "retrieving the strays"
    LEFT = "without retrieving the probes that this leaves outside"
    CLIPPED = "with the strays clipped to the new walls, not retrieved from their previous positions"
    PULLED_AFRESH = "before it computes that step's pulls, so the strays do not keep their old ones"
    NOT_YET_EVALUATED = "before that step's evaluation, not after it"


class Shrink(NamedTuple):
    first: int = Settings.first_shrink
    every: int = Settings.shrink_every  # 0 is never
    toward: Toward = Toward.BEST
    strays: Strays = Strays.RETRIEVED
    holds_to_wall: bool = True  # which matters only when a shrink has left a probe's previous position outside

    def steps(self, last: int) -> range:
        return range(self.first, last + 1, self.every) if self.every else range(0)

    def is_at(self, step: int) -> bool:
        return step in self.steps(step)


PAPERS_LAW, PAPERS_RAMP, PAPERS_SHRINK, NO_SHRINK = Law(), Ramp(), Shrink(), Shrink(every=0)


@dataclass(frozen=True)
class Program:
    edition: str
    law: Law | None = PAPERS_LAW
    nan_is_below: bool = True
    at_wall: AtWall | None = AtWall.RETRIEVES
    ramp: Ramp | None = PAPERS_RAMP
    shrink: Shrink | None = PAPERS_SHRINK  # if None, no step is judged that a shrink could have touched
    unlogged_steps: int = 0  # 1 if it has no idle step, but counts its steps as though it had
