"""The page's words follow the records. tests/docs/test_kept_audit.py holds the page of a full audit."""

import csv
import gzip
import json
import re
from collections import Counter, defaultdict

import pytest

from central_force.pages.audit.answers import answers
from central_force.pages.audit.charts import bar_chart, gap_chart
from central_force.pages.audit.folder import write_tables_and_page
from central_force.pages.audit.page import page
from central_force.pages.audit.section import with_scope
from central_force.pages.audit.sections import sections_of
from central_force.pages.markup import table
from support import DATA, ROOT

ONLY_F17 = "This answer covers only F17, and not the rest of Table 1. "


@pytest.fixture
def report():
    return json.loads((DATA / "audit-F17.json").read_text())


@pytest.fixture
def full_report():
    return json.loads(gzip.decompress((ROOT / "results" / "audit.json.gz").read_bytes()))


def with_only(report, *sections):
    return report | {"reproduction": None, "sections": {name: report["sections"][name] for name in sections}}


def whole_sentences(report):
    return [verdict.words for verdict, *_ in answers(sections_of(report)).values()]


def sentences(report):
    return [sentence.removeprefix(ONLY_F17) for sentence in whole_sentences(report)]


def test_the_page_needs_no_network_and_no_script(report):
    assert not re.search(r'src=|href="[^#]|url\(|@import|<script', page(report))


def test_every_answer_of_an_audit_of_one_row_opens_by_naming_it(report):
    assert [sentence.startswith(ONLY_F17) for sentence in whole_sentences(report)] == [True] * 4
    in_sections = re.findall(r'</h2><div class="answer"><p>(.*?)</p>', page(report))
    assert len(in_sections) > 5
    assert [sentence for sentence in in_sections if not sentence.startswith(ONLY_F17)] == []


def test_each_answer_names_its_own_rows_unless_it_has_them_all(full_report):
    rows = ["F1", "F17"]
    sections = full_report["sections"]
    for name in sections.keys() - {"bbob"}:
        sections[name] = [record for record in sections[name] if record["function"] in rows]
    full_report["settings"]["rows"] = rows  # the reproduction still has every row, as by default
    reproduction, *others = whole_sentences(full_report)
    assert reproduction.startswith("Yes")
    assert [sentence.startswith("This answer covers only F1 and F17,") for sentence in others] == [True] * 3
    assert sections_of(full_report)["bbob"].only_rows == []


def test_an_answer_names_a_stretch_of_rows_as_a_range():
    assert with_scope("Yes.", ["F1", "F2", "F3", "F17"]).startswith("This answer covers only F1 to F3 and F17,")


def test_the_port_is_credited_only_if_it_ran(report):
    assert "separately written port" in page(report)
    without_the_port = page(report | {"reproduction": None})
    assert not re.search(r"separately written|\bport\b", without_the_port)
    assert "No second program checked it" in without_the_port


def test_the_claims_fault_both_sides_impossible_figures_and_name_every_source(full_report):
    html = sections_of(with_only(full_report) | {"reproduction": full_report["reproduction"]})["claims"].evidence[0]
    assert re.findall(r"(\w+)&#x27;s \S+ on (F\d+) exceeds the true maximum", html) == [("GSO", "F8"), ("CFO", "F10")]
    assert re.search("considerably better than GSO</th><td>[^<]* on 14, and trails on 3</td><td>Unproven", html)
    source = html.partition('class="source"')[2]
    assert [name for name in ("reproduction.csv", "Table 1", "cfo list", "audit.json") if name not in source] == []


def test_each_link_has_the_name_of_its_own_tables_caption(full_report):
    html = page(full_report)
    links = set(re.findall(r'<a href="#([\w-]+-table)">(.*?)</a>', html))
    assert len({name for _, name in links}) == len(links) > 10
    captions = re.findall(r'id="([\w-]+-table)" class="tables"><figcaption>([^:<]*)', html)
    assert links <= set(captions)
    assert len(dict(captions)) == len(captions)


def test_the_answer_on_gravity_its_tables_and_the_file_have_the_same_tallies(full_report):
    outcomes = defaultdict(Counter)
    with (ROOT / "results" / "ablation.csv").open() as file:
        for line in csv.DictReader(file):
            if line["constants"]:
                key = line["constants"], line["shifted"], int(line["function"][1:]) <= 13
                outcomes[key][line["outcome_for_cfo"]] += 1
    in_the_file = [(change, "{win}–{tie}–{loss}".format_map(tally)) for (change, *_), tally in outcomes.items()]
    section = sections_of(with_only(full_report, "ablation"))["ablation"]
    rows = re.findall(r'"row">[\w ]+ \((.*?)\)</th>(.*?)</tr>', "".join(section.evidence))
    on_the_page = [(change, tally) for change, cells in rows for tally in re.findall(r"\d+–\d+–\d+", cells)]
    assert (sorted(on_the_page), len(on_the_page)) == (sorted(in_the_file), 28)

    coin = outcomes["pull=coin", "TRUE", True]
    assert coin["win"] > coin["loss"]
    assert f"random signs on its pulls, CFO wins {coin['win']} and loses {coin['loss']} " in section.answer.sentence
    assert "random signs on its pulls (pull=coin)" in section.evidence[0]


def test_the_lines_of_the_totals_add_up_to_the_answer(full_report):
    totals = sections_of(with_only(full_report) | {"reproduction": full_report["reproduction"]})["reproduction"]
    lines = re.findall(r"<td>(\d+)</td><td>(\d+)</td>", totals.evidence[0])
    *parts, whole = [tuple(map(int, line)) for line in lines]
    assert tuple(map(sum, zip(*parts, strict=True))) == whole == (50, 49)


def test_the_verdict_follows_the_reproduction(report):
    report["sections"] = {}
    [row] = report["reproduction"]["rows"]
    row.update(evaluations_match=False, may_miss_because="last-bit")
    assert sentences(report)[0].startswith("No: 1 of the 2 published figures")
    row.update(function="F7", evaluations_match=True, fitness_matches=False, may_miss_because="noise")
    assert "F7 alone cannot tell: 1 of the 2" in sentences(report)[0]


def test_an_audit_without_f7_has_no_tally_or_column_for_it(report):
    assert re.findall(r"other 22|F7&#x27;s (?:published )?count|other than F7|F12-rerun is", page(report)) == []


def test_a_nested_value_is_never_written_as_python_would(report, tmp_path):
    report["reproduction"]["rows"][0].update(published_range=["-2", "3"], coordinate_range=["-1", "4"])
    report["reproduction"]["rows"][0].update(range_matches=[True, False], first_difference=defaultdict(str, step=1))
    write_tables_and_page(report, tmp_path)
    [line] = csv.DictReader((tmp_path / "reproduction.csv").read_text().splitlines())
    assert (line["coordinate_range_least"], line["range_matches_greatest"]) == ("-1", "FALSE")
    assert [cell for cell in line.values() if re.search(r"[\[{]", cell)] == []
    assert "{&#x27;" not in page(report)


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
    [(1, "Partly.* wins 13 and loses 0 .* better"), (0.001, "This audit cannot tell.* wins 0 and loses 13 .* worse")],
)
def test_the_answer_on_gravity_follows_the_gaps_at_equal_evaluations(report, factor, words):
    def gap(number):
        return factor * (number + 1) if number <= 13 else (number / 13) ** (-1) ** number

    records = as_every_row(report["sections"]["ablation"], matched_gap=gap, papers_matched_gap=lambda number: 1)
    report["settings"]["rows"] = [record["function"] for record in records]
    [sentence] = sentences(with_only(report) | {"sections": {"ablation": records}})
    assert re.match(words, sentence)
    assert sentence.endswith("wins 5 and loses 5 of 10 trials in 2 to 6 dimensions, with no significant difference.")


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
    assert "<b>" not in table(["<b>", "<b>"], [["<b>", "<b>"]])
