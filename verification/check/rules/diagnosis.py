"""Searches for a program that the whole log follows, one change at a time."""

from dataclasses import replace
from functools import cached_property

from . import variations
from .blame import rule_at_fault
from .fitting import fitted_law
from .flight import Followed, follow
from .log import Log
from .misfit import Misfit
from .program import Law, Program, Shrink

PARTS = {"pull": "law", "retrieval": "at_wall", "Frep": "ramp", "shrink": "shrink"}  # each rule's field of Program
_MOST_CHANGES = 12
_RUNS_TRIED = 2  # a variation is followed only this far from the misfit, unless it is the best


class Diagnosis:
    def __init__(self, log: Log) -> None:
        self._log = log

    @cached_property
    def _fitted(self) -> Law | None:
        return fitted_law(self._log)

    def _with_other_shrinks(self, program: Program, misfit: Misfit) -> list[Followed]:
        if not (program.shrink and program.law):
            return []
        runs, tried = self._log.runs[misfit.run.number :][:_RUNS_TRIED], []
        failures = [(program.shrink, misfit.step + program.unlogged_steps)]

        def history(shrink: Shrink, step: int) -> object:
            return (shrink.steps(step), shrink.toward, shrink.strays) if shrink.steps(step) else None

        for shrink in dict.fromkeys(variations.of_shrink(program.shrink, failures[0][1])):
            if any(history(shrink, step) == history(failed, step) for failed, step in failures):
                continue
            # Until the first shrink of either, the run is known to fit.
            unchanged = min(shrink.first, program.shrink.first, misfit.step) - 1
            tried.append(followed := follow(self._log, replace(program, shrink=shrink), runs, unchanged))
            if not followed.misfit:
                break
            failures.append((shrink, followed.misfit.step + program.unlogged_steps))
        return tried

    def _improved(self, failed: Followed, misfit: Misfit) -> Followed | None:
        runs = self._log.runs[misfit.run.number :][:_RUNS_TRIED]
        tried = self._with_other_shrinks(failed.program, misfit)
        if all(each.misfit for each in tried):
            programs = dict.fromkeys(variations.of_motion(self._log, failed.program, misfit, self._fitted))
            tried = [follow(self._log, each, runs) for each in programs if each != failed.program] + tried
        for each in sorted(tried, key=lambda each: each.reach, reverse=True):
            if each.reach > failed.reach and (whole := follow(self._log, each.program)).reach > failed.reach:
                return whole
        return None

    def _given_up(self, failed: Followed, misfit: Misfit) -> Followed:
        """Leave one more rule open. Once the pull and the walls both are, every move fits."""
        program, likeliest = failed.program, rule_at_fault(misfit, failed.evidence, self._log.standard)
        suspects = ["shrink"] if misfit.last_shrink else []
        suspects = [likeliest, *suspects, *(("retrieval", "pull") if likeliest == "Frep" else ("pull", "retrieval"))]
        rule = next(rule for rule in suspects if getattr(program, PARTS[rule]) is not None)
        return follow(self._log, replace(program, **{PARTS[rule]: None}))  # type: ignore[arg-type]

    def explain(self, followed: Followed) -> Followed:
        changes = 0
        while misfit := followed.misfit:
            better = self._improved(followed, misfit) if changes < _MOST_CHANGES else None
            followed, changes = better or self._given_up(followed, misfit), changes + 1
        return followed
