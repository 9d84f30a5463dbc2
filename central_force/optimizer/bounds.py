"""Checks bounds in any of SciPy's forms, and makes them into a box."""

from collections.abc import Callable, Iterator, Mapping, MappingView, Set
from itertools import islice
from typing import Any

import numpy as np

from reference.box import Box
from reference.errors import InputError
from reference.precision import Number, Precision, is_finite

from .reals import as_real

MOST_DIMENSIONS = 500


def _in_order(values: Any, name: str) -> Any:
    """Return the values in a form that iterates in order. A DataFrame would otherwise give its column names."""
    if isinstance(values, Set) and not isinstance(values, MappingView):
        raise InputError(f"{name} is a {type(values).__name__}, which has no order: use a list or a tuple")
    if isinstance(values, Mapping):
        raise InputError(f"{name} is a {type(values).__name__}: pass its values, as a list in the order you mean")
    return np.asarray(values) if hasattr(values, "__array__") and not np.ma.isMaskedArray(values) else values


def pairs_in(bounds: Any) -> list[Any]:
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = zip(*np.broadcast_arrays(np.atleast_1d(bounds.lb), np.atleast_1d(bounds.ub)), strict=True)
    try:
        listed = islice(_in_order(bounds, "bounds"), MOST_DIMENSIONS + 1)
        pairs = [tuple(islice(pair, 3)) if isinstance(pair, Iterator) else pair for pair in listed]
    except TypeError:
        raise InputError(f"bounds must be (lower, upper) pairs, an (N, 2) array or Bounds, not {bounds!r}") from None
    if not pairs:
        raise InputError("bounds is empty: give a (lower, upper) pair for coordinate 0 and each one after it")
    if len(pairs) > MOST_DIMENSIONS:
        raise InputError(f"bounds has over {MOST_DIMENSIONS} coordinates, the limit: a step's cost grows as their cube")
    return pairs


def _as_python_counts(coordinate: int) -> str:
    return f"bounds[{coordinate}], for coordinate {coordinate},"


def _side(pair: Any, name: str, precision: Precision) -> tuple[Number, Number]:
    walls = _in_order(pair, name)
    try:
        lower, upper = (as_real(wall, precision) for wall in walls)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a pair of finite real numbers, not {pair!r}") from None
    if not (is_finite(lower) and is_finite(upper)):
        raise InputError(f"{name} must be finite in {precision.name}, not ({lower}, {upper})")
    if lower > upper:
        raise InputError(f"{name} is reversed: {lower} is above {upper}")
    if not is_finite(upper - lower):
        raise InputError(f"{name} is so wide that its width overflows {precision.name}")
    return lower, upper


def box_from(
    bounds: Any, precision: Precision, squares_distances: bool, name_of: Callable[[int], str] = _as_python_counts
) -> Box:
    """Check the bounds and make their box. `name_of` gives what an error calls the pair at each index."""
    pairs = pairs_in(bounds)
    sides = []
    for index, pair in enumerate(pairs):
        with np.errstate(all="ignore"):
            lower, upper = _side(pair, name_of(index), precision)
            overflows = not is_finite((upper - lower) * (upper - lower) * len(pairs))
        if squares_distances and overflows:
            raise InputError(
                f"{name_of(index)} is so wide that squared distances overflow {precision.name}: leave rescale on"
            )
        sides.append((lower, upper))
    lower, upper = np.array(sides, precision.dtype).T
    return Box(lower, upper, precision)
