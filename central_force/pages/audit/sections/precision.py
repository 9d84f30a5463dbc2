"""Reports whole sweeps in double precision, and single runs at four precisions."""

from statistics import median_low

from central_force.pages.markup import Html, details, marked, table
from central_force.text.wording import short
from verification.audit.precisions import FINEST
from verification.results.documents.audit import Record

from ..charts import count_chart
from ..records import (
    MATCHES,
    by_run,
    count_error,
    grouped,
    informative,
    matches,
    matching_counts,
    where,
    without_the_rerun,
)
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "Every sweep is run again in float64, which has 53 bits to the 64 of the original's x87. Single runs are also "
    "flown in mp113 and mp256, with that many bits. A run has diverged from the 256-bit one once any coordinate "
    "differs by a millionth of the box's width. There are two causes. Frep, the factor that puts stray probes back in "
    "the box, grows by 0.1 a step and wraps round when it passes 1; whether 0.5 plus five tenths passes 1 is a matter "
    "of rounding. Pinning the wrap to step 6 leaves only the second cause, ordinary rounding, which the next section "
    "takes apart."
)
_WRAPS = {"parts_at": "as it is", "parts_at_same_wrap": "wrap pinned"}  # the field that holds the step of divergence


def _steps_of_divergence(runs: list[Record], field: str) -> list[int]:
    return [run[field] for run in runs if run[field] is not None]


def _answer(sweeps: list[Record], singles: list[Record]) -> Answer:
    *_, fitnesses = matches(sweeps)
    facts = [f"{fitnesses} best fitnesses match."]
    if runs := where(singles, precision="float64"):
        free = len(_steps_of_divergence(runs, "parts_at"))
        pinned = len(_steps_of_divergence(runs, "parts_at_same_wrap"))
        facts.append(f"{free} of {len(runs)} single runs diverge from the path that they take at 256 bits.")
        facts.append(f"{pinned} still do once Frep is made to wrap at the same step.")
    return Answer(f"Ordinary double precision reproduces {matching_counts(sweeps)}.", facts)


def _each_sweep(sweeps: list[Record]) -> Html:
    lines = (
        [
            record["function"],
            record["published_fitness"],
            marked(short(record["best_fitness"], 7), record["fitness_matches"]),
            f"{record['published_evaluations']:,}",
            marked(f"{record['evaluations']:,}", record["evaluations_match"]),
            f"{count_error(record):+.1f}%",
        ]
        for record in sweeps
    )
    headings = ["Row", "Published fitness", "Fitness: float64", "Published count", "Count: float64", "Change"]
    columns = "published_fitness best_fitness published_evaluations evaluations"
    return sourced(table(headings, lines), "precision.csv", columns, "with no gamma")


def _summary(singles: list[Record]) -> Html:
    lines = []
    for name, runs in grouped(singles, "precision").items():
        cells = [name, runs[0]["first_wrap"]]
        for field in _WRAPS:
            steps = _steps_of_divergence(runs, field)
            if name == FINEST:
                cells += ["", ""]
            else:
                cells += [f"{len(steps)} of {len(runs)}", median_low(steps) if steps else "–"]
        lines.append(cells)
    headings = ["Frep wraps at", "Runs that diverge", "Median step", "With the wrap pinned", "Median step, pinned"]
    summary = table(["Precision", *headings], lines)
    return sourced(summary, "precision.csv", "precision first_wrap parts_at parts_at_same_wrap", "with a gamma")


def _each_run(singles: list[Record]) -> Html:
    coarser = [record for record in singles if record["precision"] != FINEST]
    headings = [f"{name}, {wrap}" for wrap in _WRAPS.values() for name in grouped(coarser, "precision")]
    lines = []
    for name, precisions in by_run(coarser).items():
        lines.append([name, *(record[field] or "–" for field in _WRAPS for record in precisions)])
    each_run = table(["Run (probes per dimension, gamma)", *headings], lines)
    return sourced(each_run, "precision.csv", "precision parts_at parts_at_same_wrap", "with a gamma")


def section(records: list[Record]) -> Section:
    sweeps = where(records, gamma=None)
    singles = [record for record in records if record["gamma"]]
    totals = table(["Precision", *MATCHES], [["float64", *matches(sweeps)]])
    totals = sourced(totals, "precision.csv", "evaluations_match fitness_matches", "with no gamma")
    evidence = [
        captioned("Precision: whole sweeps in double precision", totals),
        count_chart("Whole sweeps in float64", {record["function"]: {"float64": [record]} for record in sweeps}),
        details("Each sweep", _each_sweep(sweeps)),
    ]
    if singles:
        evidence.append(captioned("Single runs against the same runs in mp256", _summary(singles)))
        evidence.append(details("Each run, with the step at which it diverges", _each_run(singles)))
    any_count_moves = bool(where(sweeps, evaluations_match=False))
    answer = _answer(without_the_rerun(sweeps), singles)
    findings = [Finding(answer.sentence, "Precision")] if informative(sweeps) else []
    return Section(answer, _METHOD, evidence, findings, any_count_moves)
