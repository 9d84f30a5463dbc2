"""Print one run step by step, lettered as in the paper's Fig. 1. By default: 2 probes per dimension, gamma 0.3."""

from argparse import ArgumentParser, Namespace

from verification.engines import reference_steps
from verification.problem import Run

from ..trace import trace
from . import options


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser, precision="mp64", takes_own=True)  # the bits of x87
    options.add_choice_of_runs(parser)
    options.add_constants(parser)
    parser.set_defaults(probes_per_dim=2, gamma="0.3")


def run(arguments: Namespace) -> int:
    flight = Run(options.problem_from(arguments), arguments.probes_per_dim, arguments.gamma)
    for line in trace(flight, reference_steps(flight)):
        print(line)
    return 0
