"""gmpy2's numbers, which round exactly as mpmath's do in a tenth of the time, and so may stand in for them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec

from . import libmp
from .libmp import Binary
from .numbers import EmulatedX87Numbers, Ext, MpmathNumbers, Numbers, numbers_for

HAS_GMPY2 = find_spec("gmpy2") is not None
if HAS_GMPY2:
    import gmpy2


def may_use_gmpy2() -> bool:
    return HAS_GMPY2 and os.environ.get("CFO_KERNEL") != "mpmath"


class MpfrNumbers(MpmathNumbers):
    """The same arithmetic as `plain`. Its numbers compute rightly only inside `rounding`."""

    def __init__(self, plain: MpmathNumbers) -> None:
        self.bits = plain.bits
        if isinstance(plain, EmulatedX87Numbers):
            self.context = gmpy2.context(precision=64, emin=-16444, emax=16384, subnormalize=True)
        else:
            self.context = gmpy2.context(precision=plain.bits, trap_overflow=True, trap_underflow=True)

    @contextmanager
    def rounding(self) -> Iterator[None]:
        callers = gmpy2.get_context()  # in gmpy2 2.1, `with context` does not put the caller's back
        gmpy2.set_context(self.context.copy())
        try:
            yield
        except (gmpy2.OverflowResultError, gmpy2.UnderflowResultError) as error:
            raise ValueError("a number has left gmpy2's range of exponents: set CFO_KERNEL=mpmath") from error
        finally:
            gmpy2.set_context(callers)

    def pack(self, x: Binary) -> Ext:
        sign, mantissa, power, _ = x
        if not mantissa:
            return gmpy2.mpfr(libmp.to_float(x))
        whole = gmpy2.mpfr(-mantissa if sign else mantissa)
        return gmpy2.div_2exp(whole, -power) if power < 0 else gmpy2.mul_2exp(whole, power)

    def sqrt(self, x: Ext) -> Ext:
        return gmpy2.sqrt(x)

    def floor(self, x: Ext) -> Ext:
        return gmpy2.rint_floor(x) + 0  # mpmath has no negative zero


_twin = cache(MpfrNumbers)


def stand_in_for(numbers: Numbers) -> MpfrNumbers | None:
    if isinstance(numbers, MpmathNumbers) and not isinstance(numbers, MpfrNumbers) and may_use_gmpy2():
        return _twin(numbers)
    return None


def chosen_numbers(precision: str, with_gmpy2: bool) -> Numbers:
    numbers = numbers_for(precision)
    stand_in = stand_in_for(numbers) if with_gmpy2 else None
    return stand_in or numbers
