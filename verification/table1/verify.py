"""Reproduces rows of Table 1 on either engine, and holds the port against the reference."""

from collections.abc import Callable, Mapping, Sequence

from ..engines.port_sweep import SweepResult
from ..engines.runs import EngineRun, require_port_to_take
from ..engines.sweep import as_saved, digest_of_sweep, summarise
from ..jobs import Task
from ..problems.wrap import first_wrap
from ..results.documents.shared import Environment, Sweep
from ..results.documents.verify import JudgedFigures, VerifiedRow, VerifyDocument
from ..results.environment import FORMAT_VERSION, environment
from .comparisons import LoopComparison, Results
from .depth import Depth, depths_of
from .published import TABLE_1
from .rows import SAMPLE, Row

_A_FEW_MINUTES = 360  # seconds of processor time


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


def _verified_row(row: Row, depth: Depth, results: Results) -> VerifiedRow:
    references = summarise([results[EngineRun(run)] for run in row.runs()])
    if depth.sweep:
        sweep = _own_figures(results[depth.sweep.on_the_port])
        on_the_port = sweep["runs"]
    else:
        sweep = references
        on_the_port = [results[comparison.on_the_port] for comparison in depth.sample]
    judged: JudgedFigures = {
        **row.judge(sweep["best_fitness"], sweep["evaluations"]),
        **row.judge_range(sweep["best_position"]),
    }
    difference = next(filter(None, (comparison.difference(results) for comparison in depth.comparisons)), None)
    return {
        **judged,
        "failed": row.fails(judged),
        "may_miss_because": row.may_miss_because,
        "engine": "port" if depth.sweep else "reference",
        "literal": depth.sweep is not None and depth.sweep.literal,
        "reference_best_fitness": references["best_fitness"],
        "reference_evaluations": references["evaluations"],
        "runs_cross_checked": len(on_the_port),
        "evaluations_cross_checked": sum(run["evaluations"] for run in on_the_port),
        "engines_agree": difference is None,
        "difference": difference,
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


def verify(
    rows: Sequence[Row], full: bool, compute_rows: Callable[[dict[str, list[Task]]], Results], literal: bool = False
) -> VerifyDocument:
    """Reproduce the rows and compare the engines on them. Return the document that `cfo verify --json` prints."""
    problem = rows[0].problem  # all the rows have the same settings
    require_port_to_take(problem)
    depths = depths_of(rows, full, literal)
    results = compute_rows({row.name: _tasks(row, depth) for row, depth in depths.items()})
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
        "dimensions_as_written": sorted(run.problem.benchmark.dimensions for run in short_runs),
        "first_wrap": first_wrap(problem.numbers, problem.settings),
        "rows_left_out": [name for name in TABLE_1 if name not in {row.name for row in rows}],
        "rows": verified,
        "other_precisions": [],
        "environment": _environment(depths, results, full),
    }


def joined(reports: Sequence[VerifyDocument]) -> VerifyDocument:
    """Return one document for the reports of several precisions. It reads as the first, and passes only if all do."""
    return {**reports[0], "passed": all(each["passed"] for each in reports), "other_precisions": list(reports[1:])}
