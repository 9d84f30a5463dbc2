"""Each module here turns one section's records into an answer, a method and the evidence."""

from collections.abc import Collection
from dataclasses import replace

from verification.problems.alterations import ODD_FORMULAS
from verification.results.documents.audit import AuditDocument
from verification.table1.published import TABLE_1

from ..records import where
from ..section import Section
from . import (
    ablation,
    baselines,
    bbob,
    bias,
    claims,
    divergence,
    moves,
    precision,
    quirks,
    reproduction,
    sensitivity,
    textbook,
)

# These are made from the list of records of the same name.
_SURVEYS = {
    "quirks": ("Quirks of the original program", quirks.section),
    "precision": ("Precision", precision.section),
    "partings": ("Jumps and drifts", divergence.section),
    "sensitivity": ("The last bit of SIN, COS and EXP", sensitivity.section),
    "ablation": ("Does the central force matter?", ablation.section),
    "moves": ("What the probes do", moves.section),
    "bias": ("Moving the optimum", bias.section),
    "textbook": ("The textbook formulas", textbook.section),
    "peers": ("Other optimisers", baselines.section),
    "bbob": ("The COCO benchmark", bbob.section),
}
TITLES = {"reproduction": "Reproducing Table 1", "claims": "The paper's comparison"}
TITLES |= {name: title for name, (title, _) in _SURVEYS.items()}


def _scoped(section: Section, asked_for: Collection[str], covered: Collection[str]) -> Section:
    """Note which rows a section covers, if it was not asked for every function of Table 1."""
    if all(name in asked_for or row.is_rerun for name, row in TABLE_1.items()):
        return section
    return replace(section, only_rows=[name for name in TABLE_1 if name in covered])


def sections_of(report: AuditDocument) -> dict[str, Section | None]:
    """Build the sections that were asked for. One that had nothing to measure is None."""
    records = dict(report["sections"])
    if "bias" in records:
        records["bias"] = records["bias"] + records["equal_shifts"]
    if "quirks" in records:
        records["textbook"] = where(records["quirks"], switched_off=ODD_FORMULAS.name)

    found: dict[str, Section | None] = {}
    if report["reproduction"]:
        reproduced = [row["function"] for row in report["reproduction"]["rows"]]
        section = reproduction.section(report["reproduction"], records.get("quirks", []))
        found["reproduction"] = _scoped(section, reproduced, reproduced)
        if claims.can_judge(report["reproduction"]):
            found["claims"] = claims.section(report["reproduction"])
    for name, (_, build) in _SURVEYS.items():
        if records.get(name):
            covered = {record["function"] for record in records[name]}  # COCO's functions are no rows of the table
            found[name] = _scoped(build(records[name]), report["settings"]["rows"], covered)
        elif name in records:
            found[name] = None
    return found
