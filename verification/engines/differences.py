"""Finds where the two engines first differ: in a trajectory, or in a sweep."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from reference.precision import Array, Number, is_nan
from reference.precision.exact import to_raw, to_text
from reference.search import Step

from ..problems.problem import Run
from .port_sweep import PortSweep, SweepResult
from .runs import Frame, RunResult, port_steps, reference_steps
from .sweep import best_run

WRONG_COPY = "the copy that it keeps of its best run is not that run"
_HOW_IT_WAS_COMPUTED = {"kernel": None, "library": None}


@dataclass(frozen=True)
class Difference:
    """Says where two runs first differ, and what each has there."""

    step: int
    probe: int | None  # counted from 1; None if one trajectory ends first
    coordinate: int | None  # counted from 1; None for a fitness
    values: tuple[Number, Number] | tuple[bool, bool]  # or whether each still has this step


@np.errstate(all="ignore")
def unequal(first: Array, second: Array) -> Array:
    if first.dtype == object or second.dtype == object:
        return np.asarray(np.frompyfunc(lambda a, b: to_raw(a) != to_raw(b), 2, 1)(first, second), dtype=bool)
    return np.asarray((first != second) & ~(is_nan(first) & is_nan(second)))


def first_difference(first: Iterable[Step | Frame], second: Iterable[Step | Frame]) -> Difference | None:
    """Find the first number that differs by value, with one NaN and one zero, as in a digest."""
    for step, (a, b) in enumerate(zip_longest(first, second)):
        if a is None or b is None:
            return Difference(step, None, None, (a is not None, b is not None))
        if places := np.argwhere(unequal(a.positions, b.positions)).tolist():
            probe, axis = places[0]
            return Difference(step, probe + 1, axis + 1, (a.positions[probe, axis], b.positions[probe, axis]))
        if probes := np.flatnonzero(unequal(a.fitness, b.fitness)).tolist():
            probe = probes[0]
            return Difference(step, probe + 1, None, (a.fitness[probe], b.fitness[probe]))
    return None


def same_results(first: RunResult, second: RunResult) -> bool:
    return {**first, **_HOW_IT_WAS_COMPUTED} == {**second, **_HOW_IT_WAS_COMPUTED}


def explain_disagreement(run: Run, literal: bool = False) -> str:
    """Run both engines again, and say where they first differ."""
    difference = first_difference(reference_steps(run), port_steps(run, literal))
    if difference is None:
        return f"{run}: the results differ, yet made again by itself the run has the same trajectory on both"
    return in_words(run, difference)


def in_words(run: Run, difference: Difference) -> str:
    """Describe a difference between the reference's run, which is the first, and the port's."""
    if difference.probe is None:
        return f"{run}: only the {'reference' if difference.values[0] else 'port'} takes step {difference.step}"
    reference, port = (to_text(value, run.problem.numbers.bits) for value in difference.values)
    quantity = "fitness" if difference.coordinate is None else f"coordinate {difference.coordinate}"
    return f"{run}, step {difference.step}, probe {difference.probe}, {quantity}: reference {reference}, port {port}"


def _start(run: RunResult | SweepResult) -> str:
    return f"{run['probes_per_dim']} probes per dimension and gamma {run['gamma']}"


def _best(found: RunResult | SweepResult) -> str:
    return f"{found['best_fitness']}, by probe {found['best_probe']} at step {found['best_step']} with {_start(found)}"


def sweep_disagreement(task: PortSweep, own: SweepResult, references: Sequence[RunResult]) -> str | None:
    """Say where the port's own sweep first differs from the reference's runs, if it does."""
    where = f"{task.problem.function}, in the port's own sweep"
    for number, (run, reference, port) in enumerate(zip(task.problem.runs(), references, own["runs"], strict=False), 1):
        if _start(port) != _start(reference):
            return f"{where}: its run {number} has {_start(port)}, and the reference's has {_start(reference)}"
        if not same_results(reference, port):
            return explain_disagreement(run, task.literal)
    if len(own["runs"]) != len(references):
        return f"{where}: it makes {len(own['runs'])} runs, and the reference {len(references)}"
    if own["evaluations"] != (evaluations := sum(run["evaluations"] for run in references)):
        return f"{where}: it counts {own['evaluations']:,} evaluations, and its runs made {evaluations:,}"
    best = best_run(references)
    if _best(own) != _best(best):
        return f"{where}: its best fitness is {_best(own)}, and the reference's is {_best(best)}"
    if (own["best_position"], own["kept_digest"]) != (best["best_position"], best["digest"]):
        return f"{where}: {WRONG_COPY}"
    stopped_early = best["last_step"] < task.problem.settings.max_steps  # if not, see quirk stale-last-step
    if stopped_early and own["last_step"] != best["last_step"]:
        return f"{where}: it ends its best run at step {own['last_step']}, and the reference at {best['last_step']}"
    return None
