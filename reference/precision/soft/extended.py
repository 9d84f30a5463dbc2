"""Makes a Python number of the software x87, for NumPy's arrays of objects."""

from __future__ import annotations

from fractions import Fraction
from math import copysign, frexp, inf, nan, trunc
from typing import Any

from ..c_types import X87, Flag, Int, Wide, Word, cclass, cfunc, inline
from .arithmetic import (
    is_nan,
    is_special,
    nearest_x87,
    x87_add,
    x87_divide,
    x87_equal,
    x87_floor,
    x87_infinity,
    x87_less,
    x87_multiply,
    x87_nan,
    x87_negated,
    x87_sqrt,
    x87_subtract,
)


@cclass
class Extended:
    """Extended(number, exponent=0) is the 80-bit number nearest to number * 2**exponent."""

    value: X87

    def __init__(self, number: Any, exponent: Int = 0) -> None:
        self.value = x87_from_integer(number, exponent) if exponent else x87_of(number)

    def __add__(self, other: Any) -> Any:
        return boxed(x87_add(self.value, x87_of(other))) if is_number(other) else NotImplemented

    def __radd__(self, other: Any) -> Any:
        return boxed(x87_add(x87_of(other), self.value)) if is_number(other) else NotImplemented

    def __sub__(self, other: Any) -> Any:
        return boxed(x87_subtract(self.value, x87_of(other))) if is_number(other) else NotImplemented

    def __rsub__(self, other: Any) -> Any:
        return boxed(x87_subtract(x87_of(other), self.value)) if is_number(other) else NotImplemented

    def __mul__(self, other: Any) -> Any:
        return boxed(x87_multiply(self.value, x87_of(other))) if is_number(other) else NotImplemented

    def __rmul__(self, other: Any) -> Any:
        return boxed(x87_multiply(x87_of(other), self.value)) if is_number(other) else NotImplemented

    def __truediv__(self, other: Any) -> Any:
        return boxed(x87_divide(self.value, x87_of(other))) if is_number(other) else NotImplemented

    def __rtruediv__(self, other: Any) -> Any:
        return boxed(x87_divide(x87_of(other), self.value)) if is_number(other) else NotImplemented

    def __eq__(self, other: Any) -> Any:
        return x87_equal(self.value, x87_of(other)) if is_number(other) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return x87_less(self.value, x87_of(other)) if is_number(other) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        return x87_less(x87_of(other), self.value) if is_number(other) else NotImplemented

    def __le__(self, other: Any) -> Any:
        return is_at_most(self.value, x87_of(other)) if is_number(other) else NotImplemented

    def __ge__(self, other: Any) -> Any:
        return is_at_most(x87_of(other), self.value) if is_number(other) else NotImplemented

    def __neg__(self) -> Extended:
        return boxed(x87_negated(self.value))

    def __abs__(self) -> Extended:
        return -self if self.value.negative else self

    def sqrt(self) -> Extended:
        return boxed(x87_sqrt(self.value))

    def floor(self) -> Extended:
        return boxed(x87_floor(self.value))

    def as_integer_ratio(self) -> tuple[int, int]:
        if is_special(self.value):
            raise ValueError("only a finite number is a ratio of integers")
        if not self:
            return 0, 1
        whole: int = self.value.significand
        exponent: int = self.value.exponent
        twos = min((whole & -whole).bit_length() - 1, -exponent)  # which the numerator and the denominator share
        numerator = whole >> twos if twos >= 0 else whole << -twos
        return -numerator if self.value.negative else numerator, 1 << (-exponent - twos)

    def __bool__(self) -> bool:
        return self.value.significand != 0

    def __int__(self) -> int:
        return trunc(Fraction(*self.as_integer_ratio()))

    def __float__(self) -> float:
        if is_nan(self.value):
            return nan
        try:
            numerator, denominator = self.as_integer_ratio()
            size = numerator / denominator
        except (ValueError, OverflowError):
            size = inf
        return copysign(size, -1 if self.value.negative else 1)

    def __hash__(self) -> int:
        """Equal numbers hash alike, in this type or any other."""
        return hash(float(self) if is_special(self.value) else Fraction(*self.as_integer_ratio()))

    def __reduce__(self) -> tuple[Any, ...]:
        if is_special(self.value) or not self:
            return Extended, (float(self),)
        whole: int = self.value.significand
        return Extended, (-whole if self.value.negative else whole, self.value.exponent)

    def __repr__(self) -> str:
        return f"Extended({', '.join(map(repr, self.__reduce__()[1]))})"


@cfunc
def boxed(value: X87) -> Extended:
    number: Extended = Extended.__new__(Extended)
    number.value = value
    return number


@inline
def is_number(thing: Any) -> Flag:
    return isinstance(thing, (Extended, int, float))


@inline
def is_at_most(a: X87, b: X87) -> Flag:
    return x87_less(a, b) or x87_equal(a, b)


@cfunc
def x87_of(number: Any) -> X87:
    if isinstance(number, Extended):
        ours: Extended = number
        return ours.value
    if isinstance(number, int):
        return x87_from_integer(number, 0)
    if not isinstance(number, float):
        raise TypeError(f"{number!r} is not an int or a float")
    if number != number:
        return x87_nan()
    if abs(number) == inf:
        return x87_infinity(number < 0)
    fraction, exponent = frexp(number)
    return nearest_x87(Wide(int(abs(fraction) * 2**53), exponent - 53, copysign(1, number) < 0))


@cfunc
def x87_from_integer(whole: Any, exponent: Int) -> X87:
    """Round whole * 2**exponent, for an integer of any size."""
    size = abs(whole)
    if size < 0x4000_0000:  # as nearly all are
        small: Word = size
        return nearest_x87(Wide(small, exponent, whole < 0))
    spare = max(size.bit_length() - 128, 0)
    kept = size >> spare
    return nearest_x87(Wide(kept | (kept << spare != size), exponent + spare, whole < 0))
