"""Makes 64-bit mpmath numbers overflow and underflow where the x87's do."""

from collections.abc import Callable
from typing import Any

from . import libmp
from .exact import Raw

# A normal number is f * 2**e, with f from 1/2 up to 1 and e between these.
LEAST, GREATEST = -16381, 16384
FINEST = LEAST - 64  # subnormals are whole multiples of 2**FINEST


def nearest(x: Raw) -> Raw:
    """Round to the nearest number that the x87 can hold."""
    negative, mantissa, exponent, length = x
    if mantissa and exponent + length < LEAST:
        return libmp.from_man_exp(libmp.to_int(libmp.mpf_shift(x, -FINEST), "n"), FINEST)
    rounded = libmp.rounded(x, 64, "n")
    _, _, exponent, length = rounded
    if exponent + length > GREATEST:
        return libmp.fninf if negative else libmp.finf
    return rounded


def confine(context: Any) -> None:
    """Make the arithmetic of one mpmath context keep to the x87's range."""

    def confined(operation: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
        def operate(left: Any, right: Any) -> Any:
            result = operation(left, right)
            if result is NotImplemented:
                return result
            _, _, exponent, length = libmp.raw_of(result)
            if LEAST < exponent + length <= GREATEST:
                return result
            with context.workprec(200):  # wide enough that rounding a second time is harmless
                return libmp.number_of(context, nearest(libmp.raw_of(operation(left, right))))

        return operate

    for name in ("add", "sub", "mul", "truediv", "radd", "rsub", "rmul", "rtruediv"):
        setattr(context.mpf, f"__{name}__", confined(getattr(context.mpf, f"__{name}__")))
