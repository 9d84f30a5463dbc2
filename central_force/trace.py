"""Writes a run as text, for following by hand."""

from collections.abc import Iterator

import numpy as np

from reference.box import Box
from reference.precision import Array, Number, is_nan
from reference.search import Step
from reference.settings import Settings
from verification.problem import Run

from .wording import describe_problem, plural

MOST_PROBES, MOST_COORDINATES, MOST_RETRIEVALS = 12, 3, 8


def _number(value: Number) -> str:
    return f"{float(value) + 0.0:.6g}"  # adding zero turns -0 into 0


def _vector(values: Array) -> str:
    shown = [_number(value) for value in values[:MOST_COORDINATES]]
    if len(values) > MOST_COORDINATES:
        shown.append("...")
    return f"({', '.join(shown)})"


def _walls(box: Box) -> str:
    return f"{_vector(box.lower)} to {_vector(box.upper)}"


def _table(columns: dict[str, Array]) -> Iterator[str]:
    probes = len(next(iter(columns.values())))
    rows = [["probe", *columns]]
    for p in range(min(probes, MOST_PROBES)):
        rows.append([str(p + 1), *((_vector if c.ndim == 2 else _number)(c[p]) for c in columns.values())])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield ("      " + "  ".join(map(str.ljust, row, widths))).rstrip()
    if probes > MOST_PROBES:
        yield f"      and {plural(probes - MOST_PROBES, 'more probe')}"


def _retrievals(label: str, before: Array, after: Array, frep: Number) -> Iterator[str]:
    moved = np.argwhere(before != after)
    for p, i in moved[:MOST_RETRIEVALS]:
        stray = "NaN, which counts as too low" if is_nan(before[p, i]) else _number(before[p, i])
        yield f"{label} probe {p + 1}: x{i + 1} is {stray}; Frep {_number(frep)} puts it at {_number(after[p, i])}"
    if len(moved) > MOST_RETRIEVALS:
        yield f"{label} and {plural(len(moved) - MOST_RETRIEVALS, 'more retrieval')}"


def _best(step: Step) -> str:
    best = step.best
    return f"{_number(best.fitness)} at {_vector(best.position)}, from probe {best.probe + 1} at step {best.step}"


def _step(before: Step, step: Step, settings: Settings) -> Iterator[str]:
    with np.errstate(all="ignore"):
        flown = before.positions + before.acceleration
        evaluated = before.box.retrieve(flown, before.positions, before.frep)
    yield f"\nStep {step.number}"
    yield from _table(
        {"(b) flies to": flown, "(c) kept at": evaluated, "(d) fitness": step.fitness, "(e) pull": step.acceleration}
    )
    yield from _retrievals("  (c)", flown, evaluated, before.frep)
    wraps = " (it passed 1, and wraps round)" if step.frep < before.frep else ""
    yield f"  (f) Frep becomes {_number(step.frep)}{wraps}"
    yield f"      best so far: {_best(step)}"
    if settings.shrinks_at(step.number):
        yield f"  (g) the box shrinks halfway to the best point: {_walls(step.box)}"
        yield from _retrievals("  (g)", evaluated, step.positions, step.frep)
    if step.drift is not None:
        answer = "within" if step.saturated else "not within"
        yield (
            f"      stop test: this step's best is {_number(step.drift)} from the mean of the last "
            f"{settings.saturation_window}, {answer} {settings.saturation_tolerance}"
        )


def trace(run: Run, steps: Iterator[Step]) -> Iterator[str]:
    problem, step = run.problem, next(steps)
    arithmetic = describe_problem(problem)
    yield f"{problem.function} ({problem.benchmark.title}), {arithmetic}"
    yield f"The box is {_walls(step.box)}. Higher fitness is better.\n\nStep 0"
    yield f"  (a.0) {run.probes} probes, {run.probes_per_dim} on each line; the lines cross at gamma {run.gamma}"
    yield from _table({"(a.2) position": step.positions, "(a.3) fitness": step.fitness})
    yield f"  (a.4) Frep starts at {_number(step.frep)}. The first pull is zero, so step 1 repeats step 0."
    for following in steps:
        yield from _step(step, following, problem.settings)
        step = following
    reason = "the best fitness has saturated" if step.saturated else "that is the step limit"
    yield f"\nThe run stops at step {step.number}: {reason}."
    yield f"  (h) the next run would start from the whole box again\n  (i) this run's best: {_best(step)}"
