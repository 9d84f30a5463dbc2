"""Writes an audit as one self-contained page, and the same data as JSON and CSV."""

import csv
import io
import json
from pathlib import Path
from typing import Any

from verification.files import write_atomically

from .page import page


def _as_csv(records: list[dict[str, Any]]) -> str:
    columns = dict.fromkeys(key for record in records for key, value in record.items() if not isinstance(value, list))
    text = io.StringIO()
    writer = csv.DictWriter(text, list(columns), extrasaction="ignore")
    writer.writeheader()
    writer.writerows(records)
    return text.getvalue()


def write_report(report: dict[str, Any], folder: Path) -> Path:
    write_atomically(folder / "audit.json", json.dumps(report, indent=1, allow_nan=False))
    tables = {
        "reproduction": report["reproduction"]["rows"] if report["reproduction"] else [],
        **report["sections"],
    }
    for name, records in tables.items():
        if records:
            write_atomically(folder / f"{name}.csv", _as_csv(records))
    write_atomically(folder / "audit.html", page(report))
    return folder / "audit.html"
