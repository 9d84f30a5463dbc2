"""Reports CFO's results with the optimum moved in three ways."""

from collections.abc import Callable
from decimal import Decimal
from statistics import geometric_mean

from central_force.pages.markup import Html, details, table
from central_force.text.wording import plural, short
from verification.audit.measures import SOLVED
from verification.audit.shifts import KINDS
from verification.results.documents.audit import Record

from ..charts import SMALLEST_GAP, gap_chart
from ..records import AS_PUBLISHED, by_size, grouped, two_digits, where, without_the_rerun
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "CFO's probes start on lines that cross on the box's diagonal, at each tenth of its length. Most of these "
    "benchmarks have their optimum on that diagonal, often at its centre. A user's problem will not. The usual test "
    "for such bias (Kudela, arXiv 2301.01984) moves every coordinate by a tenth of the box, which keeps the optimum "
    "on the diagonal and among those crossings; so two more kinds of shift are tried. Each keeps the optimum the best "
    "point in the box. Reaching the maximum means a gap of a millionth or less. Tables use each function's median "
    "trial, or the better of the middle two. As good as the best of GSO, PSO and GA means within 0.01% of the figure "
    "that the paper quotes, which is for the unmoved function. How much the gap grows is a "
    "geometric mean, counting from 1e-8; the usual test finds bias above 10."
)
_FILES = "bias.csv and equal_shifts.csv"


def _by_kind(records: list[Record]) -> dict[str, list[Record]]:
    return {AS_PUBLISHED: where(records, shift=None), **{kind: where(records, shift=kind) for kind in KINDS}}


def _median(trials: list[Record]) -> Record:
    """Return the median trial. Of an even number it is the better of the middle two, in CFO's favour."""
    return sorted(trials, key=lambda record: Decimal(record["best_fitness"]))[len(trials) // 2]


def _medians(records: list[Record]) -> dict[str, list[Record]]:
    """Return, for each kind of shift, the median trial of every function."""
    return {kind: list(map(_median, grouped(group).values())) for kind, group in _by_kind(records).items()}


def _solved(records: list[Record]) -> int:
    return sum(record["gap"] <= SOLVED for record in records)


def _as_good(records: list[Record]) -> int:
    return len(where(records, as_good_as_rival=True))


def _growth(before: list[Record], after: list[Record]) -> float:
    pairs = zip(before, after, strict=True)
    return geometric_mean(max(new["gap"], SMALLEST_GAP) / max(old["gap"], SMALLEST_GAP) for old, new in pairs)


def _verdict(medians: dict[str, list[Record]]) -> str:
    """Say whether CFO is as good as its rivals on most functions, and on no fewer under unequal shifts."""
    as_published = _as_good(medians[AS_PUBLISHED])
    if 2 * as_published <= len(medians[AS_PUBLISHED]):
        return "No"
    return "Partly" if _as_good(medians["unequal"]) < as_published else "Yes"


def _by_size_and_shift(medians: dict[str, list[Record]]) -> str:
    after = by_size(medians["unequal"])
    sentences = [
        f"In {size}, it is as good on {_as_good(group)} of {plural(len(group), 'function')} before that move, and "
        f"on {_as_good(after[size])} after it."
        for size, group in by_size(medians[AS_PUBLISHED]).items()
    ]
    return " ".join([*sentences, "The rivals were not run on the moved functions."])


def _answer(medians: dict[str, list[Record]]) -> Answer:
    before = medians[AS_PUBLISHED]
    after = medians["unequal"]
    facts = [
        _by_size_and_shift(medians),
        f"If all coordinates move by the same amount, it is as good on {_as_good(medians['tenth'])} (a tenth of the "
        f"box) or on {_as_good(medians['off-grid'])} (a random amount).",
        f"CFO reaches the maximum of {plural(_solved(before), 'function')} as published, and of {_solved(after)} "
        "under unequal shifts.",
    ]
    return Answer(
        f"{_verdict(medians)}. CFO is as good as the best of its rivals on {_as_good(before)} of "
        f"{plural(len(before), 'function')} as published, and on {_as_good(after)} once each coordinate of the optimum "
        "is moved by a different amount, of up to a tenth of the box.",
        facts,
    )


def _summary(records: list[Record], title: str, count: Callable[[list[Record]], int], column: str) -> Html:
    """Count the functions that pass a test under each kind of shift: of each size, and in all."""
    lines = []
    for kind, group in _medians(records).items():
        lines.append([kind, *(f"{count(part)} of {len(part)}" for part in (*by_size(group).values(), group))])
    return sourced(table([title, *by_size(records), "All"], lines), _FILES, f"shift best_fitness {column}")


def _shifts(records: list[Record]) -> Html:
    medians = _medians(records)
    lines = []
    for kind, description in KINDS.items():
        trials = len(grouped(where(records, shift=kind), "trial"))
        lines.append([kind, description, trials, f"{two_digits(_growth(medians[AS_PUBLISHED], medians[kind]))}×"])
    return sourced(table(["Shift", "What moves", "Trials", "Gap grows"], lines, "prose"), _FILES, "shift trial gap")


def _each_row(records: list[Record], field: str) -> Html:
    medians = _medians(records)
    lines = []
    for kinds in zip(*medians.values(), strict=True):
        first = kinds[0]
        fitnesses = [short(record[field], 6) for record in kinds]
        lines.append([first["function"], short(first["maximum"], 6), *fitnesses, first["rival_fitness"]])
    each_row = table(["Row", "Maximum", *medians, "Best of GSO, PSO and GA"], lines)
    return sourced(each_row, _FILES, f"maximum shift {field} rival_fitness")


def section(records: list[Record]) -> Section:
    once_each = without_the_rerun(records)
    gaps = {}
    for name, group in grouped(records).items():
        gaps[name] = {kind: [trial["gap"] for trial in trials] for kind, trials in _by_kind(group).items()}
    evidence = [
        captioned("Three ways to move the optimum", _shifts(once_each)),
        captioned("Shifts: the rivals", _summary(once_each, "As good as the best rival", _as_good, "as_good_as_rival")),
        captioned("Functions solved", _summary(once_each, "Maximum reached", _solved, "gap")),
        gap_chart("CFO's final result, with a mark for each trial", gaps),
        details("Each row's best fitness", _each_row(records, "best_fitness")),
        details("Each row's best fitness before any probe has moved", _each_row(records, "first_fitness")),
    ]
    answer = _answer(_medians(once_each))
    findings = [Finding(words, "Shifts") for words in (answer.sentence, *answer.facts[:2])]
    return Section(answer, _METHOD, evidence, findings)
