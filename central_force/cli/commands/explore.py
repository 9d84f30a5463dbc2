"""Write one page, which needs no server or network, in which anyone can step through a sweep."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import numpy as np

from central_force.harness.sweep import HOW_TO_NARROW
from central_force.harness.versus import ON_ONE_ENGINE, compared
from central_force.pages.explore.landscape import add_landscapes
from central_force.pages.explore.logged import recorded_log
from central_force.pages.explore.packing import doubles
from central_force.pages.explore.page import page
from central_force.pages.explore.sweeps import recorded_sweeps
from central_force.terminal.output import say
from reference.errors import InputError
from verification.check.standard import Standard
from verification.jobs import Runner
from verification.problems.problem import OwnProblem, Problem
from verification.system.files import is_same_file, prepare_folder, require_replaceable, write_atomically

from .. import options, parallel


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser, takes_own=True)
    parser.add_argument("--out", type=Path, required=True, metavar="PAGE.html", help="write the page here")
    options.add_choice_of_runs(parser)
    options.add_constants(parser)
    options.add_versus(parser, "overlay a second sweep")
    parser.add_argument(
        "--from-log", type=Path, metavar="FILE", help="show another program's run, from a log that `cfo check` reads"
    )
    parser.add_argument(
        "--probes", type=int, metavar="N", help="say how many probes the log has, if it does not show it"
    )
    parser.set_defaults(edition=None, takes_logs=True)  # as for `cfo check`, a log may be of either edition
    parallel.add_jobs(parser)


def _refuse_what_cannot_be_shown(arguments: Namespace, problem: Problem) -> None:
    if isinstance(problem, OwnProblem) and arguments.resume:
        raise InputError("--resume cannot go with a function of your own, since it would miss a change to your file")
    if arguments.minimize and not isinstance(problem, OwnProblem) and not arguments.from_log:
        raise InputError(f"--minimize is for a function of your own or for --from-log: {problem.function} is maximised")
    if arguments.from_log and (arguments.versus or arguments.set):
        raise InputError("--from-log holds a log against the paper's rules, so it cannot go with --versus or --set")
    if arguments.probes is not None and not arguments.from_log:
        raise InputError("--probes is for --from-log: to choose among a sweep's runs, give --probes-per-dim")
    box = problem.box()
    if not np.all(abs(doubles([box.lower, box.upper])) <= 1e300):
        raise InputError("a page can show only a box whose walls are within 1e300 of zero")
    if arguments.out.is_dir():
        raise InputError(f"--out names the page's file, but {arguments.out} is a folder")
    if arguments.out.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--out must end in .html for a browser to open it, and {arguments.out} does not")


def _prepare_output(arguments: Namespace) -> None:
    own_file = Path(arguments.name.rpartition(":")[0])
    for source in (arguments.from_log, own_file):
        if source and is_same_file(source, arguments.out):
            raise InputError(f"--out {arguments.out} would overwrite the input {source}: give the page another name")
    require_replaceable(arguments.out)
    prepare_folder(arguments.out.parent)


def run(arguments: Namespace) -> int:
    problem = options.problem_from(arguments)
    _refuse_what_cannot_be_shown(arguments, problem)
    with parallel.runner_from(arguments, HOW_TO_NARROW, problem) as runner:
        _write_page(arguments, problem, runner)
    return 0


def _write_page(arguments: Namespace, problem: Problem, runner: Runner) -> None:
    runs = problem.runs(arguments.probes_per_dim, arguments.gamma)
    problems = {"": problem}
    if arguments.versus:
        tasks = compared(runs[0], options.versus_from(arguments), offered=ON_ONE_ENGINE)
        problems = {label: task.run.problem for label, task in tasks.items()}
    _prepare_output(arguments)
    if arguments.from_log:
        standard = Standard(problem, arguments.edition, arguments.minimize, arguments.probes)
        problem, data = recorded_log(standard, arguments.from_log, arguments.probes_per_dim, arguments.gamma)
        say(data["log"]["verdict"])
    else:
        data = recorded_sweeps(runs, problems, runner)
    if arguments.minimize:
        data["notes"].append("CFO maximises, so each fitness here is minus the cost.")
    add_landscapes(data, problem, runner)

    content = page(problem, data).encode(errors="replace")  # a file's name need not be valid text
    write_atomically(arguments.out, content)
    for note in data["notes"]:
        say(note)
    say(f"Wrote {arguments.out} ({len(content) / 1e6:.1f} MB). Open it in a browser.")
