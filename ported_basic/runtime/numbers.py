"""EXT numbers in each precision. All round to nearest even, and none traps (quirk no-traps)."""

import os
import warnings
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

import mpmath
import numpy as np

from . import libmp
from .libmp import Binary, binary_of

Ext: TypeAlias = Any  # np.float64, np.longdouble, or a number of mpmath's or gmpy2's


def unpack(x: Ext) -> Binary:
    if hasattr(x, "context"):  # as mpmath's numbers have
        return binary_of(x)
    if not abs(x) < np.inf:
        return libmp.from_float(float(x))
    if hasattr(x, "as_mantissa_exp"):  # as gmpy2's have
        return libmp.from_man_exp(*map(int, x.as_mantissa_exp()))
    top, bottom = x.as_integer_ratio()
    return libmp.from_man_exp(top, 1 - bottom.bit_length())


def exact_value(x: Ext) -> Fraction:
    top, bottom = libmp.to_rational(unpack(x))
    return Fraction(int(top), int(bottom))


class HardwareNumbers:
    """float64 and x87. NumPy's scalars only warn of x/0, and PBMAIN silences that."""

    def __init__(self, kind: Any) -> None:
        self.kind = kind
        self.dtype = np.dtype(kind)
        self.bits, self.finest_exponent = (53, -1074) if kind is np.float64 else (64, -16445)
        self._powers_of_two = {n: np.ldexp(kind(1), n) for n in range(-300, 100)}  # faster than ldexp each time

    @np.errstate(all="ignore")
    def rounds_as_usual(self) -> bool:
        """WSL 1, or a library built with -ffast-math, can change that for the whole process."""
        one = self.kind(1)
        quarter_ulp, tiny = np.ldexp(one, -1 - self.bits), np.ldexp(one, self.finest_exponent + 9)
        return bool(one + quarter_ulp == one < one + 3 * quarter_ulp and tiny / 2 > 0)

    @contextmanager
    def rounding(self) -> Iterator[None]:
        if not self.rounds_as_usual():
            raise ValueError(
                "this process's floating-point mode is not the standard one, as under WSL 1 or beside a library "
                "built with -ffast-math: mp64 gives the bits of x87 without the hardware"
            )
        yield

    def parse(self, text: str) -> Ext:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of overflow
            return self.kind(text)

    def bits_at(self, x: Binary) -> int:
        """How many bits a number of this size keeps: fewer if it is subnormal."""
        return int(min(self.bits, x[2] + x[3] - self.finest_exponent))

    def pack(self, x: Binary) -> Ext:
        sign, mantissa, exponent, _ = x
        if not mantissa:
            return self.kind(libmp.to_float(x))
        whole = np.uint64(int(mantissa))
        if exponent in self._powers_of_two:
            value = self._powers_of_two[exponent] * whole
        else:
            value = np.ldexp(self.kind(whole), int(exponent))
        return -value if sign else value

    def sqrt(self, x: Ext) -> Ext:
        return np.sqrt(x)

    def floor(self, x: Ext) -> Ext:
        return np.floor(x) + 0  # never a negative zero


class MpmathNumbers:
    dtype = np.dtype(object)

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.context = context = mpmath.MPContext()
        context.prec = bits
        divide = context.mpf.__truediv__

        def divide_untrapped(a: Ext, b: Ext) -> Ext:
            return divide(a, b) if b else a * context.inf

        # This number class belongs to our context alone, so no other user of mpmath sees the change.
        context.mpf.__truediv__ = divide_untrapped
        context.mpf.__rtruediv__ = lambda b, a: divide_untrapped(context.mpf(a), b)

    def rounding(self) -> AbstractContextManager[None]:
        """Return the block inside which these numbers round rightly. mpmath's do so anywhere."""
        return nullcontext()

    def parse(self, text: str) -> Ext:
        value = Fraction(Decimal(text))
        return self.pack(libmp.from_rational(value.numerator, value.denominator, self.bits, libmp.round_nearest))

    def bits_at(self, x: Binary) -> int:
        return self.bits

    def pack(self, x: Binary) -> Ext:
        return libmp.number_of(self.context, x)

    def sqrt(self, x: Ext) -> Ext:
        binary = binary_of(x)
        return self.pack(libmp.fnan if binary[0] else libmp.mpf_sqrt(binary, self.bits, libmp.round_nearest))

    def floor(self, x: Ext) -> Ext:
        return self.pack(libmp.mpf_floor(binary_of(x)))


class EmulatedX87Numbers(MpmathNumbers):
    """For machines without the hardware: 64 bits in mpmath, held to the hardware's range."""

    def __init__(self) -> None:
        super().__init__(64)
        for operator in ["add", "sub", "mul", "truediv"]:
            for method in (f"__{operator}__", f"__r{operator}__"):
                setattr(self.context.mpf, method, self._in_range(getattr(self.context.mpf, method)))

    def _in_range(self, method: Any) -> Any:
        def checked(a: Ext, b: Ext) -> Ext:
            c = method(a, b)
            if c is NotImplemented or -16000 < binary_of(c)[2] < 16000:
                return c
            with self.context.workprec(256):  # so that pack's rounding is the only one that shows
                return self.pack(binary_of(method(a, b)))

        return checked

    def pack(self, x: Binary) -> Ext:
        if not x[1]:
            return super().pack(x)
        kept = min(64, x[2] + x[3] + 16445)
        if kept > 0:
            x = libmp.nearest(x, kept)
        else:  # just over half the smallest number still rounds up to it
            x = libmp.from_man_exp(-1 if x[0] else 1, -16445) if kept == 0 and x[3] > 1 else libmp.fzero
        return super().pack((libmp.fninf if x[0] else libmp.finf) if x[2] + x[3] > 16384 else x)


Numbers: TypeAlias = HardwareNumbers | MpmathNumbers


def numbers_for(precision: str) -> Numbers:
    has_x87 = np.longdouble(1).tobytes()[7:10] == b"\x80\xff\x3f"  # a changed rounding mode can fool np.finfo
    return _numbers(precision, has_x87 and os.environ.get("CFO_KERNEL") != "soft")


@cache
def _numbers(precision: str, x87_in_hardware: bool) -> Numbers:
    if precision == "float64":
        return HardwareNumbers(np.float64)
    if precision == "x87":
        return HardwareNumbers(np.longdouble) if x87_in_hardware else EmulatedX87Numbers()
    if precision.startswith("mp") and precision[2:].isdecimal():
        return MpmathNumbers(int(precision[2:]))
    raise ValueError(f"unknown precision {precision!r}")
