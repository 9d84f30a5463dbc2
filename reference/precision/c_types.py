"""Names the types of the files that Cython compiles. This is what they mean to Python, and c_types.pxd what to C.

No integer in those files outgrows its C type, so they compute the same whether they are compiled or not.
"""

import math
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np

_Definition = TypeVar("_Definition")

Flag: TypeAlias = bool
Int: TypeAlias = int  # a small integer, of either sign
Index: TypeAlias = int  # a place in an array
Word: TypeAlias = int  # from 0 up to 2**64
DoubleWord: TypeAlias = int  # from 0 up to 2**128
Double: TypeAlias = float
LongDouble: TypeAlias = np.longdouble
Real: TypeAlias = Any  # a number of any precision: a function that takes one is compiled once for each kind

# These are NumPy's arrays, which compiled code reads directly. Real[::1] is a row of reals, and Real[:, ::1] a table.
Indices: TypeAlias = Any
Words: TypeAlias = Any
Objects: TypeAlias = Any
Records: TypeAlias = Any  # a row of X87s
HashTable: TypeAlias = Any  # 256 of them
Marks: TypeAlias = Any  # a table of zeros and ones


class Wide(NamedTuple):
    """A finite number of any size: magnitude * 2**exponent, with a sign."""

    magnitude: DoubleWord
    exponent: Int
    negative: Flag


class X87(NamedTuple):
    """An 80-bit number: significand * 2**exponent, with a sign. Unless it is zero, the significand has all 64 bits."""

    significand: Word
    exponent: Int
    negative: Flag


def leading_zeros(word: Word) -> Int:
    """Count the zeros above the first one, in a word that is not zero."""
    return 64 - word.bit_length()


def check_for_interrupt() -> None:
    """Let Ctrl-C through. Python does so by itself, but compiled code has to ask."""


sqrt_of_double = math.sqrt
sqrt_of_long_double = np.sqrt


def _unchanged(definition: _Definition) -> _Definition:
    return definition


cclass = _unchanged  # makes a class whose objects hold C values
cfunc = _unchanged  # makes a C function, which only compiled code can call
inline = _unchanged  # makes one that never raises an exception, so that a call costs nothing
