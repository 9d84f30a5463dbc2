"""Prints tables, prose, JSON and CSV. Nothing printed here is read as markup."""

import io
import json
import sys
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TextIO

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..text.records import as_csv
from .encoding import printable


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # rich would exit with 1, which here means a failed check


class Output:
    """Prints to a file, or to whatever standard output is at the time."""

    def __init__(self, file: TextIO | None = None) -> None:
        self._file = file

    def _console(self) -> Console:
        file = self._file or sys.stdout
        return _Console(
            file=file,
            width=None if file.isatty() else 110,
            color_system=None if self._file else "auto",
            force_jupyter=False,
            markup=False,
            highlight=False,
            emoji=False,
        )

    def say(self, text: str = "") -> None:
        """Print a paragraph: wrapped on a terminal, and as one line in a pipe or a file."""
        console = self._console()
        console.print(printable(text), soft_wrap=not console.file.isatty())

    def say_wrapped(self, text: str, indent: int = 0, later_indent: int = 0) -> None:
        """Print a paragraph in at most 80 columns, in a pipe or a file too."""
        width = min(80, max(20, self._console().width))
        wrapper = textwrap.TextWrapper(width, " " * indent, " " * later_indent, break_on_hyphens=False)
        print(wrapper.fill(printable(text)), file=self._file)

    def print_table(
        self,
        headings: Sequence[str],
        rows: Iterable[Sequence[str | Text]],
        left: Sequence[int] = (0,),
        folds: bool = True,
    ) -> None:
        """Print a table. One that `folds` breaks its cells to fit the screen."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for index, heading in enumerate(headings):
            table.add_column(heading, justify="left" if index in left else "right", overflow="fold")
        for row in rows:
            table.add_row(*(cell if isinstance(cell, Text) else printable(cell) for cell in row))
        console = self._console()
        if not folds:
            console.width = sys.maxsize
        console.print(table)


STANDARD_OUTPUT = Output()
say = STANDARD_OUTPUT.say
say_wrapped = STANDARD_OUTPUT.say_wrapped
print_table = STANDARD_OUTPUT.print_table


def printed_by(show: Callable[[Output], None]) -> str:
    """Return what a function prints, as it would in a pipe."""
    text = io.StringIO()
    show(Output(text))
    return text.getvalue().removesuffix("\n")


def print_json(document: Any) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def print_csv(records: Sequence[Mapping[str, Any]]) -> None:
    print(as_csv(records), end="")
