"""Writes an assessment as the document of `cfo check --json`, in which probes, runs and coordinates count from 1."""

from pathlib import Path

from reference.kernel import kernel_name

from ..engines.libraries import of_the_reference
from ..problems.problem import Problem
from ..results.documents.check import (
    CheckDocument,
    FirstDifference,
    PartialExplanation,
    PlaceInLog,
    RuleReport,
    RunInLog,
    RunSettings,
)
from ..results.documents.shared import Environment
from ..results.environment import FORMAT_VERSION, environment
from .rules.judge import Assessment
from .rules.log import Log
from .rules.ruling import FITNESS, Breach, Ruling
from .standard import Standard
from .structure.runs import LoggedRun


def _settings(run: LoggedRun) -> RunSettings:
    if run.lines.fit:
        return {"probes_per_dim": run.lines.probes_per_dim, "gamma": run.lines.gamma}
    return {"probes_per_dim": None, "gamma": None}


def _environment(problem: Problem) -> Environment:
    with problem.fastest_numbers() as numbers:
        return environment([kernel_name(problem.numbers)], of_the_reference(numbers))


def _run(run: LoggedRun) -> RunInLog:
    return {**_settings(run), "evaluations": run.rows}


def _place(breach: Breach) -> PlaceInLog:
    return {"run": breach.run + 1, "step": breach.step, "probe": breach.probe + 1}


def _rule(ruling: Ruling) -> RuleReport:
    first = _place(ruling.breach) if ruling.breach else None
    return {"status": ruling.status, "instead": ruling.instead, "first": first}


def _difference(log: Log, rule: str, breach: Breach) -> FirstDifference:
    row = log.table.as_read(breach.row)
    return {
        **_place(breach),
        **_settings(log.runs[breach.run]),
        "coordinate": None if breach.column is None or breach.column == FITNESS else breach.column + 1,
        "line": row.line.number,
        "rule": rule,
        "logged": None if breach.column is None else row.texts[: len(log.table.digits)][breach.column],
        "expected": breach.expected,
        "working": breach.working,
    }


def _explanation(assessment: Assessment) -> tuple[list[str], PartialExplanation | None]:
    """List the settings that account for every breach, or else those that account for the first few."""
    changes: list[str] = []
    for rule, breach in assessment.breaches():
        if assessment.rulings[rule].changes:
            changes += assessment.rulings[rule].changes
        elif changes:
            return [], {"changes": changes, "until_line": assessment.log.table.line_of(breach.row)}
        else:
            return [], None
    return changes, None


def _never_tested(assessment: Assessment) -> list[str]:
    rules = ("objective", "pull", "retrieval", "shrink", "stop")
    is_tested = {rule: assessment.rulings[rule].status != "untested" for rule in rules} | {
        "coincident-probes": bool(assessment.motion.edition),
        "nan-is-below": assessment.motion.trial.nan_arose,
        "swapped-index": assessment.stopping.shows_swapped_index,
    }
    return [name for name in is_tested if not is_tested[name]]


def document_of(path: Path, standard: Standard, assessment: Assessment) -> CheckDocument:
    """Return the document, with the verdict `different` or `equivalent`."""
    log = assessment.log
    breaches = assessment.breaches()
    explained_by, helped_by = _explanation(assessment)
    trial = assessment.motion.trial
    flags = {"minimize": standard.minimize, "probes": standard.probes, "strict": standard.strict}
    return {
        "log": str(path),
        "format_version": FORMAT_VERSION,
        "kind": "check",
        "function": standard.problem.function,
        "settings": standard.problem.as_json() | flags,
        "verdict": "different" if breaches else "equivalent",
        "first_difference": _difference(log, *breaches[0]) if breaches else None,
        "explained_by": explained_by,
        "helped_by": helped_by,
        "rules": {rule: _rule(ruling) for rule, ruling in assessment.rulings.items()},
        "suspects": [rule for rule, ruling in assessment.rulings.items() if ruling.is_suspect],
        "fitted": assessment.motion.fitted.constants if assessment.motion.fitted else None,
        "edition": assessment.motion.edition,
        "never_tested": _never_tested(assessment),
        "digits": {
            "coordinates": max(each.most for each in log.table.digits[:-1]),
            "fitness": log.table.digits[-1].most,
        },
        "loose_share": trial.loose_coordinates / max(1, trial.coordinates),
        "runs": [_run(run) for run in log.runs],
        "unfinished_runs": [{"run": run.number + 1, "step": run.last_step} for run in assessment.stopping.unfinished],
        "notes": list(dict.fromkeys([*log.table.notes, *(note for run in log.runs for note in run.notes)])),
        "environment": _environment(standard.problem),
    }
