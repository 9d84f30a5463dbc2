"""Reproduce Table 1, and hold the port against it and against the reference, bit for bit."""

from argparse import ArgumentParser, Namespace
from functools import partial

from central_force.text.wording import listing
from verification.results.documents.verify import VerifyDocument
from verification.table1.published import TABLE_1
from verification.table1.rows import Row, rows_named
from verification.table1.verify import joined, rows_that_fit, verify

from .. import options, parallel
from ..output import print_json, say
from ..table1 import print_report, print_reports


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help="verify only these benchmarks, or F12-rerun (default: all of Table 1)"
    )
    options.add_engine(
        parser, "reference (the default): the port sweeps only the cheap rows. port: it sweeps every row itself"
    )
    parser.add_argument("--full", action="store_true", help="fly every run on the port too, one by one, not a sample")
    options.add_arithmetic(parser, None, default_in_words="x87; list several with commas for one table of them all")
    options.add_fpu(parser)
    options.add_seed(parser, "the noise in F7")
    parallel.add_jobs(parser)
    options.add_json(parser)


def _verify(rows: list[Row], arguments: Namespace) -> VerifyDocument:
    problem = rows[0].problem
    advice = "name fewer rows (F14 to F23 are the quick ones), or leave out --literal, --engine and --full"
    runner = parallel.runner_from(arguments, advice, problem)
    asked_for_more = arguments.names or arguments.precision or arguments.full or arguments.engine != "reference"
    if parallel.lacks_fast_x87(problem) and not asked_for_more:
        rows = rows_that_fit(rows)
        runner.watcher.note(
            f"checking only {listing(row.name for row in rows)}; `cfo verify --precision x87` does every row"
        )
    compute = partial(runner.compute, label=f"Table 1 in {problem.precision}")
    return verify(rows, arguments.full, compute, arguments.engine, arguments.literal)


def run(arguments: Namespace) -> int:
    precisions = [name.strip() for name in (arguments.precision or "x87").split(",")]
    tables = {
        precision: rows_named(
            arguments.names or list(TABLE_1), precision, arguments.edition, arguments.seed, arguments.fpu
        )
        for precision in precisions
    }
    reports = {precision: _verify(rows, arguments) for precision, rows in tables.items()}
    document = joined(list(reports.values()))
    if arguments.json:
        print_json(document)
    elif len(reports) == 1:
        print_report(document)
    else:
        print_reports(reports)
        say(f"\n{'PASSED at every precision' if document['passed'] else 'FAILED'}.")
    return 0 if document["passed"] else 1
