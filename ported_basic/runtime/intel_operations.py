"""The five operations inside Intel's FPU: on Python's integers, and on gmpy2's numbers, which are faster."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

Dyadic: TypeAlias = tuple[int, int]  # a signed mantissa and its power of two
Operation: TypeAlias = Callable[[Any, Any], Any]


class Operations(NamedTuple):
    add: Operation  # to the nearest 64 bits
    mul: Operation
    add67: Operation  # cut to 67 bits
    mul67: Operation
    by: Operation  # mul67, once its second operand has been cut to 64 bits
    number: Callable[[Dyadic], Any]  # into the numbers that these take
    dyadic: Callable[[Any], Dyadic]  # and out of them


def exact_sum(a: Dyadic, b: Dyadic) -> Dyadic:
    if a[1] < b[1]:
        return a[0] + (b[0] << b[1] - a[1]), a[1]
    return (a[0] << a[1] - b[1]) + b[0], b[1]


def _exact_product(a: Dyadic, b: Dyadic) -> Dyadic:
    return a[0] * b[0], a[1] + b[1]


def _nearest(mantissa: int, power: int) -> Dyadic:
    spare = mantissa.bit_length() - 64
    if spare <= 0:
        return mantissa, power
    return (mantissa + (1 << spare - 1) - 1 + (mantissa >> spare & 1)) >> spare, power + spare


def _cut(mantissa: int, power: int, *, bits: int = 67) -> Dyadic:
    spare = mantissa.bit_length() - bits
    if spare <= 0:
        return mantissa, power
    return -(-mantissa >> spare) if mantissa < 0 else mantissa >> spare, power + spare


ON_INTEGERS = Operations(
    add=lambda a, b: _nearest(*exact_sum(a, b)),
    mul=lambda a, b: _nearest(*_exact_product(a, b)),
    add67=lambda a, b: _cut(*exact_sum(a, b)),
    mul67=lambda a, b: _cut(*_exact_product(a, b)),
    by=lambda a, b: _cut(*_exact_product(a, _cut(*b, bits=64))),
    number=lambda x: x,
    dyadic=lambda x: x,
)


def _from_gmpy2(x: Any) -> Dyadic:
    mantissa, power = x.as_mantissa_exp()
    return int(mantissa), int(power)


def on_gmpy2() -> Operations:
    import gmpy2

    nearest = gmpy2.context(precision=64)
    cut = gmpy2.context(precision=67, round=gmpy2.RoundToZero)
    mul67 = cut.mul
    cut64 = gmpy2.context(precision=64, round=gmpy2.RoundToZero).plus
    exact = gmpy2.context(precision=200)
    return Operations(
        add=nearest.add,
        mul=nearest.mul,
        add67=cut.add,
        mul67=mul67,
        by=lambda a, b: mul67(a, cut64(b)),
        number=lambda x: exact.mul(2.0 ** x[1], x[0]),
        dyadic=_from_gmpy2,
    )
