"""Lays out the reproduced Table 1 beside the published one, for the terminal and the audit page alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from verification.results.documents.verify import VerifiedRow, VerifyDocument

from .wording import short

HEADINGS = (
    "row",
    "paper's\nfitness",
    "our\nfitness",
    "paper's\ncount",
    "our\ncount",
    "what\nmatches",
    "runs that\nthe port made",
)
_WHAT_MATCHES = {(True, True): "both", (True, False): "fitness", (False, True): "count", (False, False): "neither"}


@dataclass(frozen=True)
class Mark:
    """Holds a short judgement, which is shown in colour."""

    word: str
    is_good: bool


Cell: TypeAlias = str | Mark


def _published(row: VerifiedRow) -> tuple[str, str]:
    return row["published_fitness"] or "-", f"{row['published_evaluations']:,}" if row["published_evaluations"] else "-"


def _written(fitness: str, evaluations: int) -> tuple[str, str]:
    digits = 9 if abs(float(fitness)) >= 1 else 6
    return short(fitness, digits), f"{evaluations:,}"


def _ours(row: VerifiedRow) -> tuple[str, str]:
    return _written(row["best_fitness"], row["evaluations"])


def _the_references(row: VerifiedRow) -> tuple[str, str] | None:
    """Return the reference's figures, if the row has the port's and the two engines differ."""
    if row["engines_agree"] or row.get("engine") != "port" or "reference_evaluations" not in row:
        return None  # earlier releases did not save them
    return _written(row["reference_best_fitness"], row["reference_evaluations"])


def _what_matches(row: VerifiedRow) -> Cell:
    fitness = row["fitness_matches"]
    count = row["evaluations_match"]
    if fitness is None or count is None:
        return "-"
    return Mark(_WHAT_MATCHES[fitness, count], fitness and count)


def _ports_share(row: VerifiedRow) -> Cell:
    compared = row["runs_cross_checked"]
    runs = len(row["runs"])
    share = f"all {runs}" if compared == runs else f"{compared} of {runs}"
    if not compared:
        share = "part of 1"
    return share if row["engines_agree"] else Mark(f"{share} DIFFER", False)


def lines_of(row: VerifiedRow) -> list[list[Cell]]:
    """Return a row's cells under HEADINGS. Where the engines differ, a second line has the reference's figures."""
    published_fitness, published_count = _published(row)
    fitness, count = _ours(row)
    line = [row["function"], published_fitness, fitness, published_count, count, _what_matches(row), _ports_share(row)]
    if theirs := _the_references(row):
        return [line, ["reference", "", theirs[0], "", theirs[1], "", ""]]
    return [line]


def _starred(figure: str, matches: bool | None) -> Cell:
    return figure if matches is None else Mark(figure if matches else f"*{figure}", matches)


def across_precisions(reports: Mapping[str, VerifyDocument]) -> tuple[list[str], list[list[Cell]]]:
    """Return the headings and lines of one table, with a pair of columns for each report. A star marks a miss."""
    headings = ["row", *(f"{name}\n{figure}" for name in ("paper's", *reports) for figure in ("fitness", "count"))]
    lines = []
    for rows in zip(*(report["rows"] for report in reports.values()), strict=True):
        line: list[Cell] = [rows[0]["function"], *_published(rows[0])]
        second_line: list[Cell] = ["reference", "", ""]
        for row in rows:
            fitness, count = _ours(row)
            line += [_starred(fitness, row["fitness_matches"]), _starred(count, row["evaluations_match"])]
            second_line += _the_references(row) or ("", "")
        lines.append(line)
        if any(map(_the_references, rows)):
            lines.append(second_line)
    return headings, lines


def coordinate_cells(row: VerifiedRow) -> list[list[Cell]]:
    """Return a line for the best point's least coordinate and one for its greatest: published, reproduced, judged."""
    published = row["published_range"]
    found = row["coordinate_range"]
    matches = row["range_matches"]
    if not (published and found and matches):
        return []
    names = ("least", "greatest")
    marks = [Mark("match" if match else "miss", match) for match in matches]
    return [[names[end], published[end], short(found[end], 11), marks[end]] for end in (0, 1)]
