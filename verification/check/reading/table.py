"""Holds a log's numbers. They are kept in a temporary file, so that a log may be far larger than memory."""

from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import islice
from typing import IO

import numpy as np

from reference.errors import InputError
from reference.precision import Array

from ..bounds.balls import HUGE, Ball
from .digits import ENOUGH_TO_TELL, Digits, count_digits, errors, is_a_double
from .lines import Line
from .rows import LoggedRow, Rows

MOST_ROWS = 50_000_000
_NUMBERS_AT_ONCE = 10_000
_CHARACTERS_AT_ONCE = 1_000_000
_SAMPLE_NUMBERS = 40_000
_SAMPLE_PARTS = 40


@dataclass(frozen=True)
class Block:
    """Holds consecutive rows."""

    positions: Ball
    fitness: Ball  # as logged


def keys_of(points: Array) -> Array:
    """Return a number for each point, which is equal where the coordinates are. There is one zero and one NaN."""
    return np.array([hash(point.tobytes()) for point in np.where(np.isnan(points), np.nan, points + 0.0)], np.int64)


class _Storage:
    """Keeps each number, and how many digits it was printed with, in the order of the file."""

    def __init__(self, file: IO[bytes], width: int, counters: int) -> None:
        self._file = file
        self._record = np.dtype(
            [("values", "f8", width), ("counts", "i2", width), ("counters", "f4", (counters,)), ("spelling", "i8")]
        )

    def append(self, values: Array, counts: Array, counters: Array, spellings: list[int]) -> None:
        records = np.zeros(len(values), self._record)
        records["values"] = np.where(counts > 0, np.clip(values, -HUGE, HUGE), values)  # a spelled-out inf stays
        records["counts"] = counts
        records["counters"] = counters
        records["spelling"] = spellings
        self._file.write(records.tobytes())

    def read(self, rows: Array) -> Array:
        first = int(rows.min())
        self._file.seek(first * self._record.itemsize)
        content = self._file.read((int(rows.max()) - first + 1) * self._record.itemsize)
        return np.frombuffer(content, self._record)[rows - first]


@dataclass(frozen=True, eq=False)
class Table:
    """Numbers its rows from 0, after `with_rows` has dropped or reordered any."""

    source: Rows
    storage: _Storage
    order: Array  # each row's index among those of the file
    keys: Array  # equal where the coordinates are equal as doubles, however they are printed
    digits: tuple[Digits, ...]  # for each column
    slack: float
    last_line: Line
    notes: tuple[str, ...]
    warm_ups: int = 0  # the rows that were passed over before the first run

    def __len__(self) -> int:
        return len(self.order)

    def with_rows(self, rows: Array, *notes: str) -> "Table":
        return replace(self, order=self.order[rows], keys=self.keys[rows], notes=self.notes + notes)

    def counters(self, start: int, stop: int) -> Array:
        """Return the step and probe numbers of some rows, as far as the log has them."""
        return self.storage.read(self.order[start:stop])["counters"]

    def spellings(self, start: int, stop: int) -> Array:
        """Return numbers that are equal where coordinates are printed alike. Those may be finer than doubles."""
        return self.storage.read(self.order[start:stop])["spelling"]

    def values(self, start: int, stop: int) -> Array:
        """Return whole rows as doubles, without the cost of their bounds."""
        return self.storage.read(self.order[start:stop])["values"]

    def numbers(self, start: int, stop: int) -> Ball:
        records = self.storage.read(self.order[start:stop])
        return Ball(records["values"], errors(records["values"], records["counts"], self.digits), self.slack)

    def block(self, start: int, stop: int) -> Block:
        numbers = self.numbers(start, stop)
        return Block(numbers[:, :-1], numbers[:, -1])

    def parts(self) -> Iterator[range]:
        """Split the rows into stretches that are small enough to read at once."""
        size = 1 + _NUMBERS_AT_ONCE // len(self.digits)
        return (range(start, start + size) for start in range(0, len(self), size))

    def blocks(self) -> Iterator[tuple[int, Block]]:
        """Yield the whole table in parts, each with the number of its first row."""
        for part in self.parts():
            yield part.start, self.block(part.start, part.stop)

    def texts(self) -> Generator[tuple[str, ...], None, None]:
        """Yield each row's coordinates and fitness as printed. This reads the file again."""
        is_kept = np.zeros(self.order.max() + 1, bool)
        is_kept[self.order] = True
        ahead = {}
        with closing(iter(self.source)) as rows:
            numbered = enumerate(rows)
            for wanted in map(int, self.order):
                while wanted not in ahead:
                    index, row = next(numbered)
                    if is_kept[index]:
                        ahead[index] = row.texts[: len(self.digits)]
                yield ahead.pop(wanted)

    def as_read(self, row: int) -> LoggedRow:
        """Return one row with its line, or the last if there are not so many. This reads the file again."""
        with closing(iter(self.source)) as rows:
            return next(islice(rows, int(self.order[min(row, len(self) - 1)]), None))

    def line_of(self, row: int) -> int:
        return self.as_read(row).line.number


def _chunks(rows: Rows, width: int) -> Iterator[list[LoggedRow]]:
    """Yield a few rows at a time, and fewer if their numbers are long."""
    chunk: list[LoggedRow] = []
    longest = 0
    for count, row in enumerate(rows, start=1):
        if count > MOST_ROWS:
            raise InputError(f"it is over the limit of {MOST_ROWS:,} rows")
        chunk.append(row)
        longest = max(longest, *map(len, row.texts))
        if len(chunk) * width > min(_NUMBERS_AT_ONCE, _CHARACTERS_AT_ONCE / longest):
            yield chunk
            chunk = []
            longest = 0
    if chunk:
        yield chunk


def _judge_digits(storage: _Storage, rows: int, width: int, long_numbers: list[set[str]]) -> tuple[Digits, ...]:
    """Judge from rows throughout the log, since a sweep's first run may never leave round numbers."""
    size = 1 + _SAMPLE_NUMBERS // (_SAMPLE_PARTS * width)
    starts = range(0, rows, max(size, rows // _SAMPLE_PARTS))
    sample = np.concatenate([storage.read(np.arange(start, min(start + size, rows))) for start in starts])
    values = sample["values"]
    counts = sample["counts"]
    points_are_doubles, fitness_is_double = (
        len(long) >= ENOUGH_TO_TELL and all(map(is_a_double, long)) for long in long_numbers
    )
    together = Digits.of(values[:, :-1].ravel(), counts[:, :-1].ravel(), points_are_doubles)
    coordinates = [Digits.of(values[:, axis], counts[:, axis], points_are_doubles) for axis in range(width - 1)]
    return (
        *(together if each.shows_only_round_values else each for each in coordinates),
        Digits.of(values[:, -1], counts[:, -1], fitness_is_double),
    )


def read_table(rows: Rows, dimensions: int, slack: float, file: IO[bytes]) -> Table:
    """Read a log's rows into an empty temporary file."""
    width = dimensions + 1
    storage = _Storage(file, width, len(rows.form.wanted) - width)
    keys = bytearray()
    long_numbers: list[set[str]] = [set(), set()]  # a sample of the coordinates, and one of the fitnesses
    for chunk in _chunks(rows, width):
        texts = [row.texts[:width] for row in chunk]
        numbers = np.array([row.values for row in chunk])
        counts = count_digits(texts)
        storage.append(numbers[:, :width], counts, numbers[:, width:], [hash(row[:dimensions]) for row in texts])
        keys += keys_of(numbers[:, :dimensions]).tobytes()
        for sample, columns in zip(long_numbers, (slice(-1), slice(-1, None)), strict=True):
            if len(sample) < 10 * ENOUGH_TO_TELL:
                places = np.argwhere(counts[:, columns] >= 17)[:999]
                sample.update(texts[row][columns][column] for row, column in places)

    count = len(keys) // 8
    closing_line = rows.closing_line
    return Table(
        rows,
        storage,
        np.arange(count, dtype=np.int32),
        np.frombuffer(keys, np.int64),
        _judge_digits(storage, count, width, long_numbers),
        slack,
        chunk[-1].line,
        (f"The rows end early: {closing_line.error('is taken as a closing line')}.",) if closing_line else (),
    )
