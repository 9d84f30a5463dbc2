"""Describes the document that `cfo audit` saves as audit.json. docs/formats.md explains the records' fields."""

from typing import Any, TypeAlias, TypedDict

from .shared import Environment
from .verify import VerifyDocument

Record: TypeAlias = dict[str, Any]  # one line of one of the CSV files


class AuditSettings(TypedDict):
    rows: list[str]  # those of every section but the reproduction
    precision: str
    fpu: str
    seed: int
    full: bool
    ensemble: int  # variants of the last bit
    trials: int  # unequal shifts


class AuditDocument(TypedDict):
    format_version: int
    kind: str
    settings: AuditSettings
    commit: str | None  # null if the code had been edited, or did not come from git
    left_out: list[str]
    reproduction: VerifyDocument | None
    sections: dict[str, list[Record]]  # each list is also written as NAME.csv
    environment: Environment


# For each list of records, the fields that, with `function`, say what a record measured. The others are its outcome.
IDENTIFYING_FIELDS = {
    "quirks": ("switched_off",),
    "precision": ("precision", "probes_per_dim", "gamma"),
    "partings": ("precision", "probes_per_dim", "gamma"),
    "sensitivity": ("variant", "member"),
    "bias": ("trial",),
    "equal_shifts": ("shift", "trial"),
    "ablation": ("constants", "shifted", "trial"),
    "moves": ("probes_per_dim",),
    "peers": ("optimiser", "shifted", "trial"),
    "bbob": ("dimensions", "instance", "optimiser"),
}


def depends_on_the_machine(table: str, record: Record) -> bool:
    """Tell whether a record comes from other people's libraries, or from the processor's own sines."""
    return table in ("peers", "bbob") or record.get("variant") == "processor"
