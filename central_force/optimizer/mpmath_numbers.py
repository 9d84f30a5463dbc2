"""Hands users' code mpmath's own numbers in mpN.

The engine's numbers keep to one precision. So they would ignore the extra digits that a routine such as mpmath.diff
asks for, and that routine would give a wrong answer.
"""

import re
from collections.abc import Callable
from typing import Any

import mpmath

from reference.precision import Array
from reference.precision.arrays import each

from .mpmath_precision import restore_lent_precision

_OPERATORS = ("add", "sub", "mul", "truediv", "mod", "pow")
# NumPy has three ways to say that one of its functions cannot take an array of objects.
_NUMPYS_REFUSAL = re.compile(r"no callable (\w+) method$|^ufunc '(\w+)' not supported|no attribute '(arctan2|hypot)'$")


class UntrappedMpf(mpmath.mpf):  # type: ignore[misc]
    """Divides by zero as the engine's numbers and NumPy's do, where a plain mpf would raise. So do its results."""


def _untrapped(name: str) -> Callable[..., Any]:
    def operate(number: Any, *others: Any) -> Any:
        try:
            result = getattr(mpmath.mpmathify(number), name)(*others)  # on a plain mpf, or this would recurse
        except ZeroDivisionError:
            if name == "__truediv__":
                return number * mpmath.inf
            if name == "__rtruediv__":
                return UntrappedMpf(others[0] * mpmath.inf)
            raise
        return UntrappedMpf(result) if isinstance(result, mpmath.mpf) else result

    return operate


for _name in (*_OPERATORS, *(f"r{name}" for name in _OPERATORS), "neg", "pos", "abs"):
    setattr(UntrappedMpf, f"__{_name}__", _untrapped(f"__{_name}__"))
UntrappedMpf.sqrt = _untrapped("sqrt")  # which np.sqrt calls


def _add_advice(error: Exception) -> None:
    """If the error is NumPy's refusal of mpmath's numbers, add to its message what to use instead."""
    match = _NUMPYS_REFUSAL.search(str(error))
    if not match or "mpmath" in str(error):
        return
    name = "".join(match.groups("")).replace("arc", "a")
    instead = f"mpmath.{name}" if hasattr(mpmath, name) else "mpmath's functions"
    error.args = (f"{error}. In mpN, x holds mpmath's numbers: use {instead}, on one number at a time",)


def _call(function: Callable[..., Any], x: Array, args: tuple[Any, ...], convert: Callable[[Any], Any]) -> Any:
    restore_lent_precision()
    try:
        return function(each(convert, x), *args)
    except (TypeError, AttributeError) as error:
        _add_advice(error)
        raise


def call_in_mpmath(function: Callable[..., Any], x: Array, args: tuple[Any, ...]) -> Any:
    """Call a function on plain mpfs. If they trap a division by zero, call it again on numbers that do not.

    Probes start on the walls, so even 1 / x[0] often meets a zero, and that ends no search in float64 or x87.
    """
    try:
        return _call(function, x, args, mpmath.mpmathify)
    except ZeroDivisionError:
        pass  # the second call is outside the handler, so that its exception has no context of ours
    return _call(function, x, args, UntrappedMpf)
