"""Numbers as text: STR$ and USING$."""

import re
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from math import inf

from .numbers import Ext, exact_value

_FIELD = re.compile(r"(#+(?:\.#+)?\^*)")


CR = "\r"  # CHR$(13)


class Formatted(str):
    """The result of USING$, which remembers its numbers."""

    Values: tuple[Ext, ...] = ()

    def __add__(self, more: str) -> "Formatted":
        joined = Formatted(str.__add__(self, more))
        joined.Values = self.Values + getattr(more, "Values", ())
        return joined


def _rounding_to(digits: int) -> Context:
    """Return a context that takes nothing from the caller's, nor from decimal's defaults."""
    return Context(digits, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, capitals=1, clamp=0, traps=[])


def _significant(x: Ext, digits: int) -> Decimal:
    value = exact_value(x)
    return _rounding_to(digits).divide(value.numerator, value.denominator)


def STR(x: Ext, digits: int = 16) -> str:
    """A blank or a minus sign, then up to `digits` digits with no zero before the point."""
    sign = "-" if x < 0 else " "
    if not abs(x) < inf:
        return sign + str(float(abs(x))).upper()
    value = _significant(abs(x), digits).normalize(_rounding_to(digits))
    plain = f"{value:f}".lstrip("0") or "0"
    return sign + (plain if len(plain.replace(".", "")) <= digits else f"{value:E}")


def BARE(x: Ext, digits: int = 16) -> str:
    """REMOVE$(STR$(x), ANY " "), which the listing spells out wherever it prints a number."""
    return STR(x, digits).replace(" ", "")


def _fill(field: str, x: Ext) -> str:
    places = field.partition(".")[2].count("#")
    if not abs(x) < inf:
        text = STR(x)
    elif "^" in field or abs(x) > 10**18:
        text = f"{_significant(x, places + 1):.{places}E}" if x else f"{0:.{places}f}E+0"
    else:
        text = f"{Decimal(str(round(exact_value(x) * 10**places)) + f'E{-places}'):f}"
    return text.rjust(len(field))


def USING(mask: str, *values: Ext) -> Formatted:
    """Fill the mask's fields in turn. A wide number widens its field.

    With fewer values than fields, the text ends at the last field that is used, as PowerBASIC's manual says.
    """
    pieces = _FIELD.split(mask)
    literals, fields = pieces[::2], pieces[1::2]
    text = ""
    for index, value in enumerate(values):
        text += literals[index] + _fill(fields[index], value)
    if len(values) == len(fields):
        text += literals[-1]
    result = Formatted(text)
    result.Values = values
    return result
