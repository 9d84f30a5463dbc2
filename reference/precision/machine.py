"""Tells what this machine and this installation offer."""

import os
from importlib.util import find_spec

import numpy as np

from ..errors import InputError
from .extension import load

HAS_GMPY2 = find_spec("gmpy2") is not None
compiled = load("reference._compiled")  # None if there is no build of today's source


def x87_is_available() -> bool:
    """Tell whether NumPy's long double is the x87's. The bytes of a 1 say so; a rounding mode can fool `finfo`."""
    return np.longdouble(1).tobytes()[:10] == bytes.fromhex("0000000000000080ff3f")


def forced_kernel() -> str:
    choice = os.environ.get("CFO_KERNEL", "")
    if choice not in ("", "numpy", "soft", "mpmath"):
        raise InputError(f"CFO_KERNEL can only be 'numpy', 'soft', 'mpmath' or empty, not {choice!r}")
    return choice
