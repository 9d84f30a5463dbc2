"""Computes the sine, cosine, exponential and logarithm of float64 and x87 arrays, alike on every machine.

`definitions` says what each result is, one number at a time. `fast` gets nearly all the correctly rounded ones at
array speed, and says which it is sure of; Intel's come from its model. None comes from a maths library.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from ..arrays import Array
from ..machine import compiled


def log(x: Array) -> Array:
    return _one_by_one("log", x)


def evaluate(name: str, x: Array, fpu: str) -> Array:
    """Apply `sin`, `cos` or `exp` to an array."""
    if fpu == "intel" and np.result_type(x) != np.float64:
        return compiled.on_intel_for_each(name, x) if compiled else _one_by_one(name, x, fpu)
    from . import fast  # needs mpmath, which is slow to import

    flat = np.ravel(x)
    with np.errstate(all="ignore"):
        result, sure = getattr(fast, name)(flat)
    result[~sure] = _one_by_one(name, flat[~sure], fpu)
    return np.reshape(result, np.shape(x))


def _one_by_one(name: str, x: Array, *fpu: str) -> Array:
    x = np.asarray(x)
    return np.array([by_definition(name, item, *fpu) for item in x.flat], dtype=x.dtype).reshape(x.shape)


@lru_cache(maxsize=2**14, typed=True)
def by_definition(name: str, x: Any, *fpu: str) -> Any:
    from ..exact import from_raw, to_raw
    from . import definitions

    kind = np.finfo(x.dtype)
    if name == "exp" and x.dtype == np.float64:
        return from_raw(definitions.exp_with_subnormals(to_raw(x), 53, kind.minexp - kind.nmant), x.dtype)
    return from_raw(getattr(definitions, name)(to_raw(x), kind.nmant + 1, *fpu), x.dtype)
