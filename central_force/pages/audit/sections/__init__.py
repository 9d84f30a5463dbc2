"""Each module here turns one section's records into an answer, a method and the evidence."""

from collections.abc import Collection
from dataclasses import replace

from verification.results.documents.audit import AuditDocument
from verification.table1.published import TABLE_1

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

TITLES = {
    "reproduction": "Reproducing Table 1",
    "claims": "The paper's comparison",
    "quirks": "Quirks of the original program",
    "precision": "Precision",
    "partings": "Jumps and drifts",
    "sensitivity": "The last bit of SIN, COS and EXP",
    "ablation": "Does the central force matter?",
    "moves": "What the probes do",
    "bias": "Moving the optimum",
    "textbook": "The textbook formulas",
    "peers": "Other optimisers",
    "bbob": "The COCO benchmark",
}
_BUILDERS = {
    "quirks": quirks.section,
    "precision": precision.section,
    "partings": divergence.section,
    "sensitivity": sensitivity.section,
    "ablation": ablation.section,
    "moves": moves.section,
    "bias": bias.section,
    "textbook": textbook.section,
    "peers": baselines.section,
    "bbob": bbob.section,
}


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
        records["textbook"] = textbook.records_among(records["quirks"])

    found: dict[str, Section | None] = {}
    if report["reproduction"]:
        reproduced = [row["function"] for row in report["reproduction"]["rows"]]
        section = reproduction.section(report["reproduction"], records.get("quirks", []))
        found["reproduction"] = _scoped(section, reproduced, reproduced)
        if claims.can_judge(report["reproduction"]):
            found["claims"] = claims.section(report["reproduction"])
    for name, build in _BUILDERS.items():
        if records.get(name):
            covered = {record["function"] for record in records[name]}  # COCO's functions are no rows of the table
            found[name] = _scoped(build(records[name]), report["settings"]["rows"], covered)
        elif name in records:
            found[name] = None
    return found
