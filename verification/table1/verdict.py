"""Decides whether Table 1 is reproduced. The answer follows from the figures alone, and all wording follows from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum

from ..results.documents.verify import VerifiedRow
from .published import TABLE_1
from .rows import DEPARTURES, has_capped_count, is_noisy, misses_what_can_be_repeated


class Answer(Enum):
    YES = "yes"
    NO = "no"
    CANNOT_TELL = "all that matches is a count which almost any program gives"
    NO_FIGURES = "the paper has no figures for these rows"


@dataclass(frozen=True)
class Verdict:
    answer: Answer
    tallied: list[str]  # the rows with published figures; of the whole table, only its own 23
    is_whole_table: bool
    counts_matched: int  # this and the next are among those rows
    fitnesses_matched: int
    also_missed: list[str]  # figures from the paper's text that are missed, and that the tally leaves out
    failed: list[str]  # rows that miss a figure which their settings have to match
    departures: list[str]  # each of DEPARTURES that applies to another row which misses; none is picked as the cause
    noise_misses: bool  # a fitness that cannot be repeated is missed
    capped_count_matches: bool
    decimals_miss: bool  # a fitness rounds to a printed whole number, but not to four decimals


def _answer(published: Sequence[VerifiedRow]) -> Answer:
    if not published:
        return Answer.NO_FIGURES
    if any(map(misses_what_can_be_repeated, published)):
        return Answer.NO
    return Answer.CANNOT_TELL if all(map(has_capped_count, published)) else Answer.YES


def _also_missed(published: Sequence[VerifiedRow], tallied: Sequence[VerifiedRow]) -> list[str]:
    missed = []
    for row in published:
        name = row["function"]
        if row not in tallied and not row["evaluations_match"]:
            missed.append(f"{name}'s count")
        if row not in tallied and not row["fitness_matches"]:
            missed.append(f"{name}'s fitness")
        if not all(row["range_matches"] or ()):
            missed.append(f"the range of {name}'s best coordinates")
    return missed


def _misses_only_decimals(row: VerifiedRow) -> bool:
    printed = TABLE_1[row["function"]].fitness
    is_whole = printed.lstrip("-").isdecimal() and printed != "0"
    ours = Decimal(row["best_fitness"])
    return is_whole and not row["fitness_matches"] and ours.is_finite() and round(ours) == int(printed)


def verdict_of(rows: Sequence[VerifiedRow]) -> Verdict:
    published = [row for row in rows if row["published_evaluations"]]
    of_the_table = [row for row in published if not TABLE_1[row["function"]].is_rerun]
    is_whole_table = len(of_the_table) == sum(not row.is_rerun for row in TABLE_1.values())
    tallied = of_the_table if is_whole_table else published
    missing = filter(misses_what_can_be_repeated, published)
    reasons = {reason for row in missing for reason in str(row["may_miss_because"]).split(", ")}
    return Verdict(
        answer=_answer(published),
        tallied=[row["function"] for row in tallied],
        is_whole_table=is_whole_table,
        counts_matched=sum(bool(row["evaluations_match"]) for row in tallied),
        fitnesses_matched=sum(bool(row["fitness_matches"]) for row in tallied),
        also_missed=_also_missed(published, tallied),
        failed=[row["function"] for row in published if row["failed"]],
        departures=[departure for departure in DEPARTURES if departure in reasons],
        noise_misses=any(is_noisy(row) and not row["fitness_matches"] for row in published),
        capped_count_matches=any(has_capped_count(row) and row["evaluations_match"] for row in published),
        decimals_miss=any(map(_misses_only_decimals, published)),
    )
