"""results/ keeps one full audit. Its page can be written again, and the manual quotes its figures truly.

To hold one more figure, add its sentence to QUOTES. The figures are worked out here from the CSV files, and not by the
page's code, so a fault there cannot hide.
"""

import csv
import fnmatch
import gzip
import json
import re
from functools import cache
from html import unescape
from statistics import median

import pytest

from central_force.pages.audit.folder import write_tables_and_page
from support import DATA, ROOT, flowed
from verification.results.compare import compare
from verification.results.saved import read_saved

RESULTS = ROOT / "results"
DOCUMENT = RESULTS / "audit.json.gz"
LARGE = {f"F{number}" for number in range(1, 14)}

QUOTES = {
    "README.md": [
        "all {counts} counts exactly, and {fitnesses} of the 23 fitnesses",
        "With the guard, {guarded_counts} of the counts matches",
        "in ordinary double precision {float64_counts} of them matches",
        "{counts_that_need_intel_capitalised} of them also need sines",
        "random signs in all {large_wins_over_the_coin} trials",
        "in all {large_trials} trials",
        "Using its figures for the rivals, we count {as_good_as_published}",
        "on only {as_good_when_moved} functions",
        "CFO reaches {coco_cfo} of them, and differential evolution reaches {coco_differential_evolution}",
    ],
    "docs/audit.md": [
        "{figures_matched} of the {figures} published figures match",
        "commit {commit}",
        "SciPy {scipy}, cma {cma} and coco-experiment {coco}",
        "{runs_lost} of the {runs} runs are lost to NaN",
        "In `float64`, {float64_counts} of the {informative} counts matches, and {float64_fitnesses} fitnesses do",
        "Of {single_runs} sampled runs, {diverging} diverge",
        "wrap at the same step, {diverging_when_pinned} still do",
        "{pinned_runs} runs are compared with",
        "all {intel_counts} counts match. With correct rounding {rounded_counts} does",
        "own instructions {processor_counts} does",
        "is run {variants} more times",
        "Of those {nudged_sweeps} sweeps {nudged_counts} matches",
        "though {lucky_reruns} of `F12-rerun`'s further {variants} does",
        "Each function has {shifts} trials",
        "correction for all {tests} tests",
        "{reached_with_no_pull} of the 22 rows without noise still reach the published fitness",
        "{share_of_narrow_losses} losses have a gap under 0.0001",
        "which is fewer in {peers_capped} trials",
        "DIRECT's cap is lower in {bbob_capped} trials",
    ],
    "docs/arithmetic.md": ["in the last place off | {counts} |", "correctly rounded | {counts_without_intel} |"],
    "docs/tutorial.md": ["{counts_that_need_intel} counts match only with"],
    "docs/teaching.md": ["gravity beats random signs in [{wins_over_the_coin_in_words} trial]"],
}
IN_WORDS = {0: "none", 9: "nine"}


@cache
def document():
    return json.loads(gzip.decompress(DOCUMENT.read_bytes()))


def records(table, with_rerun=False, **wanted):
    with (RESULTS / f"{table}.csv").open() as file:
        lines = [line for line in csv.DictReader(file) if with_rerun or line["function"] != "F12-rerun"]
    cells = {field: {True: "TRUE", False: "FALSE"}.get(value, value) for field, value in wanted.items()}
    return [line for line in lines if cells.items() <= line.items()]


def how_many(table, **wanted):
    return len(records(table, **wanted))


def informative_matches(table, **wanted):
    """Say in words how many counts match, apart from F7's."""
    return IN_WORDS.get(sum(line["function"] != "F7" for line in records(table, evaluations_match=True, **wanted)))


def on_table_1():
    rows = document()["reproduction"]["rows"]
    judged = [match for row in rows for match in (row["fitness_matches"], row["evaluations_match"])]
    judged += [match for row in rows for match in row["range_matches"] or ()]
    return {
        "counts": how_many("reproduction", evaluations_match=True),
        "informative": how_many("reproduction") - how_many("reproduction", function="F7"),
        "guarded_counts": informative_matches("quirks", switched_off="edition"),
        "fitnesses": how_many("reproduction", fitness_matches=True),
        "runs": f"{sum(len(row['runs']) for row in rows):,}",
        "runs_lost": sum(int(line["runs_lost"]) for line in records("quirks", True, switched_off="nan-is-below")),
        "figures": len(judged),
        "figures_matched": sum(judged),
    }


def on_rounding():
    def sweeps(variant, **wanted):
        return [line for line in records("sensitivity", variant=variant, **wanted) if line["function"] != "F7"]

    need_intel = how_many("sensitivity", variant="other-fpu", evaluations_match=False)
    runs = [line for line in records("precision", True, precision="float64") if line["gamma"]]
    return {
        "float64_counts": informative_matches("precision", gamma=""),
        "float64_fitnesses": how_many("precision", gamma="", fitness_matches=True),
        "single_runs": len(runs),
        "diverging": sum(bool(line["parts_at"]) for line in runs),
        "diverging_when_pinned": sum(bool(line["parts_at_same_wrap"]) for line in runs),
        "pinned_runs": len(records("partings", True, precision="x87")),
        "intel_counts": IN_WORDS.get(len(sweeps("baseline", evaluations_match=True))),
        "rounded_counts": IN_WORDS.get(len(sweeps("other-fpu", evaluations_match=True))),
        "processor_counts": IN_WORDS.get(len(sweeps("processor", evaluations_match=True))),
        "counts_that_need_intel": IN_WORDS.get(need_intel),
        "counts_that_need_intel_capitalised": IN_WORDS[need_intel].capitalize(),
        "counts_without_intel": how_many("reproduction", evaluations_match=True) - need_intel,
        "variants": len(sweeps("nudged", function="F17")),
        "nudged_sweeps": len(sweeps("nudged")),
        "nudged_counts": IN_WORDS.get(len(sweeps("nudged", evaluations_match=True))),
        "lucky_reruns": len(sweeps("nudged", with_rerun=True, function="F12-rerun", evaluations_match=True)),
    }


def on_gravity():
    moved = records("ablation", shifted=True)
    coin = [line for line in moved if line["constants"] == "pull=coin" and line["function"] in LARGE]
    wins = sum(float(line["papers_matched_gap"]) < 0.99 * float(line["matched_gap"]) for line in coin)
    return {
        "shifts": len({line["trial"] for line in coin}),
        "tests": len({(line["constants"], line["function"] in LARGE) for line in moved if line["constants"]}),
        "large_trials": len(coin),
        "large_wins_over_the_coin": wins,
        "wins_over_the_coin_in_words": "every" if wins == len(coin) else "not every",
        "reached_with_no_pull": how_many("ablation", constants="G=0", reaches_published=True),
    }


def on_the_optimum():
    functions = {line["function"] for line in records("bias")}
    losses = records("peers", outcome_for_cfo="loss")
    losses = [line for line in losses if line["shifted"] == "FALSE" or line["function"] not in LARGE]
    return {
        "as_good_as_published": how_many("bias", shift="", as_good_as_rival=True),
        "as_good_when_moved": sum(
            how_many("bias", function=function, shift="unequal", as_good_as_rival=True) >= 3 for function in functions
        ),
        "share_of_narrow_losses": "most" if median(float(line["cfo_gap"]) for line in losses) < 1e-4 else "few",
    }


def on_coco():
    found = {}
    for optimiser in ("cfo", "differential_evolution"):
        lines = records("bbob", optimiser=optimiser)
        found[f"coco_{optimiser}"] = f"{sum(int(line['targets_reached']) for line in lines) / (51 * len(lines)):.0%}"
    return found


def on_directs_cap():
    found = {}
    for table, budget in {"peers": "budget", "bbob": "sweep_evaluations"}.items():
        lines = records(table, optimiser="direct")
        capped = sum(f"maxfun={line[budget]}," not in line["options"] for line in lines)
        found[f"{table}_capped"] = f"{capped} of {len(lines)}"
    return found


@cache
def figures():
    packages = document()["environment"]["packages"]
    provenance = {"commit": document()["commit"][:7], "coco": packages["coco-experiment"], **packages}
    return provenance | on_table_1() | on_rounding() | on_gravity() | on_the_optimum() | on_coco() | on_directs_cap()


def text(path):
    return (ROOT / path).read_text("utf-8")


@pytest.mark.parametrize("page", QUOTES)
def test_quoted_figures(page):
    prose = flowed(page)
    sentences = [quote.format(**figures()) for quote in QUOTES[page]]
    assert [sentence for sentence in sentences if sentence not in prose] == []


def test_the_chance_of_luck_is_the_pages():
    odds = re.search(r"about 1 in 10\^\d+", text("results/audit.html"))[0]
    assert odds in flowed("docs/audit.md")


def test_the_page_says_how_often_direct_was_capped():
    for trials in on_directs_cap().values():
        assert f"fewer than CFO used, in {trials} trials" in text("results/audit.html")


@pytest.mark.parametrize("path", sorted(RESULTS.glob("*.csv")), ids=lambda path: path.name)
def test_each_column_has_plain_values_and_shows_its_type_in_the_first_100_lines(path):
    def kind(cells):
        joined = " ".join(filter(None, cells))
        patterns = {"empty": "", "truth": "(TRUE ?|FALSE ?)+", "whole": r"[-\d ]+", "real": r"[-+\d.e ]+"}
        return next((name for name, pattern in patterns.items() if re.fullmatch(pattern, joined)), "text")

    for name, *cells in zip(*csv.reader(text(path).splitlines()), strict=True):
        assert kind(cells[:100]) == kind(cells), name
        assert [cell for cell in cells if re.match(r"True|False|None|[\[{]", cell)] == [], name


def tables_on_the_page():
    for table in re.findall(r"<table.*?</table>", text("results/audit.html")):
        lines = [re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", line) for line in re.findall(r"<tr>(.*?)</tr>", table)]
        yield [[unescape(re.sub(r"<.*?>", "", cell)) for cell in line] for line in lines]


def tables_in_the_manual():
    for table in re.findall(r"(?:^\|.*\n)+", text("docs/audit.md"), re.MULTILINE):
        headings, _, *lines = table.replace("`", "").splitlines()
        yield [[cell.strip() for cell in line.split("|")[1:-1]] for line in (headings, *lines)]


def in_columns(table, wanted):
    headings, *lines = table
    return [[line[headings.index(heading)] for heading in wanted] for line in lines]


def test_every_table_in_the_manual_is_taken_from_one_on_the_page():
    on_the_page = list(tables_on_the_page())
    for table in tables_in_the_manual():
        if table[0][0] == "File":  # test_kept_tables.py has this one
            continue
        wanted = [heading for heading in table[0] if "mp256" not in heading]  # test_kept_tables.py has those
        [source] = [each for each in on_the_page if set(wanted) <= set(each[0])]
        true_lines = in_columns(source, wanted)
        assert [line for line in in_columns(table, wanted) if line not in true_lines] == [], true_lines


def test_each_source_that_the_page_names_has_the_columns_named():
    sources = re.findall(r"From <code>(.*?)</code>: <code>(.*?)</code>", text("results/audit.html"))
    assert len(sources) > 20
    for files, columns in sources:
        for file in files.split(" and "):
            present = text(RESULTS / file).partition("\n")[0].split(",")
            assert [column for column in columns.split(", ") if not fnmatch.filter(present, column)] == [], file


def test_each_of_the_four_answers_is_plain_and_every_link_leads_somewhere():
    page = text("results/audit.html")
    verdicts = re.findall(r"\?</h2><p>(\w+)[^<]*<a href=", page)
    assert verdicts == ["Yes", "No", "Partly", "Partly"]
    assert set(re.findall(r'href="#(.*?)"', page)) <= set(re.findall(r' id="(.*?)"', page))


def test_an_optimiser_has_one_colour_in_every_legend():
    keys = re.findall(r'(#\w{6}|currentColor)"[^>]*></\w+></svg>([^<]+)</span>', text("results/audit.html"))
    for name in ("differential evolution", "DIRECT", "CMA-ES", "random search"):
        colours = [colour for colour, label in keys if label == name]
        assert (len(colours), len(set(colours))) == (4, 1), name


@pytest.mark.slow
@pytest.mark.versions
def test_the_page_and_the_csv_files_are_written_again_from_the_document(tmp_path):
    write_tables_and_page(document(), tmp_path)
    written = {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()}
    assert written.keys() | {DOCUMENT.name, "README.md", "table1"} == {path.name for path in RESULTS.iterdir()}
    stale = [name for name, content in written.items() if content != text(RESULTS / name)]
    assert stale == [], "if the change is meant, run scripts/write_results.py"


def test_the_audit_is_whole_and_small():
    kept = document()
    assert (kept["settings"]["full"], kept["left_out"], kept["reproduction"]["passed"]) == (True, [], True)
    sizes = {path: path.stat().st_size for path in RESULTS.rglob("*") if path.is_file()}
    assert sum(size for path, size in sizes.items() if path.parent == RESULTS) < 2_000_000
    assert sum(sizes.values()) < 4_500_000


def test_it_agrees_with_the_audit_of_one_row_that_the_tests_compute_again():
    one_row = read_saved(DATA / "audit-F17.json")
    comparison = compare(one_row, read_saved(DOCUMENT))
    assert (comparison.only_in[0], comparison.runs.differing) == ([], {})
    assert comparison.records.differing.keys() <= one_row.machine_dependent
