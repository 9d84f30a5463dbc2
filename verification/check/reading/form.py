"""Works out from a log's opening what its rows look like, and tells a row from a remark and from a damaged line."""

import re
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from itertools import accumulate, islice
from pathlib import Path
from statistics import mode

from reference.errors import InputError

from . import columns
from .lines import Line, lines_of
from .notation import fields, has_decimal_commas, is_word, plain

MOST_TITLE_LINES = 1000
MOST_COLUMNS = 1000
COMMENTS = ("#", "%", "//", "!")
_OPENING_ROWS = 200
_FEWEST_BEFORE_A_WRAP = 3  # numbers in 80 columns
_SCALE_FACTOR = re.compile(r"\S*\d[eE][-+]\d+ +\*")
_ACCOUNTING = re.compile(r"""(^|[,;\t])"?\(\d+(\.\d*)?\)"?($|[,;\t])""")


@dataclass(frozen=True)
class Form:
    first_line: int
    decimal_comma: bool
    width: int  # in fields, whether words or numbers
    labels: dict[int, str]  # the words that every row has, by their index
    wanted: tuple[int, ...] = ()  # the indices of the coordinates and the fitness, and then of any step and probe
    has_step: bool = False
    has_probe: bool = False

    def fits(self, words: list[str]) -> bool:
        return len(words) == self.width and all(words[index] == label for index, label in self.labels.items())

    def is_remark(self, words: list[str]) -> bool:
        """Tell whether a line that is no row is the program's own talk, which can be passed over."""
        if not any(re.search(r"\w", word) for word in words):
            return len(words) != self.width  # a rule of dashes or stars
        numbers = 0
        for word in words:
            if is_word(word) and word not in self.labels.values():
                return not numbers or (bool(self.labels) and len(words) != self.width)
            numbers += plain(word) is not None
        return not numbers and all(map(is_word, words))

    def complaint(self, line: Line, words: list[str]) -> InputError:
        for index, word in enumerate(words):
            if plain(word) is None and self.labels.get(index) != word:
                return _not_a_number(line, word)
        cause = "" if line.is_finished else "; it may have been cut short"
        ours, theirs = (width - len(self.labels) for width in (len(words), self.width))
        return line.error(f"has {ours} numbers, but line {self.first_line} has {theirs}{cause}")


def _not_a_number(line: Line, word: str) -> InputError:
    if "**" in word:
        return line.error("has stars where a number overflowed its field width: widen the format, as to ES25.16E3")
    return line.error(f"has {word[:40]!r}, which is not a number: if the line is a remark, put # before it")


def refuse_scale_factor(line: Line) -> None:
    if _SCALE_FACTOR.fullmatch(line.text):
        raise line.error("is a scale factor for the numbers below it: print each row with fprintf('%.17g ', x, f)")


def _count_numbers(line: Line) -> int:
    return sum(plain(word) is not None for word in fields(line.text, decimal_comma=False))


def _looks_like_data(line: Line, dimensions: int) -> bool:
    """Tell whether a line is mostly numbers, and nearly enough of them. A row with a typo must not pass for a title."""
    numbers = _count_numbers(line)
    words = fields(line.text, decimal_comma=False)
    return numbers > max(len(words) / 2, min(dimensions - 1, 1)) and not line.text.startswith(COMMENTS)


def _opening(lines: Iterator[Line], dimensions: int) -> tuple[list[Line], list[Line]]:
    """Return the first lines, and those of them that have enough numbers to be rows."""
    opening = []
    full = []
    for line in lines:
        refuse_scale_factor(line)
        opening.append(line)
        if len(fields(line.text, decimal_comma=False)) > MOST_COLUMNS and not line.text.startswith(COMMENTS):
            raise line.error(f"is over the limit of {MOST_COLUMNS:,} columns")
        if not line.text.startswith(COMMENTS) and _count_numbers(line) > dimensions:
            full.append(line)
        if len(full) == _OPENING_ROWS or len(opening) - len(full) > MOST_TITLE_LINES:
            break
    return opening, full


def refuse_if_wrapped(lines: list[Line], dimensions: int) -> None:
    """Refuse a line that has too few numbers for a row, if the next few make up just enough."""
    counts = [_count_numbers(line) for line in lines[: 2 * dimensions]]
    if _FEWEST_BEFORE_A_WRAP <= counts[0] <= dimensions and dimensions + 1 in accumulate(counts):
        raise lines[0].wrapped()


def _no_rows(opening: list[Line], dimensions: int) -> InputError:
    if not opening:
        return InputError("it is empty")
    for index, line in enumerate(opening):
        words = fields(line.text, decimal_comma=False)
        if _looks_like_data(line, dimensions):
            for word in words:
                if plain(word) is None:
                    return _not_a_number(line, word)
            refuse_if_wrapped(opening[index:], dimensions)
            columns.choose(_header(opening, line, 0), {line: words}, dimensions)  # which raises, with what is missing
    wanted = f"it has no row of numbers in its first {MOST_TITLE_LINES:,} lines"
    numbered = [line for line in opening if _count_numbers(line)]
    return InputError(
        f"{wanted}: {numbered[0].error(f'has too few, for a row needs {dimensions + 1}')}" if numbered else wanted
    )


def _header(opening: list[Line], first: Line, width: int) -> list[str]:
    """Return the names in the line before the first row. An index that pandas or R adds has an empty one."""
    before = [line.text.lstrip("#%/! ") for line in opening if line.number < first.number and line.text.strip("-=+| ")]
    if not before:
        return []
    separator = next((mark for mark in "\t;," if mark in before[-1]), None)
    names = [re.sub(r"\W", "", name) for name in before[-1].split(separator)]
    if len(names) != width:
        names = list(filter(None, names))
    return ["", *names] if len(names) == width - 1 else names


def _label_of_each(words: list[str]) -> list[str]:
    names = []
    label = ""
    for word in words:
        label = label if plain(word) is not None else word
        names.append(label)
    return names


def form_of(lines: Iterator[Line], dimensions: int) -> Form:
    """Take the commonest pattern of words and numbers to be that of the rows."""
    opening, full = _opening(lines, dimensions)
    mostly_numbers = [line for line in full if _looks_like_data(line, dimensions)]
    decimal_comma = has_decimal_commas(mostly_numbers if len(mostly_numbers) > len(full) / 2 else full)
    split = {line: fields(line.text, decimal_comma) for line in full}
    patterns = {
        line: tuple(plain(word) is not None for word in words)
        for line, words in split.items()
        if all(plain(word) is not None or is_word(word) or word in ("-", "->", ">") for word in words)
    }
    if not patterns:
        raise _no_rows(opening, dimensions)
    pattern = mode(patterns.values())
    rows = {line: split[line] for line in patterns if patterns[line] == pattern}
    first = next(iter(rows))
    numeric = [index for index, is_number in enumerate(pattern) if is_number]

    names = _header(opening, first, len(pattern))
    labels = {index: word for index, word in enumerate(rows[first]) if index not in numeric}
    if len(names) == len(pattern) and all(plain(name) is None for name in names):
        names = [names[index] for index in numeric]
        labels = {}  # a named column of words may vary
    elif labels:
        names = [_label_of_each(rows[first])[index] for index in numeric]
    form = Form(first.number, decimal_comma, len(pattern), labels)
    for line in opening:
        words = fields(line.text, decimal_comma)
        if line.number < first.number and _looks_like_data(line, dimensions) and not form.is_remark(words):
            refuse_if_wrapped(opening[opening.index(line) :], dimensions)
            raise form.complaint(line, words)
        if dimensions > 1 and _ACCOUNTING.search(line.text) and line in rows:
            raise line.error("has a number in brackets, as accounts show a negative one: use a minus sign")

    numbers = {line: [str(plain(words[index])) for index in numeric] for line, words in rows.items()}
    chosen = columns.choose(names, numbers, dimensions)
    wanted = tuple(numeric[index] for index in (*chosen.values, chosen.step, chosen.probe) if index is not None)
    return replace(form, wanted=wanted, has_step=chosen.step is not None, has_probe=chosen.probe is not None)


def dimensions_of(path: Path, most: int) -> int:
    """Return the fewest coordinates with which a log can be read, or 1 if there are none."""
    with closing(lines_of(path, lambda read: None)) as lines:
        opening = list(islice(lines, MOST_TITLE_LINES + _OPENING_ROWS))
    widest = max(map(_count_numbers, opening), default=0)
    for dimensions in range(1, min(most + 1, widest)):
        with suppress(InputError):
            form_of(iter(opening), dimensions)
            return dimensions
    return 1
