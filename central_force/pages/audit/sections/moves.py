"""Reports how often a coordinate flies freely, is retrieved, or stands still."""

from central_force.pages.markup import details, table
from central_force.text.wording import percent
from verification.audit.moves import KINDS
from verification.results.documents.audit import Record

from ..charts import bar_chart
from ..records import grouped, without_the_rerun
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "Every move of every coordinate is counted, from step 2 of every run of the published sweep. In free flight, the "
    "coordinate lands where its pull sends it. If the pull carries it past a wall it is retrieved, and then the pull "
    "has only chosen the wall. If the pull is not a number, as when two probes at one point divide 0 by 0, it is "
    "retrieved from the lower wall. It stands still if its pull is zero, or too small to change it. The retrievals "
    "that follow a shrink of the box are not counted."
)
_TITLES = {
    "free_flight": "Free flight",
    "past_a_wall": "Retrieval at a wall",
    "undefined": "Retrieval after 0/0",
    "standing_still": "Standing still",
}


def _shares(records: list[Record]) -> dict[str, float]:
    totals = {kind: sum(record[kind] for record in records) for kind in KINDS}
    return {kind: total / sum(totals.values()) for kind, total in totals.items()}


def _span(shares: list[float]) -> str:
    least = percent(min(shares))
    most = percent(max(shares))
    return least if least == most else f"from {least} to {most}"


def _answer(records: list[Record]) -> Answer:
    rows = [_shares(group) for group in grouped(without_the_rerun(records)).values()]
    spans = {kind: _span([row[kind] for row in rows]) for kind in KINDS}
    return Answer(
        f"Free flight, which simply follows the pull, is {spans['free_flight']} of a function's coordinate moves.",
        [f"{_TITLES[kind]} is {span}." for kind, span in spans.items() if kind != "free_flight"],
    )


def section(records: list[Record]) -> Section:
    bars = {}
    for name, group in grouped(records).items():
        bars[name] = {_TITLES[kind]: share for kind, share in _shares(group).items()}
    lines = ([name, *map(percent, shares.values())] for name, shares in bars.items())
    each_row = sourced(table(["Row", *_TITLES.values()], lines), "moves.csv", " ".join(KINDS))
    evidence = [
        bar_chart("The kinds of move in each sweep", bars, "Share of the coordinate moves"),
        details("Each row's shares", captioned("Moves: the share of each kind", each_row)),
    ]
    answer = _answer(records)
    return Section(answer, _METHOD, evidence, [Finding(answer.sentence, "Moves")])
