"""Lays out the reproduced Table 1 beside the published one, for the terminal and the audit page alike."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from verification.results.documents.verify import VerifiedRow, VerifyDocument
from verification.table1.rows import has_capped_count

from .wording import short


@dataclass(frozen=True)
class Mark:
    """Holds a one-word judgement, which is shown in colour."""

    word: str
    is_good: bool


Cell: TypeAlias = str | Mark


def _mark(matches: bool | None) -> Cell:
    if matches is None:
        return ""
    return Mark("match" if matches else "miss", matches)


def _count_mark(row: VerifiedRow) -> Cell:
    return "cap" if row["evaluations_match"] and has_capped_count(row) else _mark(row["evaluations_match"])


def _published(row: VerifiedRow) -> tuple[str, str]:
    return row["published_fitness"] or "-", f"{row['published_evaluations']:,}" if row["published_evaluations"] else "-"


def _ours(row: VerifiedRow) -> tuple[str, str]:
    digits = 9 if abs(float(row["best_fitness"])) >= 1 else 6
    return short(row["best_fitness"], digits), f"{row['evaluations']:,}"


def _cross_check(row: VerifiedRow) -> Mark:
    if not row["engines_agree"]:
        return Mark("DIFFERS", False)
    compared, runs = row["runs_cross_checked"], len(row["runs"])
    return Mark("same, all" if compared == runs else f"same {compared}/{runs}", True)


def figure_cells(row: VerifiedRow) -> list[Cell]:
    """Return a row's name; its fitness and its count, each published, reproduced and judged; and the cross-check."""
    (published_fitness, published_count), (fitness, count) = _published(row), _ours(row)
    return [
        row["function"],
        *(published_fitness, fitness, _mark(row["fitness_matches"])),
        *(published_count, count, _count_mark(row)),
        _cross_check(row),
    ]


def _starred(figure: str, matches: bool | None) -> Cell:
    return figure if matches is None else Mark(figure if matches else f"*{figure}", matches)


def across_precisions(reports: Mapping[str, VerifyDocument]) -> tuple[list[str], list[list[Cell]]]:
    """Return the headings and lines of one table, with a pair of columns for each report. A star marks a miss."""
    headings = ["row", *(f"{name}\n{figure}" for name in ("paper's", *reports) for figure in ("fitness", "evals"))]
    lines = []
    for rows in zip(*(report["rows"] for report in reports.values()), strict=True):
        line: list[Cell] = [rows[0]["function"] + (" (cap)" if has_capped_count(rows[0]) else ""), *_published(rows[0])]
        for row in rows:
            fitness, count = _ours(row)
            line += [_starred(fitness, row["fitness_matches"]), _starred(count, row["evaluations_match"])]
        lines.append(line)
    return headings, lines


def coordinate_cells(row: VerifiedRow) -> list[list[Cell]]:
    """Return a line for the best point's least coordinate and one for its greatest: published, reproduced, judged."""
    published = row["published_range"]
    found = row["coordinate_range"]
    matches = row["range_matches"]
    if not (published and found and matches):
        return []
    names = ("least", "greatest")
    return [[names[end], published[end], short(found[end], 11), _mark(matches[end])] for end in (0, 1)]
