"""Prints what `verify` found, at one precision or at several."""

from collections.abc import Mapping

from rich.text import Text

from verification.results.documents.verify import VerifyDocument

from ..text.table1 import HEADINGS, Cell, Mark, across_precisions, lines_of
from ..text.verify import introduction, introduction_across, verdict, verdict_across
from .output import STANDARD_OUTPUT, Output


def _coloured(cells: list[Cell]) -> list[str | Text]:
    return [
        Text(cell.word, "green" if cell.is_good else "yellow") if isinstance(cell, Mark) else cell for cell in cells
    ]


def _print_verdict(paragraphs: list[list[str]], output: Output) -> None:
    output.say()
    for answer, *qualifications in paragraphs:
        output.say_wrapped(answer, later_indent=2)
        for sentence in qualifications:
            output.say_wrapped(sentence, indent=2, later_indent=4)


def print_report(report: VerifyDocument, output: Output = STANDARD_OUTPUT) -> None:
    output.say_wrapped(introduction(report))
    output.say()
    output.print_table(HEADINGS, (_coloured(line) for row in report["rows"] for line in lines_of(row)), folds=False)
    _print_verdict(verdict(report), output)


def print_reports(reports: Mapping[str, VerifyDocument], output: Output = STANDARD_OUTPUT) -> None:
    """Print reports of the same rows side by side, each under its name."""
    output.say_wrapped(introduction_across(reports))
    output.say()
    headings, lines = across_precisions(reports)
    output.print_table(headings, map(_coloured, lines), folds=False)
    _print_verdict(verdict_across(reports), output)
