"""Finds, in wrong moves, the evidence that tells the rules of motion apart. It serves where no known mistake fits.

The pull shows in the probes that met no wall, the retrieval in whether a stray lands where some Frep would put it, and
Frep in the share on which a step's strays agree. Unless a function says otherwise, give it only the early steps.
"""

from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

import numpy as np

from reference.precision import Array

from ..reading.digits import are_round
from .log import Log
from .move import LOOSE, Move
from .program import Program
from .replay import moves_of
from .ruling import Breach
from .strays import Strays

_MOST_LANDINGS = 10


def is_wrong(move: Move) -> bool:
    """Tell whether a move is wrong. With no idle step, step 1 proves nothing: the first pull may be anything."""
    return move.logged_step > 1 and bool(move.wrong.any())


def _meets_no_wall(log: Log, move: Move) -> Array:
    """Tell which probes surely met no wall, even if the program has other walls or shrinks them too soon.

    Wherever its walls are, the probes of this step and the later ones are within them. So are those of an idle step.
    """
    first = move.logged_step - 1 if move.is_first and move.run.idles else move.logged_step
    inside = [log.positions(move.run, step) for step in range(first, move.run.last_step + 1)]
    lower, upper = log.standard.walls
    lowest = np.fmax(np.fmin.reduce(np.concatenate([each.high for each in inside])), lower.high)
    highest = np.fmin(np.fmax.reduce(np.concatenate([each.low for each in inside])), upper.low)

    # After any other step, a shrink may have retrieved a probe before it set out. It would not move the fittest.
    path = move.flown if move.is_first else move.flown.hull(move.before.positions.ball)
    is_unpulled = (move.acceleration.ball.centre == 0).all(axis=1, keepdims=True)
    lowest = np.where(is_unpulled, lower.high, lowest)
    highest = np.where(is_unpulled, upper.low, highest)
    return np.logical_and.reduce((path.low > lowest) & (path.high < highest) & ~move.may_be_nan, axis=1)


def only_strays_are_wrong(move: Move) -> bool:
    """Tell whether each wrong probe flew past a wall in some coordinate."""
    return bool(Strays.of(move).strayed[move.wrong.any(axis=1)].any(axis=1).all())


def first_wrong_pull(log: Log, program: Program) -> Breach | None:
    """Find a probe that met no wall, and still did not go where it was pulled."""
    for run in log.runs:
        for move in moves_of(log, program, [run]):
            if is_wrong(move) and (wrong := move.wrong & _meets_no_wall(log, move)[:, None]).any():
                return move.breach(wrong)
            lower, upper = log.standard.walls
            if ((move.landed.high < lower.low) | (move.landed.low > upper.high)).any():
                break  # a program may retrieve these unseen, and pull from there
    return None


def wrong_probes_coincided(move: Move) -> bool:
    """Tell whether each wrong probe shared its point with another. No other probe tests what the pull does then."""
    positions = move.before.positions.ball
    wrong = positions[move.wrong.any(axis=1)]
    return bool((wrong[:, None].meets(positions).all(axis=2).sum(axis=1) > 1).all())


def count_free_flights(moves: Iterable[Move], enough: int) -> int:
    """Count the probes that were seen to move by just their pull, as far as `enough`. Any step can show this."""
    probes = set()
    for move in moves:
        is_sharp = move.flown.radius + move.landed.radius < LOOSE * abs(move.acceleration.ball.centre)
        is_free = move.flown.meets(move.landed)
        flew_freely = (is_sharp & is_free).any(axis=1) & (is_free | ~move.wrong).all(axis=1)
        probes.update(np.flatnonzero(flew_freely).tolist())
        if len(probes) >= enough:
            break
    return len(probes)


def is_another_frep(move: Move) -> bool:
    """Tell whether a wrong move may be right with some other Frep."""
    strays = Strays.of(move)
    share = strays.common_share()
    has_one_share = share.low > 0 if share is not None else not strays.are_measured.any()
    return bool(has_one_share and strays.strayed[move.wrong].all())


def may_be_many_freps(move: Move) -> bool:
    """Tell whether a wrong move may be right with a Frep that changes from one stray to the next."""
    strays = Strays.of(move)
    is_a_frep = (strays.shares.low > 0) & (strays.shares.low <= 1) | has_a_round_share(move)
    return bool((strays.strayed & is_a_frep)[move.wrong].all())


def has_a_round_share(move: Move) -> Array:
    """Tell which coordinates landed some hundredths of the way from a wall, as a Frep that grows in steps puts them."""
    shares = [(move.landed - wall) / (move.start - wall) for wall in move.walls.sides(move.box)]
    return np.logical_or(*(abs(share.centre - share.centre.round(2)) <= share.radius + 1e-9 for share in shares))


def may_be_a_weaker_pull(move: Move) -> bool:
    """Tell whether each wrong coordinate stopped short inside the box, as it may if the pull has a limit."""
    gone = (move.landed - move.start) / (move.flown - move.start)
    went_elsewhere = (gone.high < 0) | (gone.low >= 1) | ~move.landed.may_be_within(*move.walls.sides(move.box))
    return not went_elsewhere[move.wrong].any()


def wrong_probes_met_a_wall(move: Move) -> bool:
    """Tell whether a wrong probe may have been retrieved: in this move, or by a shrink just before it."""
    lower, upper = move.walls.sides(move.box)
    path = move.flown.hull(move.before.positions.ball)
    is_clear = (path.low > lower.high) & (path.high < upper.low) & ~move.may_be_nan
    return not is_clear[move.wrong.any(axis=1)].all()


def _landings_on_a_wall(log: Log) -> Iterator[Breach]:
    """Yield, for each step that has one, the first coordinate that goes from well inside to the wall itself."""
    margin = LOOSE * log.standard.widths
    for run in log.runs:
        for step in range(run.last_still_step + 1, run.last_whole_step + 1):
            before = log.positions(run, step - 1)
            after = log.positions(run, step)
            has_landed = np.zeros(after.shape, bool)
            for wall in log.standard.walls:
                has_landed |= (abs(before.centre - wall.centre) > margin) & after.meets(wall)
            # A move of a round length, as a limit on the pull gives, may end on a wall by itself.
            has_landed &= (after.radius < LOOSE * margin) & ~are_round(after.centre - before.centre)
            if has_landed.any():
                probe, axis = np.argwhere(has_landed)[0].tolist()
                yield Breach(run.number, step, probe, run.rows_of(step)[probe], axis, "a point inside the wall")


def first_clip(log: Log) -> Breach | None:
    """Find clipping without knowing the pull. Any log will do.

    A Frep that wraps to 0 also puts probes on the wall, but only once in each round of 10 or 11 steps.
    """
    landings = list(islice(_landings_on_a_wall(log), _MOST_LANDINGS))
    gaps = [later.step - earlier.step for earlier, later in pairwise(landings) if later.run == earlier.run]
    return landings[0] if any(gap % 10 and gap % 11 for gap in gaps) else None


def fittest_probe_moves(log: Log, program: Program) -> bool:
    """Tell whether, in most steps, the fittest probe moves. No G, alpha and beta could make it."""
    has_moved = []
    for move in moves_of(log, program, [log.runs[0]]):
        fitness = move.before.fitness
        stays = np.logical_and.reduce(move.landed.meets(move.start.widened_by_rounding()), axis=1)
        has_moved.append(not stays[fitness.high >= fitness.low.max()].any())
    return sum(has_moved) > max(2, len(has_moved) / 2)
