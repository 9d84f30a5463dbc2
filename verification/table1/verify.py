"""Reproduces rows of Table 1 on either engine, and holds the port against the reference."""

from collections.abc import Callable, Sequence

from ..engines.costs import port_emulates_x87
from ..engines.runs import EngineRun, require_engine
from ..engines.sweep import as_saved, digest_of_sweep, summarise
from ..jobs import Task
from ..results.documents.shared import Sweep
from ..results.documents.verify import JudgedFigures, VerifiedRow, VerifyDocument
from ..results.environment import FORMAT_VERSION, environment
from .checks import Check, Results, SingleRun, WholeSweep, main_checks, spot_checks
from .published import TABLE_1
from .rows import SAMPLE, SMALL_SAMPLE, Row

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


def _own_figures(check: WholeSweep, results: Results) -> Sweep:
    """Return the port's sweep with the totals that PBMAIN gave, and not those that the harness would add up."""
    own = results[check.on_the_port]
    return {
        "best_fitness": own["best_fitness"],
        "best_position": own["best_position"],
        "evaluations": own["evaluations"],
        "digest": digest_of_sweep(own["runs"]),
        "runs": [as_saved(run) for run in own["runs"]],
    }


def _verified_row(row: Row, checks: list[Check], spots: list[Check], results: Results) -> VerifiedRow:
    if isinstance(checks[0], WholeSweep):
        engine = "port"
        sweep = _own_figures(checks[0], results)
        on_the_port = sweep["runs"]
    else:
        engine = "reference"
        sweep = summarise([results[EngineRun(run)] for run in row.runs()])
        on_the_port = [results[EngineRun(check.run, "port")] for check in checks if isinstance(check, SingleRun)]
    judged: JudgedFigures = {
        **row.judge(sweep["best_fitness"], sweep["evaluations"]),
        **row.judge_range(sweep["best_position"]),
    }
    difference = next(filter(None, (check.difference(results) for check in checks + spots)), None)
    return {
        **judged,
        "failed": row.fails(judged),
        "may_miss_because": row.may_miss_because,
        "engine": engine,
        "runs_cross_checked": len(on_the_port),
        "evaluations_cross_checked": sum(run["evaluations"] for run in on_the_port),
        "engines_agree": difference is None,
        "difference": difference,
        "best_position": sweep["best_position"],
        "digest": sweep["digest"],
        "runs": sweep["runs"],
    }


def verify(
    rows: Sequence[Row],
    full: bool,
    compute: Callable[[list[Task]], Results],
    engine: str = "reference",
    literal: bool = False,
) -> VerifyDocument:
    """Reproduce and cross-check the rows, and return the document that `cfo verify --json` prints."""
    require_engine(engine, literal)
    problem = rows[0].problem  # all the rows have the same settings
    checks = {row: main_checks(row, engine, literal, full) for row in rows}
    sweeps = {row: check.on_the_port for row in rows if isinstance(check := checks[row][0], WholeSweep)}
    spots = spot_checks(rows, list(sweeps))

    on_reference: list[Task] = [EngineRun(run) for row in rows for run in row.runs()]
    every_check = [check for row in rows for check in checks[row]] + [check for _, check, _ in spots]
    results = compute(on_reference + [task for check in every_check for task in check.tasks()])

    verified = [
        _verified_row(row, checks[row], [check for its_row, check, _ in spots if its_row == row], results)
        for row in rows
    ]
    sample = SMALL_SAMPLE if port_emulates_x87(problem) else SAMPLE
    named_kernels = [*on_reference, *sweeps.values()] if engine == "port" else on_reference
    return {
        "format_version": FORMAT_VERSION,
        "kind": "verify",
        "settings": {
            "precision": problem.precision,
            "edition": problem.edition,
            "fpu": problem.fpu,
            "seed": problem.seed,
            "full": full,
            "engine": engine,
            "literal": literal,
        },
        "passed": all(row["engines_agree"] and not row["failed"] for row in verified),
        "sample": None if full or len(sweeps) == len(rows) else sample,
        "spot_checks": [words for _, _, words in spots],
        "rows_left_out": [name for name in TABLE_1 if name not in {row.name for row in rows}],
        "rows": verified,
        "other_precisions": [],
        "environment": environment(results[task]["kernel"] for task in named_kernels),
    }


def joined(reports: Sequence[VerifyDocument]) -> VerifyDocument:
    """Return one document for the reports of several precisions. It reads as the first, and passes only if all do."""
    return {**reports[0], "passed": all(each["passed"] for each in reports), "other_precisions": list(reports[1:])}
