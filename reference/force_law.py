"""General CFO has three constants in equation 1. The paper has G = 2 and alpha = beta = 1."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache
from typing import TypeAlias

from .kernel import accelerations, kernel_name
from .precision import Array, Precision
from .settings import Settings

Gravity: TypeAlias = Callable[[Array, Array, Precision, str], Array]

_value = cache(Decimal)


def pulls(gravity: Gravity, positions: Array, fitness: Array, precision: Precision, settings: Settings) -> Array:
    """Return G / 2 times the sum of the pulls on each probe. `gravity` computes that sum if alpha = beta = 1."""
    strength = _value(settings.G)
    if strength == 0:
        return precision.zeros(positions.shape)  # not 0 times the sum, which is NaN where probes coincide
    if _value(settings.alpha) == _value(settings.beta) == 1:
        summed = gravity(positions, fitness, precision, settings.edition)
    else:
        summed = accelerations(positions, fitness, precision, settings.edition, settings.alpha, settings.beta)
    return summed if strength == 2 else summed * (precision.number(settings.G) / 2)


def kernel_for(precision: Precision, settings: Settings) -> str:
    """Name the kernel that `pulls` uses."""
    return "none" if _value(settings.G) == 0 else kernel_name(precision, settings.alpha, settings.beta)
