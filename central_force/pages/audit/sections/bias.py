"""Reports CFO's results with the optimum moved in three ways."""

from decimal import Decimal
from statistics import geometric_mean

from central_force.pages.markup import Html, details, table
from central_force.text.wording import plural, short
from verification.audit.measures import SOLVED
from verification.audit.shifts import KINDS
from verification.results.documents.audit import Record

from ..charts import SMALLEST_GAP, gap_chart
from ..records import AS_PUBLISHED, by_size, grouped, two_digits, where, without_the_rerun
from ..section import Answer, Section

_METHOD = (
    "CFO's probes start on lines that cross on the box's diagonal, at each tenth of its length. Most of these "
    "benchmarks have their optimum on that diagonal, often at its centre. A user's problem will not. The usual test "
    "for such bias (Kudela, arXiv 2301.01984) moves every coordinate by a tenth of the box, which keeps the optimum "
    "on the diagonal and among those crossings; so two more kinds of shift are tried. Each keeps the optimum the best "
    "point in the box. Reaching the maximum means a gap of a millionth or less. Tables use each function's median "
    "trial, or the better of the middle two. As good as the best of GSO, PSO and GA means within 0.01% of the figure "
    "that the paper quotes, which is for the unmoved function. The last column is the geometric mean of how much the "
    "gap grows, counting from 1e-8; the usual test finds bias above 10."
)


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


def _answer(medians: dict[str, list[Record]]) -> Answer:
    before = medians[AS_PUBLISHED]
    after = medians["unequal"]
    changes = []
    for size, group in by_size(before).items():
        changes.append(f"in {size} it is {_as_good(group)} of {len(group)} and then {_as_good(by_size(after)[size])}")
    facts = [
        f"{', and '.join(changes).capitalize()}. GSO, PSO and GA were not run on the moved functions.",
        f"CFO reaches the maximum of {_solved(before)} functions as published, and of {_solved(after)} when moved.",
    ]
    for old, new in zip(before, after, strict=True):
        if old["gap"] <= SOLVED and new["gap"] > 1000 * SOLVED:
            fall = f"from {short(old['best_fitness'], 3)} to {short(new['best_fitness'], 3)}"
            facts.append(f"{old['function']}, for one, falls {fall}.")
            break
    facts.append(
        f"It reaches the maximum of {_solved(medians['tenth'])} under the usual test's shift, "
        f"and of {_solved(medians['off-grid'])} under an equal shift off the grid."
    )
    return Answer(
        f"CFO is as good as the best of GSO, PSO and GA on {_as_good(before)} of {plural(len(before), 'function')} "
        f"as published, and on {_as_good(after)} once the optimum is moved by up to a tenth of the box.",
        facts,
    )


def _summary(records: list[Record]) -> Html:
    medians = _medians(records)
    lines = []
    for kind, group in medians.items():
        trials = len(grouped(_by_kind(records)[kind], "trial"))
        solved = [f"{_solved(part)} of {len(part)}" for part in by_size(group).values()]
        growth = two_digits(_growth(medians[AS_PUBLISHED], group))
        lines.append([kind, trials, *solved, f"{_as_good(group)} of {len(group)}", f"{growth}×"])
    sizes = [f"Maximum reached in {size}" for size in by_size(records)]
    return table(["Shift", "Trials", *sizes, "As good as GSO, PSO and GA", "Gap grows"], lines)


def _each_row(records: list[Record], field: str) -> Html:
    medians = _medians(records)
    lines = []
    for kinds in zip(*medians.values(), strict=True):
        first = kinds[0]
        fitnesses = [short(record[field], 6) for record in kinds]
        lines.append([first["function"], short(first["maximum"], 6), *fitnesses, first["rival_fitness"]])
    return table(["Row", "Maximum", *medians, "Best of GSO, PSO and GA"], lines)


def section(records: list[Record]) -> Section:
    once_each = without_the_rerun(records)
    gaps = {}
    for name, group in grouped(records).items():
        gaps[name] = {kind: [trial["gap"] for trial in trials] for kind, trials in _by_kind(group).items()}
    evidence = [
        table(["Shift", "What moves"], KINDS.items(), "prose"),
        _summary(once_each),
        gap_chart("CFO's final result, with a mark for each trial", gaps),
        details("Each row's best fitness", _each_row(records, "best_fitness")),
        details("Each row's best fitness before any probe has moved", _each_row(records, "first_fitness")),
    ]
    return Section(_answer(_medians(once_each)), _METHOD, evidence)
