"""Turns 80-bit numbers, as NumPy keeps them in software or in hardware, into X87s for compiled code, and back."""

from typing import Any

import numpy as np

from ..c_types import X87, Flag, Index, Int, Objects, Records, Wide, Word, inline
from .arithmetic import LEAST_EXPONENT, SPECIAL_EXPONENT, is_special, nearest_x87
from .extended import boxed, x87_of

RECORD = np.dtype([("significand", np.ulonglong), ("exponent", np.intc), ("negative", np.intc)])


def to_records(x: Any) -> Any:
    """Turn an array of `Extended` into one of X87s."""
    records = np.empty(x.shape, RECORD)
    flat: Records = records.reshape(-1)
    i: Index
    for i, number in enumerate(x.ravel().tolist()):
        flat[i] = x87_of(number)
    return records


def from_records(records: Any) -> Any:
    flat: Records = records.reshape(-1)
    numbers = np.empty(records.shape, object)
    objects: Objects = numbers.reshape(-1)
    i: Index
    for i in range(len(flat)):
        objects[i] = boxed(flat[i])
    return numbers


@inline
def loaded(significand: Word, head: Word) -> X87:
    """Read the two words in which the processor keeps a number. The second has the sign and a biased exponent."""
    biased: Int = head & 0x7FFF
    negative: Flag = head & 0x8000 != 0
    if biased == 0x7FFF:
        return X87(significand, SPECIAL_EXPONENT, negative)
    return nearest_x87(Wide(significand, LEAST_EXPONENT + max(biased - 1, 0), negative))


@inline
def stored(x: X87) -> tuple[Word, Word]:
    sign: Word = 0x8000 * x.negative
    if is_special(x):
        return x.significand, sign | 0x7FFF
    if x.exponent >= LEAST_EXPONENT:
        return x.significand, sign | (x.exponent - LEAST_EXPONENT + 1)
    return x.significand >> min(LEAST_EXPONENT - x.exponent, 63), sign  # a subnormal number, or zero
