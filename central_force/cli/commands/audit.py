"""Report whether Table 1 reproduces, what it depends on, and whether it supports the paper's conclusion."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from central_force.harness.jobs import lacks_fast_x87
from central_force.optimizer import maximize
from central_force.pages.audit.answers import answers
from central_force.pages.audit.folder import prepare_for_report, write_report
from central_force.pages.audit.sections import sections_of
from central_force.terminal.output import say
from functions import CATALOGUE
from functions.suggestions import suggestion
from reference.errors import InputError
from verification.audit.audit import SECTIONS, audit, tables_of
from verification.audit.optimisers import BASELINES
from verification.audit.plan import DEFAULT_ROWS, DEFAULT_ROWS_IN_MPMATH, Plan
from verification.results.documents.audit import AuditDocument
from verification.system.extras import require_extra
from verification.table1.published import TABLE_1, published_row
from verification.table1.rows import rows_named

from .. import options, parallel


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="audit only these rows of Table 1 (default: reproduce all, and study F1 and F15 to F19)",
    )
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="write the page and its data here")
    parser.add_argument("--full", action="store_true", help="study every row, with larger ensembles and more trials")
    parser.add_argument(
        "--section",
        action="append",
        type=str.lower,
        choices=SECTIONS,
        help="run only this section; repeat the flag for more",
    )
    options.add_fpu(parser)
    options.add_seed(parser, "the noise, last-bit variants, shifts, coin and baselines")
    parallel.add_jobs(parser)


def _sections(arguments: Namespace) -> Sequence[str]:
    for section in ("peers", "bbob"):
        if section in (arguments.section or ()):
            require_extra(section, f"the {section} section")
    if arguments.section:
        return arguments.section
    if arguments.names:
        return [section for section in SECTIONS if section != "bbob"]  # COCO's functions are no rows of the table
    return SECTIONS


def _plan(arguments: Namespace) -> Plan:
    for name in arguments.names:
        if not published_row(name):
            guess = suggestion(name, (each for each in CATALOGUE.values() if each.name in TABLE_1))
            raise InputError(f"{name!r} is not a row of Table 1: {guess}choose F1 to F23 or F12-rerun")
    reproduced = rows_named(arguments.names or list(TABLE_1), "x87", seed=arguments.seed, fpu=arguments.fpu)
    rows = reproduced
    if not (arguments.names or arguments.full):
        if lacks_fast_x87(reproduced[0].problem):
            reproduced = [row for row in reproduced if row.name in DEFAULT_ROWS_IN_MPMATH]
        rows = [row for row in reproduced if row.name in DEFAULT_ROWS]
    runner = parallel.runner_from(arguments, "name fewer rows, or choose a --section", rows[0].problem)
    return Plan(reproduced, rows, arguments.full, arguments.seed, runner, maximize)


def _print_answers(report: AuditDocument) -> None:
    sections = sections_of(report)
    for question, (verdict, *others) in answers(sections).items():
        say("\n".join([question, verdict.words, *(f"  - {finding.words}" for finding in others), ""]))
    if sections.get("peers") or sections.get("bbob"):
        say("The other optimisers ran at their own defaults, but for these; the page has the values and reasons.")
        say("".join(f"  - {each.title}: {', '.join(each.reasons)}\n" for each in BASELINES.values()))
    if report["left_out"]:
        say(f"Left out: {'; '.join(report['left_out'])}.\n")


def run(arguments: Namespace) -> int:
    sections = _sections(arguments)
    plan = _plan(arguments)
    prepare_for_report(arguments.out, tables_of(sections))
    if len(plan.rows) == len(TABLE_1) and arguments.full and not arguments.section:
        plan.runner.watcher.note("a full audit takes hours of processor time: narrow it with row names or --section")
        plan.runner.is_long = True

    with plan.runner:
        report = audit(plan, sections)
        page = write_report(report, arguments.out)
    _print_answers(report)
    say(f"Wrote {page}, with its data as JSON and CSV beside it.")
    reproduction = report["reproduction"]
    return 1 if reproduction and not reproduction["passed"] else 0
