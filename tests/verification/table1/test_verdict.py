"""Whatever the rows, the precisions and the settings, the words agree with the table."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from central_force.terminal.output import printed_by
from central_force.terminal.table1 import print_report, print_reports
from central_force.text.verify import reproduction
from support import ROOT
from verification.table1.published import TABLE_1
from verification.table1.rows import rows_named

KEPT = json.loads((ROOT / "results/table1/port-x87.json").read_bytes())
KEPT_ROWS = {row["function"]: row for row in KEPT["rows"]}
NOISE = "F7's fitness cannot be repeated"
MADE_WITH = {
    "constants": "the paper's own constants",
    "edition": "no guard",
    "precision": "with 80-bit numbers|, 80-bit numbers|and 80-bit numbers",
    "last-bit": "rounded as Intel's",
    "seed": "other noise",
}


def report_of(misses, precision="x87", edition="v1", seed=0, fpu="intel", constants=(), first_wrap=5):
    """Judge the kept figures of some rows under these settings. `misses` has the figures to spoil in each row."""
    rows = []
    for row in rows_named(list(misses), precision, edition, seed, fpu, constants):
        kept, spoiled = KEPT_ROWS[row.name], misses[row.name]
        fitness = "-7" if "fitness" in spoiled else kept["best_fitness"]
        position = ["7"] if "range" in spoiled else kept["best_position"]
        judged = row.judge(fitness, kept["evaluations"] + ("count" in spoiled)) | row.judge_range(position)
        rows.append(
            kept | judged | {"failed": row.fails(judged), "may_miss_because": row.may_miss_because, "literal": False}
        )
    given = {"precision": precision, "edition": edition, "fpu": fpu, "seed": seed, "constants": dict(constants)}
    environment = {"libraries": {"port": "numpy", "reference": "numpy"}}
    more = {"first_wrap": first_wrap, "fast_form_held": True, "dimensions_as_written": [2], "environment": environment}
    return KEPT | more | {"rows": rows, "settings": given}


def words_of(*reports):
    by_name = {report["settings"]["precision"]: report for report in reports}
    text = printed_by(lambda output: print_reports(by_name, output) if reports[1:] else print_report(*reports, output))
    return " ".join(text.partition("Is Table 1 reproduced?")[2].partition("Do the two programs agree?")[0].split())


spoiled = st.just(frozenset()) | st.frozensets(st.sampled_from(["count", "fitness", "range"]))
names = st.lists(st.sampled_from(["F7", "F12", "F12-rerun", "F17", "F18"]), min_size=1, unique=True)
some_settings = st.fixed_dictionaries(
    {
        "edition": st.sampled_from(["v1", "v1", "v2"]),
        "seed": st.sampled_from([0, 0, 1]),
        "fpu": st.sampled_from(["intel", "rounded"]),
        "constants": st.sampled_from([(), (("frep_limit", "0.99"),)]),
    }
)
precisions = st.sampled_from(["x87", "float64", "mp64", "mp256"])


@st.composite
def tables(draw, rows=None):
    rows = rows or draw(names | st.just(list(TABLE_1)))
    return dict.fromkeys(rows, frozenset()) | draw(st.dictionaries(st.sampled_from(rows), spoiled, max_size=3))


def real_misses(report):
    """List the rows that miss a figure other than F7's fitness."""
    return [
        row
        for row in report["rows"]
        if not (
            row["evaluations_match"]
            and all(row["range_matches"] or ())
            and (row["fitness_matches"] or row["function"] == "F7")
        )
    ]


@pytest.mark.slow
@pytest.mark.mpmath
@settings(max_examples=150)
@given(tables(), precisions, some_settings)
def test_no_sentence_contradicts_the_table(misses, precision, changes):
    report = report_of(misses, precision, **changes)
    words = words_of(report)
    missing = real_misses(report)
    assert words.startswith("No" if missing else "F7 alone cannot tell" if list(misses) == ["F7"] else "Yes")
    assert reproduction(report) == reproduction(report_of(misses))  # equal figures get equal answers

    tallied = [row for row in report["rows"] if len(misses) < 24 or row["function"] != "F12-rerun"]
    if len(tallied) > 2:
        for field, noun in (("evaluations_match", "counts"), ("fitness_matches", "fitnesses")):
            matched = sum(row[field] for row in tallied)
            phrase = f"all {matched}" if matched == len(tallied) else f"{matched or 'none'} of the {len(tallied)}"
            assert f"{phrase} {noun}" in words or (noun, matched, "no count matches" in words) == ("counts", 0, True)
    for row in missing:
        is_in_the_tally = row in tallied and not (row["evaluations_match"] and row["fitness_matches"])
        assert is_in_the_tally or re.search(rf"It misses [^.]*{row['function']}'s", words)

    assert ("should have matched" in words) == any(row["failed"] for row in missing)
    assert (NOISE in words) == ("F7" in misses)
    reasons = {reason for row in missing if not row["failed"] for reason in row["may_miss_because"].split(", ")}
    assert {reason for reason, phrase in MADE_WITH.items() if re.search(phrase, words)} == reasons - {"noise"}


@pytest.mark.slow
@pytest.mark.mpmath
@given(st.data(), names, st.lists(precisions, min_size=2, max_size=3, unique=True), some_settings)
def test_each_precision_gets_its_own_answer(data, rows, chosen, changes):
    wraps = st.sampled_from([5, 6, None])
    reports = [report_of(data.draw(tables(rows)), name, first_wrap=data.draw(wraps), **changes) for name in chosen]
    words = words_of(*reports)
    for name, report in zip(chosen, reports, strict=True):
        alone = words_of(report).partition(NOISE)[0].partition("The paper's text")[0].partition("F7's count proves")[0]
        assert f"{name}: {alone.strip()}" in words
    wide = [row for name, report in zip(chosen, reports, strict=True) if name == "mp256" for row in report["rows"]]
    assert ("More bits do not settle" in words) == any(not row["evaluations_match"] for row in wide)
    assert ("changes the counts" in words, "None" in words) == (False, False)


def test_the_noise_is_not_blamed_on_the_constants():
    words = words_of(report_of({"F7": (), "F17": ()}, constants=(("frep_limit", "0.99"),)))
    assert (words.startswith("Yes, for F7 and F17"), NOISE in words, "constants" in words) == (True, True, False)


def test_a_rerun_that_misses_is_in_the_answer():
    words = words_of(report_of({"F18": (), "F12-rerun": {"count"}}, fpu="rounded"))
    assert words.startswith("No, for F18 and F12-rerun: 1 of the 2 counts and both fitnesses match.")


@pytest.mark.parametrize(("fitness", "matches"), [("-3.00004", True), ("-3.0001", False), ("-3.0637", False)])
def test_a_printed_whole_number_is_held_to_four_decimals(monkeypatch, fitness, matches):
    monkeypatch.setitem(KEPT_ROWS, "F18", KEPT_ROWS["F18"] | {"best_fitness": fitness})
    report = report_of({"F18": ()})
    assert report["rows"][0]["fitness_matches"] is matches
    assert words_of(report).count("held to four decimals") == int(not matches)


def test_what_the_whole_tables_tally_leaves_out_is_named():
    misses = dict.fromkeys(TABLE_1, ()) | {"F12": {"range"}, "F12-rerun": {"count", "fitness"}}
    assert reproduction(report_of(misses)) == (
        "No: all 23 counts and 22 of the 23 fitnesses match. "
        "It misses the range of F12's best coordinates, F12-rerun's count and F12-rerun's fitness."
    )
