"""Bounds in any of SciPy's forms, checked and made into a box."""

from itertools import islice
from typing import Any

import numpy as np

from reference.box import Box
from reference.precision import Number, Precision, is_finite

from .reals import as_real

MOST_DIMENSIONS = 500


def _pairs(bounds: Any) -> list[Any]:
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = zip(*np.broadcast_arrays(np.atleast_1d(bounds.lb), np.atleast_1d(bounds.ub)), strict=True)
    try:
        pairs = list(islice(bounds, MOST_DIMENSIONS + 1))
    except TypeError:
        raise ValueError(f"bounds must be (lower, upper) pairs, an (N, 2) array or Bounds, not {bounds!r}") from None
    if not pairs:
        raise ValueError("bounds is empty: give a (lower, upper) pair for coordinate 0 and each one after it")
    if len(pairs) > MOST_DIMENSIONS:
        raise ValueError(f"bounds has over {MOST_DIMENSIONS} coordinates, the limit: a step's cost grows as their cube")
    return pairs


def _side(pair: Any, coordinate: int, dimensions: int, precision: Precision) -> tuple[Number, Number]:
    name = f"bounds[{coordinate}], for coordinate {coordinate},"
    try:
        lower, upper = (as_real(wall, precision) for wall in pair)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a pair of finite real numbers, not {pair!r}") from None
    if not (is_finite(lower) and is_finite(upper)):
        raise ValueError(f"{name} must be finite in {precision.name}, not ({lower}, {upper})")
    if lower > upper:
        raise ValueError(f"{name} is reversed: {lower} is above {upper}")
    if not is_finite((upper - lower) * (upper - lower) * dimensions):
        raise ValueError(f"{name} is so wide that squared distances overflow {precision.name}: rescale it")
    return lower, upper


def box_from(bounds: Any, precision: Precision) -> Box:
    pairs = _pairs(bounds)
    with np.errstate(all="ignore"):
        sides = [_side(pair, coordinate, len(pairs), precision) for coordinate, pair in enumerate(pairs)]
    lower, upper = np.array(sides, precision.dtype).T
    return Box(lower, upper, precision)
