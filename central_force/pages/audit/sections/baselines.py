"""Sets CFO beside other optimisers, on the paper's functions."""

from central_force.pages.markup import Html, details, table
from central_force.text.wording import some_of
from verification.audit.optimisers import BASELINES
from verification.results.documents.audit import Record

from ..charts import gap_chart
from ..records import AS_PUBLISHED, MOVED, by_shift, by_size, grouped, where
from ..section import Answer, Finding, Section, anchored, sourced

_METHOD = (
    "SciPy's differential_evolution and direct, the cma package's fmin2 and plain random search each get as many "
    "evaluations as CFO used on the same problem, counted by this program. They stop sooner once within 1e-8 of the "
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


def _tally(records: list[Record]) -> list[int]:
    """Count CFO's wins, ties and losses."""
    return [len(where(records, outcome_for_cfo=outcome)) for outcome in ("win", "tie", "loss")]


def _score(records: list[Record]) -> str:
    wins, _, losses = _tally(records)
    title = BASELINES[records[0]["optimiser"]].title
    return f"{title} beats CFO in {some_of(losses, len(records), 'trial')}, and loses {wins or 'none'}"


def _lead_over_cfo(records: list[Record]) -> int:
    wins, _, losses = _tally(records)
    return losses - wins


def _strongest(records: list[Record]) -> list[Record]:
    """Return the records of the baseline that leads CFO by the most."""
    return max(grouped(records, "optimiser").values(), key=_lead_over_cfo)


def _summary(records: list[Record]) -> Html:
    columns = {}
    for caption, in_set in by_shift(records).items():
        for size, group in by_size(in_set).items():
            columns[f"{size}, {caption}"] = group
        if len(by_size(in_set)) > 1:
            columns[f"All, {caption}"] = in_set
    lines = []
    for name, baseline in BASELINES.items():
        tallies = (_tally(where(group, optimiser=name)) for group in columns.values())
        lines.append([baseline.title, *("–".join(map(str, tally)) for tally in tallies)])
    narrow = []
    for group in columns.values():
        losses = where(group, outcome_for_cfo="loss")
        narrow.append(f"{sum(record['cfo_gap'] < _NARROW for record in losses)} of {len(losses)}")
    lines.append([f"losses with a gap under {_NARROW:g}", *narrow])
    summary = table(["CFO's wins–ties–losses against", *columns], lines)
    return sourced(summary, "peers.csv", "shifted optimiser outcome_for_cfo cfo_gap")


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
        f"With the optimum moved and equal evaluations, the optimiser {_score(_strongest(sets[MOVED]))}.",
        [
            f"On the functions as published, {_score(_strongest(sets[AS_PUBLISHED]))}.",
            f"With the optimum moved, {_score(where(sets[MOVED], optimiser='random'))}.",
        ],
    )
    evidence = [anchored("peers-table", _summary(records))]
    for caption, in_set in sets.items():
        evidence += _each_row(in_set, caption)
    return Section(answer, _METHOD, [*evidence, options_table()], [Finding(answer.sentence, "peers-table")])
