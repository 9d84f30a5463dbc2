"""Reads a number that a user typed."""

from decimal import Decimal, InvalidOperation

from reference.errors import InputError

LARGEST_SIZE = Decimal("1e300")
SMALLEST_SIZE = Decimal("1e-300")
LONGEST_NUMBER = 5000  # characters


def decimal_in(text: str, what: str, expected: str = "a number") -> Decimal:
    """Read a finite number exactly. `what` is how an error names it, and `expected` what it should be."""
    if len(text) > LONGEST_NUMBER:
        raise InputError(f"{what} is longer than {LONGEST_NUMBER} characters")
    try:
        value = Decimal(text)
    except InvalidOperation:
        raise InputError(f"{what} must be {expected}, not {text!r}") from None
    if not value.is_finite():
        raise InputError(f"{what} must be finite, not {text!r}")
    if value and not SMALLEST_SIZE <= value.copy_abs() <= LARGEST_SIZE:
        raise InputError(f"{what} must be 0 or between 1e-300 and 1e300 in size, not {text!r}")
    return value if value else Decimal(0)
