"""Compares two saved results, perhaps from two machines."""

from collections import Counter
from dataclasses import dataclass
from typing import Any, TypeAlias

from functions import CATALOGUE
from reference.errors import InputError

from .saved import Entries, Saved, labelled_by_precision

Changes: TypeAlias = dict[str, tuple[Any, Any]]  # a field, and its value in each file

_COVERAGE = {"full", "rows", "ensemble", "trials", "engine", "literal"}  # settings that should change no run


@dataclass(frozen=True)
class Tally:
    """Holds how the runs, the totals or the records of two files compare."""

    compared: int
    differing: dict[str, Changes]  # by label


@dataclass(frozen=True)
class Comparison:
    runs: Tally
    totals: Tally
    records: Tally
    only_in: tuple[list[str], list[str]]
    sweeps_only_in: tuple[dict[str, str], dict[str, str]]  # the labels in `only_in` whose whole sweep is, with its name
    partly_compared: list[str]  # records that both files have, but with other fields or with none
    differing_tables: dict[str, int]  # how many records differ in each of an audit's lists
    machine_may_be_why: bool
    fpu_is_why: bool
    settings: Changes
    environment: Changes
    passed: tuple[bool | None, bool | None]

    @property
    def first(self) -> tuple[str, Changes] | None:
        """Return the first run that differs, or failing that the first total or record."""
        differing = self.runs.differing | self.totals.differing | self.records.differing
        return next(iter(differing.items()), None)

    @property
    def agree(self) -> bool:
        """Tell whether all that both files have is the same."""
        opposite_verdicts = set(self.passed) == {True, False}
        return self.first is None and not opposite_verdicts

    @property
    def identical(self) -> bool:
        return self.agree and not any(self.only_in) and not self.partly_compared


def _changes(a: dict[str, Any], b: dict[str, Any]) -> Changes:
    return {key: (a.get(key), b.get(key)) for key in a | b if a.get(key) != b.get(key)}


def _changes_in_common(a: dict[str, Any], b: dict[str, Any]) -> Changes:
    """Return the differing fields that both have. A field that only one release writes is no difference."""
    return {key: pair for key, pair in _changes(a, b).items() if key in a and key in b}


def _tally(a: Entries, b: Entries) -> Tally:
    """Compare entries with the same label. A pair with no field in common shows nothing, so it is left out."""
    labels = [label for label in a if label in b and a[label].keys() & b[label].keys()]
    changes = {label: _changes_in_common(a[label], b[label]) for label in labels}
    return Tally(len(labels), {label: changed for label, changed in changes.items() if changed})


def _totals_of_the_same_runs(a: Saved, b: Saved) -> Entries:
    """Return A's totals, without those that add up other runs than B's do, since they are bound to differ."""
    unshared_runs = a.runs.keys() ^ b.runs.keys()
    functions = a.functions | b.functions
    uneven = {functions.get(label) for label in unshared_runs}
    return {label: total for label, total in a.totals.items() if functions.get(label) not in uneven}


def _only_in(ours: Saved, theirs: Saved) -> list[str]:
    their_entries = theirs.runs | theirs.totals | theirs.records
    return [label for label in ours.runs | ours.totals | ours.records if label not in their_entries]


def _sweeps_only_in(ours: Saved, theirs: Saved) -> dict[str, str]:
    their_sweeps = {theirs.functions.get(label) for label in theirs.totals}
    names = {label: ours.functions.get(label) for label in ours.runs | ours.totals}
    return {label: name for label, name in names.items() if name and name not in their_sweeps}


def _partly_compared(a: Entries, b: Entries) -> list[str]:
    return [label for label in a if label in b and (not a[label] or a[label].keys() != b[label].keys())]


def _uses_fpu(name: str) -> bool:
    benchmark = CATALOGUE.get(name.removesuffix("-rerun"))
    return benchmark is not None and benchmark.uses_fpu


def _fpu_is_why(a: Saved, b: Saved, settings: Changes, differing: list[str]) -> bool:
    """Tell whether the FPU is the one setting that could matter, and only functions that use it differ."""
    return (
        bool(differing)
        and settings.keys() - _COVERAGE - {"precision"} == {"fpu"}
        and all(saved.settings.get("precision") in ("x87", "mp64") for saved in (a, b))
        and all(_uses_fpu(str(a.functions[label])) for label in differing)
    )


def compare(a: Saved, b: Saved) -> Comparison:
    if a.by_precision or b.by_precision:
        a = labelled_by_precision(a)
        b = labelled_by_precision(b)
    runs = _tally(a.runs, b.runs)
    totals = _tally(_totals_of_the_same_runs(a, b), b.totals)
    records = _tally(a.records, b.records)
    if not (runs.compared or totals.compared or records.compared):
        where = " at one precision" if a.by_precision else ""
        raise InputError(f"the two files have no run in common{where} and no record, so there is nothing to compare")

    differing = [*runs.differing, *totals.differing, *records.differing]
    settings = _changes_in_common(a.settings, b.settings)
    same_settings = settings.keys() <= _COVERAGE
    return Comparison(
        runs=runs,
        totals=totals,
        records=records,
        only_in=(_only_in(a, b), _only_in(b, a)),
        sweeps_only_in=(_sweeps_only_in(a, b), _sweeps_only_in(b, a)),
        partly_compared=_partly_compared(a.records, b.records),
        differing_tables=Counter(a.tables[label] for label in records.differing),
        machine_may_be_why=bool(differing) and same_settings and a.machine_dependent.issuperset(differing),
        fpu_is_why=_fpu_is_why(a, b, settings, differing),
        settings=settings,
        environment=_changes(a.environment, b.environment),
        passed=(a.passed, b.passed),
    )
