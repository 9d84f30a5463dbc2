"""Writes an audit's files into a folder: the document, a CSV file for each list of records, and the page."""

import json
import os
from collections.abc import Collection
from itertools import count
from pathlib import Path

from central_force.text.records import as_csv
from reference.errors import InputError
from verification.audit.audit import TABLES
from verification.problems.alterations import SWITCHES
from verification.results.documents.audit import AuditDocument, Record
from verification.results.documents.verify import RangeJudgement
from verification.system.files import prepare_folder, require_replaceable, write_atomically

from .comparisons import outcome_for_cfo
from .page import page


def _line(table: str, record: Record) -> Record:
    """Return a record as a line of its CSV file: with a plain value in each cell, and with what the page derives."""
    line = {}
    for field, value in record.items():
        if field in RangeJudgement.__annotations__:
            line[f"{field}_least"], line[f"{field}_greatest"] = value or (None, None)
        elif field not in ("best_position", "runs", "first_difference"):
            line[field] = value
    if table == "quirks":
        line["instead"] = SWITCHES[record["switched_off"]].instead if record["switched_off"] else None
    if table == "ablation":
        line["outcome_for_cfo"] = outcome_for_cfo(record)
    return line


def _is_an_audits_table(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            return file.read(9) == b"function,"
    except OSError as error:
        raise OSError(f"cannot read {path}: {error.strerror}") from error


def _set_aside(path: Path) -> None:
    """Move an earlier audit's table where it cannot pass for this one's. It may have taken hours, so keep it."""
    earlier = path.parent / "earlier"
    prepare_folder(earlier)
    target = earlier / path.name
    numbers = count(2)
    while target.exists():
        target = earlier / f"{path.stem}-{next(numbers)}.csv"
    path.rename(target)


def prepare_for_report(folder: Path, tables: Collection[str]) -> None:
    """Make the folder, and refuse now whatever would stop an audit with these tables from being written there whole."""
    prepare_folder(folder)
    for name in ("audit.json", "audit.html", *(f"{table}.csv" for table in tables)):
        require_replaceable(folder / name)

    # Any earlier table may have to be set aside, since even a section that is run can have no records.
    earlier_tables = [name for name in TABLES if _is_an_audits_table(folder / f"{name}.csv")]
    earlier = folder / "earlier"
    is_usable = earlier.is_dir() and os.access(earlier, os.W_OK | os.X_OK)
    if earlier_tables and os.path.lexists(earlier) and not is_usable:
        raise InputError(f"cannot set the last audit's tables aside in {earlier}: it is read-only, or is not a folder")


def write_tables_and_page(report: AuditDocument, folder: Path) -> Path:
    """Write all that follows from the document, and return the page's path."""
    tables = dict(report["sections"])
    if report["reproduction"]:
        tables["reproduction"] = [dict(row) for row in report["reproduction"]["rows"]]
    if "precision" in tables:  # polars types a column by its first 100 lines, so the few whole sweeps go first
        tables["precision"] = sorted(tables["precision"], key=lambda record: record["gamma"] is not None)
    for name in TABLES:
        path = folder / f"{name}.csv"
        if tables.get(name):
            write_atomically(path, as_csv([_line(name, record) for record in tables[name]]))
        elif _is_an_audits_table(path):
            _set_aside(path)
    write_atomically(folder / "audit.html", page(report))
    return folder / "audit.html"


def write_report(report: AuditDocument, folder: Path) -> Path:
    """Write the document first, since it may have taken hours, and then the rest. Return the page's path."""
    write_atomically(folder / "audit.json", json.dumps(report, indent=1, allow_nan=False))
    return write_tables_and_page(report, folder)
