"""Answers each of an auditor's questions with a yes, a no or a partly, from the sections that bear on it."""

from collections.abc import Iterable

from central_force.text.wording import listing

from .section import Finding, Section, with_scope

_CAUSES = {
    "quirks": "quirks of the original program",
    "precision": "its 80-bit arithmetic",
    "sensitivity": "the last bit of its sines and exponentials",
}


def _findings(sections: dict[str, Section | None], names: Iterable[str]) -> list[Finding]:
    return [finding for name in names if (section := sections.get(name)) for finding in section.findings]


def _robustness(sections: dict[str, Section | None]) -> list[Finding]:
    findings = _findings(sections, _CAUSES)
    if not findings:
        return []
    tried = {cause: section for name, cause in _CAUSES.items() if (section := sections.get(name))}
    causes = [cause for cause, section in tried.items() if section.decides_counts]
    verdict = f"No: they depend on {listing(causes)}." if causes else "Yes: they depend on none of the details tried."
    only_rows = max((section.only_rows for section in tried.values()), key=len)  # the last bit's may be fewer
    return [Finding(with_scope(verdict, only_rows), findings[0].table), *findings]


def _led_by(sections: dict[str, Section | None], leader: str, *others: str) -> list[Finding]:
    """Return the findings of several sections. Only the leader's can answer the question."""
    findings = _findings(sections, [leader, *others])
    if not findings:
        return []
    section = sections.get(leader)
    if not section:
        return [Finding(f"This audit cannot tell without its section on {leader}.", findings[0].table), *findings]
    verdict, *basis = findings
    return [Finding(with_scope(verdict.words, section.only_rows), verdict.table), *basis]


def answers(sections: dict[str, Section | None]) -> dict[str, list[Finding]]:
    """Return each question's answer and then what qualifies it. Questions that no section bears on are left out."""
    found = {
        "Do the numbers reproduce?": _led_by(sections, "reproduction"),
        "Do the evaluation counts survive small changes to the program?": _robustness(sections),
        "Does the central force matter?": _led_by(sections, "ablation", "moves"),
        "Is CFO as good as its rivals, as the paper concludes?": _led_by(
            sections, "bias", "claims", "textbook", "peers", "bbob"
        ),
    }
    return {question: findings for question, findings in found.items() if findings}
