"""Refuses a mistake in `Options`, so that it is never read as something else. None of this is in the original."""

import re
from decimal import Decimal, InvalidOperation
from numbers import Integral
from typing import Any

import numpy as np


def require(holds: bool, name: str, wanted: str, value: object) -> None:
    if not holds:
        raise ValueError(f"{name} must be {wanted}, not {value!r}")


def one_of(name: str, value: object, *choices: str) -> None:
    require(value in choices, name, " or ".join(f'"{choice}"' for choice in choices), value)


def switch(name: str, value: object) -> None:
    require(isinstance(value, bool | np.bool_), name, "True or False", value)


def whole_number(name: str, value: Any, least: int) -> None:
    is_whole = isinstance(value, Integral) and not isinstance(value, bool)
    require(is_whole and value >= least, name, f"a whole number from {least} up", value)


def precision(value: object) -> None:
    named = re.fullmatch(r"float64|x87|mp([1-9][0-9]{0,4})", str(value))
    is_known = named is not None and 24 <= int(named[1] or 64) <= 16384
    require(is_known, "Precision", '"float64", "x87", or "mpN" with N from 24 to 16384', value)


def decimal(name: str, value: object, wanted: str, least: str = "-inf", most: str = "inf") -> str:
    """Return a number as the decimal string that it prints as, so that 0.3 means three tenths in every precision."""
    try:
        number = Decimal(str(value))
    except InvalidOperation:
        number = Decimal("nan")
    require(number.is_finite() and Decimal(least) <= number <= Decimal(most), name, wanted, value)
    return str(number)


def sides(value: Any) -> tuple[tuple[str, str], ...]:
    """Return the (low, high) pairs of a box as decimal strings."""
    table = np.array(value, dtype=object)
    require(table.ndim == 2 and table.shape[1] == 2, "Bounds", "a (low, high) pair for each dimension", value)
    pairs = []
    for side in value:
        low, high = (decimal("Bounds", wall, "finite numbers") for wall in side)
        require(Decimal(low) <= Decimal(high), "Bounds", "pairs with the lower wall first", side)
        pairs.append((low, high))
    return tuple(pairs)
