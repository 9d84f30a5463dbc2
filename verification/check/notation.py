"""A line of text as numbers, however a language or a spreadsheet writes them."""

import csv
import re
from decimal import Context, Decimal

from reference.errors import InputError

_PUNCTUATION = str.maketrans(",;|[](){}\"'", " " * 11)
_BUT_COMMAS = str.maketrans(",;|[](){}\"'", "." + " " * 10)
_WRAPPERS = re.compile(r"\b(?:np\.\w+|array|mpf|Float\d+)(?=[(\[])|(?<=nan)\(\w*\)", re.IGNORECASE)
_DECIMAL = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:[edfq]([-+]?\d{1,6})|([-+]\d{3,4}))?", re.ASCII)
_HEXADECIMAL = re.compile(r"([-+]?)0x([0-9a-f]*)\.?([0-9a-f]*)p([-+]?\d{1,5})")
_NAN = re.compile(r"[-+]?(?:[qs]?nan[qs]?(?:16|32|64)?|1\.#(?:[qs]nan|ind)\d*(?:e\+0+)?)")
_INFINITY = re.compile(r"([-+]?)(?:inf(?:inity|16|32|64)?|∞|1\.#inf\d*(?:e\+0+)?)")
_EXACT = Context(prec=100_000)


def fields(line: str, decimal_comma: bool) -> list[str]:
    if "(" in line or "[" in line:
        line = _WRAPPERS.sub("", line)
    if not decimal_comma:
        return line.translate(_PUNCTUATION).split()
    if '",' in line or ',"' in line:
        line = ";".join(next(csv.reader([line.strip()])))
    return line.translate(_BUT_COMMAS).split()


def plain(field: str) -> str | None:
    """The same number as Python writes it, with all its digits. None if it is no number."""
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


def looks_like_data(line: str, columns: int) -> bool:
    """Mostly numbers, and nearly enough of them. A row with a typo must not pass for a title."""
    words = fields(line, decimal_comma=False)
    numbers = sum(plain(word) is not None for word in words)
    return numbers > max(len(words) / 2, columns - 2)


def has_decimal_commas(lines: dict[int, str]) -> bool:
    """From the first rows, by line number. A comma between digits is decimal if something else parts the columns."""
    commas = [n for n, line in lines.items() if re.search(r"\d,\d", line) and re.search(r'[;\t|"]|\w +[-+\w]', line)]
    points = [n for n, line in lines.items() if "." in line]
    if points and (mixed := [n for n in commas if re.search(r'[;\t]|"-?[\d.]+,\d', lines[n])]):
        raise InputError(
            f"line {mixed[0]} has a comma inside a number, and line {points[0]} has a point: "
            "write all numbers with the same decimal mark, and no thousands separators"
        )
    return bool(commas) and not points
