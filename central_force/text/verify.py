"""Puts a `verify` result in plain words: is Table 1 reproduced, do the engines agree, and what was not checked?

A paragraph here is a list of sentences. The first is the answer, and the others qualify it.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from reference.precision import precision_named
from verification.results.documents.verify import VerifiedRow, VerifyDocument
from verification.table1.verdict import Answer, Verdict, verdict_of

from .wording import (
    departures,
    library_in_words,
    listing,
    outside_the_box,
    plural,
    precision_in_words,
    ranges,
    short,
    where_computed,
)

_BACKGROUND = (
    "Table 1 of Formato's paper on Central Force Optimization has, for 23 functions, the best value found (fitness) "
    "and the evaluations in all runs (count). Two programs repeat it here: a port of the paper's code, and our "
    "rewrite, the reference."
)
_NO_GUARD = "They omit a guard against 0/0 that the author added after making the table."
_REPRODUCED = "Is Table 1 reproduced?"
_AGREE = "Do the two programs agree?"
ANSWERS = {Answer.YES: "Yes", Answer.NO: "No", Answer.CANNOT_TELL: "F7 alone cannot tell"}
_MADE_WITH = {
    "constants": "the paper's own constants",
    "edition": "no guard against 0/0",
    "precision": "80-bit numbers",
    "last-bit": "sines and exponentials rounded as Intel's processors round them",
    "seed": "other noise",
}
_NOISE = "F7's fitness cannot be repeated, since its noise was seeded from the clock."
_DECIMALS = "A printed whole number, such as -3, is held to four decimals, like the rows around it."
_CAPPED = "F7's count proves little, since every run of F7 just stops at its 100th step."
_OF_ONE_ROW = {
    (True, True): "the count and the fitness match",
    (True, False): "the count matches, but not the fitness",
    (False, True): "the fitness matches, but not the count",
    (False, False): "neither the count nor the fitness matches",
}
_MORE_BITS = 'More bits do not settle the counts: see "Jumps and drifts" in docs/audit.md.'

_Fact = TypeVar("_Fact")


def _grouped(
    reports: Mapping[str, VerifyDocument], fact_of: Callable[[VerifyDocument], _Fact]
) -> dict[_Fact, list[str]]:
    """List the names of the reports that share each fact, so that it is said once."""
    groups: dict[_Fact, list[str]] = {}
    for name, report in reports.items():
        groups.setdefault(fact_of(report), []).append(name)
    return groups


def _names(rows: Sequence[VerifiedRow]) -> str:
    return ranges(row["function"] for row in rows)


def _computed_with(report: VerifyDocument) -> str:
    libraries = report["environment"]["libraries"]
    port = library_in_words(libraries["port"])
    reference = library_in_words(libraries["reference"])
    if port == reference:
        return f"Both computed with {port}"
    return f"The port computed with {port} and the reference with {reference}"


def _settings(report: VerifyDocument) -> list[str]:
    settings = report["settings"]
    constants = tuple(settings["constants"].items())
    phrases = departures(settings["edition"], settings["fpu"], constants)
    sentences = [_NO_GUARD] if settings["edition"] == "v1" else []
    if phrases:
        sentences.append(f"These settings are not those that made the paper's table: {listing(phrases)}.")
    return sentences + outside_the_box(settings["precision"], constants)


def introduction(report: VerifyDocument) -> str:
    arithmetic = f"{_computed_with(report)}, in {precision_in_words(report['settings']['precision'])}."
    return " ".join([_BACKGROUND, arithmetic, *_settings(report)])


def introduction_across(reports: Mapping[str, VerifyDocument]) -> str:
    columns = "Each pair of columns is in one precision; x87 is the original's. A * marks a miss."
    return " ".join([_BACKGROUND, *_settings(next(iter(reports.values()))), columns])


def _matches(verdict: Verdict) -> str:
    rows = len(verdict.tallied)
    if rows == 1:
        return _OF_ONE_ROW[verdict.counts_matched == 1, verdict.fitnesses_matched == 1]

    def tally(matched: int, nouns: str) -> str:
        if matched == rows:
            return f"both {nouns}" if rows == 2 else f"all {rows} {nouns}"
        return f"{matched or 'none'} of the {rows} {nouns}"

    fitnesses = tally(verdict.fitnesses_matched, "fitnesses")
    if not verdict.counts_matched:
        return f"no count matches, and {fitnesses} do"
    return f"{tally(verdict.counts_matched, 'counts')} and {fitnesses} match"


def reproduction(report: VerifyDocument) -> str:
    """Say whether the published figures are matched, with every miss that decides the answer."""
    verdict = verdict_of(report["rows"])
    if verdict.answer is Answer.NO_FIGURES:
        return f"The paper has no figures for {_names(report['rows'])}."
    scope = "" if verdict.is_whole_table or verdict.answer is Answer.CANNOT_TELL else f", for {ranges(verdict.tallied)}"
    more = f" It misses {listing(verdict.also_missed)}." if verdict.also_missed else ""
    return f"{ANSWERS[verdict.answer]}{scope}: {_matches(verdict)}.{more}"


def failures(verdict: Verdict) -> list[str]:
    return [f"With these settings, {ranges(verdict.failed)} should have matched."] if verdict.failed else []


def excuses(verdict: Verdict) -> list[str]:
    """Say how the settings of the rows that may miss differ from the paper's. Nothing here shows which one matters."""
    if not verdict.departures:
        return []
    miss = "Another miss" if verdict.failed else "A miss"
    settings = listing(_MADE_WITH[departure] for departure in verdict.departures)
    return [f"{miss} is no fault here, since Table 1 was made with {settings}."]


def remarks(verdict: Verdict) -> list[str]:
    """Return the sentences on single rows, which hold whatever the settings."""
    applies = {_NOISE: verdict.noise_misses, _CAPPED: verdict.capped_count_matches, _DECIMALS: verdict.decimals_miss}
    return [sentence for sentence, holds in applies.items() if holds]


def _from_the_text(rows: Sequence[VerifiedRow]) -> list[str]:
    """Return a sentence on the figures for F12 that the paper gives outside its table."""
    clauses = []
    for row in rows:
        if row["published_range"] and row["coordinate_range"] and row["range_matches"]:
            published = " to ".join(row["published_range"])
            ours = " to ".join(short(end, 9) for end in row["coordinate_range"])
            outcome = "which ours matches" if all(row["range_matches"]) else f"where ours is {ours}"
            clauses.append(f"the range of F12's best coordinates, {published}, {outcome}")
    if any(row["function"] == "F12-rerun" for row in rows):
        clauses.insert(0, "F12-rerun, in a smaller box")
    return [f"The paper's text adds {', and '.join(clauses)}."] if clauses else []


def differences(rows: Sequence[VerifiedRow]) -> list[str]:
    """Say where the engines first differ on each row, and then, once, where each such quantity is computed."""
    sentences = [f"The programs differ at {row['difference']}." for row in rows if row["difference"]]
    for found in filter(None, (row.get("first_difference") for row in rows)):  # earlier releases did not save it
        place = where_computed(found["letter"], found["in_the_port"], found["in_the_reference"])
        sentences.append(f"First to differ is `{found['quantity']}`. {place}")
    return list(dict.fromkeys(sentences))


def agreement(report: VerifyDocument) -> str:
    """Say in one sentence whether the engines gave the same bits, and on how much."""
    rows = report["rows"]
    if differing := [row for row in rows if not row["engines_agree"]]:
        return f"No: they differ on {_names(differing)}."
    compared = sum(row["runs_cross_checked"] for row in rows)
    runs = sum(len(row["runs"]) for row in rows)
    if not compared:
        return "Yes, in every bit, but only the first steps of some runs were compared."
    amount = f"all {runs:,} runs" if compared == runs else f"the {plural(compared, 'run')} that both made"
    return f"Yes, in every bit of {amount}."


def _whose_figures(rows: Sequence[VerifiedRow]) -> str:
    swept = [row for row in rows if row.get("engine") == "port"]  # earlier releases did not save this
    if not swept:
        return "Our figures are the reference's."
    if len(swept) == len(rows):
        return "Our figures are the port's."
    return f"Our figures are the port's for {_names(swept)}, otherwise the reference's."


def _literal_rows(report: VerifyDocument) -> str:
    rows = [row for row in report["rows"] if row["literal"]]
    return _names(rows) if rows else ""


def _as_written(reports: Mapping[str, VerifyDocument]) -> str:
    """Say where the port ran the listing's own loops, which are the ones that people read."""
    if not all(report["fast_form_held"] for report in reports.values()):
        return "The port's loops for the pull no longer agree with their fast form, so it ran the loops throughout."
    places = []
    for rows, names in _grouped(reports, _literal_rows).items():
        if rows:
            places.append(f"all of {rows}" if len(names) == len(reports) else f"all of {rows} in {listing(names)}")
    if all(row["literal"] for report in reports.values() for row in report["rows"]):
        return f"The port ran the paper's own loops for {listing(places)}."
    dimensions = next(iter(reports.values()))["dimensions_as_written"]
    runs = "an extra short run" if len(dimensions) == 1 else "extra short runs"
    places.append(f"{runs} in {listing(map(str, dimensions))} dimension{'' if dimensions == [1] else 's'}")
    where = ", and for ".join(places)
    return f"The port ran the paper's own loops for {where}. Elsewhere it used a faster form of them."


def not_checked(reports: Sequence[VerifyDocument]) -> str:
    rows = [row for report in reports for row in report["rows"]]
    unchecked = []
    if left_out := reports[0]["rows_left_out"]:
        unchecked.append(ranges(left_out))
    if runs := sum(len(row["runs"]) - row["runs_cross_checked"] for row in rows):
        unchecked.append(f"the port's other {runs:,} runs (cfo verify --full makes them)")
    unchecked += ["the paper's figures for other optimisers", "the original program, which was not run"]
    return f"Not checked: {'; '.join(unchecked)}."


def verdict(report: VerifyDocument) -> list[list[str]]:
    rows = report["rows"]
    decided = verdict_of(rows)
    return [
        [
            f"{_REPRODUCED} {reproduction(report)}",
            *failures(decided),
            *excuses(decided),
            *remarks(decided),
            *_from_the_text(rows),
        ],
        [f"{_AGREE} {agreement(report)}", *differences(rows), _whose_figures(rows), _as_written({"": report})],
        [not_checked([report])],
    ]


def _wraps(reports: Mapping[str, VerifyDocument]) -> str:
    """Say at which step Frep first wraps in each precision, and how to make that the same in all."""
    names_by_step = _grouped(reports, lambda report: report["first_wrap"])
    subject = "Frep, the factor that puts stray probes back,"
    if len(names_by_step) == 1:
        [step] = names_by_step
        return f"{subject} first wraps round at step {step} in each." if step else f"{subject} never wraps round."
    steps = ", and ".join(
        f"at step {step} in {listing(names)}" if step else f"never in {listing(names)}"
        for step, names in names_by_step.items()
    )
    return f"{subject} first wraps round {steps}; --set frep_limit=0.99 pins it to step 5."


def _more_bits(reports: Mapping[str, VerifyDocument]) -> list[str]:
    """Say that more bits are no cure, if the table shows it: with more than 64, a count misses."""
    for report in reports.values():
        has_more_bits = precision_named(report["settings"]["precision"]).bits > 64
        if has_more_bits and any(row["evaluations_match"] is False for row in report["rows"]):
            return [_MORE_BITS]
    return []


def verdict_across(reports: Mapping[str, VerifyDocument]) -> list[list[str]]:
    """Answer each question with a line for each report, under its name."""
    width = max(map(len, reports)) + 1
    reproduced = [_REPRODUCED]
    agree = [_AGREE]
    on_single_rows = []
    for name, report in reports.items():
        label = f"{name}:".ljust(width)
        decided = verdict_of(report["rows"])
        reproduced.append(" ".join([label, reproduction(report), *failures(decided), *excuses(decided)]))
        agree.append(" ".join([label, agreement(report), *differences(report["rows"]), f"{_computed_with(report)}."]))
        on_single_rows += remarks(decided)
    return [
        [*reproduced, *_more_bits(reports), _wraps(reports), *dict.fromkeys(on_single_rows)],
        [*agree, _whose_figures_across(reports), _as_written(reports)],
        [not_checked(list(reports.values()))],
    ]


def in_brief(reports: Mapping[str, VerifyDocument]) -> str:
    """Say in a line why some reports fail, or that they pass."""
    for name, report in reports.items():
        rows = report["rows"]
        if faults := [*failures(verdict_of(rows)), *differences(rows)[:1]]:
            return f"failed in {name}. {' '.join(faults)}"
    return f"passed, for {_names(rows)} in {listing(reports)}"


def _whose_figures_across(reports: Mapping[str, VerifyDocument]) -> str:
    names_by_sentence = _grouped(reports, lambda report: _whose_figures(report["rows"]))
    if len(names_by_sentence) == 1:
        return next(iter(names_by_sentence))
    return " ".join(f"In {listing(names)}: {sentence}" for sentence, names in names_by_sentence.items())
