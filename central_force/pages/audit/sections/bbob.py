"""Reports the share of COCO's targets that each optimiser reaches."""

from collections.abc import Callable
from math import inf
from statistics import median_low

from central_force.pages.markup import Html, details, table
from central_force.text.wording import listing, percent, plural
from verification.audit.bbob import PUBLISHED, REFINED, TARGETS
from verification.audit.optimisers import BASELINES
from verification.results.documents.audit import Record

from ..charts import share_chart
from ..records import grouped, where
from ..section import Answer, Finding, Section, captioned, sourced
from .baselines import on_directs_cap, options_table

_METHOD = (
    "COCO's bbob suite has 24 functions, whose optima are moved and whose axes are often rotated. Each problem has "
    f"{len(TARGETS)} targets, from 100 down to 1e-8 above its minimum. CFO as published is one sweep of the printed "
    "algorithm, in double precision. The other optimisers get as many evaluations as that sweep took on the same "
    "problem, but for DIRECT's cap. CFO with rescale=True and refine=3 is this project's variant, and runs to its own "
    "end, so compare it with the others in the column for one sweep. Each optimiser has one trial on each problem, "
    "and all but CFO as published stop at the last target."
)
_COLUMNS = "optimiser dimensions hit_* sweep_evaluations"
# Colours go by position, so this begins in the order of the charts in baselines.py.
_TITLES = {
    PUBLISHED: "CFO as published",
    **{name: baseline.title for name, baseline in BASELINES.items()},
    REFINED: "CFO, rescaled and refined",
}


def _one_sweep(record: Record) -> float:
    return record["sweep_evaluations"]


def _no_limit(record: Record) -> float:
    return inf


_BUDGETS: dict[str, Callable[[Record], float]] = {
    "Targets in 1,000 evaluations per dimension": lambda record: 1_000 * record["dimensions"],
    "In 10,000": lambda record: 10_000 * record["dimensions"],
    "In one CFO sweep": _one_sweep,
    "By its end": _no_limit,
}


def _hits(record: Record) -> list[int]:
    """List the number of the evaluation that first reached each target, for those that were reached."""
    return [record[target] for target in TARGETS if record[target] is not None]


def _share(records: list[Record], optimiser: str, budget: Callable[[Record], float] = _one_sweep) -> float:
    """Return the share of all the targets that one optimiser reached within a budget."""
    own = where(records, optimiser=optimiser)
    reached = sum(hit <= budget(record) for record in own for hit in _hits(record))
    return reached / (len(own) * len(TARGETS))


def _against_the_best(records: list[Record]) -> str:
    best = max(BASELINES, key=lambda name: _share(records, name))
    ours = percent(_share(records, PUBLISHED))
    return f"CFO reaches {ours} of the targets, and {_TITLES[best]} {percent(_share(records, best))}"


def _answer(records: list[Record]) -> Answer:
    by_dimensions = grouped(records, "dimensions")
    facts = []
    if len(by_dimensions) > 1:
        facts += [f"In {number} dimensions, {_against_the_best(group)}." for number, group in by_dimensions.items()]
    facts.append(f"Random search reaches {percent(_share(records, 'random'))}.")
    facts.append(
        f"With rescale and refine, CFO reaches {percent(_share(records, REFINED))} in as many evaluations, "
        f"and {percent(_share(records, REFINED, _no_limit))} by its end."
    )
    facts += on_directs_cap(records, "sweep_evaluations")
    dimensions = listing(map(str, by_dimensions))
    return Answer(f"On the independent COCO benchmark in {dimensions} dimensions, {_against_the_best(records)}.", facts)


def _evidence(dimensions: int, records: list[Record]) -> list[Html]:
    hits = {}
    ends = {}
    lines = []
    for optimiser, title in _TITLES.items():
        group = where(records, optimiser=optimiser)
        evaluations = [record["evaluations"] for record in group]
        hits[title] = [hit / dimensions for record in group for hit in _hits(record)]
        ends[title] = max(evaluations) / dimensions
        shares = [percent(_share(group, optimiser, budget)) for budget in _BUDGETS.values()]
        solved = len(where(group, targets_reached=len(TARGETS)))
        lines.append([title, *shares, solved, f"{median_low(evaluations):,}"])
    problems = len(where(records, optimiser=PUBLISHED))
    budgets = table([f"{dimensions} dimensions", *_BUDGETS, "Problems solved", "Median evaluations"], lines)
    budgets = sourced(budgets, "bbob.csv", f"{_COLUMNS} targets_reached evaluations")
    chart = share_chart(f"{dimensions} dimensions: {plural(problems, 'problem')}", hits, ends, problems * len(TARGETS))
    return [chart, captioned(f"Budgets in {dimensions} dimensions", budgets)]


def _summary(records: list[Record]) -> Html:
    columns = {f"{number} dimensions": group for number, group in grouped(records, "dimensions").items()}
    if len(columns) > 1:
        columns["All"] = records
    lines = ([title, *(percent(_share(group, name)) for group in columns.values())] for name, title in _TITLES.items())
    cap = "".join(on_directs_cap(records, "sweep_evaluations"))
    return sourced(table(["Targets reached in one CFO sweep", *columns], lines), "bbob.csv", _COLUMNS, others=cap)


def section(records: list[Record]) -> Section:
    evidence = [captioned("COCO: the share of the targets reached", _summary(records))]
    for dimensions, group in grouped(records, "dimensions").items():
        evidence += _evidence(dimensions, group)
    evidence.append(details("The other optimisers' options", options_table()))
    answer = _answer(records)
    return Section(answer, _METHOD, evidence, [Finding(answer.sentence, "COCO")])
