"""Searches for a program that the whole log follows, one change at a time."""

from dataclasses import replace
from functools import cached_property

from . import variations
from .blame import rule_at_fault
from .fitting import FEWEST_MOVES, fitted_laws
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
    def _fitted(self) -> list[Law]:
        return fitted_laws(self._log)

    def _with_other_shrinks(self, program: Program, misfit: Misfit) -> list[Followed]:
        if not (program.shrink and program.law and program.at_wall):  # or a shrink could excuse any move
            return []
        runs, tried = self._log.runs[misfit.run.number :][:_RUNS_TRIED], []
        failures = [(program.shrink, misfit.step + program.unlogged_steps)]

        def history(shrink: Shrink, step: int) -> object:
            return (shrink.steps(step), shrink._replace(first=0, every=0)) if shrink.steps(step) else None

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

    def _with_other_motions(self, program: Program, misfit: Misfit) -> list[Followed]:
        runs, tried = self._log.runs[misfit.run.number :][:_RUNS_TRIED], dict[Program, Followed]()
        for other in variations.of_motion(self._log, program, misfit, self._fitted):
            if other != program and other not in tried:
                tried[other] = follow(self._log, other, runs)
                if not tried[other].misfit:
                    break
        return list(tried.values())

    def _improved(self, failed: Followed, misfit: Misfit) -> Followed | None:
        tried = self._with_other_shrinks(failed.program, misfit)
        if all(each.misfit for each in tried):
            tried = self._with_other_motions(failed.program, misfit) + tried
        for each in sorted(tried, key=lambda each: each.reach, reverse=True):
            if each.reach > failed.reach and (whole := follow(self._log, each.program)).reach > failed.reach:
                return whole
        return None

    def _if_only_walls_are_wrong(self, rivals: list[tuple[Followed, Misfit]]) -> Followed | None:
        """A wrong pull would show in the moves that meet no wall. If they all fit, the fault is at the walls."""
        tried = (follow(self._log, replace(failed.program, at_wall=None)) for failed, _ in rivals)
        return next((each for each in tried if not each.misfit and each.evidence.free_moves >= FEWEST_MOVES), None)

    def _given_up(self, rivals: list[tuple[Followed, Misfit]]) -> Followed:
        """Leave one more rule open. Once the pull and the walls both are, every move fits."""
        blamed = [
            (rule_at_fault(misfit, failed.evidence, self._log.standard), failed.program) for failed, misfit in rivals
        ]
        likeliest, program = next((each for each in blamed if each[0] != "pull"), blamed[0])
        if likeliest == "pull" and program.at_wall and (any_wall := self._if_only_walls_are_wrong(rivals)):
            return any_wall
        suspects = [likeliest, "shrink"] if rivals[0][1].last_shrink else [likeliest]
        suspects += ["retrieval", "pull"] if likeliest == "Frep" else ["pull", "retrieval"]
        rule = next(rule for rule in suspects if getattr(program, PARTS[rule]) is not None)
        return follow(self._log, replace(program, **{PARTS[rule]: None}))  # type: ignore[arg-type]

    def _rivals(self, failed: Followed, misfit: Misfit) -> list[tuple[Followed, Misfit]]:
        """Add the other edition if it fails in the same step, since that step cannot then choose between them."""
        if misfit.pulls.may_coincide:
            other = follow(self._log, variations.other_edition(failed.program))
            if other.misfit and other.reach[0] == failed.reach[0]:
                return [(failed, misfit), (other, other.misfit)]
        return [(failed, misfit)]

    def explain(self, followed: Followed) -> Followed:
        """Make the change that gets furthest, or else give up a rule, until the whole log follows."""
        changes = 0
        while followed.misfit:
            rivals, changes = self._rivals(followed, followed.misfit), changes + 1
            best = followed
            for rival in rivals:
                if best.misfit and changes <= _MOST_CHANGES and (better := self._improved(*rival)):
                    best = max(best, better, key=lambda each: each.reach)
            followed = self._given_up(rivals) if best is followed else best
        return followed
