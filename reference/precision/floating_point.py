"""Checks that nothing has changed how this process rounds, as libraries built with -ffast-math do when loaded."""

from typing import Any

import numpy as np

from ..errors import InputError
from .machine import x87_is_available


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


@np.errstate(all="ignore")
def require_standard_mode(uses_x87: bool = True) -> None:
    """Refuse to go on in a changed mode. The x87 has a mode of its own, which matters only to those who use it."""
    kinds: list[tuple[type, int, int]] = [(np.float64, 53, -1022)]
    if uses_x87 and x87_is_available():
        kinds.append((np.longdouble, 64, -16382))
    for kind in kinds:
        if fault := _fault(*kind):
            raise InputError(
                f"this process's floating-point mode is not the standard one: it {fault}, so no result can be trusted. "
                "The usual cause is a library built with -ffast-math, perhaps in LD_PRELOAD: rebuild or remove it. "
                "Under WSL 1, move to WSL 2"
            )
