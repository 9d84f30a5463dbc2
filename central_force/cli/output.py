"""Prints tables, prose and JSON on standard output. Nothing printed here is read as markup."""

import json
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .encoding import printable


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit with 1, which here means a failed check


def _console() -> Console:
    return _Console(markup=False, highlight=False, emoji=False, width=None if sys.stdout.isatty() else 110)


def say(text: str = "") -> None:
    """Print a paragraph: wrapped on a terminal, and as one line in a pipe or a file."""
    _console().print(printable(text), soft_wrap=not sys.stdout.isatty())


def say_wrapped(text: str, indent: int = 0, later_indent: int = 0) -> None:
    """Print a paragraph in at most 80 columns, in a pipe or a file too."""
    width = min(80, max(20, _console().width))
    wrapper = textwrap.TextWrapper(width, " " * indent, " " * later_indent, break_on_hyphens=False)
    print(wrapper.fill(printable(text)))


def print_table(
    headings: Sequence[str], rows: Iterable[Sequence[str | Text]], left: Sequence[int] = (0,), folds: bool = True
) -> None:
    """Print a table. One that `folds` breaks its cells to fit the screen."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="left" if index in left else "right", overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else printable(cell) for cell in row))
    console = _console()
    if not folds:
        console.width = sys.maxsize
    console.print(table)


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))
