"""Reads a result that `--json` or `cfo audit` saved, or says why it cannot."""

import gzip
import io
import json
import zlib
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeAlias

from reference.errors import InputError

from ..problems.alterations import CONSTANTS
from ..system.files import read_at_most
from .documents.audit import IDENTIFYING_FIELDS, Record, depends_on_the_machine
from .environment import FORMAT_VERSION

Entries: TypeAlias = dict[str, dict[str, Any]]  # by a label such as "F18, 2 probes per dimension, gamma 0.3"

LARGEST_FILE_MIB = 100
MOST_VALUES = 2_000_000  # a full audit has about 100,000. In memory, a value can take 25 times its size in the file.
LONGEST_NAME = 100  # of a benchmark or a list. Each of its entries repeats it in a label.
_GZIP_SIGNATURE = b"\x1f\x8b"
_KINDS = ("run", "verify", "audit", "optimize")
_RUN_FIELDS = ("last_step", "best_fitness", "best_probe", "best_step", "digest")
_OPTIMIZE_RUN_FIELDS = ("probes_per_dim", "gamma", "last_step", "fun", "nfev")
_TOTALS = ("best_fitness", "best_position", "evaluations", "digest")
_JUDGEMENTS = ("fitness_matches", "evaluations_match", "range_matches", "failed", "engines_agree")


class _RepeatedError(Exception):
    """Two entries have one label, so one of them would go uncompared."""


@dataclass(frozen=True)
class Saved:
    """Holds a saved result of any kind, taken apart into entries that can be matched with another's."""

    kind: str
    settings: dict[str, Any]
    environment: dict[str, Any]
    passed: bool | None  # the verdict of a `verify`, or of an audit's reproduction
    runs: Entries = field(default_factory=dict)
    totals: Entries = field(default_factory=dict)  # of each sweep
    records: Entries = field(default_factory=dict)  # of an audit's sections
    functions: dict[str, str] = field(default_factory=dict)  # the benchmark or row that each label belongs to
    tables: dict[str, str] = field(default_factory=dict)  # the list that each record's label belongs to
    machine_dependent: set[str] = field(default_factory=set)  # labels of records that another machine need not repeat
    by_precision: bool = False  # each label ends with its precision, as it must if the file has several


def _unzipped(path: Path, content: bytes) -> bytes:
    limit = LARGEST_FILE_MIB << 20
    try:
        content = gzip.GzipFile(fileobj=io.BytesIO(content)).read(limit + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{path} is a truncated or damaged gzip file") from None
    if len(content) > limit:
        raise InputError(f"{path} is over the limit of {LARGEST_FILE_MIB} MiB once it is unpacked")
    return content


def read_saved(path: Path) -> Saved:
    content = read_at_most(path, LARGEST_FILE_MIB)
    if content.startswith(_GZIP_SIGNATURE):
        content = _unzipped(path, content)
    if not content.strip():
        raise InputError(f"{path} is empty")
    if sum(content.count(mark) for mark in (b",", b"[", b"{")) > MOST_VALUES:  # one of these comes before each value
        raise InputError(f"{path} is over the limit of {MOST_VALUES:,} values")
    try:
        document = json.loads(content)  # from bytes, json detects a byte-order mark and UTF-16
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is truncated, or is not JSON in UTF-8 or UTF-16: {error}") from None

    if not isinstance(document, dict) or type(document.get("format_version")) is not int:
        raise InputError(f"{path} is not a result saved by cfo: it has no format_version number")
    if (version := document["format_version"]) > FORMAT_VERSION:
        raise InputError(f"{path} has format version {version}, newer than this cfo's {FORMAT_VERSION}: upgrade cfo")
    if version < 1 or document.get("kind") not in _KINDS:
        raise InputError(f"{path} is not a result of cfo run, verify, audit or optimize")
    try:
        return _unpack(document)
    except _RepeatedError as error:
        raise InputError(f"{path} is damaged: it has {error} twice") from None
    except KeyError as error:
        raise InputError(f"{path} is incomplete: it has no {error}") from None
    except (TypeError, AttributeError, ValueError):
        raise InputError(f"{path} is damaged: its fields are not laid out as cfo saves them") from None


def _fields(record: dict[str, Any], required: tuple[str, ...], optional: tuple[str, ...]) -> dict[str, Any]:
    for name in required:
        if record[name] in (None, ""):
            raise KeyError(name)
    return {name: record[name] for name in (*required, *optional) if name in record}


def _add(entries: Entries, label: str, fields: dict[str, Any]) -> None:
    if label in entries:
        raise _RepeatedError(label)
    entries[label] = fields


def _checked_name(name: object) -> str:
    if not isinstance(name, str) or len(name) > LONGEST_NAME:
        raise TypeError("a name is a short text")
    return name


def _unpack(document: dict[str, Any]) -> Saved:
    kind = document["kind"]
    environment = dict(document["environment"])
    environment |= environment.pop("packages")
    if "commit" in document:  # where an audit has always had it
        environment["commit"] = document["commit"]
    if "engine" in document:
        environment["engine"] = document["engine"]
    table = document["reproduction"] if kind == "audit" else document
    passed = table["passed"] if kind in ("verify", "audit") and table else None
    if not isinstance(passed, bool | None):
        raise TypeError("a verdict is true or false")
    saved = Saved(kind, dict(document["settings"]), environment, passed)

    if kind == "optimize":
        for number, run in enumerate(document["runs"], start=1):
            saved.runs[f"run {number}"] = _fields(run, _OPTIMIZE_RUN_FIELDS, optional=("sweep",))
        saved.totals["the result"] = _fields(document, ("fun", "x", "nfev"), optional=("nit", "success", "status"))
    else:
        saved.settings.setdefault("fpu", "rounded")  # the only FPU of release 0.1
        saved.settings.update({key: constant.papers for key, constant in CONSTANTS.items()})
        saved.settings.update(saved.settings.pop("constants", {}))
        if kind == "run":
            _add_sweep(saved, document)
        elif table:
            for row in table["rows"]:
                _add_sweep(saved, row)
            if table.get("other_precisions"):
                saved = _with_other_precisions(saved, table["other_precisions"])
    if kind == "audit":
        for name, records in document["sections"].items():
            _add_records(saved, _checked_name(name), records)
    return saved


def _add_records(saved: Saved, table: str, records: list[Record]) -> None:
    """Label each record by what it measured, so that audits of different sizes can be compared where they overlap."""
    identifying = IDENTIFYING_FIELDS.get(table, ())
    repeats: Counter[str] = Counter()
    for record in records:
        # Fields that are empty, false or 0 are left out, so that a release which lacks them gives the same label.
        details = [f"{name} {record[name]}" for name in identifying if record.get(name)]
        label = f"{table} record of {record['function']}"
        if details:
            label += f" ({', '.join(details)})"
        repeats[label] += 1
        if repeats[label] > 1:  # a later release may have lists, or fields, that this one does not know
            label += f", number {repeats[label]}"

        not_outcomes = ("function", "processor", *identifying)
        saved.records[label] = {name: value for name, value in record.items() if name not in not_outcomes}
        saved.functions[label] = record["function"]
        saved.tables[label] = table
        if depends_on_the_machine(table, record):
            saved.machine_dependent.add(label)


def labelled_by_precision(saved: Saved) -> Saved:
    """Return the same result with its precision in every label, so that only runs of one precision are paired."""
    if saved.by_precision:
        return saved
    suffix = f" in {saved.settings.get('precision')}"
    return replace(
        saved,
        runs={f"{label},{suffix}": fields for label, fields in saved.runs.items()},
        totals={f"{label},{suffix}": fields for label, fields in saved.totals.items()},
        functions=saved.functions | {f"{label},{suffix}": name + suffix for label, name in saved.functions.items()},
        by_precision=True,
    )


def _with_other_precisions(first: Saved, others: list[dict[str, Any]]) -> Saved:
    """Join the parts of a `verify` of several precisions, so that their order makes no difference."""
    parts = [first, *(_unpack({**other, "other_precisions": []}) for other in others)]
    parts.sort(key=lambda part: _checked_name(part.settings["precision"]))
    precisions = [part.settings["precision"] for part in parts]
    joined = Saved(
        first.kind,
        first.settings | {"precision": ",".join(precisions)},
        dict(first.environment),
        first.passed,
        by_precision=True,
    )
    for name in ("kernel", "libraries"):
        joined.environment[name] = {part.settings["precision"]: part.environment.get(name) for part in parts}
    for part in map(labelled_by_precision, parts):
        for label, fields in part.runs.items():
            _add(joined.runs, label, fields)
        joined.totals.update(part.totals)
        joined.functions.update(part.functions)
    return joined


def _add_sweep(saved: Saved, sweep: dict[str, Any]) -> None:
    name = _checked_name(sweep["function"])
    for run in sweep["runs"]:
        label = f"{name}, {run['probes_per_dim']} probes per dimension, gamma {run['gamma']}"
        _add(saved.runs, label, _fields(run, _RUN_FIELDS, optional=("evaluations",)))
        saved.functions[label] = name
    _add(saved.totals, f"the totals of {name}", _fields(sweep, _TOTALS, optional=_JUDGEMENTS))
    saved.functions[f"the totals of {name}"] = name
