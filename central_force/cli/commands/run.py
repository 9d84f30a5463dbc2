"""Run one benchmark's sweep, or part of it, on one engine."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from central_force.harness import sweep
from central_force.terminal.output import STANDARD_OUTPUT, print_csv, print_json
from reference.errors import InputError
from verification.system.files import OUTPUT_DESCRIPTOR, STANDARD_STREAM, is_open_as

from .. import options, parallel


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser)
    options.add_choice_of_runs(parser)
    options.add_constants(parser)
    options.add_engine(parser)
    parser.add_argument(
        "--log", type=Path, metavar="FILE", help="write every evaluation here, for `cfo check`; - is standard output"
    )
    parallel.add_jobs(parser)
    options.add_json_or_csv(parser, "run")


def run(arguments: Namespace) -> int:
    if arguments.log and is_open_as(arguments.log, OUTPUT_DESCRIPTOR):  # such as /dev/stdout
        arguments.log = STANDARD_STREAM
    logs_to_output = arguments.log == STANDARD_STREAM
    if logs_to_output and (arguments.json or arguments.csv):
        form = "--json" if arguments.json else "--csv"
        raise InputError(f"--log - and {form} would both write to standard output: give the log a file")
    found = sweep.run(
        arguments.name,
        engine=arguments.engine,
        literal=arguments.literal,
        precision=arguments.precision,
        probes_per_dim=arguments.probes_per_dim,
        gamma=arguments.gamma,
        log=arguments.log,
        **options.problem_keywords(arguments),
        **parallel.keywords(arguments),
    )
    if arguments.json:
        print_json(found.document)
    elif arguments.csv:
        print_csv(found.runs)
    elif not logs_to_output:
        found.show(STANDARD_OUTPUT)
    return 0
