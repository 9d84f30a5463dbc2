"""Print one run step by step, lettered as in the paper's Fig. 1. By default: 2 probes per dimension, gamma 0.3."""

import re
from argparse import ArgumentParser, Namespace

from central_force.text.parting import account
from central_force.text.trace import Choice, trace
from reference.errors import InputError
from verification.audit.parting import parting_of
from verification.engines.runs import reference_steps
from verification.problems.problem import OwnProblem, Run

from .. import options, versus
from ..encoding import printable


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser, precision="mp64", takes_own=True)  # the bits of x87
    options.add_choice_of_runs(parser)
    options.add_constants(parser)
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
    versus.add_flag(parser, "in place of the steps, say where this run parts from one")
    parser.set_defaults(probes_per_dim=2, gamma="0.3")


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


def _print_parting(one_run: Run, arguments: Namespace) -> None:
    if arguments.probe or arguments.steps:
        raise InputError("--versus prints no steps, so it cannot go with --probe or --steps")
    problems = versus.compared(one_run.problem, arguments.versus)
    runs = {label: Run(problem, one_run.probes_per_dim, one_run.gamma) for label, problem in problems.items()}
    for line in account(runs, parting_of(*runs.values()), arguments.minimize):
        print(printable(line))


def run(arguments: Namespace) -> int:
    problem = options.problem_from(arguments)
    if arguments.minimize and not isinstance(problem, OwnProblem):
        raise InputError(
            f"--minimize is for a function of your own: {problem.function} is already signed so that higher is better"
        )
    one_run = Run(problem, arguments.probes_per_dim, arguments.gamma)
    if arguments.versus:
        _print_parting(one_run, arguments)
        return 0
    choice = Choice(
        probes=_numbers(arguments.probe, "--probe", 1, one_run.probes),
        steps=_numbers(arguments.steps, "--steps", 0, problem.settings.max_steps),
    )
    for line in trace(one_run, reference_steps(one_run), choice, arguments.minimize):
        print(printable(line))
    return 0
