"""Decodes a log into lines, as they were before a terminal coloured them or a language wrapped them."""

import math
import re
from collections.abc import Callable, Generator, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple, TextIO

import charset_normalizer

from reference.errors import InputError

LONGEST_LINE = 2**20
MOST_DIGITS = 6000  # in one number; mp16384, the widest precision, prints 4,934
_MOST_WRAPPED = 1000  # lines in one row
_SAMPLE_BYTES = 2**14
_DISTRACTIONS = re.compile(rb"[\x1b\x80-\xfd]")  # colours, and all beyond ASCII but the mark of UTF-16
_COLOUR = re.compile(r"\x1b\[[\d;]*[A-Za-z]")
_TIME = re.compile(r"(\d{2,4}[-/.]\d\d[-/.]\d{2,4}[ T])?\d\d?:\d\d:\d\d(\.\d+|,\d{3}(?=[ \]:]))?(Z|\+\d\d:?\d\d)?")
_R_INDEX = re.compile(r"\[(\d+)(,?)\] ")  # R starts a vector's lines with [1], [8] and so on, and a matrix's with [1,]
_R_HEADING = re.compile(r"\[,(\d+)\]")
_ARRAY_TEXT = re.compile(r"nan|NaN|Infinity|inf|e|[^a-z]")


class Line(NamedTuple):
    number: int
    text: str
    is_finished: bool  # a line end follows it

    def error(self, complaint: str) -> InputError:
        shown = self.text if len(self.text) <= 80 else f"{self.text[:77]}..."
        return InputError(f"line {self.number} {complaint}. It reads {shown!r}")

    def wrapped(self) -> InputError:
        return self.error(
            "shows that the rows are wrapped over several lines. Print each on one line, with no heading: "
            """write(*, '(*(es25.16e3))') x, f in Fortran, or cat(sprintf("%.17g", c(x, f)), "\\n") in R"""
        )


def _encoding(path: Path) -> str:
    """Name the encoding by the start of the log, since the whole may be larger than memory."""
    with path.open("rb") as file:
        start = file.read(_SAMPLE_BYTES)
    match = charset_normalizer.from_bytes(
        _DISTRACTIONS.sub(b"?", start),  # since a title in a code page, or half a character, would rule out UTF-8
        cp_isolation=["utf_8", "utf_16", "utf_16_le", "utf_16_be", "utf_32"],
        threshold=math.inf,  # to this library, a table of numbers looks like a mess
    ).best()
    if match is None:
        raise InputError("it is not text: save it as UTF-8")
    return match.encoding


def _decoded(reader: TextIO, on_progress: Callable[[int], None]) -> Iterator[Line]:
    for number, raw in enumerate(iter(lambda: reader.readline(LONGEST_LINE), ""), start=1):
        if len(raw) == LONGEST_LINE and not raw.endswith("\n"):
            raise InputError(f"line {number} is over the limit of {LONGEST_LINE:,} characters")
        if len(raw) > MOST_DIGITS and max(map(len, re.findall(r"[\d.]+", raw)), default=0) > MOST_DIGITS:
            raise InputError(f"line {number} has a number that is over the limit of {MOST_DIGITS:,} digits")
        if number % 1000 == 0:
            on_progress(reader.buffer.tell())
        text = _COLOUR.sub("", raw) if "\x1b" in raw else raw
        text = _TIME.sub("TIME", text) if ":" in text else text
        if (text := text.strip("\ufeff\x1a \r\n")).strip(',;\t"\u00a0'):
            yield Line(number, text, raw.endswith("\n"))


def _joined(first: Line, second: Line) -> Line:
    if len(first.text) + len(second.text) > LONGEST_LINE:
        raise InputError(f"the row from line {first.number} on is over the limit of {LONGEST_LINE:,} characters")
    return Line(first.number, f"{first.text} {second.text}", second.is_finished)


def _leaves_an_array_open(text: str) -> bool:
    _, bracket, rest = text.rpartition("[")
    return bool(bracket) and "]" not in rest and not _ARRAY_TEXT.sub("", rest)


def _with_arrays_whole(lines: Iterator[Line]) -> Iterator[Line]:
    """Join the lines over which NumPy or Node has wrapped an array."""
    for line in lines:
        if _leaves_an_array_open(line.text):
            for following in islice(lines, _MOST_WRAPPED):
                line = _joined(line, following)
                if "]" in following.text:
                    break
        yield line


def _with_objects_whole(lines: Iterator[Line]) -> Iterator[Line]:
    """Join the lines of an object that Node or a JSON printer has indented."""
    for line in lines:
        if line.text == "{":
            for following in islice(lines, _MOST_WRAPPED):
                line = _joined(line, following)
                if following.text.startswith("}"):
                    break
        yield line


def _without_r_indices(lines: Iterator[Line]) -> Iterator[Line]:
    held = None
    for line in lines:
        heading = _R_HEADING.match(line.text)
        if heading and heading[1] != "1":  # R prints a wide matrix a few columns at a time
            raise line.wrapped()
        index = _R_INDEX.match(line.text)
        bare = line._replace(text=line.text[index.end() :] if index else _R_HEADING.sub("", line.text))
        if held and index and index[1] != "1" and not index[2]:
            held = _joined(held, bare)
            continue
        if held:
            yield held
        held = bare
    if held:
        yield held


def _is_from_r(opening: list[Line]) -> bool:
    bracketed = [line.text for line in opening if line.text.startswith("[") and not _R_HEADING.match(line.text)]
    return bool(bracketed) and bracketed[0].startswith(("[1] ", "[1,] ")) and all(map(_R_INDEX.match, bracketed))


def lines_of(path: Path, on_progress: Callable[[int], None]) -> Generator[Line, None, None]:
    """Yield the lines that are not blank. `on_progress` hears, now and then, how many bytes have been read."""
    with path.open(encoding=_encoding(path), errors="replace") as reader:
        lines = _with_arrays_whole(_with_objects_whole(_decoded(reader, on_progress)))
        opening = list(islice(lines, 20))
        yield from _without_r_indices(chain(opening, lines)) if _is_from_r(opening) else chain(opening, lines)
