"""Computes with numbers that are each known to within a radius. The benchmarks' formulas run on them unchanged."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from reference.precision import Array, Number, Precision

HUGE = 1e290  # stands for anything finite that is larger, so that sums of doubles cannot overflow


@dataclass(frozen=True)
class Maybe:
    """Says where a comparison of balls is surely true, and where it possibly is."""

    surely: Array
    possibly: Array

    def __and__(self, other: "Maybe") -> "Maybe":
        return Maybe(self.surely & other.surely, self.possibly & other.possibly)


class Ball(NDArrayOperatorsMixin):
    """Holds an array of centres and radii. Each operation widens a radius by `slack` times the size of its operands."""

    __hash__ = object.__hash__  # a ball is a key only as itself, since comparing two is no plain yes or no
    __eq__ = object.__eq__

    def __init__(self, centre: Any, radius: Any, slack: float) -> None:
        self.centre = np.asarray(centre, float)
        self.radius: Array = (
            radius if getattr(radius, "shape", ()) == self.centre.shape else np.zeros(self.centre.shape) + radius
        )
        self.slack = slack

    def like(self, value: Any, radius: Any = 0.0) -> "Ball":
        return value if isinstance(value, Ball) else Ball(value, radius, self.slack)

    def between(self, low: Array, high: Array) -> "Ball":
        return self.like((low + high) / 2, (high - low) / 2 + np.maximum(abs(low), abs(high)) * 2.0**-52)

    @property
    def low(self) -> Array:
        return self.centre - self.radius

    @property
    def high(self) -> Array:
        return self.centre + self.radius

    def meets(self, other: "Ball") -> Array:
        return abs(self.centre - other.centre) <= self.radius + other.radius

    def may_be_within(self, lower: "Ball", upper: "Ball") -> Array:
        return (self.high >= lower.low) & (self.low <= upper.high)

    def hull(self, other: "Ball") -> "Ball":
        return self.between(np.minimum(self.low, other.low), np.maximum(self.high, other.high))

    def replaced(self, where: Array, other: "Ball") -> "Ball":
        return self.like(np.where(where, other.centre, self.centre), np.where(where, other.radius, self.radius))

    def widened_by_rounding(self) -> "Ball":
        """Allow for one more operation, as when a program has computed a number that the log gives exactly."""
        return self.like(self.centre, self.radius + self.slack * abs(self.centre))

    def padded(self, rows: int) -> "Ball":
        """Add rows of NaN, until there are this many."""
        if len(self) == rows:
            return self
        missing = np.full((rows - len(self), *self.shape[1:]), np.nan)
        return self._rearranged(lambda part: np.concatenate([part, missing]))

    def copy(self) -> "Ball":
        return self._rearranged(np.copy)

    def through(self, increasing: Callable[[Array], Array]) -> "Ball":
        return self.between(increasing(self.low), increasing(self.high)).widened_by_rounding()

    def describe(self) -> str:
        if np.isnan(self.centre):
            return "NaN"
        return f"{float(self.centre)!r} ± {float(self.radius):.1g}"

    def shortest_decimal(self) -> str:
        """Return the decimal with the fewest digits that lies in this one ball."""
        for places in range(18):
            text = f"{round(float(self.centre), places) + 0.0:.{places}f}"
            if self.meets(self.like(float(text))):
                break
        return text

    def _rearranged(self, how: Callable[[Array], Array]) -> "Ball":
        return self.like(how(self.centre), how(self.radius))

    shape = property(lambda self: self.centre.shape)
    T = property(lambda self: self._rearranged(np.transpose))

    def __len__(self) -> int:
        return len(self.centre)

    def __getitem__(self, index: Any) -> "Ball":
        return self._rearranged(lambda part: part[index])

    def __iter__(self) -> Iterator["Ball"]:
        return (self[index] for index in range(len(self)))

    def reshape(self, *shape: int) -> "Ball":
        return self._rearranged(lambda part: part.reshape(shape))

    def max(self, axis: int) -> "Ball":
        return self.between(self.low.max(axis), self.high.max(axis))

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
        return _OPERATIONS[name](*map(self.like, inputs), **options)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> "Ball":
        if function is np.stack:
            centre = np.stack([ball.centre for ball in arguments[0]], **options)
            return self.like(centre, np.stack([ball.radius for ball in arguments[0]], **options))
        if function is not np.where:
            return NotImplemented
        condition = arguments[0]
        yes = self.like(arguments[1])
        no = self.like(arguments[2])
        return no.replaced(condition.possibly, yes.hull(no)).replaced(condition.surely, yes)


def _sum(a: Ball, b: Ball, sign: int = 1) -> Ball:
    return a.like(a.centre + sign * b.centre, a.radius + b.radius + a.slack * (abs(a.centre) + abs(b.centre)))


def _product(a: Ball, b: Ball) -> Ball:
    centre = a.centre * b.centre
    return a.like(centre, abs(a.centre) * b.radius + (abs(b.centre) + b.radius) * a.radius + a.slack * abs(centre))


def _quotient(a: Ball, b: Ball) -> Ball:
    centre = a.centre / b.centre
    least = abs(b.centre) - b.radius
    return a.like(
        centre, np.where(least > 0, (a.radius + abs(centre) * b.radius) / least, np.inf)
    ).widened_by_rounding()


def _running_sum(a: Ball, axis: int) -> Ball:
    return a.like(a.centre.cumsum(axis), (a.radius + a.slack * abs(a.centre)).cumsum(axis))


def _running_product(a: Ball, axis: int) -> Ball:
    centre = a.centre.cumprod(axis)
    return a.like(centre, ((abs(a.centre) + a.radius) * (1 + a.slack)).cumprod(axis) - abs(centre))


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": _sum,
    "subtract": lambda a, b: _sum(a, b, -1),
    "multiply": _product,
    "divide": _quotient,
    "negative": lambda a: a.like(-a.centre, a.radius),
    "absolute": lambda a: a.like(abs(a.centre), a.radius),
    "add.accumulate": _running_sum,
    "multiply.accumulate": _running_product,
    "less_equal": lambda a, b: Maybe(a.high <= b.low, a.low <= b.high),
    "greater_equal": lambda a, b: Maybe(a.low >= b.high, a.high >= b.low),
    "not_equal": lambda a, b: Maybe(a.centre != b.centre, a.centre != b.centre),  # only ever the test for NaN
}


class BallPrecision(Precision):
    """Gives the benchmarks' formulas their square roots, sines and so on, for balls."""

    def __init__(self, slack: float) -> None:
        super().__init__("balls", 53, np.float64, "rounded")
        self._ball = Ball(0, 0.0, slack).like

    def number(self, value: str | int) -> Number:
        return np.clip(float(value), -HUGE, HUGE)

    def sqrt(self, x: Any) -> Any:
        return self._ball(x).through(lambda end: np.sqrt(np.maximum(end, 0)))

    def floor(self, x: Any) -> Any:
        return self._ball(x).through(np.floor)

    def log(self, x: Any) -> Any:
        return self._ball(x).through(np.log)

    def real_power(self, base: Any, exponent: Array) -> Any:
        power = self._ball(base).through(lambda end: np.maximum(end, 0) ** exponent)
        return self._ball(np.where(base.high < 0, np.nan, power.centre), power.radius * 2)

    def transcendental(self, name: str, x: Any) -> Any:
        x = self._ball(x)
        if name == "exp":
            power = x.through(np.exp)
            return x.like(power.centre, power.radius + 1e-300)  # for underflow
        return x.like(getattr(np, name)(x.centre), np.minimum(x.radius, 2) + x.slack)
