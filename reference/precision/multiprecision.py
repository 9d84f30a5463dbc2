"""Computes on NumPy arrays of mpmath numbers: the mpN precisions, and x87 where there is nothing faster."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

import mpmath
import numpy as np

from . import libmp, x87_range
from .arrays import Array, Number, each
from .base import Precision
from .elementary import definitions
from .exact import Raw


class _Context(mpmath.MPContext):  # type: ignore[misc]
    """This is an mpmath context of our own, so that mpmath's global precision is neither read nor changed."""

    def __init__(self, bits: int, in_x87_range: bool) -> None:
        super().__init__()
        self.prec = bits
        # Each context has a private number class. Hardware never raises on x/0, so neither may this one.
        self.mpf.__truediv__ = self._untrapped(self.mpf.__truediv__)
        self.mpf.__rtruediv__ = self._untrapped(self.mpf.__rtruediv__, reflected=True)
        self.mpf.__reduce__ = lambda number: (_unpickle, (bits, tuple(map(int, libmp.raw_of(number))), in_x87_range))
        if in_x87_range:
            x87_range.confine(self)

    def _untrapped(self, divide: Callable[[Any, Any], Any], reflected: bool = False) -> Any:
        def quotient(left: Number, right: Number) -> Number:
            try:
                return divide(left, right)
            except ZeroDivisionError:
                return (right if reflected else left) * self.inf

        return quotient

    def convert(self, x: Any, strings: bool = True) -> Any:
        if isinstance(x, np.ndarray):
            raise TypeError  # hands `number * array` to NumPy, without mpmath first printing the array
        return super().convert(x, strings)


_context = cache(_Context)


def _unpickle(bits: int, raw: Raw, in_x87_range: bool = False) -> Number:
    sign, mantissa, exponent, length = raw
    return libmp.number_of(_context(bits, in_x87_range), (sign, libmp.MPZ(mantissa), exponent, length))


@lru_cache(maxsize=2**14)  # probes share many of their coordinates
def _remembered(name: str, x: Raw, bits: int, fpu: str) -> Raw:
    return getattr(definitions, name)(x, bits, fpu)


class Multiprecision(Precision):
    family = "mpmath"

    def __init__(self, bits: int, fpu: str, in_x87_range: bool = False) -> None:
        super().__init__("x87" if in_x87_range else f"mp{bits}", bits, object, fpu)
        self.context = _context(bits, in_x87_range)
        self._in_x87_range = in_x87_range

    def from_raw(self, raw: Raw) -> Number:
        return libmp.number_of(self.context, x87_range.nearest(raw) if self._in_x87_range else raw)

    def number(self, value: str | int) -> Number:
        exact = Decimal(value)
        if exact.is_nan():
            return self.context.nan
        if exact.is_infinite():
            return self.context.ninf if exact < 0 else self.context.inf
        return self.from_raw(libmp.from_rational(*exact.as_integer_ratio(), self.bits, "n"))

    def _map(self, function: Callable[[Raw, int], Raw], x: Array) -> Array:
        return each(lambda number: self.from_raw(function(libmp.raw_of(number), self.bits)), x)

    def sqrt(self, x: Array) -> Array:
        return self._map(definitions.sqrt, x)

    def floor(self, x: Array) -> Array:
        return self._map(libmp.mpf_floor, x)

    def log(self, x: Array) -> Array:
        return self._map(definitions.log, x)

    def transcendental(self, name: str, x: Array) -> Array:
        return self._map(lambda raw, bits: _remembered(name, raw, bits, self.fpu), x)
