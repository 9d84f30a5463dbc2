"""General CFO has three constants in equation 1. The paper's G = 2 and alpha = beta = 1 reduce it to gravity.py."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache
from typing import TypeAlias

import numpy as np

from .kernel import gravity_in_c, kernel_name
from .precision import Array, Precision, total
from .settings import Settings

Gravity: TypeAlias = Callable[[Array, Array, Precision, str], Array]

_value = cache(Decimal)


def pulls(gravity: Gravity, positions: Array, fitness: Array, precision: Precision, settings: Settings) -> Array:
    """Return G / 2 times the sum of the pulls on each probe. `gravity` computes that sum if alpha = beta = 1."""
    strength = _value(settings.G)
    alpha, beta = _value(settings.alpha), _value(settings.beta)
    if strength == 0:
        return precision.zeros(positions.shape)  # not 0 times the sum, which is NaN where probes coincide
    if alpha == beta == 1:
        summed = gravity(positions, fitness, precision, settings.edition)
    elif (kernel := kernel_for(precision, settings)) not in ("numpy", "mpmath"):
        summed = gravity_in_c(positions, fitness, settings.edition, kernel.removeprefix("c-"), int(alpha), int(beta))
    else:
        summed = general_gravity(positions, fitness, precision, settings)
    return summed if strength == 2 else summed * (precision.number(settings.G) / 2)


def general_gravity(positions: Array, fitness: Array, precision: Precision, settings: Settings) -> Array:
    """Sum lead ** alpha * offset / distance ** beta over the fitter probes, in the order of gravity.py."""
    acceleration = precision.zeros(positions.shape)
    for source in range(len(positions)):
        offset = positions[source] - positions
        divisor = _raised(precision.sqrt(total(offset * offset)), settings.beta, precision)
        advantage = fitness[source] - fitness
        mass = _raised(advantage * (advantage >= 0), settings.alpha, precision)
        pull = offset * mass[:, None] / divisor[:, None]

        pulled = np.arange(len(positions)) != source
        if settings.edition == "v2":
            pulled &= divisor > 0
        acceleration[pulled] += pull[pulled]
    return acceleration


def _raised(x: Array, exponent: str, precision: Precision) -> Array:
    """Raise to a power as the original's language does: by multiplying if it is whole, and otherwise by a logarithm."""
    if _value(exponent) == 0:
        return precision.zeros(x.shape) + 1
    if _value(exponent) == int(_value(exponent)):
        return precision.power(x, int(_value(exponent)))
    result = precision.zeros(x.shape)
    nonzero = x != 0
    result[nonzero] = precision.exp(precision.log(x[nonzero]) * precision.number(exponent))
    return result


def kernel_for(precision: Precision, settings: Settings) -> str:
    """Name the kernel that `pulls` uses. Only the one for hardware numbers knows other powers, and only whole ones."""
    alpha, beta = _value(settings.alpha), _value(settings.beta)
    if _value(settings.G) == 0:
        return "none"
    has_whole_powers = alpha in range(1, 16) and beta in range(1, 16)
    if alpha == beta == 1 or (precision.family == "hardware" and has_whole_powers):
        return kernel_name(precision)
    return "mpmath" if kernel_name(precision) == "mpmath" else "numpy"
