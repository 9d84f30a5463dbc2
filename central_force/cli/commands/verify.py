"""Reproduce Table 1, and hold the port against it and against the reference, bit for bit.

The reference makes every run. The port makes as many as fit in a minute or so, and with --full its own sweep of every
row.
"""

from argparse import ArgumentParser, Namespace
from functools import partial

from central_force.text.wording import ranges
from reference.errors import InputError
from verification.engines.runs import require_engine
from verification.jobs import Runner
from verification.problems.alterations import ON_BOTH_ENGINES
from verification.results.documents.verify import VerifyDocument
from verification.table1.published import TABLE_1
from verification.table1.rows import Row, rows_named
from verification.table1.verify import joined, rows_that_fit, verify

from .. import options, parallel
from ..output import print_json
from ..table1 import print_report, print_reports

_ADVICE = "name fewer rows (F14 to F23 are the quick ones), or leave out --literal and --full"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="verify only these benchmarks, or F12-rerun (default: all of Table 1)"
    )
    parser.add_argument("--full", action="store_true", help="have the port run its own sweep of every row")
    options.add_engine(parser, "`port` is another spelling of --full, and `reference` changes nothing")
    options.add_arithmetic(parser, None, default_in_words="x87; list several with commas for one table of them all")
    options.add_constants(parser, ON_BOTH_ENGINES)
    options.add_fpu(parser)
    options.add_seed(parser, "the noise in F7")
    parallel.add_jobs(parser)
    options.add_json(parser)


def _verify(rows: list[Row], runner: Runner, arguments: Namespace) -> VerifyDocument:
    problem = rows[0].problem
    asked_for_more = arguments.names or arguments.precision or arguments.full
    if parallel.lacks_fast_x87(problem) and not asked_for_more:
        rows = rows_that_fit(rows)
        runner.watcher.note(
            f"checking only {ranges(row.name for row in rows)}; `cfo verify --precision x87` does every row"
        )
    compute_rows = partial(runner.compute_rows, label=f"Table 1 in {problem.precision}")
    return verify(rows, arguments.full, compute_rows, arguments.literal)


def run(arguments: Namespace) -> int:
    require_engine(arguments.engine, literal=False)
    arguments.full = arguments.full or arguments.engine == "port"
    if arguments.literal and not arguments.full:
        raise InputError("--literal is for the port's own sweep of every row: add --full")

    names = arguments.names or list(TABLE_1)
    constants = options.constants_from(arguments)
    tables = {}
    runners = {}
    for precision in (name.strip() for name in (arguments.precision or "x87").split(",")):
        tables[precision] = rows_named(names, precision, arguments.edition, arguments.seed, arguments.fpu, constants)
        runners[precision] = parallel.runner_from(arguments, _ADVICE, tables[precision][0].problem)
    reports = {precision: _verify(rows, runners[precision], arguments) for precision, rows in tables.items()}
    document = joined(list(reports.values()))
    if arguments.json:
        print_json(document)
    elif len(reports) == 1:
        print_report(document)
    else:
        print_reports(reports)
    return 0 if document["passed"] else 1
