"""Reports how many runs drift from their path, and how many jump."""

from collections import Counter

from central_force.pages.markup import Html, details, table
from central_force.text.wording import plural
from verification.audit.divergence import RUNGS
from verification.engines.causes import BRANCHES, JUMP
from verification.results.documents.audit import Record

from ..records import by_run, grouped, where
from ..section import Answer, Section, captioned, sourced

_METHOD = (
    "With Frep's wrap pinned, each run is flown beside the same run at 2,048 bits, until a probe or a wall is a "
    f"millionth of the box's width out. It jumps if on the way a branch flips and multiplies the error by {JUMP:,} "
    "or more in one step. Otherwise it drifts: rounding errors grow little by little, and more bits put that off."
)


def _drifts_and_jumps(runs: list[Record]) -> str:
    drifts = len(where(runs, kind="drift"))
    jumps = len(where(runs, kind="jump"))
    return f"In {runs[0]['precision']}, {drifts} of {plural(len(runs), 'run')} drift and {jumps} jump."


def _answer(records: list[Record]) -> Answer:
    coarsest = where(records, precision=RUNGS[0])
    finest = where(records, precision=RUNGS[-1])
    facts = [_drifts_and_jumps(coarsest), _drifts_and_jumps(finest)]
    if branches := Counter(record["branch"] for record in where(finest, kind="jump")):
        commonest = max(branches, key=branches.__getitem__)
        facts.append(f"Most often, {BRANCHES[commonest]}.")
    if all(record["kind"] == "none" for record in finest):
        return Answer("More bits settle every run tried.", facts)
    return Answer("More bits do not settle every run.", facts)


def _summary(records: list[Record]) -> Html:
    lines = []
    for name, runs in grouped(records, "precision").items():
        kinds = [len(where(runs, kind=kind)) for kind in ("none", "drift", "jump")]
        branches = [len(where(runs, branch=branch)) for branch in BRANCHES]
        lines.append([name, *kinds, *branches])
    summary = table(["Precision", "Never diverge", "Drift", "Jump", *(f"at: {branch}" for branch in BRANCHES)], lines)
    return sourced(summary, "partings.csv", "precision kind branch")


def _cause_and_step(record: Record) -> str:
    if record["kind"] == "none":
        return "–"
    return f"{record['branch'] or 'drift'}, {record['step']}"


def section(records: list[Record]) -> Section:
    each_run = ([name, *map(_cause_and_step, precisions)] for name, precisions in by_run(records).items())
    headings = ["Run (probes per dimension, gamma)", *RUNGS]
    evidence = [
        captioned("How the runs diverge", _summary(records)),
        captioned("The branches", table(["Branch", "How it flips"], BRANCHES.items(), "prose")),
        details(
            "Each run, with the step at which it jumps or has drifted apart",
            sourced(table(headings, each_run, "wide"), "partings.csv", "precision kind branch step"),
        ),
    ]
    return Section(_answer(records), _METHOD, evidence)
