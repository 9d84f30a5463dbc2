"""Runs the chosen sections, and gathers them into one document."""

from collections.abc import Sequence

from reference.kernel import kernel_name

from ..engines.libraries import of_the_reference
from ..results.documents.audit import AuditDocument, Record
from ..results.environment import FORMAT_VERSION, environment
from ..results.provenance import commit
from ..table1.published import TABLE_1
from ..table1.rows import Row
from ..table1.verify import verify_tables
from . import ablation, baselines, bbob, bias, divergence, moves, precisions, quirks, sensitivity
from .plan import Plan

# Each section, with the lists of records that it makes.
_SURVEYS = {
    "quirks": {"quirks": quirks.survey},
    "precision": {"precision": precisions.survey, "partings": divergence.survey},
    "sensitivity": {"sensitivity": sensitivity.survey},
    "bias": {"bias": bias.survey, "equal_shifts": bias.survey_equal_shifts},
    "ablation": {"ablation": ablation.survey},
    "moves": {"moves": moves.survey},
    "peers": {"peers": baselines.survey},
    "bbob": {"bbob": bbob.survey},
}
SECTIONS = ("reproduction", *_SURVEYS)
TABLES = ("reproduction", *(name for surveys in _SURVEYS.values() for name in surveys))


def tables_of(sections: Sequence[str]) -> list[str]:
    """Name the lists of records that some sections make."""
    return [name for section in sections for name in _SURVEYS.get(section, [section])]


def _missing_from(rows: Sequence[Row]) -> list[str]:
    present = {row.name for row in rows}
    return [name for name in TABLE_1 if name not in present]


def _not_covered(plan: Plan, sections: Sequence[str]) -> list[str]:
    """Say, in phrases, what a full audit has that this one will not."""
    phrases = []
    reproduces = "reproduction" in sections
    studies_rows = any(section not in ("reproduction", "bbob") for section in sections)
    if reproduces and _missing_from(plan.reproduced):
        phrases.append(f"rows {', '.join(_missing_from(plan.reproduced))}")
    elif studies_rows and _missing_from(plan.rows):
        others = f"all rows but {', '.join(row.name for row in plan.rows)}"
        phrases.append(f"{others}, except in the reproduction" if reproduces else others)
    if skipped := [section for section in SECTIONS if section not in sections]:
        phrases.append(f"the {'sections' if len(skipped) > 1 else 'section'} on {', '.join(skipped)}")
    if not plan.full:
        phrases.append("the larger ensembles and further trials of --full")
    return phrases


def audit(plan: Plan, sections: Sequence[str]) -> AuditDocument:
    """Run the sections, and return the document that is saved as audit.json."""
    made_by = commit()  # asked first, since the clone may move on while the audit runs
    plan.left_out += _not_covered(plan, sections)
    reproduction = None
    if "reproduction" in sections:
        [verified] = verify_tables([plan.reproduced], False, plan.compute_rows)
        reproduction = verified.document
    records: dict[str, list[Record]] = {}
    for section, surveys in _SURVEYS.items():
        if section in sections:
            records |= {name: survey(plan) for name, survey in surveys.items()}

    extras = ("scipy", "cma", "coco-experiment") if records.get("peers") or records.get("bbob") else ()
    problem = plan.rows[0].problem
    with problem.fastest_numbers() as numbers:
        libraries = of_the_reference(numbers)
    return {
        "format_version": FORMAT_VERSION,
        "kind": "audit",
        "settings": {
            "rows": [row.name for row in plan.rows],
            "precision": problem.precision,
            "fpu": problem.fpu,
            "seed": plan.seed,
            "full": plan.full,
            "ensemble": len(plan.ensemble),
            "trials": len(plan.trials),
        },
        "commit": made_by,
        "left_out": plan.left_out,
        "reproduction": reproduction,
        "sections": records,
        "environment": environment([kernel_name(problem.numbers)], libraries, extras),
    }
