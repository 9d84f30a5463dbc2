"""Holds a log's numbers. They are kept in a temporary file, so that a log may be far larger than memory."""

from collections.abc import Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import IO

import numpy as np

from reference.errors import InputError
from reference.precision import Array

from ..balls import HUGE, Ball
from .digits import ENOUGH_TO_TELL, Digits, count_digits, errors, is_a_double
from .rows import Row, Rows

MOST_ROWS = 50_000_000
_NUMBERS_AT_ONCE, _SAMPLE_NUMBERS, _SAMPLE_PARTS = 10_000, 40_000, 40


@dataclass(frozen=True)
class Block:
    """Holds consecutive rows, usually those of one step."""

    positions: Ball
    fitness: Ball  # as logged


class Table:
    """Numbers its rows from 0, after `keep` has dropped or reordered any."""

    def __init__(self, rows: Rows, dimensions: int, slack: float, storage: IO[bytes]) -> None:
        self._rows, self._storage, self._width, self.slack = rows, storage, dimensions + 1, slack
        self._record = np.dtype([("values", "f8", self._width), ("counts", "i2", self._width)])
        self._long_numbers: tuple[set[str], set[str]] = set(), set()  # a sample of the coordinates and the fitnesses
        self.notes: list[str] = []

        keys, counters = bytearray(), bytearray()
        for chunk in self._chunks():
            keys += np.array([hash(row.texts[:dimensions]) for row in chunk], np.int64).tobytes()
            counters += self._store(chunk).tobytes()
        self.keys = np.frombuffer(keys, np.int64)  # equal where the coordinates are printed alike
        self.counters = np.frombuffer(counters, np.float32).reshape(len(self.keys), -1)  # any step and probe
        self.has_step, self.has_probe = rows.form.has_step, rows.form.has_probe
        self._order = np.arange(len(self.keys), dtype=np.int32)
        self.digits = self._judge_digits()
        if line := rows.closing_line:
            self.notes.append(f"The rows end early: {line.error('is taken as a closing line')}.")

    def __len__(self) -> int:
        return len(self._order)

    def _chunks(self) -> Iterator[list[Row]]:
        rows, count = iter(self._rows), 0
        while chunk := list(islice(rows, 1 + _NUMBERS_AT_ONCE // self._width)):
            if (count := count + len(chunk)) > MOST_ROWS:
                raise InputError(f"it is over the limit of {MOST_ROWS:,} rows")
            self.last_line = chunk[-1].line
            yield chunk

    def _store(self, chunk: list[Row]) -> Array:
        """Write some rows to the storage, and return their counters."""
        texts, numbers = [row.texts[: self._width] for row in chunk], np.array([row.values for row in chunk])
        records = np.zeros(len(chunk), self._record)
        records["counts"] = counts = count_digits(texts)
        values = numbers[:, : self._width]
        records["values"] = np.where(counts > 0, np.clip(values, -HUGE, HUGE), values)  # a spelled-out inf stays
        self._storage.write(records.tobytes())
        for sample, columns in zip(self._long_numbers, (slice(-1), slice(-1, None)), strict=True):
            if len(sample) < 10 * ENOUGH_TO_TELL:
                sample.update(
                    texts[row][columns][column] for row, column in np.argwhere(counts[:, columns] >= 17)[:999]
                )
        return numbers[:, self._width :].astype(np.float32)

    def _judge_digits(self) -> list[Digits]:
        """Judge from rows throughout the log, since a sweep's first run may never leave round numbers."""
        size = 1 + _SAMPLE_NUMBERS // (_SAMPLE_PARTS * self._width)
        starts = range(0, len(self), max(size, len(self) // _SAMPLE_PARTS))
        sample = np.concatenate([self._records(start, start + size) for start in starts])
        values, counts = sample["values"], sample["counts"]
        doubles = [len(long) >= ENOUGH_TO_TELL and all(map(is_a_double, long)) for long in self._long_numbers]
        together = Digits.of(values[:, :-1].ravel(), counts[:, :-1].ravel(), doubles[0])
        coordinates = [Digits.of(values[:, axis], counts[:, axis], doubles[0]) for axis in range(self._width - 1)]
        return [
            *(together if each.shows_only_round_values else each for each in coordinates),
            Digits.of(values[:, -1], counts[:, -1], doubles[1]),
        ]

    def _records(self, start: int, stop: int) -> Array:
        wanted = self._order[start:stop]
        self._storage.seek(int(wanted.min()) * self._record.itemsize)
        content = self._storage.read(int(wanted.max() - wanted.min() + 1) * self._record.itemsize)
        return np.frombuffer(content, self._record)[wanted - wanted.min()]

    def block(self, start: int, stop: int) -> Block:
        records = self._records(start, stop)
        numbers = Ball(records["values"], errors(records["values"], records["counts"], self.digits), self.slack)
        return Block(numbers[:, :-1], numbers[:, -1])

    def values(self, start: int, stop: int) -> Array:
        """Return whole rows as doubles, without the cost of their bounds."""
        return self._records(start, stop)["values"]

    def blocks(self) -> Iterator[tuple[int, Block]]:
        """Yield the whole table in parts, each with the number of its first row."""
        size = 1 + _NUMBERS_AT_ONCE // self._width
        for start in range(0, len(self), size):
            yield start, self.block(start, start + size)

    def keep(self, rows: Array, why: str) -> None:
        self._order, self.keys, self.counters = self._order[rows], self.keys[rows], self.counters[rows]
        self.notes.append(why)

    def texts(self) -> Generator[tuple[str, ...], None, None]:
        """Yield each row's coordinates and fitness as printed. This reads the file again."""
        is_kept, ahead = np.zeros(self._order.max() + 1, bool), {}
        is_kept[self._order] = True
        with closing(iter(self._rows)) as rows:
            numbered = enumerate(rows)
            for wanted in map(int, self._order):
                while wanted not in ahead:
                    index, row = next(numbered)
                    if is_kept[index]:
                        ahead[index] = row.texts[: self._width]
                yield ahead.pop(wanted)

    def as_read(self, row: int) -> Row:
        """Return one row with its line. This reads the file again."""
        with closing(iter(self._rows)) as rows:
            return next(islice(rows, int(self._order[row]), None))
