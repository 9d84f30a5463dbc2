"""Brings users' numbers into the working precision, without passing through a Python float."""

from contextlib import suppress
from decimal import Decimal
from numbers import Complex, Integral, Rational, Real
from typing import Any

import numpy as np

from reference.errors import InputError
from reference.precision import Array, Number, Precision

_SPARE_DIGITS = 30  # so that a constant is as good as exact when it is rounded


def as_real(value: Any, precision: Precision) -> Number:
    """Round any real number to the working precision, and raise TypeError for anything else."""
    if hasattr(value, "__array__") and not isinstance(value, np.generic) and np.ndim(value) == 0:
        value = np.asanyarray(value)[()]
    if hasattr(value, "_mpf_") and callable(value):  # a constant such as mpmath.pi has as many bits as are asked for
        value = value(prec=precision.bits)
    if isinstance(value, float | np.floating) and precision.dtype != object:
        return precision.dtype.type(value)
    if isinstance(value, Integral | np.bool_):
        value = Decimal(int(value))
    if isinstance(value, Decimal):
        return precision.number(str(value))
    if isinstance(value, float | np.floating) or hasattr(value, "_mpf_"):
        from reference.precision.exact import to_raw, to_text

        if precision.dtype != object:
            return precision.number(to_text(value, 4 * precision.bits))
        return +precision.number(0).context.make_mpf(to_raw(value))  # the plus rounds
    if isinstance(value, Rational):
        from mpmath import fdiv

        # Divide before rounding: the numerator or the denominator alone may be too long, or even overflow.
        quotient = fdiv(int(value.numerator), int(value.denominator), prec=precision.bits, rounding="n")
        return as_real(quotient, precision)
    if hasattr(value, "evalf"):  # one of SymPy's expressions, such as 2 * pi
        digits = value.evalf(precision.bits // 3 + _SPARE_DIGITS)
        if hasattr(digits, "_mpf_"):
            return as_real(digits, precision)
        with suppress(TypeError):  # a zero, an infinity and NaN convert, but a symbol and a complex number do not
            return as_real(float(digits), precision)
    raise TypeError(f"{value!r} is not a real number")


def _is_complex(value: Any) -> bool:
    return isinstance(value, Complex) and not isinstance(value, Real)


def as_fitness(returned: Any, count: int, precision: Precision) -> Array:
    """Check what the objective returned for `count` points, and give it back as a fresh flat array."""
    if count == 1 and isinstance(returned, float) and precision.dtype != object:  # by far the commonest case
        return np.array([returned], precision.dtype)
    wanted = "one real number" if count == 1 else f"{count} real numbers, one for each column of x"
    try:
        values = np.asarray(returned)
    except ValueError:
        raise InputError(f"func must return {wanted}, not a ragged sequence") from None
    has_one_axis_of_values = values.size == count and max(values.shape, default=1) == count
    if returned is not None and not has_one_axis_of_values:
        raise InputError(f"func must return {wanted}, not an array of shape {values.shape}")
    if np.ma.is_masked(returned):
        values = np.where(np.ma.getmaskarray(returned), np.nan, values)
    if values.dtype.kind in "fiub" and precision.dtype != object:
        return values.astype(precision.dtype).ravel()
    if precision.dtype == object:  # mpmath's root of a negative number is complex, where NumPy's is NaN
        values = np.array([np.nan if _is_complex(value) else value for value in values.flat], object)
    try:
        return np.array([as_real(value, precision) for value in values.flat], precision.dtype)
    except TypeError as error:
        raise TypeError(f"func must return {wanted}, but {error}") from None
