"""Writes a run as text, for following by hand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from reference.box import Box
from reference.precision import Array, Number, is_nan
from reference.search import Step
from reference.settings import Settings
from verification.engines.runs import EngineRun
from verification.problems.controls import COIN, SIGNS
from verification.problems.problem import Run

from .wording import describe_problem, plural

# A trace shows this many of each, unless probes are chosen.
PROBES_SHOWN = 12
COORDINATES_SHOWN = 3
RETRIEVALS_SHOWN = 8

_CONTROLS = {
    SIGNS: "Each pull is shown after the control, which makes every component infinite unless it is 0 or NaN.",
    COIN: "Each pull is shown after the control, which gives every component a random sign from seed {seed}.",
}


@dataclass(frozen=True)
class Choice:
    """Says which probes and steps to show, by their numbers in rising order. With none, all are shown."""

    probes: Sequence[int] = ()
    steps: Sequence[int] = ()

    def shows(self, step: Step) -> bool:
        return not self.steps or step.number in self.steps


def _number(value: Number) -> str:
    return f"{float(value) + 0.0:.6g}"  # adding zero turns -0 into 0


def _vector(values: Array) -> str:
    """Write a point. A very long one has its repeats counted, as in (0 ×29, 100), before it is cut short."""
    shown = [_number(value) for value in values]
    if len(shown) > 2 * COORDINATES_SHOWN:
        counted = [(text, len(list(repeats))) for text, repeats in groupby(shown)]
        shown = [text if count == 1 else f"{text} ×{count}" for text, count in counted]
    if len(shown) > COORDINATES_SHOWN:
        shown = [*shown[:COORDINATES_SHOWN], "..."]
    return f"({', '.join(shown)})"


def _cell(entry: Array) -> str:
    return _vector(entry) if np.ndim(entry) else _number(entry)


def _walls(box: Box) -> str:
    return f"{_vector(box.lower)} to {_vector(box.upper)}"


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield ("      " + "  ".join(map(str.ljust, row, widths))).rstrip()


def _rows_by_coordinate(columns: dict[str, Array], probe: int) -> Iterator[list[str]]:
    """Give one probe a row for each coordinate. Neighbours that would read alike share one."""
    entries = [column[probe - 1] for column in columns.values()]
    dimensions = len(entries[0])
    cells = [[_number(entry[i] if np.ndim(entry) else entry) for entry in entries] for i in range(dimensions)]
    first = 1
    for row, repeats in groupby(cells):
        last = first + len(list(repeats)) - 1
        if first > 1:  # the fitness belongs to the whole probe
            row = [cell if np.ndim(entry) else "" for cell, entry in zip(row, entries, strict=True)]
        coordinates = f"x{first}" if first == last else f"x{first} to x{last}"
        yield [str(probe) if first == 1 else "", coordinates, *row]
        first = last + 1


def _table(columns: dict[str, Array], chosen: Sequence[int]) -> Iterator[str]:
    """Lay out columns that have an entry for each probe. The first column holds positions."""
    probes, dimensions = next(iter(columns.values())).shape
    if chosen and dimensions > COORDINATES_SHOWN:
        rows = [row for probe in chosen for row in _rows_by_coordinate(columns, probe)]
        yield from _aligned([["probe", "coordinate", *columns], *rows])
        return
    shown = chosen or range(1, min(probes, PROBES_SHOWN) + 1)
    rows = [[str(probe), *(_cell(column[probe - 1]) for column in columns.values())] for probe in shown]
    yield from _aligned([["probe", *columns], *rows])
    if not chosen and probes > PROBES_SHOWN:
        yield f"      and {plural(probes - PROBES_SHOWN, 'more probe')}, which --probe can show"


def _retrievals(label: str, old: Array, strays: Array, kept: Array, now: Step, chosen: Sequence[int]) -> Iterator[str]:
    """Say what becomes of each stray coordinate, given the walls and the Frep that `now` holds."""
    moved = [(p, i) for p, i in np.argwhere(strays != kept) if not chosen or p + 1 in chosen]
    shown = moved if chosen else moved[:RETRIEVALS_SHOWN]
    for p, i in shown:
        stray = "NaN, which counts as too low" if is_nan(strays[p, i]) else _number(strays[p, i])
        lower, upper = now.box.lower[i], now.box.upper[i]
        was_outside = not lower <= old[p, i] <= upper
        if was_outside and kept[p, i] in (lower, upper):
            how = f"its old value {_number(old[p, i])} is outside too, so it goes to the wall"
        else:
            how = f"from its old value {_number(old[p, i])}, Frep {_number(now.frep)} puts it"
        yield f"{label} probe {p + 1}: x{i + 1} is {stray}; {how} at {_number(kept[p, i])}"
    if len(moved) > len(shown):
        yield f"{label} and {plural(len(moved) - len(shown), 'more retrieval')}"


def _best(step: Step) -> str:
    best = step.best
    return f"{_number(best.fitness)} at {_vector(best.position)}, from probe {best.probe + 1} at step {best.step}"


def _start(run: Run, step: Step, chosen: Sequence[int]) -> Iterator[str]:
    yield "\nStep 0"
    yield f"  (a.0) {run.probes} probes, {run.probes_per_dim} on each line; the lines cross at gamma {run.gamma}"
    yield from _table({"(a.2) position": step.positions, "(a.3) fitness": step.fitness}, chosen)
    yield f"  (a.4) Frep starts at {_number(step.frep)}. The first pull is zero, so step 1 repeats step 0."


def _step(before: Step, step: Step, settings: Settings, chosen: Sequence[int]) -> Iterator[str]:
    with np.errstate(all="ignore"):
        flown = before.positions + before.acceleration
    evaluated = step.evaluated
    yield f"\nStep {step.number}"
    yield from _table(
        {"(b) flies to": flown, "(c) kept at": evaluated, "(d) fitness": step.fitness, "(e) pull": step.acceleration},
        chosen,
    )
    yield from _retrievals("  (c)", before.positions, flown, evaluated, before, chosen)
    wraps = f" (it passed {settings.frep_limit}, and wraps round)" if step.frep < before.frep else ""
    yield f"  (f) Frep becomes {_number(step.frep)}{wraps}"
    yield f"      best so far: {_best(step)}"
    if settings.shrinks_at(step.number) or _walls(step.box) != _walls(before.box):  # an edited port has its own times
        yield f"  (g) the box shrinks halfway to the best point: {_walls(step.box)}"
        yield from _retrievals("  (g)", before.positions, evaluated, step.positions, step, chosen)
    if step.drift is not None:
        answer = "within" if step.saturated else "not within"
        yield (
            f"      stop test: this step's best is {_number(step.drift)} from the mean of the last "
            f"{settings.saturation_window}, {answer} {settings.saturation_tolerance}"
        )


def trace(task: EngineRun, steps: Iterator[Step], choice: Choice, is_a_cost: bool = False) -> Iterator[str]:
    """Yield the lines of a trace. The run goes on to its end, whichever steps are shown."""
    run = task.run
    problem = run.problem
    step = next(steps)
    engine = ", on the port" if task.engine == "port" else ""
    yield f"{problem.function} ({problem.benchmark.title}), {describe_problem(problem)}{engine}"
    sign = "Fitness is minus the cost, so higher is better." if is_a_cost else "Higher fitness is better."
    yield f"The box is {_walls(step.box)}. {sign}"
    if problem.pull in _CONTROLS:
        yield _CONTROLS[problem.pull].format(seed=problem.seed)
    if choice.shows(step):
        yield from _start(run, step, choice.probes)
    for following in steps:
        if choice.shows(following):
            yield from _step(step, following, problem.settings, choice.probes)
        step = following
    reason = "the best fitness has saturated" if step.saturated else "that is the step limit"
    yield f"\nThe run stops at step {step.number}: {reason}."
    if missed := [number for number in choice.steps if number > step.number]:
        yield f"      so it has no step {missed[0]} to show"
    yield f"  (h) the next run would start from the whole box again\n  (i) this run's best: {_best(step)}"
