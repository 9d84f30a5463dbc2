"""Prints what `verify` found, at one precision or at several."""

from collections.abc import Mapping

from rich.text import Text

from verification.results.documents.verify import VerifyDocument

from ..text.table1 import Cell, Mark, across_precisions, coordinate_cells, figure_cells
from ..text.verify import swept_by_the_port, verdict, verdict_across
from ..text.wording import describe_arithmetic
from .output import print_table, say

# With these, the whole table just fits in 80 columns.
_HEADINGS = ("row", "paper's\nfitness", "our\nfitness", "", "paper's\nevals", "our\nevals", "", "runs on\nboth")


def _coloured(cells: list[Cell]) -> list[str | Text]:
    return [
        Text(cell.word, "green" if cell.is_good else "yellow") if isinstance(cell, Mark) else cell for cell in cells
    ]


def print_report(report: VerifyDocument) -> None:
    settings = report["settings"]
    arithmetic = describe_arithmetic(settings["precision"], settings["edition"], settings["fpu"])
    say(f"Precision {arithmetic}, kernel {report['environment']['kernel']}")
    say("Each row is one function's best fitness, and the evaluations that it took.")
    for is_swept, caption in ((False, "From the reference:"), (True, "From the port's own sweep:")):
        if rows := [row for row in report["rows"] if swept_by_the_port(row) == is_swept]:
            say(f"\n{caption}")
            print_table(_HEADINGS, (_coloured(figure_cells(row)) for row in rows))
    for row in report["rows"]:
        if row["published_range"]:
            say(f"\nThe coordinates of {row['function']}'s best point, from the paper's section 3:\n")
            print_table(["", "paper's", "ours", ""], map(_coloured, coordinate_cells(row)))
    for paragraph in verdict(report):
        say(f"\n{paragraph}")


def print_reports(reports: Mapping[str, VerifyDocument]) -> None:
    """Print reports of the same rows side by side, each under its name."""
    settings = next(iter(reports.values()))["settings"]
    say(f"Table 1 across precisions, in edition {settings['edition']} with --fpu {settings['fpu']}")
    say("Each pair of columns is a best fitness, and the evaluations that it took. A * marks a miss.\n")
    headings, lines = across_precisions(reports)
    print_table(headings, map(_coloured, lines), folds=False)
    for paragraph in verdict_across(reports):
        say(f"\n{paragraph}")
