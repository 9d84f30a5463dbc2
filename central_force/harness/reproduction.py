"""Has `verify`, which reproduces Table 1 on both engines, and its report."""

from collections.abc import Iterable, Sequence
from functools import partial

from reference import checks
from reference.errors import InputError
from verification.problems.alterations import ON_BOTH_ENGINES, checked_constants
from verification.results.documents.verify import VerifiedRow, VerifyDocument
from verification.table1.published import TABLE_1
from verification.table1.rows import rows_named
from verification.table1.verify import Verified, joined, rows_that_fit, verify_tables

from ..terminal.output import Output
from ..terminal.table1 import print_report, print_reports
from ..text.verify import in_brief
from ..text.wording import listing, ranges
from . import values
from .jobs import PathOrText, lacks_fast_x87, runner_for
from .results import Printable, Record, fitness_fields, run_record

_ADVICE = "name fewer rows (F14 to F23 are the quick ones), or leave out --literal and --full"


def _row_record(precision: str, row: VerifiedRow) -> Record:
    published = row["published_fitness"]
    found = row["first_difference"]
    return {
        "function": row["function"],
        "precision": precision,
        "engine": row["engine"],
        "published_fitness": None if published is None else float(published),
        "published_fitness_exact": published,
        **fitness_fields("best_fitness", row["best_fitness"]),
        "fitness_matches": row["fitness_matches"],
        "published_evaluations": row["published_evaluations"],
        "evaluations": row["evaluations"],
        "evaluations_match": row["evaluations_match"],
        "range_matches": None if row["range_matches"] is None else all(row["range_matches"]),
        "failed": row["failed"],
        "may_miss_because": row["may_miss_because"],
        **fitness_fields("reference_best_fitness", row["reference_best_fitness"]),
        "reference_evaluations": row["reference_evaluations"],
        "runs_cross_checked": row["runs_cross_checked"],
        "engines_agree": row["engines_agree"],
        "difference": row["difference"],
        "first_difference_step": found["step"] if found else None,
        "first_difference_quantity": found["quantity"] if found else None,
        "digest": row["digest"],
    }


class Report(Printable):
    """Holds what `verify` found. Printed, it is the text of `cfo verify`.

    Attributes:
        passed: The engines agree, and no published figure is missed that these settings have to match.
        rows: A record for each row at each precision.
        runs: A record for each run that an engine made of those: all of the reference's, and the port's.
        document: What `cfo verify --json` prints.
    """

    def __init__(self, tables: Sequence[Verified]) -> None:
        self._by_precision = {table.document["settings"]["precision"]: table.document for table in tables}
        self.document: VerifyDocument = joined(list(self._by_precision.values()))
        self.passed: bool = self.document["passed"]
        self.rows: list[Record] = []
        self.runs: list[Record] = []
        for precision, table in zip(self._by_precision, tables, strict=True):
            self.rows += [_row_record(precision, row) for row in table.document["rows"]]
            for (function, engine), runs in table.runs.items():
                self.runs += [run_record(function, precision, engine, run) for run in runs]

    def show(self, output: Output) -> None:
        if len(self._by_precision) == 1:
            print_report(self.document, output)
        else:
            print_reports(self._by_precision, output)

    def __repr__(self) -> str:
        return f"<Report: {in_brief(self._by_precision)}>"  # pytest shows this, and would cut the whole text short


def verify(
    names: str | Iterable[str] | None = None,
    *,
    precision: str | Iterable[str] | None = None,
    full: bool = False,
    literal: bool = False,
    edition: str = "v1",
    fpu: str = "intel",
    seed: int = 0,
    constants: values.Changes | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    resume: PathOrText | None = None,
    progress: bool = False,
) -> Report:
    """Reproduce Table 1, and hold the port against it and against the reference, bit for bit.

    The reference makes every run. The port makes as many as fit in a minute or so.

    Args:
        names: The rows, such as "F17" or ["F17", "F12-rerun"]. The default is all of Table 1.
        precision: "float64", "x87" or "mpN" for N bits, or a list of them. The default is "x87".
        full: Whether the port runs its own sweep of every row.
        literal: Whether those sweeps take the listing's slow loops throughout. This needs `full`.
        edition: "v1", which made Table 1, or "v2", the listing as printed.
        fpu: How SIN, COS and EXP round at 64 bits: "intel", which made Table 1, or "rounded".
        seed: The seed for the noise in F7.
        constants: Other values for "saturation_window" and "frep_limit", in a dictionary.
        jobs: The number of cores to use. The default is all.
        scheduler: The address of a Dask cluster to compute on.
        resume: A folder in which to keep finished work, and from which to reuse it.
        progress: Whether to show notes and progress on standard error.

    Raises:
        ValueError: An argument is wrong.
    """
    full, literal = checks.switch("full", full), checks.switch("literal", literal)
    if literal and not full:
        raise InputError("--literal is for the port's own sweep of every row: add --full")
    fields = values.problem_fields(edition=edition, fpu=fpu, seed=seed, constants=constants)
    settings = fields["edition"], fields["seed"], fields["fpu"], checked_constants(fields["constants"], ON_BOTH_ENGINES)
    rows = list(TABLE_1) if names is None else values.words("names", names)
    precisions = ["x87"] if precision is None else [each.lower() for each in values.words("precision", precision)]
    checks.require(bool(rows), "names", "one or more rows", names)
    checks.require(bool(precisions), "precision", "one or more precisions", precision)
    tables = [rows_named(rows, each, *settings) for each in dict.fromkeys(precisions)]

    problems = [table[0].problem for table in tables]
    with runner_for((tables, full, literal), problems, _ADVICE, jobs, scheduler, resume, progress) as runner:
        asked_for_more = names or precision or full
        if lacks_fast_x87(problems[0]) and not asked_for_more:
            tables = [rows_that_fit(tables[0])]
            runner.watcher.note(
                f"checking only {ranges(row.name for row in tables[0])}; `cfo verify --precision x87` does every row"
            )
        label = f"Table 1 in {listing(problem.precision for problem in problems)}"
        return Report(verify_tables(tables, full, partial(runner.compute_rows, label=label), literal))
