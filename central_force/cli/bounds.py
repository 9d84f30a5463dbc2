"""Parses the value of --bounds."""

from reference.errors import InputError


def parse_bounds(text: str) -> tuple[tuple[str, str], ...]:
    sides = [tuple(wall.strip() for wall in side.split(":")) for side in text.split(",")]
    if any(len(side) != 2 for side in sides):
        raise InputError(f"bounds are LO:HI, or one LO:HI for each coordinate with commas between, not {text!r}")
    return tuple((lower, upper) for lower, upper in sides)
