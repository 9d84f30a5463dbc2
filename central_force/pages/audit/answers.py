"""Answers each of an auditor's questions in a sentence, from the sections that bear on it."""

from central_force.text.wording import listing

from .section import Answer, Section

_CAUSES = {
    "quirks": "quirks of the original program",
    "precision": "its 80-bit arithmetic",
    "sensitivity": "the last bit of its sines",
}


def _present(sections: dict[str, Section | None], *names: str) -> dict[str, Section]:
    return {name: section for name in names if (section := sections.get(name))}


def _dependence(sections: dict[str, Section]) -> Answer:
    causes = [_CAUSES[name] for name, section in sections.items() if section.decides_counts]
    sentence = f"The published counts depend on {listing(causes) if causes else 'none of the details tried'}."
    return Answer(sentence, [section.answer.sentence for section in sections.values()])


def _led_by_the_first(sections: dict[str, Section], own_facts: int) -> Answer:
    """Take the first section's answer with some of its facts, and add the other sections' answers to those."""
    first, *others = (section.answer for section in sections.values())
    return Answer(first.sentence, [*first.facts[:own_facts], *(answer.sentence for answer in others)])


def answers(sections: dict[str, Section | None]) -> dict[str, Answer]:
    """Return the answer to each question, leaving out those that no chosen section bears on."""
    found = {}
    if reproduction := sections.get("reproduction"):
        found["Do the numbers reproduce?"] = reproduction.answer
    if bearing := _present(sections, *_CAUSES):
        found["What do they depend on?"] = _dependence(bearing)
    if bearing := _present(sections, "ablation", "moves"):
        found["Does the central force matter?"] = _led_by_the_first(bearing, own_facts=2)
    if bearing := _present(sections, "bias", "textbook", "peers", "bbob"):
        found["Do the numbers support the paper's conclusion?"] = _led_by_the_first(bearing, own_facts=1)
    return found
