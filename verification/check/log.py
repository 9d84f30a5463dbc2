"""A log file, read a few rows at a time."""

import codecs
import io
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from reference.errors import InputError
from reference.precision import Array

from . import columns
from .digits import Digits
from .notation import fields, has_decimal_commas, looks_like_data, plain

LONGEST_LINE, MOST_TITLE_LINES = 2**20, 1000
HUGE = 1e290  # stands for anything finite that is larger, so that sums of doubles cannot overflow
_SAMPLE_NUMBERS, _LAYOUT_ROWS, _LONG_NUMBER = 30_000, 200, 20
_COMMENTS = ("#", "%", "//", "!")


class Row(NamedTuple):
    line: int
    texts: tuple[str, ...]  # the coordinates, then the fitness
    values: tuple[float, ...]


@dataclass(frozen=True)
class Block:
    """Consecutive rows, usually one step's."""

    rows: list[Row]
    positions: Array
    fitness: Array

    @classmethod
    def of(cls, rows: list[Row]) -> "Block":
        values = np.array([row.values for row in rows])
        for probe, column in np.argwhere(abs(values) > HUGE):
            if "inf" not in rows[probe].texts[column].lower():
                values[probe, column] = np.sign(values[probe, column]) * HUGE
        return cls(rows, values[:, :-1], values[:, -1])


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start.count(0) > len(start) / 3:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return "utf-8-sig"  # only a title could need another code page


class Log:
    """`on_progress` hears, now and then, what share of the file a reading has reached."""

    def __init__(self, path: Path, dimensions: int, on_progress: Callable[[float], None] = lambda share: None) -> None:
        self._path, self._on_progress = path, on_progress
        self.unfinished_line: int | None = None  # the last one, if nothing ends it

        with closing(self._lines()) as lines:
            titles, first = self._opening(lines, dimensions)
        self._titles, self._first_line = set(titles), min(first)
        self._decimal_comma = has_decimal_commas(first)
        self._width = len(fields(first[self._first_line], self._decimal_comma))
        numbers = {number: self._numbers(number, line) for number, line in first.items()}
        header = fields(titles[-1], decimal_comma=False) if titles else []
        self._pick = itemgetter(*columns.choose(header, numbers, dimensions))

        sample = self._sample(_SAMPLE_NUMBERS // (dimensions + 1))
        self.position_digits = Digits.of(text for texts in sample for text in texts[:-1])
        self.fitness_digits = Digits.of(texts[-1] for texts in sample)

    def _sample(self, count: int) -> list[tuple[str, ...]]:
        """The first rows, and a spread of the rest: a sweep's first run may never leave round numbers."""
        with closing(self.rows()) as rows:
            sample = [row.texts for row in islice(rows, count)]
        if len(sample) == count:
            stride = 1 + self._path.stat().st_size // (_LONG_NUMBER * self._width * count)
            with closing(self.rows(stride=stride)) as rows, suppress(ValueError):  # reported when it is reached
                sample.extend(row.texts for row in rows)
        return sample

    def _lines(self) -> Generator[tuple[int, str], None, None]:
        with self._path.open("rb") as raw:
            size, encoding = max(1, self._path.stat().st_size), _encoding(raw.peek(400)[:400])
            text = io.TextIOWrapper(raw, encoding, errors="replace")
            for number, line in enumerate(iter(lambda: text.readline(LONGEST_LINE), ""), start=1):
                if not line.endswith("\n"):
                    if len(line) == LONGEST_LINE:
                        raise InputError(f"line {number} is over the limit of {LONGEST_LINE:,} characters")
                    self.unfinished_line = number
                if number % 1000 == 0:
                    self._on_progress(raw.tell() / size)
                if (line := line.strip("\ufeff\x1a \r\n")).strip(',;\t"\u00a0'):
                    yield number, line

    @staticmethod
    def _opening(lines: Iterator[tuple[int, str]], dimensions: int) -> tuple[list[str], dict[int, str]]:
        """The titles and header, and the first rows by line number."""
        titles: list[str] = []
        first: dict[int, str] = {}
        for number, line in lines:
            if not line.startswith(_COMMENTS) and looks_like_data(line, min(dimensions + 1, 3)):
                first[number] = line
            elif not first:
                titles.append(line.lstrip("#%/! "))
            if len(first) == _LAYOUT_ROWS or len(titles) > MOST_TITLE_LINES:
                break
        if not first:
            raise InputError(f"it has no row of numbers{f' in its first {MOST_TITLE_LINES:,} lines' * bool(titles)}")
        return titles, first

    def _numbers(self, number: int, line: str) -> list[str]:
        words = fields(line, self._decimal_comma)
        for word in words:
            if plain(word) is None:
                raise InputError(
                    f"line {number} has {word[:40]!r}, which is not a number: if it is a remark, put # before it"
                )
        if len(words) != self._width:
            cause = "; it may have been cut short" * (number == self.unfinished_line)
            raise InputError(
                f"line {number} has {len(words)} numbers, but line {self._first_line} has {self._width}{cause}"
            )
        return [str(plain(word)) for word in words]

    def rows(self, from_line: int = 0, stride: int = 1) -> Generator[Row, None, None]:
        with closing(self._lines()) as lines:
            for number, line in islice(lines, 0, None, stride):
                if number < max(from_line, self._first_line) or line.startswith(_COMMENTS) or line in self._titles:
                    continue
                try:  # most logs need no tidying
                    if len(words := fields(line, self._decimal_comma)) != self._width or "_" in line:
                        raise ValueError
                    values = tuple(map(float, texts := self._pick(words)))
                except ValueError:
                    values = tuple(map(float, texts := self._pick(self._numbers(number, line))))
                yield Row(number, texts, values)


class Cursor:
    """Rows, with a look ahead."""

    def __init__(self, rows: Iterator[Row]) -> None:
        self._rows, self._ahead = rows, deque[Row]()

    def peek(self, count: int) -> list[Row]:
        self._ahead.extend(islice(self._rows, max(0, count - len(self._ahead))))
        return list(islice(self._ahead, count))

    def take(self, count: int) -> list[Row]:
        return [self._ahead.popleft() for _ in self.peek(count)]
