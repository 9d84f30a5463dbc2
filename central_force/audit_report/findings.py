"""What each section found, in sentences built from its records."""

from collections import Counter
from statistics import median_low
from typing import Any

from verification.audit.bias import SOLVED
from verification.verify import score

from ..verdict import verdict
from ..wording import listing, plural, short
from .records import Record, ensemble, grouped, published_and_shifted, where


def quirks(records: list[Record]) -> list[str]:
    moved = {
        switch: sum(record["evaluations_moved"] for record in group)
        for switch, group in grouped(records, "switched_off").items()
        if switch
    }
    ranked = [f"{switch} ({count})" for switch, count in sorted(moved.items(), key=lambda item: -item[1]) if count]
    sentences = [
        f"Quirks that change a count, with the number of rows out of {len(grouped(records))}: {listing(ranked)}."
    ]
    if idle := [switch for switch, count in moved.items() if not count]:
        sentences.append(f"No count here depends on {listing(idle)}.")
    return sentences


def precision(records: list[Record]) -> list[str]:
    counts, fitnesses, rows = score(where(records, gamma=None))
    sentences = [f"In float64, {counts} of {rows} counts and {fitnesses} of {rows} fitnesses match the table."] * (
        rows > 0
    )
    runs = [record for record in where(records, precision="float64") if record["gamma"]]
    parted = [[run[key] for run in runs if run[key] is not None] for key in ("parts_at", "parts_at_same_wrap")]
    if runs:
        natural, pinned = (
            f"{len(steps)}" + (f", typically at step {median_low(steps)}" if steps else "") for steps in parted
        )
        sentences.append(
            f"Of {plural(len(runs), 'single run')} in float64, the number that leave the path taken at 256 bits is "
            f"{natural}. With Frep's wrap made the same, leaving only ordinary rounding, it is {pinned}."
        )
    return sentences


def placing(group: list[Record]) -> str:
    """Where the published count lies among the ensemble's."""
    counts, published = ([record["evaluations"] for record in ensemble(group)], group[0]["published_evaluations"])
    return "above" if published > max(counts) else "below" if published < min(counts) else "within"


def sensitivity(records: list[Record]) -> list[str]:
    sentences = []
    if rows := {name: group for name, group in grouped(records).items() if where(group, variant="nudged")}:
        outside = [f"{name} ({placing(group)})" for name, group in rows.items() if placing(group) != "within"]
        size = len(ensemble(next(iter(rows.values()))))
        sentences.append(
            f"Across {size} versions of SIN, COS and EXP that differ only in the last bit, the published count lies "
            f"within the spread for {len(rows) - len(outside)} of {plural(len(rows), 'row')}"
            + (f", and outside it for {listing(outside)}." if outside else ".")
        )
    if own := where(records, variant="processor"):
        matched = [record["function"] for record in own if record["evaluations_match"]]
        sentences.append(
            f"This processor's own instructions match {len(matched)} of those {len(own)} counts"
            + (f": {listing(matched)}." if matched else ".")
        )
    if seeds := where(records, variant="reseeded"):
        better = sum(float(record["best_fitness"]) > float(record["published_fitness"]) for record in seeds)
        sentences.append(f"On F7, {better} of {len(seeds)} other seeds do better than the published fitness.")
    return sentences


def bias(records: list[Record]) -> list[str]:
    pairs = published_and_shifted(records)
    before, after = (sum(pair[side]["gap"] <= SOLVED for pair in pairs) for side in (0, 1))
    at_start = sum(published["first_gap"] <= SOLVED for published, _ in pairs)
    rival_before, rival_after = (sum(pair[side]["as_good_as_rival"] for pair in pairs) for side in (0, 1))
    sentences = [
        f"As published, CFO reaches the known maximum on {before} of {plural(len(pairs), 'function')}, and on "
        f"{at_start} of them a probe is already there at step 0. With the optimum moved, it reaches it on {after}."
    ]
    if lost := [pair for pair in pairs if pair[0]["gap"] <= SOLVED < pair[1]["gap"]]:
        published, moved = lost[0]
        sentences.append(
            f"{published['function']}, for one, goes from {short(published['best_fitness'], 3)} "
            f"to {short(moved['best_fitness'], 3)}."
        )
    sentences.append(
        f"It does as well as the best rival in the paper's table on {rival_before} as published, and on {rival_after} "
        "once moved; those rivals' figures are for the unmoved functions."
    )
    return sentences


def tally(records: list[Record]) -> str:
    outcomes = Counter(record["outcome_for_cfo"] for record in records)
    return f"{outcomes['win']}–{outcomes['tie']}–{outcomes['loss']}"


def peers(records: list[Record]) -> list[str]:
    scores = [
        f"{optimiser} {tally(where(group, shifted=False))} as published and {tally(where(group, shifted=True))} moved"
        for optimiser, group in grouped(records, "optimiser").items()
    ]
    return [
        f"With the others allowed no more evaluations than it used, CFO's wins–ties–losses are: against {'; '.join(scores)}."
    ]


FINDINGS = {"quirks": quirks, "precision": precision, "sensitivity": sensitivity, "bias": bias, "peers": peers}


def answers(report: dict[str, Any]) -> dict[str, list[str]]:
    """An auditor's three questions, leaving out those that the chosen sections do not bear on."""

    def found(*sections: str) -> list[str]:
        present = [name for name in sections if report["sections"].get(name)]
        return [sentence for name in present for sentence in FINDINGS[name](report["sections"][name])]

    reproduced = verdict(report["reproduction"]) if report["reproduction"] else []
    questions = {
        "Do the numbers reproduce?": [line for line in reproduced if not line.startswith("Not checked")],
        "What do they depend on?": found("quirks", "precision", "sensitivity"),
        "Do they support the paper's conclusion?": found("bias", "peers"),
    }
    return {question: answer for question, answer in questions.items() if answer}
