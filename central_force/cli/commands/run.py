"""Run one benchmark's sweep, or part of it, on one engine."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from central_force.text.wording import departures, library_in_words, listing, plural, precision_in_words, short
from reference.errors import InputError
from verification.engines.sweep import best_run, run_sweep
from verification.problems.problem import Problem
from verification.results.documents.run import RunDocument
from verification.results.documents.shared import RunRecord
from verification.system.files import OUTPUT_DESCRIPTOR, STANDARD_STREAM, is_open_as

from .. import options, parallel
from ..output import print_json, print_table, say


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser)
    options.add_choice_of_runs(parser)
    options.add_constants(parser)
    options.add_engine(parser, "run on the reference (the default) or on the port")
    parser.add_argument(
        "--log", type=Path, metavar="FILE", help="write every evaluation here, for `cfo check`; - is standard output"
    )
    parallel.add_jobs(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    runs = options.problem_from(arguments).runs(arguments.probes_per_dim, arguments.gamma)
    if arguments.log and (arguments.resume or arguments.scheduler):
        raise InputError("--log flies every run here and in order, so it cannot go with --resume or --scheduler")
    if arguments.log and is_open_as(arguments.log, OUTPUT_DESCRIPTOR):  # such as /dev/stdout
        arguments.log = STANDARD_STREAM
    logs_to_output = arguments.log == STANDARD_STREAM
    if logs_to_output and arguments.json:
        raise InputError("--log - and --json would both write to standard output: give the log a file")
    runner = parallel.runner_from(arguments, "give --probes-per-dim, --gamma or --max-steps", runs[0].problem)
    sweep = run_sweep(runs, arguments.engine, arguments.literal, runner, arguments.log)
    if arguments.json:
        print_json(sweep)
    elif not logs_to_output:
        _print_sweep(sweep, runs[0].problem)
    return 0


def _cells(run: RunRecord) -> list[str]:
    return [
        str(run["probes_per_dim"]),
        run["gamma"],
        str(run["last_step"]),
        short(run["best_fitness"]),
        str(run["best_probe"]),
        str(run["best_step"]),
        run["digest"][:12],
    ]


def _print_sweep(sweep: RunDocument, problem: Problem) -> None:
    headings = ["probes/dim", "gamma", "last step", "best fitness", "probe", "step", "digest"]
    print_table(headings, map(_cells, sweep["runs"]), left=())
    best = best_run(sweep["runs"])
    say()
    library = library_in_words(sweep["environment"]["libraries"][sweep["engine"]])
    say(f"{sweep['function']} on the {sweep['engine']}, with {library}, in {precision_in_words(problem.precision)}")
    if changes := departures(problem.edition, problem.fpu, problem.constants):
        say(f"changed        {listing(changes)}")
    say(f"best fitness   {sweep['best_fitness']}")
    say(f"best position  {', '.join(short(x) for x in sweep['best_position'])}")
    say(f"found with     {best['probes_per_dim']} probes per dimension and gamma {best['gamma']}")
    say(f"evaluations    {sweep['evaluations']:,} in {plural(len(sweep['runs']), 'run')}")
    say(f"digest         {sweep['digest']}")
    if sweep["engine"] == "port" and len(sweep["runs"]) > 1:
        say("\nThe port made these runs one at a time, and this command added them up.")
        say("`cfo verify --full` has the port run its own sweep.")
