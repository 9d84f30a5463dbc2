"""Holds the numbers that the paper fixes."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import Any

import numpy as np

from . import checks
from .errors import InputError

EDITIONS = ("v1", "v2")
NEVER = "never"


@dataclass(frozen=True)
class Settings:
    """Settings say how a run goes. The defaults are those that made Table 1.

    `edition` is "v1", in which probes at one point divide 0 by 0, or "v2", in which they ignore each other.
    `max_steps` ends a run that the stop test has not.
    Frep starts at `first_frep`, grows by `frep_increment` a step, and becomes `frep_after_wrap` when it passes
    `frep_limit`, which may be "never".
    The box shrinks at each multiple of `shrink_every` from step `first_shrink` on, or never if that period is 0.
    A run stops once a step's best is within `saturation_tolerance` of the mean of the last `saturation_window`
    steps' bests. That is first tested `saturation_delay` steps after the window fills.
    A sweep tries each of `gammas` with 2, 4, ... probes per dimension, up to a limit. `probe_limits` pairs a number of
    dimensions with the limit up to there, and `probe_limit_beyond` holds past the last.
    `nan_is_below`, `swapped_index` and `frep_wraps_by_rounding` keep the quirks of those names in docs/arithmetic.md.
    A probe moves by `G` / 2 times the sum of lead ** `alpha` * offset / distance ** `beta`: see force_law.py.

    Reals are kept as decimal strings, so that each precision rounds them for itself. A number stands for the decimal
    that it prints as.
    """

    edition: str = "v1"
    _: KW_ONLY
    max_steps: int = 1000

    G: str = "2"
    alpha: str = "1"
    beta: str = "1"

    first_frep: str = "0.5"
    frep_increment: str = "0.1"
    frep_limit: str = "1"
    frep_after_wrap: str = "0.05"

    first_shrink: int = 20
    shrink_every: int = 10

    saturation_window: int = 25
    saturation_delay: int = 10
    saturation_tolerance: str = "0.000001"

    gammas: tuple[str, ...] = tuple(f"{tenths / 10:.1f}" for tenths in range(11))
    probe_limits: tuple[tuple[int, int], ...] = ((6, 14), (10, 12), (15, 10), (20, 8), (30, 6))
    probe_limit_beyond: int = 4

    nan_is_below: bool = True
    swapped_index: bool = True
    frep_wraps_by_rounding: bool = True

    def __post_init__(self) -> None:
        if self.edition not in EDITIONS:
            raise InputError(f"unknown edition {self.edition!r}: choose v1 or v2")
        for name, check in _CHECKS.items():
            object.__setattr__(self, name, check(name, getattr(self, name)))

    def shrinks_at(self, step: int) -> bool:
        return self.shrink_every > 0 and step >= self.first_shrink and step % self.shrink_every == 0

    def sweep(self, dimensions: int) -> list[tuple[int, str]]:
        """List the (probes per dimension, gamma) of every run, in the order of Fig. 1's two outer loops."""
        limits = (probes for up_to, probes in self.probe_limits if dimensions <= up_to)
        most = next(limits, self.probe_limit_beyond)
        return [(probes, gamma) for probes in range(2, most + 1, 2) for gamma in self.gammas]


def _frep_limit(name: str, value: Any) -> str:
    return NEVER if value == NEVER else checks.decimal(name, value, f'a number from 0 up, or "{NEVER}"', least="0")


def _gammas(name: str, value: Any) -> tuple[str, ...]:
    checks.require(np.ndim(value) == 1 and len(value) > 0, name, "a sequence of one or more numbers", value)
    return tuple(checks.share(name, gamma) for gamma in value)


def _probe_limits(name: str, value: Any) -> tuple[tuple[int, int], ...]:
    shape = np.array(value, dtype=object).shape
    checks.require(shape == (0,) or shape[1:] == (2,), name, "pairs of dimensions and a limit", value)
    pairs = [(checks.whole_number(name, up_to, 1), checks.whole_number(name, most, 2)) for up_to, most in value]
    checks.require(pairs == sorted(pairs), name, "in rising order of dimensions", value)
    return tuple(pairs)


_not_negative = partial(checks.decimal, wanted="a number from 0 up", least="0")
_count = partial(checks.whole_number, least=0)
_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "max_steps": _count,
    "G": checks.decimal,
    "alpha": _not_negative,
    "beta": _not_negative,
    "first_frep": _not_negative,
    "frep_increment": checks.decimal,
    "frep_limit": _frep_limit,
    "frep_after_wrap": _not_negative,
    "first_shrink": _count,
    "shrink_every": _count,
    "saturation_window": partial(checks.whole_number, least=1),
    "saturation_delay": _count,
    "saturation_tolerance": _not_negative,
    "gammas": _gammas,
    "probe_limits": _probe_limits,
    "probe_limit_beyond": partial(checks.whole_number, least=2),
    "nan_is_below": checks.switch,
    "swapped_index": checks.switch,
    "frep_wraps_by_rounding": checks.switch,
}
