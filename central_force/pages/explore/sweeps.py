"""Flies a sweep, and any second one to compare it with, and keeps as much of them as fits on a page."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from central_force.text.wording import describe_problem, outside_the_box, plural, short
from reference.precision.exact import to_text
from reference.search import Step
from reference.settings import Settings
from verification.engines import costs
from verification.engines.differences import differences
from verification.engines.runs import reference_steps
from verification.engines.sweep import best_run
from verification.jobs import Runner, TaskResult
from verification.problems.controls import GRAVITY
from verification.problems.problem import Problem, Run
from verification.table1.published import TABLE_1

from .packing import doubles
from .recording import recording

MOST_BYTES = 25_000_000  # of recorded runs on one page
MOST_COORDINATES_RECORDED = 3_000_000  # which bounds the memory that recording takes
VISIBLE_SHARE = 0.01  # of the box's width: two runs have diverged once a probe's two places differ by more


def summary(last: Step) -> dict[str, Any]:
    return {
        "last_step": last.number,
        "evaluations": len(last.fitness) * (last.number + 1),
        "best_fitness": to_text(last.best.fitness, last.box.precision.bits),
    }


@np.errstate(all="ignore")
def _first_visible_difference(first: list[Step], second: list[Step]) -> dict[str, Any] | None:
    """Return the step, the phase, the probe and the coordinate at which two runs first differ enough to see."""
    for ours, theirs in zip(first, second, strict=False):
        visible = VISIBLE_SHARE * doubles(ours.box.upper - ours.box.lower)
        phases = {"retrieve": (ours.evaluated, theirs.evaluated), "settle": (ours.positions, theirs.positions)}
        for phase, positions in phases.items():
            here, there = map(doubles, positions)
            gaps = abs(here - there) / np.maximum(visible, np.spacing(abs(here)))
            if gaps.max() > 1:
                probe, axis = np.unravel_index(gaps.argmax(), gaps.shape)
                return {"step": ours.number, "phase": phase, "probe": int(probe), "axis": int(axis)}
    if len(first) != len(second):
        return {"step": min(len(first), len(second)) - 1, "phase": "stop"}
    return None


def _divergence(first: list[Step], second: list[Step]) -> dict[str, Any]:
    of_probes = (each for each in differences(first, second) if each.quantity in ("start", "position", "fitness"))
    difference = next(of_probes, None)
    return {"first_bit": difference.step if difference else None, "place": _first_visible_difference(first, second)}


@dataclass(frozen=True)
class RecordRuns:
    """This task flies one run of each sweep on the page, and records their first `most_steps` steps."""

    runs: tuple[Run, ...]
    most_steps: int

    @property
    def seconds(self) -> float:
        return sum(map(costs.reference_seconds, self.runs))

    def compute(self) -> TaskResult:
        records = []
        histories = []
        for run in self.runs:
            with run.problem.fastest_numbers() as precision:
                history = []
                for step in reference_steps(run, precision=precision):
                    if step.number < self.most_steps:
                        history.append(step)
                record = {"probes_per_dim": run.probes_per_dim, "gamma": run.gamma, **summary(step)}
                if history:
                    histories.append(history)
                    record["recording"] = recording(history, run.problem.settings)
                records.append(record)
        return {"runs": records, "divergence": _divergence(*histories) if len(histories) == 2 else None}


def _coordinates_in_a_step(runs: Sequence[Run]) -> int:
    return sum(run.probes * run.problem.benchmark.dimensions for run in runs)


def _steps_flown(result: TaskResult) -> int:
    return 1 + max(run["last_step"] for run in result["runs"])


def _cut_to_fit(task: RecordRuns, result: TaskResult, runner: Runner) -> tuple[TaskResult, int]:
    """Record as many of one task's steps as fit, and return that number too. `result` is its first attempt."""
    steps = min(_steps_flown(result), MOST_COORDINATES_RECORDED // _coordinates_in_a_step(task.runs))
    while True:
        steps_recorded = min(task.most_steps, _steps_flown(result))
        if steps_recorded != steps:
            task = replace(task, most_steps=steps)
            result = runner.compute([task], "the best run")[task]
        size = len(json.dumps(result))
        if size <= MOST_BYTES or steps == 1:
            return result, steps
        steps = max(1, int(0.9 * steps * MOST_BYTES / size))


def _flown(groups: Sequence[tuple[Run, ...]], runner: Runner) -> tuple[list[TaskResult], str | None]:
    """Fly each group, which has one run from each sweep. Return the results, and a sentence on what was left out."""
    settings = groups[0][0].problem.settings
    sizes = [_coordinates_in_a_step(group) for group in groups]
    fewest_steps = 1 + min(settings.max_steps, settings.saturation_window + settings.saturation_delay)
    may_fit = fewest_steps * sum(sizes) <= MOST_COORDINATES_RECORDED
    tasks = []
    for group, size in zip(groups, sizes, strict=True):
        tasks.append(RecordRuns(group, most_steps=MOST_COORDINATES_RECORDED // size if may_fit else 0))
    results = list(runner.compute(tasks).values())
    coordinates = sum(_steps_flown(result) * size for result, size in zip(results, sizes, strict=True))
    if coordinates <= MOST_COORDINATES_RECORDED and len(json.dumps(results)) <= MOST_BYTES:
        return results, None

    first_sweep = [result["runs"][0] for result in results]
    best = first_sweep.index(best_run(first_sweep))
    kept, steps = _cut_to_fit(tasks[best], results[best], runner)
    results = [{"runs": [run | {"recording": None} for run in each["runs"]], "divergence": None} for each in results]
    results[best] = kept
    if len(groups) == 1:
        return results, f"This run is too large for one page, so it is cut to its first {plural(steps, 'step')}."
    what = "its best run" if steps == _steps_flown(kept) else f"the first {plural(steps, 'step')} of its best run"
    return results, (
        f"This sweep is too large for one page, so it is cut to {what}. "
        "To see another run, make a page with --probes-per-dim and --gamma."
    )


def sweep_of(
    label: str, source: str, settings: Settings, runs: list[dict[str, Any]], pull: str = GRAVITY
) -> dict[str, Any]:
    return {
        "label": label,
        "source": source,
        "settings": asdict(settings),
        "pull": pull,
        "best": runs.index(best_run(runs)),
        "runs": [run | {"best_fitness": short(run["best_fitness"])} for run in runs],
    }


def published_evaluations(runs: Sequence[Run]) -> int | None:
    """Return Table 1's count, if these runs are the paper's whole sweep of one of its rows, in any arithmetic."""
    problem = runs[0].problem
    if problem.constants or problem.max_steps or list(runs) != problem.runs():
        return None
    for row in TABLE_1.values():
        if row.benchmark == problem.function and Problem(row.benchmark, bounds=row.bounds).bounds == problem.bounds:
            return row.evaluations
    return None


def recorded_sweeps(runs: Sequence[Run], problems: dict[str, Problem], runner: Runner) -> dict[str, Any]:
    """Fly `runs` for each of one or two problems, which are given by their labels. Return the page's data."""
    groups = [tuple(replace(run, problem=problem) for problem in problems.values()) for run in runs]
    results, cut = _flown(groups, runner)
    notes = [cut] if cut else []
    if any(run["recording"] and run["recording"]["overflows"] for result in results for run in result["runs"]):
        notes.append("Some numbers in these runs are beyond 1e308, and the page shows those as infinite.")
    sweeps = []
    for side, (label, problem) in enumerate(problems.items()):
        records = [result["runs"][side] for result in results]
        source = f"computed in {describe_problem(problem)}"
        notes += [note for note in outside_the_box(problem.precision, problem.constants) if note not in notes]
        sweeps.append(sweep_of(label, source, problem.settings, records, problem.pull))
    return {
        "sweeps": sweeps,
        "divergences": [result["divergence"] for result in results],
        "published_evaluations": published_evaluations(runs),
        "notes": notes,
        "log": None,
    }
