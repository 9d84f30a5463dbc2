"""Converts exactly between numbers of any precision, mpmath's raw form and decimal text."""

from fractions import Fraction
from math import ceil, log10
from typing import Any

import numpy as np

from . import libmp
from .libmp import Raw as Raw

_SPECIAL = {libmp.fnan: "nan", libmp.finf: "inf", libmp.fninf: "-inf"}


def to_raw(number: Any) -> Raw:
    is_mpfr = hasattr(number, "as_mantissa_exp")  # gmpy2's number, whose own _mpf_ is not always in mpmath's form
    if not is_mpfr and hasattr(number, "_mpf_"):
        return libmp.raw_of(number)
    if not abs(number) < np.inf:
        return libmp.from_float(float(number))
    if is_mpfr:
        mantissa, exponent = number.as_mantissa_exp()
        return libmp.from_man_exp(libmp.MPZ(mantissa), int(exponent))
    numerator, denominator = number.as_integer_ratio()
    return libmp.from_man_exp(numerator, 1 - denominator.bit_length())


def from_raw(raw: Raw, dtype: np.dtype[Any]) -> Any:
    """Return the NumPy scalar equal to `raw`, which must already be rounded to the type's width."""
    if raw in _SPECIAL:
        return dtype.type(_SPECIAL[raw])
    negative, mantissa, exponent, _ = raw
    with np.errstate(all="ignore"):
        magnitude = np.ldexp(dtype.type(np.uint64(int(mantissa))), int(exponent))
    return -magnitude if negative else magnitude


def to_fraction(number: Any) -> Fraction:
    """Return the exact value of a finite number."""
    ratio = libmp.to_rational(to_raw(number)) if hasattr(number, "_mpf_") else number.as_integer_ratio()
    return Fraction(*map(int, ratio))


def to_text(number: Any, bits: int) -> str:
    """Write enough decimal digits to read back the same number at a precision of `bits`."""
    raw = to_raw(number)
    if raw in _SPECIAL:
        return _SPECIAL[raw]
    digits = ceil(bits * log10(2)) + 1
    return str(libmp.to_str(raw, digits, min_fixed=-5))
