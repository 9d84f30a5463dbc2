"""Refuses a mistake in an argument, so that it is never read as something else."""

from decimal import Decimal, InvalidOperation
from numbers import Integral
from typing import Any

import numpy as np

from .errors import InputError


def require(holds: bool, name: str, wanted: str, value: object) -> None:
    if not holds:
        raise InputError(f"{name} must be {wanted}, not {value!r}")


def switch(name: str, value: object) -> bool:
    require(isinstance(value, bool | np.bool_), name, "True or False", value)
    return bool(value)


def whole_number(name: str, value: Any, least: int | None = None) -> int:
    require(isinstance(value, Integral) and not isinstance(value, bool), name, "a whole number", value)
    require(least is None or value >= least, name, f"at least {least}", value)
    return int(value)


def decimal(name: str, value: object, wanted: str = "a number", least: str = "-inf", most: str = "inf") -> str:
    """Return a number as the decimal string that it prints as, so that 0.3 means three tenths in every precision."""
    try:
        number = Decimal(str(value))
    except InvalidOperation:
        number = Decimal("nan")
    require(number.is_finite() and Decimal(least) <= number <= Decimal(most), name, wanted, value)
    return str(value).strip()


def share(name: str, value: object) -> str:
    return decimal(name, value, "a number from 0 to 1", least="0", most="1")
