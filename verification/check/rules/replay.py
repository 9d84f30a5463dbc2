"""Flies a logged run again, as `reference.search.fly` does and with the same letters.

There are two differences. The log takes the place of the objective: line (d) notes where the program should have put
its probes, and goes on from where the log has them, so that errors do not grow along a run. And the lines come in the
program's own order, since a program may have swapped two.

A log's numbers are rounded, so `Alternatives` stands in for an array of them, and `Walls` for the `Box`.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..bounds.alternatives import Alternatives
from ..bounds.walls import Walls
from ..structure.runs import LoggedRun
from .log import Log
from .move import Move
from .program import Program


class ReplayedStep(NamedTuple):
    """Holds what the program has at the end of a step, and the move that the step made."""

    move: Move | None  # step 0 makes none
    positions: Alternatives
    acceleration: Alternatives
    frep: float
    walls: Walls


def replay(log: Log, run: LoggedRun, program: Program) -> Iterator[ReplayedStep]:
    """Yield every step of a run, as `program` would fly it from the log's own positions and fitnesses."""
    walls = Walls.of(*log.standard.walls)
    freps = program.frep.values(program.wraps_at_one)
    retrieve_after_shrink = program.retrieve_after_shrink or program.retrieve
    unlogged_steps = 0 if run.idles else program.unlogged_steps

    first = before = logged = log.step(run, 0)  # (a.2), (a.3)
    previous = positions = logged.positions
    acceleration = positions.zeros()  # quirk idle-first-step
    if not (run.idles or unlogged_steps):  # the program has no idle step, which `idle` has already judged
        acceleration = program.accelerate(program.pull(positions, logged.fitness, program.edition), acceleration)
    frep = next(freps)  # (a.4)
    best = logged.leaders
    last_shrink = None
    yield ReplayedStep(None, positions, acceleration, frep, walls)

    for step in range(1, run.last_step + unlogged_steps + 1):
        for line in program.order:
            match line:
                case "b":  # move
                    previous = positions
                    positions = previous + acceleration
                case "c":  # retrieve the strays
                    positions = walls.retrieve(program.retrieve, positions, previous, frep)
                case "d":  # evaluate
                    before = logged
                    logged = log.step(run, step - unlogged_steps)
                    move = Move(run, step, before, previous, acceleration, frep, walls, last_shrink, positions, logged)
                    walls = move.walls_that_fit()
                    positions = logged.positions
                    best = best.updated(logged.leaders)
                case "e":  # pull, by equation 1
                    pull = program.pull(positions, program.weigh(logged, before), program.edition)
                    acceleration = program.accelerate(pull, acceleration)
                case "f":  # grow Frep
                    frep = next(freps)
                case "g" if program.shrinks_at(step):  # shrink the box
                    walls = walls.shrink(program.shrink, program.shrink_toward(best, first, logged, walls.sides(0)))
                    positions = walls.retrieve(retrieve_after_shrink, positions, previous, frep)
                    last_shrink = step
        yield ReplayedStep(move, positions, acceleration, frep, walls)


def moves_of(log: Log, program: Program, runs: list[LoggedRun] | None = None) -> Iterator[Move]:
    """Yield the moves of some runs, or of all. The idle step is left out, since it has a rule of its own."""
    for run in runs or log.runs:
        for replayed in replay(log, run, program):
            move = replayed.move
            if move and move.logged_step > run.last_still_step:
                yield move
                if move.is_all_nan:
                    break  # nothing more can be learnt from this run
