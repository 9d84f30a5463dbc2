"""Computes x87 on any machine, with NumPy arrays of `Extended`, a number whose arithmetic is in integer C."""

from decimal import Decimal
from functools import lru_cache

import numpy as np

from ..arrays import Array, Number, each
from ..base import Precision
from ..intel import native
from ._number import Extended, pack, unpack

RECORD = np.dtype([("significand", "u8"), ("sign_and_exponent", "u2"), ("padding", "V6")])


def to_records(x: Array) -> Array:
    return np.frombuffer(pack(np.ravel(x).tolist()), RECORD).reshape(np.shape(x))


def from_records(records: Array) -> Array:
    return np.fromiter(unpack(records), object, records.size).reshape(records.shape)


@lru_cache(maxsize=2**14)
def _by_definition(name: str, x: Extended, *fpu: str) -> Extended:
    from .. import libmp
    from ..elementary import definitions
    from ..exact import to_raw

    raw = getattr(definitions, name)(to_raw(x), 64, *fpu)
    negative, mantissa, exponent, _ = raw
    if not mantissa:  # a zero, an infinity or NaN
        return Extended(libmp.to_float(raw))
    return Extended(int(-mantissa if negative else mantissa), exponent)


class SoftX87(Precision):
    family = "soft"

    def __init__(self, fpu: str) -> None:
        super().__init__("x87", 64, object, fpu)

    def number(self, value: str | int) -> Number:
        exact = Decimal(value)
        if not exact.is_finite() or not exact or abs(exact.adjusted()) > 5000:
            return Extended(float(exact))
        numerator, denominator = exact.copy_abs().as_integer_ratio()
        places = 70 + denominator.bit_length()
        quotient, remainder = divmod(numerator << places, denominator)
        if remainder:
            quotient |= 1  # so that a value just past a tie does not round as the tie would
        return Extended(-quotient if exact < 0 else quotient, -places)

    def sqrt(self, x: Array) -> Array:
        return each(Extended.sqrt, x)

    def floor(self, x: Array) -> Array:
        return each(Extended.floor, x)

    def log(self, x: Array) -> Array:
        return each(lambda number: _by_definition("log", number), x)

    def transcendental(self, name: str, x: Array) -> Array:
        if self.fpu == "intel" and native.compiled:
            return from_records(native.evaluate(name, to_records(x)))
        return each(lambda number: _by_definition(name, number, self.fpu), x)
