"""Picks the fastest way to evaluate `gravity.gravity`. Every way gives the same bits.

force.py is the fast form, for every kind of number. It is used only if it has been compiled.
"""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, partial
from importlib import import_module
from typing import Any

import numpy as np

from ..gravity import gravity
from ..precision import Array, Number, Precision, fastest_form
from ..precision.arrays import each
from ..precision.machine import compiled, forced_kernel


def kernel_name(precision: Precision, alpha: str = "1", beta: str = "1") -> str:
    """Say what computes the pulls: force.py (`compiled`), or the definition (`numpy`, or `mpmath` if asked for)."""
    forced = forced_kernel()
    if forced == "mpmath" and precision.family == "mpmath":
        return "mpmath"
    return "compiled" if compiled and forced != "numpy" and _are_small_and_whole(alpha, beta) else "numpy"


@cache
def _are_small_and_whole(*powers: str) -> bool:
    return all(Decimal(power) in range(1, 16) for power in powers)


def accelerations(
    positions: Array, fitness: Array, precision: Precision, edition: str, alpha: str = "1", beta: str = "1"
) -> Array:
    """Return what `gravity` does, in a precision and with the powers alpha and beta."""
    form = by_compiled_form if kernel_name(precision, alpha, beta) == "compiled" else by_definition
    with fastest_form(precision) as numbers:
        if numbers is precision or not (_are_small_and_whole(alpha, beta) and _fit_in_mpfr(positions, fitness)):
            return form(positions, fitness, precision, edition, alpha, beta)
        # gmpy2's numbers are so much faster than mpmath's that they repay the conversions.
        positions = _converted(positions, numbers)
        fitness = _converted(fitness, numbers)
        return _converted(form(positions, fitness, numbers, edition, alpha, beta), precision)


def _fit_in_mpfr(positions: Array, fitness: Array) -> bool:
    from ..precision.mpfr import fits_in_mpfr  # which needs gmpy2

    return fits_in_mpfr(positions) and fits_in_mpfr(fitness)


def _converted(x: Array, precision: Any) -> Array:
    from ..precision.exact import to_raw  # mpmath is slow to import

    return each(lambda number: precision.from_raw(to_raw(number)), x)


def by_definition(
    positions: Array, fitness: Array, precision: Precision, edition: str, alpha: str = "1", beta: str = "1"
) -> Array:
    to_alpha = partial(precision.raised, exponent=alpha)
    to_beta = partial(precision.raised, exponent=beta)
    with np.errstate(all="ignore"):  # before NumPy 2, another thread can cancel the caller's setting
        acceleration = gravity(positions, fitness, edition, precision.sqrt, to_alpha, to_beta)
        return precision.zeros(positions.shape) + acceleration  # which turns a plain 0 into the precision's own


def by_compiled_form(
    positions: Array, fitness: Array, precision: Precision, edition: str, alpha: str = "1", beta: str = "1"
) -> Array:
    if positions.ndim != 2 or not positions.size or fitness.shape != (len(positions),):
        raise ValueError("need one row of positions for each fitness")
    # Unequal numbers over `tiny` differ by over 1e-20 of it. The square of that, and its power beta, pass 1e-300.
    tiny = f"1e{20 - 300 // (int(float(beta)) + 1)}"
    limits = precision.literal((tiny, "1e300"))
    scratch = precision.zeros((3, max(positions.shape)))
    arrays = (precision.zeros(positions.shape), positions, fitness, scratch, limits)
    constants = (edition == "v1", int(float(alpha)), int(float(beta)), _sqrt_of_one_number(precision))

    is_soft = precision.family == "soft"
    acceleration, *given = map(compiled.to_records if is_soft else partial(np.array, order="C"), arrays)
    compiled.fill_accelerations(acceleration, *given, *constants)
    return compiled.from_records(acceleration) if is_soft else acceleration


def _sqrt_of_one_number(precision: Precision) -> Callable[[Number], Number]:
    if precision.family == "mpfr":
        return import_module("gmpy2").sqrt
    return lambda number: precision.sqrt(number).item()
