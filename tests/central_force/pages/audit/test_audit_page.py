"""The page's words follow the records. tests/docs/test_kept_audit.py holds the page of a full audit."""

import json
import re

import pytest

from central_force.pages.audit.answers import answers
from central_force.pages.audit.charts import bar_chart, gap_chart
from central_force.pages.audit.page import page
from central_force.pages.audit.sections import sections_of
from central_force.pages.markup import table
from support import DATA


@pytest.fixture
def report():
    return json.loads((DATA / "audit-F17.json").read_text())


def with_only(report, *sections):
    return report | {"reproduction": None, "sections": {name: report["sections"][name] for name in sections}}


def sentences(report):
    return [verdict.words for verdict, *_ in answers(sections_of(report)).values()]


def test_the_page_needs_no_network_and_no_script(report):
    assert not re.search(r'src=|href="[^#]|url\(|@import|<script', page(report))


def test_the_verdict_follows_the_reproduction(report):
    report["sections"] = {}
    report["reproduction"]["rows"][0].update(evaluations_match=False, may_miss_because="last-bit")
    assert sentences(report)[0].startswith("Not with these settings: 1 of the 2 published figures")
    report["reproduction"]["passed"] = False
    assert sentences(report)[0].startswith("No: ")


def test_only_the_details_that_move_a_count_are_blamed(report):
    report = with_only(report, "quirks", "precision", "sensitivity")
    for record in report["sections"]["precision"]:
        record["evaluations_match"] = True
    assert re.fullmatch("No: they depend on quirks of the original program and the last bit .*", sentences(report)[0])
    for record in report["sections"]["quirks"] + report["sections"]["sensitivity"]:
        record.update(evaluations_moved=False, evaluations_match=True)
    assert sentences(report)[0] == "Yes: they depend on none of the details tried."


def as_every_row(records, **changes):
    """Repeat F17's records for each of the 23 rows. A change is a function of the row's number."""
    return [
        record | {"function": f"F{number}"} | {field: change(number) for field, change in changes.items()}
        for number in range(1, 24)
        for record in records
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("factor", "words"),
    [(1, "Partly.* wins 13 and loses 0 .* lead"), (0.001, "This audit cannot tell.* wins 0 and loses 13 .* lag")],
)
def test_the_answer_on_gravity_follows_the_gaps_at_equal_evaluations(report, factor, words):
    def gap(number):
        return factor * (number + 1) if number <= 13 else (number / 13) ** (-1) ** number

    records = as_every_row(report["sections"]["ablation"], matched_gap=gap, papers_matched_gap=lambda number: 1)
    [sentence] = sentences(with_only(report) | {"sections": {"ablation": records}})
    assert re.match(words, sentence)
    assert sentence.endswith("wins 5 and loses 5 of 10 trials in 2 to 6 dimensions, no significant difference.")


def test_one_function_supports_no_claim_about_gravity(report):
    [sentence] = sentences(with_only(report, "ablation"))
    assert re.fullmatch("This audit cannot tell.* 2 to 6 dimensions, but too few functions differ to test.", sentence)


@pytest.mark.parametrize(("as_good", "word"), [({None, "unequal"}, "Yes."), ({None}, "Partly."), (set(), "No.")])
def test_the_answer_on_the_rivals_follows_the_shifts(report, as_good, word):
    for record in report["sections"]["bias"]:
        record["as_good_as_rival"] = record["shift"] in as_good
    assert sentences(with_only(report, "bias", "equal_shifts"))[0].startswith(word)


def test_other_optimisers_alone_do_not_answer_for_the_papers_rivals(report):
    assert sentences(with_only(report, "peers")) == ["This audit cannot tell without its section on bias."]


def test_f7s_count_alone_supports_no_answer(report):
    report = with_only(report, "quirks", "precision")
    for record in report["sections"]["quirks"] + report["sections"]["precision"]:
        record.update(function="F7", evaluations_match=True, evaluations_moved=False)
    assert sentences(report) == []
    assert "only F7&#x27;s was tried" in page(report)


@pytest.mark.parametrize(
    ("fitness", "as_good", "fact"),
    [("-1e-5", 1, "reaches its published fitness on F5"), ("-1", 1, "finds -1,"), ("-38", 0, "finds -38,")],
)
def test_a_textbook_formula_is_held_against_both_published_figures(report, fitness, as_good, fact):
    records = [record | {"function": "F5"} for record in report["sections"]["quirks"]]
    records[-1].update(switched_off="odd-formulas", best_fitness=fitness)
    answer = sections_of(with_only(report) | {"sections": {"quirks": records}})["textbook"].answer
    assert f"its rivals on {as_good} of 1 function" in answer.sentence
    assert fact in answer.facts[0]


def test_the_rerun_alone_counts_as_30_dimensional(report):
    for record in (*report["sections"]["bias"], *report["sections"]["equal_shifts"]):
        record["function"] = "F12-rerun"
    html = page(with_only(report, "bias", "equal_shifts"))
    assert (">30 dimensions<" in html, "2 to 6 dimensions" in html) == (True, False)


def test_a_bars_shares_lie_end_to_end():
    chart = bar_chart("", {"F1": {"a": 0.1, "b": 0.2, "c": 0.3, "d": 0.4}}, "")
    assert re.findall(r'x="(\d+).00%" y="4.0" width="(\d+).00%"', chart) == [
        ("0", "10"),
        ("10", "20"),
        ("30", "30"),
        ("60", "40"),
    ]


def test_a_chart_with_almost_nothing_in_it_is_not_drawn():
    def chart(rows, gaps):
        return gap_chart("", {f"F{row}": {"CFO": gaps} for row in range(rows)})

    assert chart(3, range(12)).count("<circle") == 1 + 36
    assert chart(2, range(12)) == chart(20, [0, 1e-9, 1]) == ""


def test_text_stays_text_on_the_page(report):
    report["environment"]["processor"] = "<script>&"
    assert "&lt;script&gt;&amp;" in page(with_only(report))
    assert "<b>" not in table(["<b>"], [["<b>", "<b>"]])
