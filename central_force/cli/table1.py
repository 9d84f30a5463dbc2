"""Prints what `verify` found, at one precision or at several."""

from collections.abc import Mapping

from rich.text import Text

from verification.results.documents.verify import VerifyDocument

from ..text.table1 import HEADINGS, Cell, Mark, across_precisions, lines_of
from ..text.verify import introduction, introduction_across, verdict, verdict_across
from .output import print_table, say, say_wrapped


def _coloured(cells: list[Cell]) -> list[str | Text]:
    return [
        Text(cell.word, "green" if cell.is_good else "yellow") if isinstance(cell, Mark) else cell for cell in cells
    ]


def _print_verdict(paragraphs: list[list[str]]) -> None:
    say()
    for answer, *qualifications in paragraphs:
        say_wrapped(answer, later_indent=2)
        for sentence in qualifications:
            say_wrapped(sentence, indent=2, later_indent=4)


def print_report(report: VerifyDocument) -> None:
    say_wrapped(introduction(report))
    say()
    print_table(HEADINGS, (_coloured(line) for row in report["rows"] for line in lines_of(row)), folds=False)
    _print_verdict(verdict(report))


def print_reports(reports: Mapping[str, VerifyDocument]) -> None:
    """Print reports of the same rows side by side, each under its name."""
    say_wrapped(introduction_across(reports))
    say()
    headings, lines = across_precisions(reports)
    print_table(headings, map(_coloured, lines), folds=False)
    _print_verdict(verdict_across(reports))
