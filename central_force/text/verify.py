"""Puts a `verify` result in plain words, for the terminal and the audit page alike."""

from collections.abc import Mapping

from verification.results.documents.verify import VerifiedRow, VerifyDocument
from verification.table1.rows import REASONS, figures, has_capped_count, is_miss, score

from .wording import listing, plural


def headline(report: VerifyDocument) -> str:
    rows = report["rows"]
    matches = [match for row in rows for match in figures(row)]
    outcome = "PASSED" if report["passed"] else "FAILED"
    if not matches:
        return f"{outcome}: the paper has no figures for this, so only the two engines were compared."
    tally = f"{sum(matches)} of the {len(matches)} published figures checked are reproduced"
    if any(has_capped_count(row) and row["evaluations_match"] for row in rows):
        tally += " (one is F7's capped count)"
    if not all(row["engines_agree"] for row in rows):
        return f"{outcome}: the two engines differ, and {tally}."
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


def tallies(rows: list[VerifiedRow]) -> list[str]:
    """Return a sentence on the rows of the table proper, if there are any."""
    counts, fitnesses = score(rows)
    if not fitnesses:
        return []
    of_fitnesses = f"{sum(fitnesses)} of {len(fitnesses)} best fitnesses match to the printed digits"
    if not counts:
        return [f"{of_fitnesses}."]
    kind = "evaluation counts" if len(counts) == len(fitnesses) else "evaluation counts other than F7's"
    return [f"{sum(counts)} of {len(counts)} {kind} match exactly, and {of_fitnesses}."]


def on_the_cap(rows: list[VerifiedRow]) -> list[str]:
    if not any(map(has_capped_count, rows)):
        return []
    return ["F7's published count is its cap of 100 steps a run, which almost any program and arithmetic will match."]


def swept_by_the_port(row: VerifiedRow) -> bool:
    return row.get("engine") == "port"  # earlier releases did not save this


def _names(rows: list[VerifiedRow], out_of: list[VerifiedRow]) -> str:
    return "every row" if len(rows) == len(out_of) > 2 else listing(row["function"] for row in rows)


def who_flew_what(report: VerifyDocument) -> str:
    rows = report["rows"]
    swept = [row for row in rows if swept_by_the_port(row)]
    sentences = []
    if swept:
        loops = ", with the listing's literal loops" if report["settings"]["literal"] else ""
        sentences.append(f"The figures of {_names(swept, rows)} are the port's, from its own whole sweep{loops}.")
    if len(swept) < len(rows):
        sentences.append(f"{'The other' if swept else 'The'} figures are the reference's.")
        which = report["sample"] or "all the runs"
        sentences.append(f"Of those rows, the harness had the port fly, one at a time, {which}.")
    return " ".join(sentences)


def agreement(report: VerifyDocument) -> list[str]:
    """Return a sentence on all that the engines were found to agree in, unless they differ."""
    rows = report["rows"]
    if not all(row["engines_agree"] for row in rows):
        return []
    compared = sum(row["runs_cross_checked"] for row in rows)
    runs = sum(len(row["runs"]) for row in rows)
    evaluations = sum(row.get("evaluations_cross_checked", 0) for row in rows)
    share = 100 * evaluations // sum(row["evaluations"] for row in rows)
    amount = f"all {runs:,} runs" if compared == runs else f"the {compared:,} of {runs:,} runs that both flew"
    if evaluations and compared < runs:
        amount += f", which made {f'{share}%' if share else 'under 1%'} of the evaluations"
    sentence = f"The port and the reference agree in every bit on {amount}."
    if spot_checks := report.get("spot_checks"):
        sentence += f" They also agree on {', and on '.join(spot_checks)}."
    return [sentence]


def not_checked(report: VerifyDocument) -> str:
    rows = report["rows"]
    unchecked = []
    if unflown := sum(len(row["runs"]) - row["runs_cross_checked"] for row in rows):
        unchecked.append(f"the port on the other {unflown:,} runs")
    if unswept := [row for row in rows if not swept_by_the_port(row)]:
        unchecked.append(f"the port's own sweep of {plural(len(unswept), 'row')} (cfo verify --engine port flies all)")
    if report["rows_left_out"]:
        unchecked.append(f"rows {', '.join(report['rows_left_out'])}")
    unchecked += ["the table's figures for other algorithms", "the original program, which was not run"]
    return f"Not checked: {'; '.join(unchecked)}."


def verdict(report: VerifyDocument) -> list[str]:
    """Return the paragraphs of the verdict, with the outcome first and what was not checked last."""
    rows = report["rows"]
    scores = [" ".join([f"Table 1: {tally}", *on_the_cap(rows)]) for tally in tallies(rows)]
    findings = [headline(report), *failures(rows), *scores, *excuses(rows)]
    return [*findings, who_flew_what(report), *agreement(report), not_checked(report)]


def verdict_across(reports: Mapping[str, VerifyDocument]) -> list[str]:
    """Return a paragraph on each report, by its name, and then what they have in common, said once."""
    paragraphs = []
    shared = []
    for name, report in reports.items():
        rows = report["rows"]
        sentences = [headline(report), *failures(rows), *tallies(rows)]
        paragraphs.append(f"{name}, kernel {report['environment']['kernel']}. {' '.join(sentences)}")
        shared += on_the_cap(rows)
        shared += [REASONS[str(row["may_miss_because"])] for row in rows if is_miss(row) and not row["failed"]]

    names_by_account: dict[str, list[str]] = {}
    for name, report in reports.items():
        account = " ".join([who_flew_what(report), *agreement(report), not_checked(report)])
        names_by_account.setdefault(account, []).append(name)
    accounts = [f"In {listing(names)}: {account}" for account, names in names_by_account.items()]
    return [*paragraphs, *dict.fromkeys(shared), *accounts]
