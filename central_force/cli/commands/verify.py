"""Reproduce Table 1, and hold the port against it and against the reference, bit for bit.

The reference makes every run. The port makes as many as fit in a minute or so, and with --full its own sweep of every
row.
"""

from argparse import ArgumentParser, Namespace

from central_force.harness.reproduction import verify
from central_force.terminal.output import STANDARD_OUTPUT, print_csv, print_json
from verification.problems.alterations import ON_BOTH_ENGINES

from .. import options, parallel


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="verify only these benchmarks, or F12-rerun (default: all of Table 1)"
    )
    parser.add_argument("--full", action="store_true", help="have the port run its own sweep of every row")
    options.add_literal(parser)
    options.add_arithmetic(parser, None, default_in_words="x87; list several with commas for one table of them all")
    options.add_constants(parser, ON_BOTH_ENGINES)
    options.add_fpu(parser)
    options.add_seed(parser, "the noise in F7")
    parallel.add_jobs(parser)
    options.add_json_or_csv(parser, "row at each precision")


def run(arguments: Namespace) -> int:
    report = verify(
        arguments.names or None,
        precision=arguments.precision,
        full=arguments.full,
        literal=arguments.literal,
        edition=arguments.edition,
        fpu=arguments.fpu,
        seed=arguments.seed,
        constants=options.constants_from(arguments),
        **parallel.keywords(arguments),
    )
    if arguments.json:
        print_json(report.document)
    elif arguments.csv:
        print_csv(report.rows)
    else:
        report.show(STANDARD_OUTPUT)
    return 0 if report.passed else 1
