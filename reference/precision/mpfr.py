"""Does `Multiprecision`'s work on gmpy2's numbers, which round exactly as mpmath's do and are many times faster."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any

import gmpy2

from ..errors import InputError
from . import libmp, x87_range
from .arrays import Array, Number, each
from .base import Precision
from .elementary import definitions
from .exact import Raw, to_raw

# gmpy2's exponents end at 2**30, whatever its context says, and mpmath's have no end. This leaves room for powers.
_SAFE_EXPONENT = 2**25


def fits_in_mpfr(x: Array) -> bool:
    """Tell whether a pull can be computed from these numbers of mpmath's without leaving gmpy2's range."""
    return all(abs(libmp.raw_of(number)[2]) < _SAFE_EXPONENT for number in x.flat)


def to_mpfr(raw: Raw) -> Any:
    """Convert a raw number to gmpy2's, at the precision of the current context."""
    negative, mantissa, exponent, _ = raw
    if not mantissa:
        return gmpy2.mpfr(libmp.to_float(raw))
    whole = gmpy2.mpfr(-mantissa if negative else mantissa)
    return gmpy2.mul_2exp(whole, exponent) if exponent >= 0 else gmpy2.div_2exp(whole, -exponent)


def _true_exp(x: Any) -> Any:
    return gmpy2.exp(x * gmpy2.inf() if abs(x) > definitions.EXP_LIMIT else x)


class Mpfr(Precision):
    family = "mpfr"

    def __init__(self, plain: Precision) -> None:
        super().__init__(plain.name, plain.bits, object, plain.fpu)
        self._plain = plain
        self._by_definition = lru_cache(maxsize=2**16)(self._definition)  # probes share many of their coordinates

    def _definition(self, name: str, x: Any) -> Any:
        return to_mpfr(getattr(definitions, name)(to_raw(x), self.bits, self.fpu))

    def from_raw(self, raw: Raw) -> Number:
        return to_mpfr(raw)

    def number(self, value: str | int) -> Number:
        return to_mpfr(to_raw(self._plain.number(value)))

    def sqrt(self, x: Array) -> Array:
        return each(gmpy2.sqrt, x)

    def floor(self, x: Array) -> Array:
        return each(gmpy2.rint_floor, x)

    def log(self, x: Array) -> Array:
        return each(gmpy2.log, x)

    def transcendental(self, name: str, x: Array) -> Array:
        if self.bits == definitions.X87_BITS:
            return each(lambda number: self._by_definition(name, number), x)
        return each({"sin": gmpy2.sin, "cos": gmpy2.cos, "exp": _true_exp}[name], x)


_twin = cache(Mpfr)


def _context(precision: Precision) -> Any:
    if precision.name == "x87":
        return gmpy2.context(precision=64, emin=x87_range.FINEST + 1, emax=x87_range.GREATEST, subnormalize=True)
    return gmpy2.context(precision=precision.bits, trap_overflow=True, trap_underflow=True)


@contextmanager
def in_mpfr(precision: Precision) -> Iterator[Precision]:
    callers = gmpy2.get_context()  # in gmpy2 2.1, `with context` does not put the caller's back
    gmpy2.set_context(_context(precision))
    try:
        yield _twin(precision)
    except (gmpy2.OverflowResultError, gmpy2.UnderflowResultError) as error:
        raise InputError("a number has left gmpy2's range of exponents: set CFO_KERNEL=mpmath") from error
    finally:
        gmpy2.set_context(callers)
