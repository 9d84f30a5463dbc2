"""Compare two results saved with --json or by `cfo audit`. Exits 0 if they are identical and 1 if not."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from central_force.terminal.output import say
from central_force.text.wording import listing, plural, ranges
from verification.problems.alterations import CONSTANTS
from verification.results.compare import Changes, Comparison, compare
from verification.results.saved import read_saved


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("first", type=Path, metavar="A.json", help="read one saved result from this file")
    parser.add_argument("second", type=Path, metavar="B.json", help="read the other from this file")


def _show(heading: str, changes: Changes) -> None:
    if changes:
        say(heading)
    for name, (a, b) in changes.items():
        say(f"  {name}\n    A: {json.dumps(a)}\n    B: {json.dumps(b)}")


def _headline(comparison: Comparison) -> str:
    """Give the verdict, with the amount of each thing that was compared to reach it."""
    tallies = {"run": comparison.runs, "record": comparison.records}
    if comparison.totals.differing and not comparison.runs.differing:
        tallies["total"] = comparison.totals  # a run that differs moves its total too, which would be no news
    tallies = {noun: tally for noun, tally in tallies.items() if tally.compared}
    if comparison.first:
        shares = (f"{len(tally.differing):,} of the {plural(tally.compared, noun)}" for noun, tally in tallies.items())
        return f"Different: {listing(shares)} in both files."

    amounts = [plural(tally.compared, noun) for noun, tally in tallies.items()]
    if comparison.totals.compared:
        amounts.append("all totals" if comparison.identical else plural(comparison.totals.compared, "total"))
    if comparison.identical:
        return f"Identical: {listing(amounts)}."
    if comparison.agree:
        return f"They agree on all that both files have: {listing(amounts)}."
    return f"Different in their verdicts, though the same in {listing(amounts)}."


def _say_where_runs_stop(comparison: Comparison) -> None:
    """Name the runs that explain a difference in the count of evaluations."""
    stops = {label: fields["last_step"] for label, fields in comparison.runs.differing.items() if "last_step" in fields}
    if stops:
        label, (a, b) = next(iter(stops.items()))
        say(f"The last step differs in {plural(len(stops), 'run')}. In {label}, it is {a} in A and {b} in B.")


def _say_causes(comparison: Comparison) -> None:
    if False in comparison.passed:
        verdicts = {True: "passed its verification", False: "FAILED its verification", None: "is no verification"}
        a, b = comparison.passed
        say(f"A {verdicts[a]}, and B {verdicts[b]}.")
    if comparison.differing_tables:
        tables = listing(f"{count:,} in {table}" for table, count in comparison.differing_tables.items())
        say(f"The records that differ: {tables}.")
    if comparison.machine_may_be_why:
        say(
            "All of those depend on the machine: they come from other optimisers, from COCO or from the processor's "
            "own sines. Every other record that both files have is the same."
        )
    if comparison.fpu_is_why:
        a, b = comparison.settings["fpu"]
        say(
            f"The FPU is why: A has {a} and B has {b}, and only functions that call SIN, COS or EXP differ. "
            f"To compare like with like, make B again with --fpu {a}."
        )
    if constants := {key: pair for key, pair in comparison.settings.items() if key in CONSTANTS}:
        in_a = ", ".join(f"{key}={a}" for key, (a, _) in constants.items())
        in_b = ", ".join(f"{key}={b}" for key, (_, b) in constants.items())
        say(f"The paper's constants are set differently: A has {in_a} and B has {in_b}.")


def _say_what_one_file_has(file: str, labels: list[str], sweeps: dict[str, str]) -> None:
    rows_by_precision: dict[str, list[str]] = {}
    for sweep in dict.fromkeys(sweeps.values()):
        row, separator, precision = sweep.partition(" in ")
        rows_by_precision.setdefault(separator + precision, []).append(row)
    for precision, rows in rows_by_precision.items():
        say(f"Only in {file}: every run of {ranges(rows)}{precision}.")
    others = [label for label in labels if label not in sweeps]
    if len(others) > 1:
        say(f"Only in {file}: {others[0]}, and {len(others) - 1:,} more.")
    elif others:
        say(f"Only in {file}: {others[0]}.")


def run(arguments: Namespace) -> int:
    files = read_saved(arguments.first), read_saved(arguments.second)
    comparison = compare(*files)
    say(_headline(comparison))
    _say_where_runs_stop(comparison)
    _say_causes(comparison)
    if comparison.first:
        label, changes = comparison.first
        _show(f"The first difference is in {label}:", changes)
    for file, labels, sweeps in zip("AB", comparison.only_in, comparison.sweeps_only_in, strict=True):
        _say_what_one_file_has(file, labels, sweeps)
    if labels := comparison.partly_compared:
        say(f"Not wholly compared, for want of fields in A or B: {plural(len(labels), 'record')}, such as {labels[0]}.")
    _show("The settings differ:", comparison.settings)
    _show("The environments differ:", comparison.environment)
    if not comparison.environment:
        say("The environments are the same.")
    for file, saved in zip("AB", files, strict=True):
        if not saved.environment.get("commit"):
            say(f"{file} cannot tell which commit made it.")
    return 0 if comparison.identical else 1
