"""Sets the reproduced Table 1 beside the published one."""

from central_force.pages.markup import Html, marked, table, tag
from central_force.text.table1 import Cell, Mark, coordinate_cells, lines_of
from central_force.text.verify import ANSWERS, differences, excuses, failures, not_checked, remarks
from central_force.text.wording import plural
from verification.problems.alterations import EDITION
from verification.results.documents.audit import Record
from verification.results.documents.verify import VerifyDocument
from verification.table1.rows import figures
from verification.table1.verdict import verdict_of

from ..records import informative, matching_counts, tally, where, without_the_rerun
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "The reference searches each row again with the original's 80-bit arithmetic, and without the guard against 0/0 "
    "that the paper's second version added to its listing. A count adds up the stopping steps of 33 or 77 sensitive "
    "runs, so it works as a checksum: an exact match is strong evidence that every step is right. The last column "
    "says how many of the runs the port made too."
)
_HEADINGS = ["Row", "Published fitness", "Our fitness", "Published count", "Our count", "Matches", "Runs on the port"]


def _causes(report: VerifyDocument) -> list[str]:
    rows = report["rows"]
    verdict = verdict_of(rows)
    return [*failures(verdict), *differences(rows), *excuses(verdict), *remarks(verdict)]


def _answer(report: VerifyDocument) -> Answer:
    rows = report["rows"]
    word = ANSWERS[verdict_of(rows).answer]
    matches = [match for row in rows for match in figures(row)]
    sentence = f"{word}: {sum(matches)} of the {len(matches)} published figures checked match"
    records = [dict(row) for row in rows]
    if where(informative(records), evaluations_match=True):
        sentence += f", among them {matching_counts(records)}, to the last digit"

    facts = _causes(report)
    if all(row["engines_agree"] for row in rows):
        compared = plural(sum(row["runs_cross_checked"] for row in rows), "run")
        facts.append(f"Two separately written programs agree in every bit on the {compared} compared.")
    return Answer(f"{sentence}.", facts)


def _coloured(cells: list[Cell]) -> list[str]:
    return [marked(cell.word, cell.is_good) if isinstance(cell, Mark) else cell for cell in cells]


def _as_printed(quirks: list[Record]) -> list[Finding]:
    """Say what the listing gives with its guard against 0/0, if the audit tried that and some count then misses."""
    guarded = where(quirks, switched_off=EDITION.name)
    if not where(guarded, evaluations_match=False):
        return []
    rows = without_the_rerun(guarded)
    fitnesses = f"{tally(rows, 'fitness_matches')} fitnesses"
    words = (
        "But the listing as printed does not give Table 1, which was made before a guard against 0/0 was added. "
        f"With the guard, it matches {matching_counts(guarded)}, and {fitnesses}."
    )
    return [Finding(words, "Quirks")]


def _totals(report: VerifyDocument) -> Html:
    records = [dict(row) for row in report["rows"]]
    of_the_table = [record for record in records if record["function"] != "F12-rerun"]
    others = [record["evaluations_match"] for record in of_the_table if record["function"] != "F7"]
    f7 = [record["evaluations_match"] for record in where(records, function="F7")]
    ends = [match for row in report["rows"] for match in row["range_matches"] or ()]
    rerun = [match for record in where(records, function="F12-rerun") for match in figures(record)]
    kinds = {
        "Counts other than F7's" if f7 else "Counts": others,
        "F7's count": f7,
        "Fitnesses": [record["fitness_matches"] for record in of_the_table],
        "From the text: the least and greatest coordinates of F12's best point": ends,
        "From the text: F12-rerun's fitness and count": rerun,
        "All": [match for record in records for match in figures(record)],
    }
    lines = ([kind, len(matches), sum(matches)] for kind, matches in kinds.items() if matches)
    totals = table(["Published figures", "Checked", "Matched"], lines)
    return sourced(totals, "reproduction.csv", "evaluations_match fitness_matches range_matches_*")


def section(report: VerifyDocument, quirks: list[Record]) -> Section:
    rows = report["rows"]
    each_row = table(_HEADINGS, (_coloured(line) for row in rows for line in lines_of(row)))
    columns = "published_fitness best_fitness published_evaluations evaluations engines_agree runs_cross_checked"
    evidence = [
        captioned("Totals: the published figures that match", _totals(report)),
        captioned("Each row: our figures beside the published ones", sourced(each_row, "reproduction.csv", columns)),
    ]
    for row in rows:
        if row["published_range"]:
            ends = table(["Coordinate", "Published", "Ours", ""], map(_coloured, coordinate_cells(row)))
            ends = sourced(ends, "reproduction.csv", "published_range_* coordinate_range_*")
            evidence.append(captioned(f"{row['function']}'s best point", ends))
    evidence.append(tag("p", not_checked([report])))

    answer = _answer(report)
    causes = [Finding(words, "Each row") for words in _causes(report)]
    findings = [Finding(answer.sentence, "Totals"), *_as_printed(quirks), *causes]
    return Section(answer, _METHOD, evidence, findings)
