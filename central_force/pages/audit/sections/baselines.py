"""Sets CFO beside other optimisers, on the paper's functions."""

from central_force.pages.markup import Html, details, table
from central_force.text.wording import some_of
from verification.audit.optimisers import BASELINES, DIRECT_LIMIT
from verification.results.documents.audit import Record

from ..charts import gap_chart
from ..records import AS_PUBLISHED, MOVED, by_shift, by_size, grouped, score, score_in_words, where
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "SciPy's differential_evolution and direct, the cma package's fmin2 and plain random search may each use as many "
    "evaluations as CFO did on the same problem, but for DIRECT's cap. They stop sooner once within 1e-8 of the "
    "known maximum. A trial is one seed, on a function as published or on one unequal shift of it. A tie is both "
    "reaching the maximum, or gaps within 1% of each other. These are counts, with no test of significance. DIRECT "
    "starts at the box's centre, so it shares some of CFO's head start. The paper's own baselines, GSO, PSO and GA, "
    "were not run again."
)
_NARROW = 1e-4  # with a smaller gap, CFO found the peak but stopped before polishing it


def options_table() -> Html:
    lines = []
    for baseline in BASELINES.values():
        lines += [[f"{baseline.title}: {name}", reason] for name, reason in baseline.reasons.items()]
    return table(["Every option that is not a default", "Value and reason"], lines, "prose")


def on_directs_cap(records: list[Record], budget: str) -> list[str]:
    """Say how often DIRECT was given fewer evaluations than CFO, whose count is in the field `budget`."""
    budgets = [record[budget] for record in where(records, optimiser="direct")]
    capped = sum(each > DIRECT_LIMIT for each in budgets)
    trials = some_of(capped, len(budgets), "trial")
    return [f"DIRECT was capped at {DIRECT_LIMIT:,} evaluations, fewer than CFO used, in {trials}."] if capped else []


def _score(records: list[Record]) -> str:
    return f"CFO {score_in_words(records)} against {BASELINES[records[0]['optimiser']].title}"


def _strongest(records: list[Record]) -> list[Record]:
    """Return the records of the baseline that leads CFO by the most."""
    points = {"win": 1, "tie": 0, "loss": -1}
    groups = grouped(records, "optimiser").values()
    return min(groups, key=lambda group: sum(points[record["outcome_for_cfo"]] for record in group))


def _summary(records: list[Record]) -> Html:
    columns = {}
    for caption, in_set in by_shift(records).items():
        for size, group in by_size(in_set).items():
            columns[f"{size}, {caption}"] = group
        if len(by_size(in_set)) > 1:
            columns[f"All, {caption}"] = in_set
    lines = []
    for name, baseline in BASELINES.items():
        lines.append([baseline.title, *(score(where(group, optimiser=name)) for group in columns.values())])
    narrow = []
    for group in columns.values():
        losses = where(group, outcome_for_cfo="loss")
        narrow.append(f"{sum(record['cfo_gap'] < _NARROW for record in losses)} of {len(losses)}")
    lines.append([f"losses with a gap under {_NARROW:g}", *narrow])
    summary = table(["CFO's wins–ties–losses against", *columns], lines)
    cap = "".join(on_directs_cap(records, "budget"))
    return sourced(summary, "peers.csv", "shifted optimiser outcome_for_cfo cfo_gap budget", others=cap)


def _each_row(records: list[Record], caption: str) -> list[Html]:
    gaps = {}
    for name, group in grouped(records).items():
        gaps[name] = {"CFO": sorted({record["cfo_gap"] for record in group})}
        for optimiser, baseline in BASELINES.items():
            gaps[name][baseline.title] = [record["gap"] for record in where(group, optimiser=optimiser)]
    headings = ["Row", "CFO", *(baseline.title for baseline in BASELINES.values())]
    lines = ([name, *(f"{min(trials):.2g}" for trials in row.values())] for name, row in gaps.items())
    least = sourced(table(headings, lines), "peers.csv", "shifted optimiser cfo_gap gap")
    return [
        gap_chart(f"{caption.capitalize()}, with a mark for each trial", gaps),
        details(f"Each row's least gap, {caption}", least),
    ]


def section(records: list[Record]) -> Section:
    sets = by_shift(records)
    answer = Answer(
        f"With the optimum moved, {_score(_strongest(sets[MOVED]))}, which had at most as many evaluations.",
        [
            f"On the functions as published, {_score(_strongest(sets[AS_PUBLISHED]))}.",
            f"With the optimum moved, {_score(where(sets[MOVED], optimiser='random'))}.",
            *on_directs_cap(records, "budget"),
        ],
    )
    evidence = [captioned("Optimisers: CFO against four others", _summary(records))]
    for caption, in_set in sets.items():
        evidence += _each_row(in_set, caption)
    evidence.append(captioned("The other optimisers' options", options_table()))
    return Section(answer, _METHOD, evidence, [Finding(answer.sentence, "Optimisers")])
