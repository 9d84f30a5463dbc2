"""Computes `definitions` at array speed, using only + - * /, scaling by two and table look-ups.

Each function is expanded about the nearest point of a table, as value + slope*offset + a short series,
and summed in two words. That leaves about a dozen spare bits. A result is `sure` if both ends of its
error interval round to the same number; the caller takes the rest, under 1%, from `definitions`.
Without this form, a float64 run of a function with sines or exponentials takes many times as long.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .. import libmp as mp
from ..exact import Raw, from_raw
from . import definitions

Array: TypeAlias = NDArray[Any]
Estimate: TypeAlias = tuple[Array, Array]  # the results, and whether each is sure

_TABLE_BITS = 200
_SINE_GRID = 256  # table points per radian
_SINE_REACH = 202  # table points from 0 to just past pi/4
_EXP_GRID = 1024  # table points per octave
_FACTOR_BITS = 21  # the multiples that argument reduction subtracts stay below 2**21


def _bits(dtype: np.dtype[Any]) -> int:
    return int(np.finfo(dtype).nmant) + 1


def _words(value: Raw, widths: tuple[int, ...], dtype: np.dtype[Any]) -> list[Any]:
    """Split a constant into words of the given widths, largest first."""
    words = []
    for width in widths:
        word = mp.rounded(value, width, "n")
        words.append(from_raw(word, dtype))
        value = mp.mpf_sub(value, word)
    return words


@dataclass(frozen=True)
class _Table:
    value: Array
    value_low: Array
    slope: Array  # half a word wide, so that its product with half an offset is exact
    slope_low: Array

    @classmethod
    def of(cls, points: list[tuple[Raw, Raw]], dtype: np.dtype[Any]) -> "_Table":
        bits = _bits(dtype)
        rows = [_words(value, (bits, bits), dtype) + _words(slope, (bits // 2, bits), dtype) for value, slope in points]
        return cls(*np.array(rows, dtype=dtype).T.copy())

    def at(self, index: Array) -> "_Table":
        columns = (self.value, self.value_low, self.slope, self.slope_low)
        return _Table(*(column.take(index, mode="clip") for column in columns))

    def expand(self, offset: Array, offset_low: Any, series: Array, spare_bits: int) -> Estimate:
        """Round value + slope*(offset + offset_low) + series, known to `spare_bits` past the last bit."""
        bits = _bits(offset.dtype)
        real = offset.dtype.type
        scaled = offset * real(2 ** ((bits + 1) // 2) + 1)
        upper_half = scaled - (scaled - offset)  # Veltkamp's split
        linear = self.slope * upper_half
        head = self.value + linear
        small = self.slope * ((offset - upper_half) + offset_low) + self.slope_low * (offset + offset_low)
        tail = ((linear - (head - self.value)) + self.value_low + small) + series
        error = head * real(2.0 ** -(bits + spare_bits))
        result = head + (tail + error)
        return result, result == head + (tail - error)


def _subtract_multiple(x: Array, multiple: Array, words: list[Any]) -> tuple[Array, Array]:
    """Return x - multiple*sum(words), as a high and a low word. Each product is exact."""
    multiple = multiple.astype(x.dtype)
    high, low = x - multiple * words[0], x.dtype.type(0)
    for word in words[1:]:
        term = multiple * word
        difference = high - term
        absorbed = high - difference
        low = low + ((high - (difference + absorbed)) + (absorbed - term))  # Knuth's two-sum
        high = difference
    return high, low


@cache
def _sine_constants(dtype: np.dtype[Any]) -> tuple[list[Any], _Table]:
    if _bits(dtype) == definitions.X87_BITS:
        quarter_turn = _words(definitions.X87_QUARTER_TURN, (33, 33), dtype)
    else:
        quarter_turn = _words(mp.mpf_shift(mp.mpf_pi(_TABLE_BITS), -1), (53 - _FACTOR_BITS,) * 5, dtype)
    grid = range(-_SINE_REACH, _SINE_REACH + 1)
    angles = [mp.from_rational(j, _SINE_GRID, 64) for j in grid]
    quadrant = [(mp.mpf_sin(angle, _TABLE_BITS), mp.mpf_cos(angle, _TABLE_BITS)) for angle in angles]
    points = []
    for _ in range(4):
        points += quadrant
        quadrant = [(slope, mp.mpf_neg(value)) for value, slope in quadrant]
    return quarter_turn, _Table.of(points, dtype)


def _sine(x: Array, quarter_turns: int) -> Estimate:
    quarter_turn, table = _sine_constants(x.dtype)
    turns = x.astype(np.float64) * (2 / np.pi)
    nearest = np.rint(turns)
    angle, angle_low = _subtract_multiple(x, nearest, quarter_turn)
    node = np.rint(angle.astype(np.float64) * _SINE_GRID)
    quadrant = (nearest.astype(np.intp) + quarter_turns) & 3
    row = table.at(quadrant * (2 * _SINE_REACH + 1) + node.astype(np.intp) + _SINE_REACH)

    offset = angle - node / _SINE_GRID
    d = offset + angle_low
    one = x.dtype.type(1)
    d2 = d * d
    cos_less_one = d2 * (-one / 2 + d2 * (one / 24 - d2 * (one / 720)))
    sin_less_d = d * d2 * (-one / 6 + d2 * (one / 120 - d2 * (one / 5040)))
    series = row.value * cos_less_one + (row.slope + row.slope_low) * sin_less_d
    result, sure = row.expand(offset, angle_low, series, spare_bits=12)
    # Near a tie between two multiples, float64 cannot tell which is nearest.
    return result, sure & (np.abs(nearest) < 2 ** (_FACTOR_BITS - 1)) & (np.abs(turns - nearest) < 0.499999)


def sin(x: Array) -> Estimate:
    return _sine(x, 0)


def cos(x: Array) -> Estimate:
    return _sine(x, 1)


def _powers_of_two(count: int) -> list[Raw]:
    step = mp.mpf_div(mp.ln2(_TABLE_BITS), mp.from_int(_EXP_GRID), _TABLE_BITS)
    return [mp.mpf_exp(mp.mpf_mul(step, mp.from_int(j)), _TABLE_BITS) for j in range(count)]


def _exp_series(u: Array) -> Any:
    """Return exp(u) - 1 - u, for |u| up to half a table step."""
    one = u.dtype.type(1)
    return u * u * (one / 2 + u * (one / 6 + u * (one / 24 + u * (one / 120 + u * (one / 720 + u * (one / 5040))))))


@cache
def _true_exp_constants(dtype: np.dtype[Any]) -> tuple[list[Any], _Table]:
    step = mp.mpf_div(mp.ln2(_TABLE_BITS), mp.from_int(_EXP_GRID), _TABLE_BITS)
    table = _Table.of([(power, power) for power in _powers_of_two(_EXP_GRID)], dtype)
    return _words(step, (53 - _FACTOR_BITS,) * 3, dtype), table


def _true_exp(x: Array) -> Estimate:
    step, table = _true_exp_constants(x.dtype)
    nearest = np.rint(x * (_EXP_GRID / 0.6931471805599453))
    offset, offset_low = _subtract_multiple(x, nearest, step)
    octave, node = np.divmod(nearest.astype(np.int32), _EXP_GRID)
    row = table.at(node)
    result, sure = row.expand(offset, offset_low, row.value * _exp_series(offset + offset_low), spare_bits=12)
    return np.ldexp(result, octave), sure & (np.abs(x) < 700)


@cache
def _runtime_exp_constants(dtype: np.dtype[Any]) -> tuple[list[Any], _Table]:
    ln2 = mp.ln2(_TABLE_BITS)
    points = [(mp.mpf_sub(p, mp.fone), mp.mpf_mul(p, ln2)) for p in _powers_of_two(_EXP_GRID // 2 + 1)]
    constants = (definitions.LOG2_E, definitions.ROOT_TWO, mp.ln2(64, "n"))
    return [from_raw(constant, dtype) for constant in constants], _Table.of(points, dtype)


def _exp2_minus_one(x: Array) -> Estimate:
    (_, _, ln2), table = _runtime_exp_constants(x.dtype)
    node = np.rint(x.astype(np.float64) * _EXP_GRID)
    row = table.at(node.astype(np.intp))
    offset = x - node / _EXP_GRID
    return row.expand(offset, 0, (row.value + 1) * _exp_series(offset * ln2), spare_bits=8)


def runtime_exp(x: Array, exp2_minus_one: Callable[[Array], Estimate] = _exp2_minus_one) -> Estimate:
    (log2_e, root_two, _), _ = _runtime_exp_constants(x.dtype)
    octaves = np.abs(x * log2_e)
    halves = np.where(octaves <= 0.5, 0, (2 * octaves).astype(np.int32))
    less_one, sure = exp2_minus_one(octaves - halves / 2)
    value = np.ldexp(np.where(halves & 1, (less_one + 1) * root_two, less_one + 1), halves >> 1)
    return np.where(x < 0, 1 / value, value), sure & (np.abs(x) < 11000)


def exp(x: Array) -> Estimate:
    return runtime_exp(x) if _bits(x.dtype) == definitions.X87_BITS else _true_exp(x)
