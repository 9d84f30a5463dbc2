"""Print one run step by step, lettered as in the paper's Fig. 1. By default: 2 probes per dimension, gamma 0.3."""

import re
from argparse import ArgumentParser, Namespace

from central_force.harness import values
from central_force.harness.difference import GAMMA, PROBES_PER_DIM
from central_force.harness.versus import compared
from central_force.terminal.encoding import printable
from central_force.text.parting import account
from central_force.text.trace import Choice, trace
from reference.errors import InputError
from verification.engines.parting import contrast_of
from verification.engines.port_steps import steps_of
from verification.engines.runs import EngineRun

from .. import options


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser, takes_own=True)
    options.add_choice_of_runs(parser)
    options.add_constants(parser)
    options.add_engine(parser)
    parser.add_argument(
        "--probe",
        action="append",
        default=[],
        metavar="LIST",
        help="show only these probes, counted from 1, with all their coordinates: 59, or 1-4,59",
    )
    parser.add_argument(
        "--steps", action="append", default=[], metavar="LIST", help="show only these steps: 0, or 20-21, or 0,20-21"
    )
    options.add_versus(
        parser, "in place of the steps, say where this run parts from one", "engine, precision, edition, fpu, seed"
    )
    parser.set_defaults(probes_per_dim=PROBES_PER_DIM, gamma=GAMMA)


def _numbers(lists: list[str], flag: str, lowest: int, highest: int) -> list[int]:
    """Return every number that lists such as "0,20-21" name, once each and in rising order."""
    numbers: set[int] = set()
    for text in lists:
        for part in text.split(","):
            match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part.strip())
            if not match:
                raise InputError(f"{flag} takes whole numbers and ranges, such as 3 or 1,20-21, not {text!r}")
            first = int(match[1])
            last = int(match[2] or first)
            if first > last:
                raise InputError(f"the range {match[0]} of {flag} is reversed")
            if first < lowest or last > highest:
                raise InputError(f"{flag} must be from {lowest} to {highest} in this run, not {match[0]}")
            numbers.update(range(first, last + 1))
    return sorted(numbers)


def run(arguments: Namespace) -> int:
    problem = options.problem_from(arguments)
    one_run = values.one_run(problem, arguments.probes_per_dim, arguments.gamma, arguments.minimize)
    if arguments.versus:
        if arguments.probe or arguments.steps:
            raise InputError("--versus prints no steps, so it cannot go with --probe or --steps")
        runs = compared(one_run, options.versus_from(arguments), arguments.engine, arguments.literal)
        lines = account(runs, contrast_of(*runs.values()), arguments.minimize)
    else:
        task = EngineRun(one_run, arguments.engine, arguments.literal)
        choice = Choice(
            probes=_numbers(arguments.probe, "--probe", 1, one_run.probes),
            steps=_numbers(arguments.steps, "--steps", 0, problem.settings.max_steps),
        )
        lines = trace(task, iter(steps_of(task)), choice, arguments.minimize)
    for line in lines:
        print(printable(line))
    return 0
