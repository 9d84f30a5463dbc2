"""Selects and groups a section's flat records."""

from collections.abc import Iterable
from typing import Any

from central_force.text.wording import plural, some_of
from verification.results.documents.audit import Record
from verification.table1.published import TABLE_1

LARGE = "30 dimensions"
SMALL = "2 to 6 dimensions"
AS_PUBLISHED = "as published"
MOVED = "optimum moved"
MATCHES = ("Counts matched", "F7's count", "Fitnesses matched")


def where(records: Iterable[Record], **wanted: Any) -> list[Record]:
    return [record for record in records if all(record[key] == value for key, value in wanted.items())]


def grouped(records: Iterable[Record], key: str = "function") -> dict[Any, list[Record]]:
    groups: dict[Any, list[Record]] = {}
    for record in records:
        groups.setdefault(record[key], []).append(record)
    return groups


def without_the_rerun(records: list[Record]) -> list[Record]:
    """Leave out F12-rerun, so that totals count F12 once. If it is the only row, it stays."""
    return [record for record in records if not TABLE_1[record["function"]].is_rerun] or records


def informative(records: list[Record]) -> list[Record]:
    """Keep the rows of Table 1 whose count can tell two programs apart, which are all but F7."""
    return [record for record in without_the_rerun(records) if not TABLE_1[record["function"]].count_is_capped]


def tally(records: list[Record], field: str) -> str:
    """Return a cell such as "3 of 22", which counts the records whose field is true. It is empty if there are none."""
    return f"{sum(record[field] for record in records)} of {len(records)}" if records else ""


def matching_counts(records: list[Record]) -> str:
    """Return a phrase such as "none of the 22 counts other than F7's"."""
    judged = informative(records)
    if not judged:
        return "no count that says much, since only F7's was tried"
    phrase = some_of(len(where(judged, evaluations_match=True)), len(judged), "count")
    return f"{phrase} other than F7's" if where(records, function="F7") else phrase


def matches(records: list[Record]) -> list[str]:
    """Return the cells that go under MATCHES."""
    f7 = "".join("match" if record["evaluations_match"] else "miss" for record in where(records, function="F7"))
    return [tally(informative(records), "evaluations_match"), f7, tally(without_the_rerun(records), "fitness_matches")]


def score(records: list[Record]) -> str:
    """Return a cell with CFO's wins, ties and losses."""
    return "–".join(str(len(where(records, outcome_for_cfo=outcome))) for outcome in ("win", "tie", "loss"))


def score_in_words(records: list[Record]) -> str:
    wins, _, losses = score(records).split("–")
    return f"wins {wins} and loses {losses} of {plural(len(records), 'trial')}"


def by_size(records: Iterable[Record]) -> dict[str, list[Record]]:
    """Split records into Table 1's large and small functions. A size that has no records is left out."""
    sizes: dict[str, list[Record]] = {LARGE: [], SMALL: []}
    for record in records:
        sizes[LARGE if TABLE_1[record["function"]].dimensions == 30 else SMALL].append(record)
    return {size: group for size, group in sizes.items() if group}


def by_shift(records: list[Record]) -> dict[str, list[Record]]:
    return {AS_PUBLISHED: where(records, shifted=False), MOVED: where(records, shifted=True)}


def by_run(records: Iterable[Record]) -> dict[str, list[Record]]:
    named = (record | {"run": "{function} ({probes_per_dim}, {gamma})".format(**record)} for record in records)
    return grouped(named, "run")


def count_error(record: Record) -> float:
    """Return how far a count is from the published one, in percent."""
    return float(100 * (record["evaluations"] / record["published_evaluations"] - 1))


def two_digits(value: float) -> str:
    """Round a ratio to two significant digits, as in 0.87, 25 and 1,300."""
    return f"{float(f'{value:.2g}'):,.12g}"
