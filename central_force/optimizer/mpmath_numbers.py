"""Hands users' code mpmath's own numbers in mpN.

The engine's numbers keep to one precision. So they would ignore the extra digits that a routine such as mpmath.diff
asks for, and that routine would give a wrong answer.
"""

import re
from collections.abc import Callable
from traceback import walk_tb
from typing import Any

import mpmath

from reference.precision import Array
from reference.precision.arrays import each
from reference.precision.libmp import MPZ, Raw

from .mpmath_precision import restore_lent_precision

# What is said of a complex number where a real one is needed.
_NOT_REAL = re.compile(r"not supported between .*'mpc'|no ordering relation .* complex|not '?mpc|mpf from mpc")
# NumPy has three ways to say that one of its functions cannot take an array of objects.
_NUMPYS_REFUSAL = re.compile(r"no callable (\w+) method$|^ufunc '(\w+)' not supported|no attribute '(arctan2|hypot)'$")


class WholeMpf(mpmath.mpf):  # type: ignore[misc]
    """Comes out of a pickle with every bit, where a plain mpf is rounded. What is computed from it is a plain mpf."""

    def __reduce__(self) -> tuple[Any, ...]:
        sign, mantissa, exponent, length = self._mpf_
        return WholeMpf, (), (sign, f"{int(mantissa):x}", exponent, length)

    def __setstate__(self, state: tuple[int, str, int, int]) -> None:
        sign, digits, exponent, length = state
        self._mpf_: Raw = (sign, MPZ(int(digits, 16)), exponent, length)


UntrappedMpf = WholeMpf  # its name in the pickles of results that version 0.3 gave a callback


def _means_undefined(error: Exception) -> bool:
    """Tell whether the error comes of a pole in mpmath or of a negative root, where float64 would carry on."""
    if isinstance(error, TypeError):
        return bool(_NOT_REAL.search(str(error)))
    *_, (frame, _line) = walk_tb(error.__traceback__)
    is_mpmaths = frame.f_globals.get("__name__", "").partition(".")[0] == "mpmath"
    return is_mpmaths and (isinstance(error, ZeroDivisionError) or "pole" in str(error).split())


def _add_advice(error: Exception) -> None:
    """If the error is NumPy's refusal of mpmath's numbers, add to its message what to use instead."""
    match = _NUMPYS_REFUSAL.search(str(error))
    if not match or "mpmath" in str(error):
        return
    name = "".join(match.groups("")).replace("arc", "a")
    instead = f"mpmath.{name}" if hasattr(mpmath, name) else "mpmath's functions"
    error.args = (f"{error}. In mpN, x holds mpmath's numbers: use {instead}, on one number at a time",)


def call_in_mpmath(function: Callable[..., Any], x: Array, args: tuple[Any, ...]) -> Any:
    """Call a function on one point of plain mpfs, and return NaN at a pole, as there often is on a wall."""
    restore_lent_precision()
    try:
        return function(each(mpmath.mpmathify, x), *args)
    except (ZeroDivisionError, ValueError, TypeError, AttributeError) as error:
        if _means_undefined(error):
            return mpmath.nan
        _add_advice(error)
        raise
