"""Turns a precision's name into its numbers."""

import re
from contextlib import AbstractContextManager, nullcontext
from functools import cache

import numpy as np

from ..errors import InputError
from . import machine
from .base import Precision
from .soft.precision import SoftX87

MIN_BITS, MAX_BITS = 24, 16384
FPUS = ("intel", "rounded")


def precision_named(name: str, fpu: str = "intel") -> Precision:
    """Return the arithmetic that a run computes in.

    `name` is "float64", "x87" for the original's 80-bit numbers, or "mpN" for N bits in mpmath, from 24 to 16384.
    `fpu` says how SIN, COS and EXP round at 64 bits: "intel" as Intel's processors do, which made Table 1, or
    "rounded" to the true value.
    """
    if name == "x87" and (machine.forced_kernel() == "soft" or not machine.x87_is_available()):
        return _x87_in_software(_checked(fpu))
    return native_precision(name, fpu)


def _checked(fpu: str) -> str:
    if fpu not in FPUS:
        raise InputError(f"unknown FPU {fpu!r}: choose intel or rounded")
    return fpu


@cache
def _x87_in_software(fpu: str) -> Precision:
    if machine.compiled:
        return SoftX87(fpu)
    from .multiprecision import Multiprecision

    return Multiprecision(64, fpu, in_x87_range=True)


@cache
def native_precision(name: str, fpu: str = "intel") -> Precision:
    """Return a precision whose numbers anyone's code can compute with: NumPy's or mpmath's, and never our own x87."""
    _checked(fpu)
    if name == "float64":
        return Precision(name, 53, np.float64, fpu)
    if name == "x87":
        if not machine.x87_is_available():
            raise InputError("x87 needs an 80-bit long double, which this machine lacks: mp64 gives the same bits")
        return Precision(name, 64, np.longdouble, fpu)
    match = re.fullmatch(r"mp([1-9][0-9]{0,8})", name)
    if not match:
        raise InputError(f"unknown precision {name!r}: choose float64, x87 or mpN, such as mp64 or mp256")
    bits = int(match[1])
    if not MIN_BITS <= bits <= MAX_BITS:
        raise InputError(f"precision {name} is out of range: mpN takes {MIN_BITS} to {MAX_BITS} bits")
    from .multiprecision import Multiprecision  # mpmath is slow to import

    return Multiprecision(bits, fpu)


def fastest_form(precision: Precision) -> AbstractContextManager[Precision]:
    """Lend the same arithmetic on gmpy2's numbers, in place of mpmath's. They are good only inside the block."""
    if precision.family != "mpmath" or not machine.HAS_GMPY2 or machine.forced_kernel() in ("numpy", "mpmath"):
        return nullcontext(precision)
    from .mpfr import in_mpfr

    return in_mpfr(precision)
