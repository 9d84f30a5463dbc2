"""Puts a `verify` result in plain words, for the terminal and the audit page alike."""

from verification.results.documents.verify import VerifiedRow, VerifyDocument
from verification.table1.rows import REASONS, figures, is_miss, score

from .wording import listing, plural


def _headline(report: VerifyDocument) -> str:
    rows = report["rows"]
    matches = [match for row in rows for match in figures(row)]
    outcome = "PASSED" if report["passed"] else "FAILED"
    if not matches:
        return f"{outcome}: the paper has no figures for this, so only the two engines were compared."
    tally = f"{sum(matches)} of the {len(matches)} published figures checked are reproduced"
    if not all(row["engines_agree"] for row in rows):
        return f"{outcome}: the two engines differ. On the reference, {tally}."
    if not report["passed"]:
        return f"{outcome}: only {tally}."
    if all(matches):
        return f"{outcome}: {tally}, and the two engines agree."
    has_other_settings = all(row["may_miss_because"] in ("edition", "precision") for row in rows)
    if has_other_settings or not any(matches):
        return f"{outcome}: the two engines agree. A miss is no fault with these settings, and {tally}."
    return f"{outcome}: {tally}, the two engines agree, and each miss has a known cause."


def failures(rows: list[VerifiedRow]) -> list[str]:
    differences = [f"The engines differ at {row['difference']}" for row in rows if row["difference"]]
    if names := [row["function"] for row in rows if row["failed"]]:
        return [f"With these settings, {listing(names)} should have matched.", *differences]
    return differences


def excuses(rows: list[VerifiedRow]) -> list[str]:
    """Return a sentence for each reason for which some rows miss a figure without failing."""
    missing = [row for row in rows if is_miss(row) and not row["failed"]]
    sentences = []
    for reason, explanation in REASONS.items():
        names = [row["function"] for row in missing if row["may_miss_because"] == reason]
        if names:
            sentences.append(f"Why {listing(names)} can miss: {explanation}")
    return sentences


def verdict(report: VerifyDocument) -> list[str]:
    """Return the paragraphs of the verdict, with the outcome first and what was not checked last."""
    rows = report["rows"]
    counts, fitnesses, judged = score(rows)
    paragraphs = [_headline(report), *failures(rows)]
    if judged:
        paragraphs.append(
            f"Table 1: {counts} of {judged} evaluation counts match exactly, "
            f"and {fitnesses} of {judged} best fitnesses match to the printed digits."
        )
    paragraphs += excuses(rows)

    checked = sum(row["runs_cross_checked"] for row in rows)
    total = sum(len(row["runs"]) for row in rows)
    if all(row["engines_agree"] for row in rows):
        which = "That is every run." if checked == total else f"They are {report['sample']}."
        paragraphs.append(
            f"The port and the reference agree in every bit on all the runs compared: {plural(checked, 'run')}. {which}"
        )

    unchecked = []
    if checked < total:
        unchecked.append(f"the port on the other {total - checked:,} runs (cfo verify --full does that)")
    if report["rows_left_out"]:
        unchecked.append(f"rows {', '.join(report['rows_left_out'])}")
    unchecked += ["the table's figures for other algorithms", "the original program, which was not run"]
    return [*paragraphs, f"Not checked: {'; '.join(unchecked)}."]
