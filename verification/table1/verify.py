"""Reproduces rows of Table 1 on either engine, and holds the port against the reference."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ..engines.port_sweep import SweepResult
from ..engines.runs import EditedPortError, EngineRun, require_port_to_take
from ..engines.sweep import as_saved, digest_of_sweep, summarise
from ..jobs import Task
from ..problems.wrap import first_wrap
from ..results.documents.shared import Environment, RunRecord, Sweep
from ..results.documents.verify import JudgedFigures, VerifiedRow, VerifyDocument
from ..results.environment import FORMAT_VERSION, environment
from .comparisons import LoopComparison, Results
from .depth import Depth, depths_of
from .published import TABLE_1
from .rows import SAMPLE, Row

_A_FEW_MINUTES = 360  # seconds of processor time

ComputeRows: TypeAlias = Callable[[dict[str, list[Task]]], Results]


@dataclass(frozen=True)
class Verified:
    """Holds the result of some rows at one precision."""

    document: VerifyDocument  # what `cfo verify --json` prints
    runs: dict[tuple[str, str], list[RunRecord]]  # by the row's name and the engine


def rows_that_fit(rows: Sequence[Row]) -> list[Row]:
    """Choose the quickest rows, as many as take a few minutes, and keep them in their own order."""
    seconds = {row: sum(EngineRun(run).seconds for run in row.runs()) for row in rows}
    chosen: list[Row] = []
    total = 0.0
    for row in sorted(rows, key=lambda row: seconds[row]):
        total += seconds[row]
        if chosen and total > _A_FEW_MINUTES:
            break
        chosen.append(row)
    return [row for row in rows if row in chosen]


def _own_figures(own: SweepResult) -> Sweep:
    """Return the port's sweep with the totals that PBMAIN gave, and not those that the harness would add up."""
    return {
        "best_fitness": own["best_fitness"],
        "best_position": own["best_position"],
        "evaluations": own["evaluations"],
        "digest": digest_of_sweep(own["runs"]),
        "runs": [as_saved(run) for run in own["runs"]],
    }


def _runs_on_the_port(depth: Depth, results: Results) -> list[RunRecord]:
    if depth.sweep:
        return [as_saved(run) for run in results[depth.sweep.on_the_port]["runs"]]
    return [as_saved(results[comparison.on_the_port]) for comparison in depth.sample]


def _verified_row(row: Row, depth: Depth, results: Results) -> VerifiedRow:
    references = summarise([results[EngineRun(run)] for run in row.runs()])
    own: Any = results[depth.sweep.on_the_port] if depth.sweep else {}
    is_swept = "best_fitness" in own  # which a sweep that was given up lacks
    sweep = _own_figures(own) if is_swept else references
    on_the_port = _runs_on_the_port(depth, results)
    judged: JudgedFigures = {
        **row.judge(sweep["best_fitness"], sweep["evaluations"]),
        **row.judge_range(sweep["best_position"]),
    }
    disagreement = next(filter(None, (comparison.disagreement(results) for comparison in depth.comparisons)), None)
    return {
        **judged,
        "failed": row.fails(judged),
        "may_miss_because": row.may_miss_because,
        "engine": "port" if is_swept else "reference",
        "literal": is_swept and depth.sweep is not None and depth.sweep.literal,
        "reference_best_fitness": references["best_fitness"],
        "reference_evaluations": references["evaluations"],
        "runs_cross_checked": len(on_the_port),
        "evaluations_cross_checked": sum(run["evaluations"] for run in on_the_port),
        "engines_agree": disagreement is None,
        "difference": disagreement["words"] if disagreement else None,
        "first_difference": disagreement["first_difference"] if disagreement else None,
        "best_position": sweep["best_position"],
        "digest": sweep["digest"],
        "runs": sweep["runs"],
    }


def _tasks(row: Row, depth: Depth) -> list[Task]:
    return [*map(EngineRun, row.runs()), *(task for each in depth.comparisons for task in each.tasks())]


def _environment(depths: Mapping[Row, Depth], results: Results, full: bool) -> Environment:
    of_the_reference = [results[EngineRun(run)] for row in depths for run in row.runs()]
    comparisons = (each for depth in depths.values() for each in depth.comparisons)
    of_the_port = [results[each.on_the_port] for each in comparisons if not isinstance(each, LoopComparison)]
    return environment(
        kernels=(result["kernel"] for result in (of_the_reference + of_the_port if full else of_the_reference)),
        libraries={
            "port": (result["library"] for result in of_the_port),
            "reference": (result["library"] for result in of_the_reference),
        },
    )


def _document(depths: Mapping[Row, Depth], results: Results, full: bool, literal: bool, held: bool) -> VerifyDocument:
    rows = list(depths)
    problem = rows[0].problem  # all the rows have the same settings
    verified = [_verified_row(row, depth, results) for row, depth in depths.items()]
    spot_checks = {words: each for depth in depths.values() for words, each in depth.spot_checks.items()}
    short_runs = [each.run for each in spot_checks.values() if isinstance(each, LoopComparison)]
    return {
        "format_version": FORMAT_VERSION,
        "kind": "verify",
        "settings": {
            "precision": problem.precision,
            "edition": problem.edition,
            "fpu": problem.fpu,
            "seed": problem.seed,
            "constants": dict(problem.constants),
            "full": full,
            "engine": "port" if full else "reference",
            "literal": literal,
        },
        "passed": all(row["engines_agree"] and not row["failed"] for row in verified),
        "sample": None if all(depth.sweep for depth in depths.values()) else SAMPLE,
        "spot_checks": list(spot_checks),
        "fast_form_held": held,
        "dimensions_as_written": sorted(run.problem.benchmark.dimensions for run in short_runs),
        "first_wrap": first_wrap(problem.numbers, problem.settings),
        "rows_left_out": [name for name in TABLE_1 if name not in {row.name for row in rows}],
        "rows": verified,
        "other_precisions": [],
        "environment": _environment(depths, results, full),
    }


def _verified(
    tables: Sequence[Sequence[Row]], full: bool, compute_rows: ComputeRows, literal: bool, held: bool
) -> list[Verified]:
    plans = [depths_of(rows, full, literal or not held) for rows in tables]
    tasks = {}
    for depths in plans:
        for row, depth in depths.items():
            tasks[f"{row.name} in {row.problem.precision}" if len(plans) > 1 else row.name] = _tasks(row, depth)
    results = compute_rows(tasks)

    verified = []
    for depths in plans:
        runs = {}
        for row, depth in depths.items():
            runs[row.name, "reference"] = [as_saved(results[EngineRun(run)]) for run in row.runs()]
            runs[row.name, "port"] = _runs_on_the_port(depth, results)
        verified.append(Verified(_document(depths, results, full, literal, held), runs))
    return verified


def verify_tables(
    tables: Sequence[Sequence[Row]], full: bool, compute_rows: ComputeRows, literal: bool = False
) -> list[Verified]:
    """Reproduce the rows of each table, which has one precision, and compare the engines on them.

    If the port's fast form does not hold, the port makes as many runs as fit by the listing's loops instead.
    """
    require_port_to_take(tables[0][0].problem)
    try:
        return _verified(tables, full, compute_rows, literal, held=True)
    except EditedPortError as error:
        if full:  # by the listing's loops, that can take days
            raise
        verified = _verified(tables, full, compute_rows, literal, held=False)
        if all(row["engines_agree"] for table in verified for row in table.document["rows"]):
            raise EditedPortError(f"{error}, with --full") from None  # the fewer runs did not reach the difference
        return verified


def joined(reports: Sequence[VerifyDocument]) -> VerifyDocument:
    """Return one document for the reports of several precisions. It reads as the first, and passes only if all do."""
    return {**reports[0], "passed": all(each["passed"] for each in reports), "other_precisions": list(reports[1:])}
