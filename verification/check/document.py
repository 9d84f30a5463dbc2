"""Writes a judgement as the fields of `cfo check --json`, in which probes, runs and coordinates count from 1."""

from collections.abc import Sequence
from typing import Any

from .reading.table import Table
from .rules.finding import FITNESS, Breach, Finding
from .rules.judge import Judgement
from .structure.runs import LoggedRun


def _settings(run: LoggedRun) -> dict[str, Any]:
    if run.lines.fit:
        return {"probes_per_dim": run.lines.probes_per_dim, "gamma": run.lines.gamma}
    return {"probes_per_dim": None, "gamma": None}


def _place(breach: Breach) -> dict[str, int]:
    return {"run": breach.run + 1, "step": breach.step, "probe": breach.probe + 1}


def _rule(finding: Finding) -> dict[str, Any]:
    return {"status": finding.status, "instead": finding.instead, "first": finding.breach and _place(finding.breach)}


def _line(table: Table, breach: Breach) -> int:
    return table.as_read(min(breach.row, len(table) - 1)).line.number


def _difference(table: Table, runs: Sequence[LoggedRun], rule: str, breach: Breach) -> dict[str, Any]:
    row = table.as_read(min(breach.row, len(table) - 1))
    return {
        **_place(breach),
        **_settings(runs[breach.run]),
        "coordinate": None if breach.column is None or breach.column == FITNESS else breach.column + 1,
        "line": row.line.number,
        "rule": rule,
        "logged": None if breach.column is None else row.texts[: len(table.digits)][breach.column],
        "expected": breach.expected,
        "working": breach.working,
    }


def _explanations(table: Table, judgement: Judgement) -> dict[str, Any]:
    """List the settings that account for the broken rules, as far as the first that none accounts for."""
    changes: list[str] = []
    for rule, breach in judgement.breaches():
        if not judgement.findings[rule].changes:
            helped_by = {"changes": changes, "until_line": _line(table, breach)} if changes else None
            return {"explained_by": [], "helped_by": helped_by}
        changes += judgement.findings[rule].changes
    return {"explained_by": changes, "helped_by": None}


def _never_tested(judgement: Judgement) -> list[str]:
    rules = ("objective", "pull", "retrieval", "shrink", "stop")
    is_tested = {rule: judgement.findings[rule].status != "untested" for rule in rules} | {
        "coincident-probes": bool(judgement.motion.edition),
        "nan-is-below": judgement.motion.followed.evidence.nan_arose,
        "swapped-index": judgement.stopping.shows_swapped_index,
    }
    return [name for name in is_tested if not is_tested[name]]


def fields(table: Table, runs: Sequence[LoggedRun], judgement: Judgement) -> dict[str, Any]:
    breaches, law, evidence = judgement.breaches(), judgement.motion.fitted, judgement.motion.followed.evidence
    return {
        "first_difference": _difference(table, runs, *breaches[0]) if breaches else None,
        **_explanations(table, judgement),
        "rules": {rule: _rule(finding) for rule, finding in judgement.findings.items()},
        "fitted": law and law.constants,
        "edition": judgement.motion.edition,
        "never_tested": _never_tested(judgement),
        "digits": {"coordinates": max(each.most for each in table.digits[:-1]), "fitness": table.digits[-1].most},
        "loose_share": evidence.loose_coordinates / max(1, evidence.coordinates),
        "runs": [{**_settings(run), "evaluations": run.rows} for run in runs],
        "unfinished_runs": [{"run": run.number + 1, "step": run.last_step} for run in judgement.stopping.unfinished],
        "notes": list(dict.fromkeys(table.notes)),
    }
