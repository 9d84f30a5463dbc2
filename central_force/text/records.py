"""Writes flat records as CSV, in the form that R, pandas, polars and spreadsheets all read alike."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Any


def _cell(value: Any) -> Any:
    return str(value).upper() if isinstance(value, bool) else value  # R would read `True` as text


def as_csv(records: Sequence[Mapping[str, Any]]) -> str:
    """Give each field a column. A field that a record lacks, or that is None, is left empty."""
    columns = dict.fromkeys(key for record in records for key in record)
    text = io.StringIO()
    writer = csv.DictWriter(text, list(columns), lineterminator="\n")
    writer.writeheader()
    writer.writerows({key: _cell(value) for key, value in record.items()} for record in records)
    return text.getvalue()
