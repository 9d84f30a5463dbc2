"""Lays out the audit page, with the answers first and then the evidence."""

from importlib.resources import files

from verification.results.documents.audit import AuditDocument

from ..markup import Html, document, table, tag
from .answers import answers
from .section import Finding, Section, anchor_of, with_scope
from .sections import TITLES, sections_of

_TITLE = "An audit of Central Force Optimization"
_CLAIM = (
    "Central Force Optimization (CFO) searches a box for a function's highest value, its fitness. Table 1 of "
    "R. A. Formato's 2010 paper gives its best fitness and its count of evaluations on 23 functions: F1 to F13 have "
    "30 dimensions, and F14 to F23 have 2 to 6. The paper concludes that on 21 of them CFO does about as well as "
    "three rivals, or better. They are the Group Search Optimizer (GSO), particle swarm optimisation (PSO) and a "
    "genetic algorithm (GA)."
)
_BACKGROUND = (
    "The paper is “Parameter-Free Deterministic Global Search with Central Force Optimization”. CFO flies points "
    "called probes through the box, each pulled toward the fitter ones as if by gravity, and uses no random numbers. "
    "A probe that flies past a wall is retrieved, which puts it back inside. A search, or sweep, is a fixed series of "
    "runs that differ in the number of probes and in gamma, which sets where they start. A gap is how far a fitness "
    "is below the known maximum, relative to that maximum where it is larger than 1. This page's searches are made by "
    "a clean rewrite of the original program, called the reference."
)
_WITH_THE_PORT = "Only the reproduction also runs a separately written port of that program, and compares the two."
_WITHOUT_THE_PORT = "No second program checked it in this audit."
_PRECISIONS = "Double precision, or float64, has 53 significant bits. The original's 80-bit x87 has 64, and mpN has N."
_SET_APART = {
    "F7": "F7's published count is that of runs that all reach their cap of 100 steps, so almost any program matches "
    "it, and counts are tallied without it.",
    "F12-rerun": "F12-rerun is the paper's second search of F12, in a smaller box. It is not in Table 1, so beside "
    "other rows it adds only to the totals of published figures and of runs.",
}


def _linked(element: str, finding: Finding) -> Html:
    return tag(element, finding.words, " ", tag("a", finding.table, href=f"#{anchor_of(finding.table)}"))


def _headline(question: str, findings: list[Finding]) -> Html:
    verdict, *others = findings
    basis = tag("ul", *(_linked("li", finding) for finding in others), class_="basis")
    return tag("div", tag("div", tag("h2", question), _linked("p", verdict)), basis, class_="answer")


def _section(name: str, section: Section | None) -> Html:
    heading = tag("h2", TITLES[name])
    if section is None:
        note = tag("p", "This section has nothing for the chosen rows, or was left out.")
        return tag("section", heading, note, id=name)
    facts = tag("ul", *(tag("li", fact) for fact in section.answer.facts))
    sentence = with_scope(section.answer.sentence, section.only_rows)
    answer = tag("div", tag("p", sentence), facts, class_="answer")
    return tag("section", heading, answer, tag("p", section.method), *section.evidence, id=name)


def _provenance(report: AuditDocument) -> Html:
    facts = {"commit": report["commit"] or "unknown, or edited", **report["settings"]}
    facts["rows"] = ", ".join(report["settings"]["rows"])
    for name, value in report["environment"].items():
        facts |= value if isinstance(value, dict) else {name: value}
    return table(["", "How these figures were made"], facts.items(), "prose")


def page(report: AuditDocument) -> str:
    sections = sections_of(report)
    headlines = [_headline(question, findings) for question, findings in answers(sections).items()]
    on_the_port = _WITH_THE_PORT if report["reproduction"] else _WITHOUT_THE_PORT
    reproduced = report["reproduction"]["rows"] if report["reproduction"] else []
    rows = {*report["settings"]["rows"], *(row["function"] for row in reproduced)}
    body = [
        tag("header", tag("h1", _TITLE), tag("p", _CLAIM), *headlines),
        tag("p", _BACKGROUND, " ", on_the_port, " ", _PRECISIONS),
        *(tag("p", words) for name, words in _SET_APART.items() if name in rows),
    ]
    if report["left_out"]:
        body.append(tag("p", tag("strong", "Left out of this audit: "), "; ".join(report["left_out"]), "."))
    body.append(tag("nav", *(tag("a", TITLES[name], href=f"#{name}") for name in sections)))
    body += [_section(name, section) for name, section in sections.items()]
    body.append(tag("section", tag("h2", "Settings and environment"), _provenance(report)))
    styles = files("central_force.pages.audit").joinpath("page.css").read_text(encoding="utf-8")
    return document(_TITLE, styles, body)
