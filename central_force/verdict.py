"""A `verify` result in plain words, for the terminal and the audit page alike."""

from typing import Any

from verification.verify import REASONS, SAMPLE, is_miss, is_unexplained_miss, score

from .wording import listing, plural


def verdict(report: dict[str, Any]) -> list[str]:
    rows = report["rows"]
    counts, fitnesses, judged = score(rows)
    paragraphs = []
    if judged:
        paragraphs.append(
            f"Table 1: {counts} of {judged} evaluation counts match exactly, "
            f"and {fitnesses} of {judged} best fitnesses match to the printed digits."
        )
    for reason, explanation in REASONS.items():
        if names := [row["function"] for row in rows if is_miss(row) and row["may_miss_because"] == reason]:
            paragraphs.append(f"Why {listing(names)} can miss: {explanation}")
    if names := [row["function"] for row in rows if is_unexplained_miss(row)]:
        paragraphs.append(f"FAILED: {listing(names)} should match exactly in edition v1 at 64 bits.")

    checked, total = sum(row["runs_cross_checked"] for row in rows), sum(len(row["runs"]) for row in rows)
    if all(row["engines_agree"] for row in rows):
        which = "all of them" if checked == total else SAMPLE
        paragraphs.append(
            f"The port and the reference agree in every bit on {checked:,} of {plural(total, 'run')}: {which}."
        )
    paragraphs += [f"FAILED: the engines differ at {row['difference']}" for row in rows if row["difference"]]

    unchecked = []
    if checked < total:
        unchecked.append(f"the port on the other {total - checked:,} runs (cfo verify --full does that)")
    if report["rows_left_out"]:
        unchecked.append(f"rows {', '.join(report['rows_left_out'])}")
    unchecked += ["the table's figures for other algorithms", "the original program, which was not run"]
    return [*paragraphs, f"Not checked: {'; '.join(unchecked)}."]
