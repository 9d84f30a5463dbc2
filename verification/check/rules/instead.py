"""Says what a program does in place of a rule of motion. Each function returns words, and then any matching settings."""

from reference.settings import Settings

from ...alterations import NAN_IS_BELOW
from .finding import UNKNOWN
from .flight import Followed
from .log import Log
from .program import Law, Program, Ramp, Shrink

_EDITIONS = {
    "v1": "probes at one point divide 0 by 0, as in edition v1",
    "v2": "probes at one point ignore each other, as in edition v2",
}
_FEWEST_STEPS = 3


def _fittest_keeps_moving(log: Log) -> bool:
    run, moved = log.runs[0], []
    for number in range(int(run.idles), min(run.last_whole_step, Settings.first_shrink - 1)):
        step, after = log.step(run, number), log.step(run, number + 1).positions
        stays = (step.positions + 0).meets(after).all(axis=1)
        moved.append(not stays[step.fitness.high >= step.fitness.low.max()].any())
    return sum(moved) >= max(_FEWEST_STEPS, len(moved) / 2)


def _pull(log: Log, program: Program) -> tuple[str, ...]:
    law, words, changes = program.law, [], []
    if law is None:
        if _fittest_keeps_moving(log):
            return ("its motion is not CFO's force law at all: the fittest probe moves, though nothing pulls it",)
        return (UNKNOWN,)
    if law.slip:
        return (law.slip.value,)
    if law != Law():
        words.append("it has no gravity (G=0)" if law.G == "0" else f"it pulls with G={law.G}, alpha={law.alpha}, beta={law.beta}")
        changes += [f"{key}={value}" for key, value in law._asdict().items() if value != getattr(Law(), key)]
    if log.standard.edition not in (None, program.edition):
        words.append(_EDITIONS[program.edition])
        changes.append(f"edition={program.edition}")
    if not program.nan_is_below:
        words.append("probes at one point divide 0 by 0, and the NaN is never retrieved: skip such pairs")
        changes.append(NAN_IS_BELOW.name)
    return "; ".join(words), *changes


def _frep(ramp: Ramp, has_wrapped: bool) -> tuple[str, ...]:
    words = f"Frep is fixed at {ramp.first}"
    if float(ramp.step):
        words = f"Frep starts at {ramp.first} and changes by {ramp.step} a step"
    if has_wrapped:
        words += f", and becomes {ramp.restart} when it passes 1"
    if ramp._replace(step=Ramp().step) == Ramp() and float(ramp.step) >= 0:
        return f"{words} (frep_step={ramp.step})", f"frep_step={ramp.step}"
    return (words,)


def _shrink(shrink: Shrink, last_step: int) -> tuple[str, ...]:
    steps, papers = shrink.steps(last_step), Shrink()
    if not steps:
        return "it never shrinks the box (shrink_every=0)", "shrink_every=0"
    words, changes = [], []
    if steps != papers.steps(last_step):
        words.append(f"every {shrink.every} steps from step {shrink.first}" if len(steps) > 1 else f"only at step {shrink.first}")
        if shrink.first % shrink.every == 0 and 0 <= shrink.first - papers.first < shrink.every:
            changes.append(f"shrink_every={shrink.every}")
            words[0] += f" ({changes[0]})"
    manner = [part.value for part in (shrink.toward, shrink.strays) if part not in papers]
    if manner:
        return (f"it shrinks {', '.join(words + manner)}",)
    return f"it shrinks {words[0]}", *changes


def words_and_changes(rule: str, log: Log, followed: Followed) -> tuple[str, ...]:
    program = followed.program
    if rule == "pull":
        return _pull(log, program)
    if rule == "retrieval" and program.at_wall:
        return (program.at_wall.value,)
    if rule == "Frep" and program.ramp:
        return _frep(program.ramp, followed.evidence.frep_wrapped)
    if rule == "shrink" and program.shrink:
        return _shrink(program.shrink, max(run.last_step for run in log.runs) + program.unlogged_steps)
    return (UNKNOWN,)
