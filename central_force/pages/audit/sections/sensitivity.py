"""Reports the counts under each rounding of SIN, COS and EXP, and F7 under other seeds."""

from math import floor, log10, prod

from central_force.pages.markup import Html, marked, table, tag
from central_force.text.wording import some_of
from reference.precision.names import FPUS
from verification.audit.arithmetic import NUDGED_ONE_IN
from verification.audit.sensitivity import chance_of_a_match
from verification.results.documents.audit import Record

from ..charts import count_chart
from ..records import grouped, tally, two_digits, where, without_the_rerun
from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "Processors differ in the last bit of a sine, cosine or exponential. The paper does not name its processor: "
    "that it was an Intel is inferred from these counts. Each row is searched with Intel's rounding, computed in "
    "software, and with correct rounding. To see how easily a count is matched by luck, seeded variants move the "
    f"last bit for one argument in {NUDGED_ONE_IN}. The chance is that of the likeliest single count, if the "
    "variants' counts are spread normally; the rows are taken as independent. "
    "F7 has no such function but adds random noise, so its variants are seeds."
)


def _series(records: list[Record]) -> dict[str, list[Record]]:
    """Split records by how the last bit was decided."""
    plain = [record for record in records if record["variant"] in ("baseline", "other-fpu")]
    on_fpu = {fpu: [record for record in plain if record["fpu"] == fpu] for fpu in FPUS}
    return on_fpu | {
        "this processor": where(records, variant="processor"),
        "variants": where(records, variant="nudged"),
    }


def _chance(row: list[Record]) -> float:
    return chance_of_a_match(row[0]["function"], [record["evaluations"] for record in where(row, variant="nudged")])


def _odds(probability: float) -> str:
    against = 1 / probability
    return f"1 in {two_digits(against)}" if against < 1e6 else f"1 in 10^{floor(log10(against))}"


def _count(records: list[Record]) -> str:
    return marked(f"{records[0]['evaluations']:,}", records[0]["evaluations_match"]) if records else ""


def _other_seeds(records: list[Record]) -> list[str]:
    seeds = where(records, variant="reseeded")
    better = sum(float(record["best_fitness"]) > float(record["published_fitness"]) for record in seeds)
    return [f"On F7, {better} of {len(seeds)} other seeds do better than the published fitness."] if seeds else []


def _matched(records: list[Record]) -> int:
    return len(where(records, evaluations_match=True))


def _answer(records: list[Record], rerun: list[Record]) -> Answer:
    rows = grouped(records)
    series = _series(records)
    intel = some_of(_matched(series["intel"]), len(rows), "count")
    rounded = _matched(series["rounded"]) or "none"
    facts = []
    if own := series["this processor"]:
        facts.append(f"This processor's own instructions give {_matched(own) or 'none'}.")
    variants = series["variants"]
    facts.append(f"Last bits moved at random give the count in {tally(variants, 'evaluations_match')} sweeps.")
    facts.append(f"The chance of matching every count by luck is about {_odds(prod(map(_chance, rows.values())))}.")
    if rerun:
        lucky = tally(_series(rerun)["variants"], "evaluations_match")
        facts.append(f"These tallies leave out F12-rerun, whose count {lucky} variants give.")
    opening = "Of the rows that use sines or exponentials, an Intel processor's rounding matches"
    return Answer(f"{opening} {intel}, and correct rounding matches {rounded}.", facts)


def _each_row(rows: dict[str, list[Record]]) -> Html:
    lines = []
    for name, group in rows.items():
        series = _series(group)
        variants = series.pop("variants")
        counts = [record["evaluations"] for record in variants]
        published = f"{group[0]['published_evaluations']:,}"
        spread = f"{min(counts):,} to {max(counts):,}"
        lucky = tally(variants, "evaluations_match")
        lines.append([name, published, *map(_count, series.values()), spread, lucky, _odds(_chance(group))])
    headings = ["Published count", *FPUS, "This processor", "Variants", "Variants that match", "Chance of a match"]
    each_row = table(["Row", *headings], lines)
    return sourced(each_row, "sensitivity.csv", "variant fpu published_evaluations evaluations")


def section(records: list[Record]) -> Section:
    rows = {name: group for name, group in grouped(records).items() if where(group, variant="nudged")}
    if not rows:
        return Section(Answer(_other_seeds(records)[0], []), _METHOD, [])

    with_sines = [record for group in rows.values() for record in group]
    tallied = without_the_rerun(with_sines)
    series = _series(tallied)
    evidence = [
        captioned("Last bit: each count under each rounding", _each_row(rows)),
        count_chart("Counts under each rounding", {name: _series(group) for name, group in rows.items()}),
        *(tag("p", sentence) for sentence in _other_seeds(records)),
    ]
    method = _METHOD
    if own := series["this processor"]:
        method += f" This processor is an {own[0]['processor']}."
    rounding_matters = _matched(series["rounded"]) != _matched(series["intel"])
    answer = _answer(tallied, [record for record in with_sines if record not in tallied])
    return Section(answer, method, evidence, [Finding(answer.sentence, "Last bit")], rounding_matters)
