"""Lists the known mistakes, as data. To add one, add an entry to `MOTION_MISTAKES` or `stop_mistakes`.

An entry names a rule, says in words what a program does instead, and replaces a field of `Program` or `StopTest`, or
moves a line of the loop. A mistake that is a number, such as another Frep, is not listed: `inferred` reads it from
the log.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

import numpy as np

from reference.box import Box
from reference.precision import Array
from reference.settings import Settings

from ...problems.alterations import EDITION, NAN_IS_BELOW, SATURATION_WINDOW, Switch
from ...problems.controls import SIGNS
from ..bounds.pulls import Law
from .program import CONTROLS, Program, Ramp


@dataclass(frozen=True, eq=False)
class Mistake:
    rule: str
    instead: str
    fields: Mapping[str, Any] = field(default_factory=dict)
    moves_line: tuple[str, str] | None = None  # a line's letter, and that of the line it follows; "" puts it first
    changes: tuple[str, ...] = ()  # the settings or quirk switches that do the same, if there are any
    is_lenient: bool = False  # it allows many programs, so it is named only if nothing sharper fits

    def made_in(self, program: Program) -> Program:
        if self.moves_line:
            line, after = self.moves_line
            others = program.order.replace(line, "")
            program = replace(program, order=others.replace(after, after + line, 1))
        return replace(program, **self.fields)


def as_worded(switch: Switch) -> str:
    return switch.instead[0].lower() + switch.instead[1:]


def _in_single_precision(literal: str) -> str:
    return str(Decimal(float(np.float32(literal))))


def _leaves(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    return positions


def _clips(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    return box.retrieve(positions, previous, 0.0)


def _stays(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    return box.retrieve(positions, previous, 1.0)


def _by_one_minus_frep(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    return box.retrieve(positions, previous, 1 - frep)


def _lets_nan_through(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    return box.retrieve(positions, previous, frep, nan_is_below=False)


def _whole_probe(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    is_above = (positions > box.upper).any(axis=-1, keepdims=True)
    is_below = ~(positions >= box.lower).all(axis=-1, keepdims=True)
    return box.retrieve(np.where(is_below, -np.inf, np.where(is_above, np.inf, positions)), previous, frep)


def _whole_probe_stays(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    return _whole_probe(box, positions, previous, 1.0)


def _not_held_to_the_wall(box: Box, positions: Array, previous: Array, frep: float) -> Array:
    positions = np.where(positions >= box.lower, positions, box.lower + (previous - box.lower) * frep)
    return np.where(positions > box.upper, box.upper - (box.upper - previous) * frep, positions)


CLIPS = Mistake("retrieval", "it clips a stray coordinate to the wall", {"retrieve": _clips})

MOTION_MISTAKES = [
    Mistake("pull", "less fit probes push, where they should do nothing", {"pull": Law(mass=np.positive)}),
    Mistake("pull", "less fit probes pull as well, where they should do nothing", {"pull": Law(mass=np.abs)}),
    Mistake(
        "pull", "the less fit probes pull, and not the fitter", {"pull": Law(mass=lambda lead: np.maximum(-lead, 0))}
    ),
    Mistake(
        "pull",
        "each pull is added to the one before, where it should replace it",
        {"accelerate": lambda pull, earlier: earlier + pull},
    ),
    Mistake(
        "pull",
        "it uses the last step's fitnesses, as when the pulls are computed before the evaluation",
        {"weigh": lambda latest, before: before.fitness},
    ),
    Mistake(
        "pull",
        f"probes at one point divide 0 by 0, and the NaN is never retrieved ({as_worded(NAN_IS_BELOW)}): "
        "skip such pairs",
        {"edition": "v1", "retrieve": _lets_nan_through},
        changes=(NAN_IS_BELOW.name,),
    ),
    Mistake("pull", f"it is edition v1 ({EDITION.quirk.lower()})", {"edition": "v1"}, changes=("edition=v1",)),
    Mistake("pull", f"it is {as_worded(EDITION)}", {"edition": "v2"}, changes=("edition=v2",)),
    Mistake(
        "pull",
        "it keeps only the sign of each pull, so that every move is a retrieval",
        {"accelerate": CONTROLS[SIGNS]},
        changes=("pull=signs",),
    ),
    CLIPS,
    Mistake("retrieval", "it lets probes leave the box", {"retrieve": _leaves}),
    Mistake("retrieval", "a stray coordinate stays where it was", {"retrieve": _stays}),
    Mistake("retrieval", "it puts every coordinate of a probe back when one strays", {"retrieve": _whole_probe}),
    Mistake("retrieval", "a probe stays where it was when one coordinate strays", {"retrieve": _whole_probe_stays}),
    Mistake("retrieval", "it evaluates the probes before it retrieves the strays", moves_line=("c", "d")),
    Mistake("retrieval", "it retrieves the strays before the move, not after it", moves_line=("c", "")),
    # No log can tell these two apart, nor the two that move line (f) after (g), so both of their rules are suspects.
    Mistake("retrieval", "a stray goes 1 - Frep of the way from the wall", {"retrieve": _by_one_minus_frep}),
    Mistake("Frep", "it is 1 minus what it should be", {"retrieve": _by_one_minus_frep}),
    Mistake("Frep", "it grows after the shrink, not before it", moves_line=("f", "g")),
    Mistake("shrink", "it comes before Frep grows, so its strays are retrieved by the old Frep", moves_line=("f", "g")),
    Mistake("Frep", "it grows before the move, not after the pulls", moves_line=("f", "")),
    Mistake(
        "shrink",
        "it shrinks without retrieving the probes that this leaves outside",
        {"retrieve_after_shrink": _leaves},
    ),
    Mistake("shrink", "it clips the probes that a shrink leaves outside", {"retrieve_after_shrink": _clips}),
    Mistake(
        "shrink",
        "it does not hold a retrieved coordinate to the new wall, as the max and min do",
        {"retrieve": _not_held_to_the_wall},
    ),
    Mistake(
        "shrink",
        "it shrinks before it computes that step's pulls, so the strays do not keep their old ones",
        moves_line=("e", "g"),
    ),
    Mistake("shrink", "it shrinks before that step's evaluation, not after it", moves_line=("g", "c")),
    Mistake("shrink", "it shrinks before that step's evaluation, once Frep has grown", {"order": "bcfgde"}),
    Mistake("shrink", "it shrinks before the move, and so before that step's evaluation", moves_line=("g", "")),
    Mistake(
        "shrink",
        "it shrinks before the move, and so before that step's evaluation, with no retrieval of its own",
        {"retrieve_after_shrink": _leaves},
        moves_line=("g", ""),
    ),
    Mistake(
        "shrink",
        "it shrinks toward that step's best point, not the best so far",
        {"shrink_toward": lambda best, first, latest, sides: latest.leaders.points},
    ),
    Mistake(
        "shrink",
        "it shrinks toward the origin, as if the best point were never updated",
        {"shrink_toward": lambda best, first, latest, sides: [sides[0] * 0]},
    ),
    Mistake(
        "shrink",
        "it shrinks toward the first probe's start, as if the best point were never updated",
        {"shrink_toward": lambda best, first, latest, sides: [first.positions.ball[0]]},
    ),
    Mistake(
        "shrink",
        "it shrinks toward the lower corner, as if the best point were never updated",
        {"shrink_toward": lambda best, first, latest, sides: [sides[0]]},
    ),
    Mistake(
        "shrink",
        "it shrinks toward the middle of the box, not the best point",
        {"shrink_toward": lambda best, first, latest, sides: [(sides[0] + sides[1]) / 2]},
    ),
]


def ramp_mistakes(required: Ramp) -> list[Mistake]:
    """List the known mistakes in Frep's own numbers, which --set can change."""
    step = required.increment
    restart = Settings.frep_after_wrap
    single_step = replace(required, increment=_in_single_precision(step))
    advice = f"write {step}d0 in Fortran, and not {step}f in C"
    return [
        Mistake("Frep", "it goes on growing past 1", {"frep": replace(required, restart=None)}),
        Mistake(
            "Frep",
            f"its {step} and {restart} are single-precision literals: {advice}",
            {"frep": replace(single_step, restart=_in_single_precision(restart))},
        ),
        Mistake("Frep", f"its {step} is a single-precision literal: {advice}", {"frep": single_step}),
    ]


def stop_mistakes(window: int, first_step: int) -> list[Mistake]:
    """List the known mistakes in a stop test that should have this window, and be made from this step on."""
    mistakes = []
    if window == Settings.saturation_window:  # the switch's words name the paper's window
        fields = {"window": 50, "first_step": 60}
        mistakes.append(Mistake("stop", as_worded(SATURATION_WINDOW), fields, changes=(SATURATION_WINDOW.name,)))
    mistakes += [
        Mistake("stop", f"the {window} steps that it averages leave out the present one", {"lag": 1}),
        Mistake("stop", "its stop test has no absolute value", {"size": np.positive}),
        Mistake("stop", "its stop test has no absolute value, and takes the mean from the best", {"size": np.negative}),
        Mistake("stop", "its stop test takes the best so far, not each step's best", {"tops": np.fmax.accumulate}),
    ]
    for step in (window, first_step + 1):
        mistakes.append(Mistake("stop", f"it makes the stop test from step {step} on", {"first_step": step}))
    for count in (window + 1, window - 1):
        if count > 0:
            fields = {"window": count, "divisor": window}
            mistakes.append(Mistake("stop", f"it adds up {count} steps and divides by {window}", fields))
    return mistakes
