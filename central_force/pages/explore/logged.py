"""Records another program's run from its log, with what `cfo check` makes of it.

A log has only positions and fitnesses. The pulls, walls and Frep that the page shows beside them are those of the
checker's replay, under the paper's rules.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from central_force.text.check import headline
from central_force.text.wording import listing, plural
from reference.best import Best
from reference.errors import InputError
from reference.precision import Array, precision_named
from reference.saturation import Saturation
from reference.search import Step
from reference.settings import Settings
from verification.check.examine import examined
from verification.check.rules.accounts import account_of
from verification.check.rules.log import Log
from verification.check.rules.program import Program, forms_of
from verification.check.rules.replay import replay
from verification.check.rules.ruling import UNKNOWN
from verification.check.standard import Standard
from verification.check.structure.runs import LoggedRun
from verification.problems.problem import MOST_PROBES, Problem
from verification.results.documents.check import CheckDocument, FirstDifference

from .packing import packed
from .recording import recording
from .sweeps import summary, sweep_of

MOST_COORDINATES_SHOWN = 500_000  # which keeps a run's steps within a page's bytes


def _chosen_run(document: CheckDocument, probes_per_dim: int | None, gamma: str | None) -> int:
    """Return the run with the first difference, or else the first, among those that the flags allow."""
    allowed = [
        number
        for number, run in enumerate(document["runs"])
        if probes_per_dim in (None, run["probes_per_dim"])
        and (gamma is None or (run["gamma"] and Decimal(run["gamma"]) == Decimal(gamma)))
    ]
    if not allowed:
        raise InputError("the log has no run with that --probes-per-dim and --gamma")
    first = document["first_difference"]
    return first["run"] - 1 if first and first["run"] - 1 in allowed else allowed[0]


def _replayed(log: Log, run: LoggedRun, program: Program, settings: Settings) -> Iterator[tuple[Step, Array, Array]]:
    """Yield each step as the reference would give it, where the rules put its probes, and which coordinates misfit."""
    saturation = Saturation(precision_named("float64"), settings)
    first = log.step(run, 0)
    best = Best.at_start(first.positions.ball.centre, first.fitness.centre)
    box = None
    for number, replayed in enumerate(replay(log, run, program)):
        evaluated = log.positions(run, number).centre
        fitness = log.step(run, number).fitness.centre
        lower, upper = (side.centre for side in replayed.walls.sides(0))
        if box is None or program.shrinks_at(number):
            box = replace(replayed.walls.box, lower=lower, upper=upper)
        best = best.updated(number, evaluated, fitness)
        drift = saturation.drift(number, fitness) if number else None
        step = Step(
            number=number,
            positions=replayed.positions.centre[0, 0],
            fitness=fitness,
            acceleration=replayed.acceleration.centre[0, 0],
            frep=replayed.frep,
            box=box,
            best=best,
            drift=drift,
            saturated=saturation.is_reached(drift),
            evaluated=evaluated,
        )
        if move := replayed.move:
            yield step, move.expected.in_box(move.box).centre[0], move.wrong
        else:
            yield step, evaluated, np.zeros(evaluated.shape, bool)


def _closest_form(log: Log, run: LoggedRun, program: Program, steps: int) -> Program:
    """Return the form of the rules that a wrong run keeps to best, or `program` if none is better.

    The checker stops at the first wrong move, which may come before the log shows its edition, or where its Frep
    wraps. The page goes on, and must not blame later moves for a choice that the rules leave open.
    """

    def misfits_by_step(form: Program) -> list[int]:
        return [int(each.move.wrong.sum()) for each in islice(replay(log, run, form), steps) if each.move]

    others = [form for form in forms_of(program, log) if form != program and not form.unlogged_steps]
    return min([program, *others], key=misfits_by_step)


def _difference(first: FirstDifference) -> dict[str, Any]:
    """Say where the page opens, and where the probe was expected."""
    if first["rule"] == "stop":  # the checker names the step that should, or should not, have followed
        return {"step": first["step"] - 1, "phase": "stop", "probe": None, "axis": 0, "expected": None}
    if first["rule"] == "objective":
        phase = "evaluate" if first["step"] else "measure"
    else:
        phase = "retrieve" if first["step"] else "place"
    return {
        "step": first["step"],
        "phase": phase,
        "probe": first["probe"] - 1,
        "axis": (first["coordinate"] or 1) - 1,
        "expected": first["working"]["expected_position"] if first["working"] else None,
    }


def _verdict(document: CheckDocument) -> Iterator[str]:
    # The page numbers the algorithm's lines too.
    yield re.sub(r"\bline [\d,]*\d", r"\g<0> of the log", headline(document))
    if first := document["first_difference"]:
        logged = "" if first["logged"] is None else f", and the log has {first['logged']}"
        if first["rule"] in document["suspects"]:
            yield f"The rules expect {first['expected']}{logged}. The suspects are {listing(document['suspects'])}."
            return
        yield f"The {first['rule']} rule expects {first['expected']}{logged}."
        instead = document["rules"][first["rule"]]["instead"]
        if instead and instead != UNKNOWN:
            yield f"A hint, which fits the log but proves nothing: {instead}."


def recorded_log(
    standard: Standard, path: Path, probes_per_dim: int | None, gamma: str | None
) -> tuple[Problem, dict[str, Any]]:
    """Judge a log. Return the problem, with as many coordinates as the log has, and the page's data for one run."""
    with examined(standard, path) as found:
        document = found.document
        log = found.assessment.log
        number = _chosen_run(document, probes_per_dim, gamma)
        run = log.runs[number]
        if min(run.probes, run.rows) > MOST_PROBES:
            raise InputError(f"{path} seems to have over {MOST_PROBES:,} probes: say how many with --probes")
        first = document["first_difference"]
        difference = _difference(first) if first and first["run"] - 1 == number else None
        last = max(0, run.last_whole_step, difference["step"] if difference else 0)
        most = max(1, MOST_COORDINATES_SHOWN // (run.probes * log.standard.dimensions))
        count = min(last + 1, most, standard.problem.settings.max_steps + 1)

        # Unless the log shows otherwise, it is taken to be from a plain program, with none of the original's quirks.
        is_ours = document["verdict"] == "identical"
        edition = document["settings"]["edition"] if is_ours else standard.edition or document["edition"] or "v2"
        program = replace(account_of(log, ()).trial.program, edition=edition, unlogged_steps=0)
        # The page shows the paper's idle step, even for a program that has none.
        shown = replace(run, idles=True)
        if first:
            program = _closest_form(log, shown, program, count)
        settings = replace(standard.problem.settings, edition=program.edition, swapped_index=program.edition == "v1")
        steps, by_rule, misfits = zip(*islice(_replayed(log, shown, program, settings), count), strict=True)

    recorded = recording(steps, settings)
    recorded["arrays"]["by_rule"] = packed(np.array(by_rule))
    recorded["arrays"]["misfit"] = packed(np.array(misfits, np.int8))
    about = {**summary(steps[-1]), **document["runs"][number], "last_step": last, "recording": recorded}

    notes = []
    if len(document["runs"]) > 1:
        notes.append(f"This is run {number + 1} of the log's {len(document['runs'])}.")
    if count <= last:
        notes.append(f"The run is too large for one page, so it is cut to its first {plural(count, 'step')}.")
    elif count * run.probes > run.rows:
        notes.append(f"The log ends within step {last}. The probes that it lacks there are shown as NaN.")
    return log.standard.problem, {
        "sweeps": [sweep_of(path.name, f"as logged in {path.name}", settings, [about])],
        "divergences": [],
        "published_evaluations": None,
        "notes": notes,
        "log": {
            "verdict": " ".join(_verdict(document)),
            "difference": difference if difference and difference["step"] < count else None,
        },
    }
