"""Reads from a log the mistakes that are numbers: another force law, another Frep, and other steps for the shrink.

Each is only a suggestion, until the replay has followed the log with it.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise, product
from typing import NamedTuple

from reference.settings import Settings

from ..bounds.balls import Ball
from ..bounds.pulls import Law
from .fitting import MOST_SOFTENING
from .log import Log
from .move import Move
from .program import Program, Ramp, Timetable, required_program
from .replay import moves_of
from .strays import Strays
from .variants import Mistake

# A short log has too few moves for a fit.
_COMMON_POWERS = [("1", "1"), ("1", "2"), ("2", "2"), ("2", "1"), ("1", "0"), ("1", "3")]
_COMMON_LAWS = [Law("0"), Law("4"), Law("-2"), *(Law(G, *powers) for G in ("2", "1") for powers in _COMMON_POWERS)]
_FIT_ERROR = 1e-12  # so little softening only makes up for a fitted G's last digits
_MOST_MOVES_READ = 150
_MOST_MOVES_MEASURED = 16
_MOST_PLACES = 6  # of a number that someone has typed


def _law_mistake(law: Law, required: Law) -> Mistake:
    words = (
        "it has no gravity (G=0)" if law.G == "0" else f"it pulls with G={law.G}, alpha={law.alpha}, beta={law.beta}"
    )
    changes = tuple(f"{key}={value}" for key, value in law.constants.items() if value != required.constants[key])
    if not law.softening:
        return Mistake("pull", words, {"pull": law}, changes=changes)
    if law.softening == _FIT_ERROR and changes:
        return Mistake("pull", words, {"pull": law})
    softened = f"its pulls are slightly off, as if up to {law.softening:g} were added to each distance"
    return Mistake("pull", f"{words}, and {softened}" if changes else softened, {"pull": law}, is_lenient=True)


def other_laws(required: Law, fitted: list[Law]) -> list[Mistake]:
    nearly = [replace(law, softening=_FIT_ERROR) for law in fitted]
    softened = [replace(law, softening=MOST_SOFTENING) for law in (required, *fitted)]
    laws = dict.fromkeys([*fitted, *_COMMON_LAWS, *nearly, *softened])
    return [_law_mistake(law, required) for law in laws if law != required]


class _ShownFrep(NamedTuple):
    step: int  # as the program counts
    share: Ball
    witnesses: int


def _shown_freps(log: Log, program: Program, first_run: int) -> list[_ShownFrep]:
    """List the first few steps whose strays agree on a Frep, in order. The reading begins at one run."""
    runs = [*log.runs[first_run:], *log.runs[:first_run]]
    # Where strays set out from just after a shrink depends on Frep itself.
    moves = (
        move for move in islice(moves_of(log, program, runs), _MOST_MOVES_READ) if move.last_shrink != move.step - 1
    )
    measured = ((move, strays) for move in moves if (strays := Strays.of(move)).are_measured.any())
    shown: dict[int, _ShownFrep] = {}
    for move, strays in islice(measured, _MOST_MOVES_MEASURED):
        share = strays.common_share()
        if share is not None and share.low > 0:
            shown.setdefault(move.step, _ShownFrep(move.step, share, strays.count_witnesses()))
    return [shown[step] for step in sorted(shown)]


def _confirm(shown: list[_ShownFrep], unknowns: int) -> bool:
    """Tell whether there are more strays than unknowns. If not, any landing at all would give a Frep."""
    return sum(each.witnesses for each in shown) > unknowns


def _ramps_through(shown: list[_ShownFrep]) -> Iterator[Ramp]:
    if _confirm(shown, unknowns=1):
        yield Ramp(shown[0].share.shortest_decimal(), "0")
    increments = [Settings.frep_increment] if _confirm(shown, unknowns=1) else []
    if _confirm(shown, unknowns=2):
        slopes = [(later.share - earlier.share) / (later.step - earlier.step) for earlier, later in pairwise(shown[:4])]
        increments += [slope.shortest_decimal() for slope in slopes]

    for increment in filter(float, dict.fromkeys(increments)):
        slope = shown[0].share.like(float(increment)).widened_by_rounding()
        start = shown[0].share - slope * (shown[0].step - 1)
        yield Ramp(start.shortest_decimal(), increment)
        yield Ramp(Settings.first_frep, increment)


def _ramp_mistake(ramp: Ramp) -> Mistake:
    words = f"Frep is {ramp.first} at step 1 and changes by {ramp.increment} a step"
    if float(ramp.increment) == 0:
        words = f"Frep is fixed at {ramp.first}"
    if ramp.restart != Settings.frep_after_wrap:
        words += f", and becomes {ramp.restart} when it passes 1"
    if ramp != Ramp(increment=ramp.increment) or not 0 <= float(ramp.increment) <= 1:
        return Mistake("Frep", words, {"frep": ramp})
    change = f"frep_step={ramp.increment}"
    return Mistake("Frep", f"{words} ({change})", {"frep": ramp}, changes=(change,))


def other_ramps(log: Log, program: Program, misfit: Move) -> list[Mistake]:
    required = required_program(log).frep
    common = [Ramp(), Ramp(increment="0"), *(replace(required, restart=each) for each in ("0.5", "0.1", "0", "1"))]
    read = [
        ramp
        for ramp in _ramps_through(_shown_freps(log, program, misfit.run.number))
        if 0 < float(ramp.first) <= 1
        and all(len(str(number).partition(".")[2]) <= _MOST_PLACES for number in vars(ramp).values())
    ]
    return [_ramp_mistake(ramp) for ramp in dict.fromkeys(read + common) if ramp != program.frep]


def _timetable_mistake(timetable: Timetable) -> Mistake:
    words = f"it shrinks every {timetable.every} steps from step {timetable.first}"
    if not timetable.every:
        words = "it never shrinks the box"
    if timetable != Timetable.as_set(timetable.every):
        return Mistake("shrink", words, {"shrinks_at": timetable})
    change = f"shrink_every={timetable.every}"
    return Mistake("shrink", f"{words} ({change})", {"shrinks_at": timetable}, changes=(change,))


def other_timetables(log: Log, program: Program, misfit: Move) -> list[Mistake]:
    """Suggest steps for the shrink. If one that the program lacks explains a misfit, it came shortly before."""
    present = program.shrinks_at
    recent = [step for step in (misfit.step - 1, misfit.step - 2, misfit.step) if step > 0]
    timetables = [Timetable.as_set(every) for every in (0, 10, 20, 5, 25, 50)]
    timetables += [Timetable.as_set(every) for step in recent for every in range(2, step + 1) if step % every == 0]
    timetables += [Timetable(first, every) for first, every in product([10, 21, 19, *recent], (10, 20))]
    timetables += [Timetable(step, step) for step in (5, *recent)]
    timetables += [Timetable(present.first, step - present.first) for step in recent if step > present.first > 0]

    last_step = max(run.last_step for run in log.runs) + program.unlogged_steps
    by_steps: dict[range, Timetable] = {}
    for timetable in timetables:
        if timetable.steps(misfit.step) != present.steps(misfit.step):
            by_steps.setdefault(timetable.steps(last_step), timetable)
    return [_timetable_mistake(timetable) for timetable in by_steps.values()]
