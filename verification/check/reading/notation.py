"""Splits a line into words and numbers, however a language or a spreadsheet writes them."""

import csv
import re
from decimal import Context, Decimal

from .lines import Line

_SEPARATORS = ";|[](){}\"'=:"
_PUNCTUATION = str.maketrans("," + _SEPARATORS, " " + " " * len(_SEPARATORS))
_BUT_COMMAS = str.maketrans("," + _SEPARATORS, "." + " " * len(_SEPARATORS))
_WRAPPERS = re.compile(
    r"\b(?:np\.\w+|array|tensor|mpf|Float\d+(?:Array\(\d+\) )?)(?=[(\[])|(?<=nan)\(\w*\)", re.IGNORECASE
)
_SUBSCRIPT = re.compile(r"\b(x)[\[(](\d+)[\])](?= *[=:])", re.IGNORECASE)
_TOUCHING = re.compile(r"(?<=\d)(?=-\d*\.\d)")  # a full Fortran field leaves no space before its minus sign
_DECIMAL = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:[edfq]([-+]?\d{1,6})|([-+]\d{3,4}))?", re.ASCII)
_HEXADECIMAL = re.compile(r"([-+]?)0x([0-9a-f]*)\.?([0-9a-f]*)p([-+]?\d{1,5})")
_NAN = re.compile(r"[-+]?(?:[qs]?nan[qs]?(?:16|32|64)?|1\.#(?:[qs]nan|ind)\d*(?:e\+0+)?)")
_INFINITY = re.compile(r"([-+]?)(?:inf(?:inity|16|32|64)?|∞|1\.#inf\d*(?:e\+0+)?)")
_EXACT = Context(prec=100_000)


def fields(line: str, decimal_comma: bool, may_touch: bool = True) -> list[str]:
    if "(" in line or "[" in line:
        line = _WRAPPERS.sub("", _SUBSCRIPT.sub(r"\1\2", line))
    if may_touch:
        line = _TOUCHING.sub(" ", line)
    if not decimal_comma:
        return line.translate(_PUNCTUATION).split()
    if '",' in line or ',"' in line:
        line = ";".join(next(csv.reader([line.strip()])))
    return line.translate(_BUT_COMMAS).split()


def plain(field: str) -> str | None:
    """Return the same number as Python writes it, with all its digits, or None if it is no number."""
    field = field.lower().replace("−", "-")
    if match := _DECIMAL.fullmatch(field):
        exponent = match[2] or match[3]  # Fortran drops the letter from a long exponent
        return f"{match[1]}e{exponent}" if exponent else match[1]
    if (match := _HEXADECIMAL.fullmatch(field)) and 0 < len(match[2] + match[3]) < 5000:
        whole, power = int(match[2] + match[3], 16), int(match[4]) - 4 * len(match[3])
        return match[1] + str(
            Decimal(whole << power) if power >= 0 else Decimal(whole * 5**-power).scaleb(power, _EXACT)
        )
    if match := _INFINITY.fullmatch(field):
        return f"{match[1]}inf"
    return "nan" if _NAN.fullmatch(field) else None


def is_word(field: str) -> bool:
    """Tell whether a field is surely a word, and not a damaged or missing number."""
    is_missing = field.lower() in ("na", "none", "null", "undefined", "missing", "nothing")
    return field[:1].isalpha() and not re.match(r".\d*\.\d", field) and not is_missing and plain(field) is None


def has_decimal_commas(lines: list[Line]) -> bool:
    """Judge from the first rows. A comma between digits is decimal if something else parts the columns."""
    commas = [each for each in lines if re.search(r"\d,\d", each.text) and re.search(r'[;\t|"]|\w +[-+\w]', each.text)]
    points = [each for each in lines if re.search(r"\d\.|\.\d", each.text)]
    mixed = [each for each in commas if re.search(r'[;\t]|"-?[\d.]+,\d', each.text)]
    if points and mixed:
        raise mixed[0].error(
            f"has a comma inside a number, and line {points[0].number} has a point: "
            "write all numbers with the same decimal mark, and no thousands separators"
        )
    return bool(commas) and not points
