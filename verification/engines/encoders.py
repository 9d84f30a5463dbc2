"""Encodes numbers as a digest's tags, significands and text. `_by_definition` takes any; the fast form, 64 bits."""

import numpy as np

from reference.precision import Array, Number
from reference.precision.exact import to_raw
from reference.precision.machine import compiled
from reference.precision.x87_range import GREATEST

ZERO, POSITIVE, NEGATIVE, PLUS_INFINITY, MINUS_INFINITY, NAN, WIDE = range(7)


def encode(values: Array) -> tuple[Array, Array, bytes]:
    is_soft = compiled and isinstance(values[0], compiled.Extended)
    if values.dtype == object and not is_soft:
        return _by_definition(values)
    significands, exponents, negative, finite = _parts_in_software(values) if is_soft else _parts_in_hardware(values)
    tags = np.where(significands, exponents * 8 + (POSITIVE + negative), ZERO)
    if not finite.all():
        tags[~finite], significands[~finite], _ = _by_definition(values[~finite])
    return tags, significands, b""


def _by_definition(values: Array) -> tuple[Array, Array, bytes]:
    tags, significands, wide = [], [], []
    for value in values:
        negative, mantissa, exponent, length = map(int, to_raw(value))
        significand = 0
        if not mantissa:
            tag = _special_tag(value)
        elif length <= 64:
            tag = (exponent + length) * 8 + (NEGATIVE if negative else POSITIVE)
            significand = mantissa << (64 - length)
        else:
            tag = WIDE
            wide.append(f"{-mantissa if negative else mantissa:x}p{exponent};")
        tags.append(tag)
        significands.append(significand)
    return np.array(tags, np.int64), np.array(significands, np.uint64), "".join(wide).encode()


def _special_tag(value: Number) -> int:
    """Return the tag of a zero, an infinity or NaN."""
    if value == 0:
        return ZERO
    if value > 0:
        return PLUS_INFINITY
    return MINUS_INFINITY if value < 0 else NAN


def _parts_in_hardware(values: Array) -> tuple[Array, Array, Array, Array]:
    finite = np.isfinite(values)
    fractions, exponents = np.frexp(np.where(finite, values, 0))
    if values.dtype == np.float64:
        significands = np.ldexp(np.abs(fractions), 64).astype(np.uint64)
    else:
        significands = np.ndarray(len(values), "<u8", fractions, strides=fractions.strides)  # an x87's first 8 bytes
    return significands, exponents, np.signbit(fractions), finite


def _parts_in_software(values: Array) -> tuple[Array, Array, Array, Array]:
    records = compiled.to_records(values)
    exponents = records["exponent"] + 64
    return records["significand"], exponents, records["negative"], exponents <= GREATEST
