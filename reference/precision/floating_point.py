"""Checks that nothing has changed how this process rounds, as libraries built with -ffast-math do when loaded."""

from typing import Any

import numpy as np

from ..errors import InputError
from .machine import x87_is_available


@np.errstate(all="ignore")
def _fault(real: Any, bits: int, least_exponent: int) -> str | None:
    """Say what is wrong with the arithmetic of one type, if anything is."""
    one = real(1)
    epsilon = np.ldexp(one, 1 - bits)
    tiny = np.ldexp(one, least_exponent)
    if tiny / 4 * 4 != tiny:
        return "flushes tiny numbers to zero"
    if one + epsilon == one:
        return "rounds to too few bits"
    if one + epsilon / 4 != one or one + epsilon * 3 / 4 == one:
        return "does not round to nearest"
    return None


def _in_words(fault: str) -> str:
    return (
        f"this process's floating-point mode is not the standard one: it {fault}, so no result's bits can be trusted. "
        "The usual cause is a library built with -ffast-math, perhaps in LD_PRELOAD: rebuild or remove it. "
        "Under WSL 1, move to WSL 2"
    )


def require_standard_doubles() -> None:
    if fault := _fault(np.float64, 53, -1022):
        raise InputError(_in_words(fault))


def require_standard_x87() -> None:
    """The x87 unit has a mode of its own, which matters only to those who use it."""
    if x87_is_available() and (fault := _fault(np.longdouble, 64, -16382)):
        raise InputError(_in_words(fault))


def require_standard_mode() -> None:
    require_standard_doubles()
    require_standard_x87()
