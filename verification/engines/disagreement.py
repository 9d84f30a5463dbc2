"""Holds the port's results against the reference's, and says where the two engines first differ."""

from collections.abc import Iterable, Sequence
from typing import TypedDict

from reference.search import Step

from ..problems.problem import Run
from ..results.documents.verify import FirstDifference
from .differences import Difference, first_difference
from .port_steps import port_steps, steps_in_own_sweep
from .port_sweep import PortSweep, SweepResult
from .runs import RunResult, reference_steps
from .sources import COPY, SUB_CFO, source_of
from .sweep import best_run

WRONG_COPY = f"the copy that it keeps of its best run is not that run (see {COPY})"
_HOW_IT_WAS_COMPUTED = {"kernel": None, "library": None}


class Disagreement(TypedDict):
    words: str
    first_difference: FirstDifference | None  # unless it lies outside any run, as a wrong total does


def outside_any_run(words: str) -> Disagreement:
    return {"words": words, "first_difference": None}


def saved_difference(run: Run, difference: Difference) -> FirstDifference:
    source = source_of(difference, run.problem)
    return {
        "probes_per_dim": run.probes_per_dim,
        "gamma": run.gamma,
        "step": difference.step,
        "quantity": difference.quantity,
        "probe": difference.probe,
        "coordinate": difference.coordinate,
        "wall": difference.wall,
        "values": list(difference.values),
        "letter": source.letter,
        "in_the_reference": source.reference,
        "in_the_port": source.port,
    }


def within_a_run(run: Run, references: Iterable[Step], ports: Iterable[Step]) -> Disagreement | None:
    difference = first_difference(references, ports)
    if difference is None:
        return None
    reference, port = difference.values
    words = f"{run}, step {difference.step}, in {difference.subject}: reference {reference}, port {port}"
    return {"words": words, "first_difference": saved_difference(run, difference)}


def same_results(first: RunResult, second: RunResult) -> bool:
    return {**first, **_HOW_IT_WAS_COMPUTED} == {**second, **_HOW_IT_WAS_COMPUTED}


def explained(run: Run, literal: bool, number_in_sweep: int | None = None) -> Disagreement:
    """Run both engines again, and say where they first differ."""
    found = within_a_run(run, reference_steps(run), port_steps(run, literal))
    if not found and number_in_sweep:
        found = within_a_run(run, reference_steps(run), steps_in_own_sweep(run.problem, number_in_sweep, literal))
    return found or outside_any_run(f"{run}: the results differ, yet made again the run has the same steps on both")


def _start(run: RunResult | SweepResult) -> str:
    return f"{run['probes_per_dim']} probes per dimension and gamma {run['gamma']}"


def _best(found: RunResult | SweepResult) -> str:
    return f"{found['best_fitness']}, by probe {found['best_probe']} at step {found['best_step']} with {_start(found)}"


def _wrong_total(task: PortSweep, own: SweepResult, references: Sequence[RunResult]) -> str | None:
    """Say what is wrong with a sweep whose runs are all right."""
    loops = f"(see the outer loops of {SUB_CFO})"
    choice = f"(see what follows (F) in {SUB_CFO})"
    if len(own["runs"]) != len(references):
        return f"it makes {len(own['runs'])} runs, and the reference {len(references)} {loops}"
    if own["evaluations"] != (evaluations := sum(run["evaluations"] for run in references)):
        return (
            f"it counts {own['evaluations']:,} evaluations, and its runs made {evaluations:,} (see Neval of {SUB_CFO})"
        )
    best = best_run(references)
    if _best(own) != _best(best):
        return f"its best fitness is {_best(own)}, and the reference's is {_best(best)} {choice}"
    if (own["best_position"], own["kept_digest"]) != (best["best_position"], best["digest"]):
        return WRONG_COPY
    stopped_early = best["last_step"] < task.problem.settings.max_steps  # if not, see quirk stale-last-step
    if stopped_early and own["last_step"] != best["last_step"]:
        return f"it ends its best run at step {own['last_step']}, and the reference at {best['last_step']} {choice}"
    return None


def sweep_disagreement(task: PortSweep, own: SweepResult, references: Sequence[RunResult]) -> Disagreement | None:
    """Say where the port's own sweep first differs from the reference's runs, if it does."""
    where = f"{task.problem.function}, in the port's own sweep"
    for number, (run, reference, port) in enumerate(zip(task.problem.runs(), references, own["runs"], strict=False), 1):
        if _start(port) != _start(reference):
            return outside_any_run(
                f"{where}: its run {number} has {_start(port)}, and the reference's has {_start(reference)} "
                f"(see the outer loops of {SUB_CFO})"
            )
        if not same_results(reference, port):
            return explained(run, task.literal, number)
    wrong_total = _wrong_total(task, own, references)
    return outside_any_run(f"{where}: {wrong_total}") if wrong_total else None
