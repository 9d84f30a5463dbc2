"""Judges the four rules that show only in the moves: pull, retrieval, Frep and shrink."""

from dataclasses import dataclass, replace

import numpy as np

from reference.settings import EDITIONS

from . import instead
from .arrangement import refuse_if_rearranged
from .diagnosis import PARTS, Diagnosis
from .evidence import LOOSE
from .finding import Breach, Finding, broken, holds_if
from .flight import Followed, follow
from .log import Log
from .program import NO_SHRINK, AtWall, Law, Program
from .variations import other_edition

_FEWEST_LANDINGS = 3


@dataclass(frozen=True)
class Motion:
    findings: dict[str, Finding]
    followed: Followed  # under a program that the whole log fits
    edition: str | None  # None if the log does not show which

    @property
    def fitted(self) -> Law | None:
        law = self.followed.program.law
        return law if law and law.constants != Law().constants else None


def follow_the_paper(log: Log) -> Followed:
    """Follow the edition that was asked for, or else the one that gets further."""
    first = follow(log, Program(log.standard.edition or "v2"))
    if log.standard.edition or not (first.misfit and (first.evidence.may_coincide or first.misfit.pulls.may_coincide)):
        return first
    second = follow(log, other_edition(first.program))

    def first_wrong_row(followed: Followed) -> float:
        return followed.misfit.breach().row if followed.misfit else np.inf

    return max(first, second, key=first_wrong_row)


def _as_in_paper(program: Program, rule: str, edition: str | None) -> Program:
    papers = Program(edition or program.edition)
    if rule == "pull":
        return replace(program, edition=papers.edition, law=papers.law, nan_is_below=True)
    return replace(program, **{PARTS[rule]: getattr(papers, PARTS[rule])})


def _first_landing_on_a_wall(log: Log) -> Breach | None:
    """Find clipping without knowing the pull. A retrieval never takes a probe from well inside to the wall itself."""
    landings, widths = [], log.standard.widths
    for run in log.runs[:3]:
        for number in range(1, run.last_whole_step + 1):
            before, after = log.step(run, number - 1).positions, log.step(run, number).positions
            for wall, inward in zip(log.standard.walls, (1, -1), strict=True):
                was_inside = (before.centre - wall.centre) * inward > LOOSE * widths
                has_landed = after.meets(wall) & (after.radius < LOOSE**2 * widths)
                for probe, axis in np.argwhere(was_inside & has_landed).tolist():
                    row = run.rows_of(number)[probe]
                    landings.append(Breach(run.number, number, probe, row, axis, "a point inside the wall"))
            if len(landings) >= _FEWEST_LANDINGS:
                return min(landings, key=lambda breach: breach.row)
    return None


def _breaches(log: Log, followed: Followed) -> tuple[Followed, dict[str, Breach]]:
    """Put each rule back as the paper has it. A rule is broken only if the log then stops following."""
    breaches = {}
    for rule in ("Frep", "retrieval", "shrink", "pull"):
        restored = _as_in_paper(followed.program, rule, log.standard.edition)
        if restored != followed.program:
            again = follow(log, restored)
            if again.misfit:
                breaches[rule] = again.misfit.breach()
            else:
                followed = again
    return followed, breaches


def judge_motion(log: Log, papers: Followed) -> Motion:
    followed, breaches = papers, dict[str, Breach]()
    if papers.misfit:
        refuse_if_rearranged(log, papers.misfit, [log.standard.edition] if log.standard.edition else list(EDITIONS))
        followed, breaches = _breaches(log, Diagnosis(log).explain(papers))
    program, evidence = followed.program, followed.evidence

    # The shrink and the edition are shown only if the log stops following without them.
    can_show_shrink = program.law and program.at_wall and "shrink" not in breaches
    findings = {
        "pull": holds_if(evidence.free_moves),
        "retrieval": holds_if(evidence.walls),
        "Frep": holds_if(evidence.frep_wrapped and len(evidence.freps) > 1),
        "shrink": holds_if(can_show_shrink and follow(log, replace(program, shrink=NO_SHRINK)).misfit),
    }
    for rule, breach in breaches.items():
        findings[rule] = broken(breach, *instead.words_and_changes(rule, log, followed))
    if program.law is None:
        if not evidence.walls and (landing := _first_landing_on_a_wall(log)):
            findings["retrieval"] = broken(landing, AtWall.CLIPS.value)
        if why := instead.why_no_force_law(log, clips=findings["retrieval"].instead == AtWall.CLIPS.value):
            findings["pull"] = broken(breaches["pull"], f"its motion is not CFO's force law at all: {why}")

    is_shown = program.law and evidence.may_coincide and follow(log, other_edition(program)).misfit
    return Motion(findings, followed, program.edition if is_shown else None)
