"""Sets the reproduced Table 1 beside the published one."""

from central_force.pages.markup import marked, table, tag
from central_force.text.table1 import Cell, Mark, coordinate_cells, figure_cells
from central_force.text.verify import excuses, failures, verdict
from central_force.text.wording import plural, some_of
from verification.results.documents.verify import VerifyDocument
from verification.table1.rows import figures, is_miss, score

from ..section import Answer, Section

_METHOD = (
    "Each row is searched again with the original's 80-bit arithmetic. Its count adds up the stopping steps of 33 "
    "or 77 sensitive runs, so it works as a checksum: an exact match is strong evidence that every step is right. "
    "The last column says whether the port gives the same bits on a sample of the runs."
)
_RERUN = (
    " F12-rerun is the paper's second search of F12, in a smaller box. It is reported outside Table 1, "
    "so totals on this page are out of 24 where they include it."
)
_HEADINGS = ["Row", "Published fitness", "Our fitness", "", "Published count", "Our count", "", "Both engines"]


def _answer(report: VerifyDocument) -> Answer:
    rows = report["rows"]
    if not report["passed"]:
        word = "No"
    elif all(row["may_miss_because"] == "noise" for row in rows if is_miss(row)):
        word = "Yes"
    else:
        word = "Not with these settings"
    matches = [match for row in rows for match in figures(row)]
    sentence = f"{word}: {sum(matches)} of the {len(matches)} published figures checked match"
    counts, _, judged = score(rows)
    if counts:
        sentence += f", among them {some_of(counts, judged, 'evaluation count')} to the last digit"

    facts = [*failures(rows), *excuses(rows)]
    if all(row["engines_agree"] for row in rows):
        compared = plural(sum(row["runs_cross_checked"] for row in rows), "run")
        facts.append(f"Two separately written programs agree in every bit on the {compared} compared.")
    return Answer(f"{sentence}.", facts)


def _coloured(cells: list[Cell]) -> list[str]:
    return [marked(cell.word, cell.is_good) if isinstance(cell, Mark) else cell for cell in cells]


def section(report: VerifyDocument) -> Section:
    rows = report["rows"]
    evidence = [table(_HEADINGS, (_coloured(figure_cells(row)) for row in rows))]
    for row in rows:
        if row["published_range"]:
            headings = [f"Coordinate of {row['function']}'s best point", "Published", "Ours", ""]
            evidence.append(table(headings, map(_coloured, coordinate_cells(row))))
    not_checked = verdict(report)[-1]
    evidence.append(tag("p", not_checked))
    has_the_rerun = any(row["function"] == "F12-rerun" for row in rows)
    method = _METHOD + (_RERUN if has_the_rerun else "")
    return Section(_answer(report), method, evidence)
