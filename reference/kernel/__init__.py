"""Picks the fastest way to evaluate `gravity.gravity`. Every kernel gives the same bits.

force.c is for float64 and hardware x87, soft.py for x87 in software, and mpfr.py for mpN.
"""

from importlib.util import find_spec

import numpy as np

from ..gravity import gravity
from ..precision import Array, Precision
from ..precision.machine import HAS_GMPY2, forced_kernel

try:
    from . import _force as compiled
except ImportError:  # installed without a C compiler
    compiled = None  # type: ignore[assignment]

_HAS_SOFT_FORCE = find_spec(f"{__name__}._soft_force") is not None


def kernel_name(precision: Precision) -> str:
    """Name a precision's kernel: `c-` and an instruction set, `soft`, `c-mpfr`, `gmpy2`, `mpmath` or `numpy`."""
    if forced_kernel() == "numpy":
        return "numpy"
    if forced_kernel() == "mpmath" and precision.family == "mpmath":
        return "mpmath"
    if precision.family == "hardware" and compiled:
        return "c-" + (compiled.instruction_sets()[0] if precision.dtype == np.float64 else "x87")
    if precision.family == "soft" and _HAS_SOFT_FORCE:
        return "soft"
    if precision.family in ("mpmath", "mpfr") and HAS_GMPY2:
        from .mpfr import mpfr_functions

        return "c-mpfr" if mpfr_functions() and precision.name != "x87" else "gmpy2"  # C knows no narrow range
    return "numpy"


def accelerations(positions: Array, fitness: Array, precision: Precision, edition: str) -> Array:
    name = kernel_name(precision)
    if name in ("numpy", "mpmath"):
        return by_definition(positions, fitness, precision, edition)
    if name == "soft":
        from .soft import gravity_in_software

        return gravity_in_software(positions, fitness, edition)
    if name in ("gmpy2", "c-mpfr"):
        from ..precision.mpfr import fits_in_mpfr
        from .mpfr import gravity_in_mpfr

        if precision.family == "mpmath" and not (fits_in_mpfr(positions) and fits_in_mpfr(fitness)):
            return by_definition(positions, fitness, precision, edition)
        return gravity_in_mpfr(positions, fitness, precision, edition, in_c=name == "c-mpfr")
    return gravity_in_c(positions, fitness, edition, name.removeprefix("c-"))


def by_definition(positions: Array, fitness: Array, precision: Precision, edition: str) -> Array:
    with np.errstate(all="ignore"):  # before NumPy 2, another thread can cancel the caller's setting
        return precision.zeros(positions.shape) + gravity(positions, fitness, edition, precision.sqrt)


def gravity_in_c(
    positions: Array, fitness: Array, edition: str, instruction_set: str, alpha: int = 1, beta: int = 1
) -> Array:
    positions = np.ascontiguousarray(positions)
    acceleration = np.empty_like(positions)
    compiled.accelerate(
        positions, np.ascontiguousarray(fitness), acceleration, edition == "v2", instruction_set, alpha, beta
    )
    return acceleration
