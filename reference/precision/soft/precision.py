"""Computes x87 on NumPy arrays of the compiled `Extended`."""

from decimal import Decimal
from functools import lru_cache

from ..arrays import Array, Number, each
from ..base import Precision
from ..machine import compiled


@lru_cache(maxsize=2**14)
def _by_definition(name: str, x: Number, *fpu: str) -> Number:
    from .. import libmp
    from ..elementary import definitions
    from ..exact import to_raw

    raw = getattr(definitions, name)(to_raw(x), 64, *fpu)
    negative, mantissa, exponent, _ = raw
    if not mantissa:  # a zero, an infinity or NaN
        return compiled.Extended(libmp.to_float(raw))
    return compiled.Extended(int(-mantissa if negative else mantissa), exponent)


class SoftX87(Precision):
    family = "soft"

    def __init__(self, fpu: str) -> None:
        super().__init__("x87", 64, object, fpu)

    def number(self, value: str | int) -> Number:
        exact = Decimal(value)
        if not exact.is_finite() or not exact or abs(exact.adjusted()) > 5000:
            return compiled.Extended(float(exact))
        numerator, denominator = exact.copy_abs().as_integer_ratio()
        places = 70 + denominator.bit_length()
        quotient, remainder = divmod(numerator << places, denominator)
        if remainder:
            quotient |= 1  # so that a value just past a tie does not round as the tie would
        return compiled.Extended(-quotient if exact < 0 else quotient, -places)

    def sqrt(self, x: Array) -> Array:
        return each(compiled.Extended.sqrt, x)

    def floor(self, x: Array) -> Array:
        return each(compiled.Extended.floor, x)

    def log(self, x: Array) -> Array:
        return each(lambda number: _by_definition("log", number), x)

    def transcendental(self, name: str, x: Array) -> Array:
        if self.fpu != "intel":
            return each(lambda number: _by_definition(name, number, self.fpu), x)
        return compiled.on_intel_for_each(name, x)
