"""Gives force.py one spelling for arithmetic on every kind of number. The compiler keeps only the branch that applies.

The processor's numbers and Python's objects have operators. An X87 is a bare record, which has none. Each `else` is
needed, since it keeps the compiler from reading the lines that are meant for another kind.
"""

from typing import Any

from ..precision.c_types import (
    X87,
    Double,
    Flag,
    Int,
    LongDouble,
    Real,
    cfunc,
    inline,
    leading_zeros,
    sqrt_of_double,
    sqrt_of_long_double,
)
from ..precision.soft.arithmetic import x87_add, x87_divide, x87_equal, x87_less, x87_multiply, x87_sqrt, x87_subtract


@inline
def plus(a: Real, b: Real) -> Real:
    if Real is X87:
        return x87_add(a, b)
    else:
        return a + b


@inline
def minus(a: Real, b: Real) -> Real:
    if Real is X87:
        return x87_subtract(a, b)
    else:
        return a - b


@inline
def times(a: Real, b: Real) -> Real:
    if Real is X87:
        return x87_multiply(a, b)
    else:
        return a * b


@inline
def over(a: Real, b: Real) -> Real:
    if Real is X87:
        return x87_divide(a, b)
    else:
        return a / b


@cfunc
def equal(a: Real, b: Real) -> Flag:
    if Real is X87:
        return x87_equal(a, b)
    else:
        return a == b


@cfunc
def less(a: Real, b: Real) -> Flag:
    if Real is X87:
        return x87_less(a, b)
    else:
        return a < b


@inline
def root(x: Real, sqrt_of_object: Any) -> Real:
    if Real is X87:
        return x87_sqrt(x)
    elif Real is Double:
        return sqrt_of_double(x)
    elif Real is LongDouble:
        return sqrt_of_long_double(x)
    else:
        return sqrt_of_object(x)


@inline
def is_costly(x: Real) -> Flag:
    """Tell whether arithmetic on such a number takes longer than looking for a way to avoid it."""
    return Real is X87 or Real is object


@cfunc
def adds_nothing(x: Real) -> Flag:
    """Tell whether a costly number is zero. The processor's own numbers are quicker to add than to test."""
    if Real is X87:
        return not x.significand
    else:
        return Real is object and not x


@inline
def is_slow_to_store(x: Real) -> Flag:
    return Real is LongDouble


@inline
def raised(x: Real, exponent: Int) -> Real:
    """Square and multiply, from the exponent's leading bit down, as `Precision.power` does."""
    result: Real = x
    bit: Int
    for bit in range(62 - leading_zeros(exponent), -1, -1):
        result = times(result, result)
        if exponent >> bit & 1:
            result = times(result, x)
    return result
