"""Reports whether the paper's results survive where its formulas are replaced by the textbook's."""

from central_force.pages.markup import marked, table
from central_force.text.wording import listing, short, some_of
from verification.audit.measures import equals_the_papers_baselines, reaches_published
from verification.results.documents.audit import Record
from verification.table1.published import TABLE_1

from ..section import Answer, Finding, Section, captioned, sourced

_METHOD = (
    "The program's F5 and F9 square their terms, its F11 is centred on 100, and its F20 has two digits swapped. The "
    "paper's figures for GSO, PSO and GA are quoted from another paper, so the comparison could have been unfair. "
    "Here each of these sweeps is run with the textbook formula. The published fitness is reached if it is equalled to "
    "its printed digits, or bettered. As good as the best of the three means within 0.01% of it."
)


def _reaches(record: Record) -> bool:
    return reaches_published(TABLE_1[record["function"]], record["best_fitness"])


def _is_as_good(record: Record) -> bool:
    return equals_the_papers_baselines(TABLE_1[record["function"]], record["best_fitness"])


def _answer(records: list[Record]) -> Answer:
    as_good = some_of(sum(map(_is_as_good, records)), len(records), "function")
    facts = []
    if reached := [record["function"] for record in records if _reaches(record)]:
        facts.append(f"It also reaches its published fitness on {listing(reached)}.")
    for record in records:
        if not _reaches(record):
            found = short(record["best_fitness"], 5)
            facts.append(f"On {record['function']} it finds {found}, for a published {record['published_fitness']}.")
    opening = "Given the textbook's formulas where the program's differ, CFO"
    return Answer(f"{opening} is as good as the best of its rivals on {as_good}.", facts)


def _yes_or_no(is_so: bool) -> str:
    return marked("yes" if is_so else "no", is_so)


def section(records: list[Record]) -> Section:
    lines = (
        [
            record["function"],
            short(record["best_fitness"], 5),
            record["published_fitness"],
            _yes_or_no(_reaches(record)),
            TABLE_1[record["function"]].rival_fitness,
            _yes_or_no(_is_as_good(record)),
        ]
        for record in records
    )
    headings = ["Row", "CFO on the textbook formula", "Published", "Reached", "Best of GSO, PSO and GA", "As good"]
    which = "where switched_off is odd-formulas"
    others = "The rivals' figures are from the paper's Table 1."
    evidence = sourced(table(headings, lines), "quirks.csv", "best_fitness published_fitness", which, others)
    answer = _answer(records)
    findings = [Finding(answer.sentence, "Formulas")]
    return Section(answer, _METHOD, [captioned("Formulas: CFO on the textbook's functions", evidence)], findings)
