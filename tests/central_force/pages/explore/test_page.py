"""Drives the page in a real browser, and holds the numbers on it to the engine's."""

import json
import re
import subprocess
import sys
from itertools import combinations, pairwise

import numpy as np
import pytest

from central_force.pages.explore import sweeps
from support import ROOT
from verification.engines.runs import reference_steps
from verification.problems.problem import Problem, Run
from verification.table1.published import TABLE_1

# As slow tests, these stay out of the quick loop and the other Pythons. As a group, they share one browser.
pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("browser")]

SMALL = ("F18", "--probes-per-dim", "4", "--gamma", "0.3")
BY_HAND = ("SPHERE", "--bounds=-1:5,-3:5", "--probes-per-dim", "2", "--gamma", "0.5", "--max-steps", "2")


def numbers(text):
    text = (text if isinstance(text, str) else " ".join(text)).replace("−", "-")
    return [float(each) for each in re.findall(r"NaN|-?\d+(?:\.\d+)?(?:e-?\d+)?", text)]


def rounded(values, digits=6):
    """What a page that shows at least so many digits may show."""
    return pytest.approx(np.array(values, float).tolist(), rel=5.01 * 10**-digits, abs=0, nan_ok=True)


def flown(name, probes_per_dim, gamma, **fields):
    """The engine's steps, and the points that it gave the function at each."""
    steps = list(reference_steps(Run(Problem(name, **fields), probes_per_dim, gamma)))
    return steps, np.array([step.evaluated for step in steps])


def point_at(tab, selector, lower, upper, axes=(0, 1), nth=0):
    """The coordinates at which a mark is drawn, given the walls of the box that is drawn."""
    lower, upper = np.array([lower, upper], float)[:, list(axes)]
    [(corner, size)] = tab.boxes("#stage canvas")
    across, down = (tab.centre(selector, nth) - corner) / size
    return pytest.approx((lower + (upper - lower) * [across, 1 - down]).tolist(), abs=0.005 * max(upper - lower))


def test_the_tutorials_step_by_hand(explore, shown):
    tab = explore(*BY_HAND, address="step=1&line=pull&probe=1")
    assert "No probe is fitter" in shown()["working"]
    tab.click("[data-probe='2']")
    assert shown()["terms"] == [["1", "24", "(−1, 0)"], ["3", "13", "(−0.6, −0.8)"]]
    assert shown()["pull"] == "(−31.8, −10.4)"
    assert tab.count("#tip-to-tail .term") == 2

    retrieved = shown("step=2&line=retrieve&probe=3")
    assert retrieved["retrievals"] == [
        "x₁ is past the lower wall, and Frep is 0.6: −1 + 0.6 × (2 − (−1)) = 0.8",
        "x₂ is past the upper wall, and Frep is 0.6: 5 + 0.6 × (−3 − 5) = 0.2",
    ]
    assert point_at(tab, "[data-probe='3']", [-1, -3], [5, 5]) == [0.8, 0.2]
    assert (tab.count("#stage .crossed"), tab.count("#stage .arrow.return")) == (2, 3)
    assert "3 probes overshoot" in shown("step=2&line=fly")["story"]
    assert "Step 2 is the limit" in shown("step=2&line=stop")["story"]


def test_a_whole_run_shows_the_engines_numbers(explore, shown):
    steps, evaluated = flown("F18", 4, "0.3")
    explore(*SMALL)
    cases = [(step.number, step.number % 8) for step in steps[1::3]] + [(20, probe) for probe in range(8)]
    kinds = set()
    for (j, p), page in zip(cases, shown([f"step={j}&line=stop&probe={p + 1}" for j, p in cases]), strict=True):
        before, step, move = steps[j - 1], steps[j], {name: numbers(cells) for name, cells in page["move"].items()}
        target = before.positions[p] + before.acceleration[p]
        assert move["was at"] == rounded(before.positions[p])
        assert move["+ its pull"] == rounded(before.acceleration[p])
        assert move["= flies to"] == rounded(target)
        assert move["lands at"] == rounded(evaluated[j, p])
        assert move.get("after the shrink", move["lands at"]) == rounded(step.positions[p])
        assert numbers(page["fitness"]) == rounded([step.fitness[p]], 10)
        assert numbers(page["chart"][0]) == rounded([step.best.fitness], 10)
        assert numbers(page["chart"][1]) == rounded([35 if step.drift is None else step.drift])

        retrievals = []
        for box, frep, stray, kept in [
            (before.box, before.frep, target, evaluated[j, p]),
            (step.box, step.frep, evaluated[j, p], step.positions[p]),
        ]:
            for i in np.flatnonzero(stray != kept):
                wall = box.upper[i] if stray[i] > box.upper[i] else box.lower[i]
                retrievals.append(rounded([frep, wall, frep, before.positions[p, i], wall, kept[i]]))
        assert [numbers(text)[-6:] for text in page["retrievals"]] == retrievals
        kinds.update(re.findall(r"NaN|new|upper|lower", " ".join(page["retrievals"])))
    assert kinds == {"NaN", "new", "upper", "lower"}
    assert "The run stops" in shown(f"step={steps[-1].number}&line=stop")["story"]


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "per_dim", "fields"),
    [
        ("F18", 4, {}),
        ("F18", 4, {"edition": "v2", "constants": (("G", "1"), ("alpha", "0.5"), ("beta", "2"))}),
        pytest.param("F21", 2, {"edition": "v2"}, marks=pytest.mark.long),
    ],
)
def test_the_arrows_add_up_to_the_engines_pull(explore, shown, name, per_dim, fields):
    steps, _ = flown(name, per_dim, "0.3", **fields)
    flags = [f"--edition={fields.get('edition', 'v1')}", *(f"--set={k}={v}" for k, v in fields.get("constants", ()))]
    explore(name, "--probes-per-dim", str(per_dim), "--gamma", "0.3", *flags)
    cases = [(step.number, step.number % 8) for step in steps[1:25:3]]
    for (j, p), page in zip(cases, shown([f"step={j}&line=pull&probe={p + 1}&all" for j, p in cases]), strict=True):
        pull, fitness = steps[j].acceleration[p].astype(float), steps[j].fitness
        assert "need more digits" not in page["working"]
        if not page["terms"]:
            assert not pull.any()
            continue
        assert numbers(page["pull"]) == rounded(pull)
        if np.isnan(pull).any():
            assert page["terms"][0][2] == "same point: 0 ÷ 0"
            continue
        sources = [int(row[0]) - 1 for row in page["terms"]]
        leads = np.array([numbers(row[1])[0] for row in page["terms"]])
        assert sorted(sources) == np.flatnonzero(fitness > fitness[p]).tolist()
        assert leads.tolist() == rounded(fitness[sources] - fitness[p])
        arrows = np.array([numbers(row[-1]) for row in page["terms"]]) * (
            1 if "constants" in fields else leads[:, None]
        )
        slack = 1e-5 if "constants" in fields else 1e-3  # arrows show six digits, and directions three places
        assert arrows.sum(axis=0) == pytest.approx(pull, abs=slack * abs(arrows).sum())


@pytest.mark.parametrize("control", ["signs", "coin"])
def test_a_control_is_shown_after_the_sum_that_it_changes(explore, shown, control):
    gravitys = flown("F18", 2, "0.3")[0][1].acceleration[0].astype(float)
    controls = flown("F18", 2, "0.3", constants=(("pull", control),))[0][1].acceleration[0].astype(float)
    explore("F18", "--probes-per-dim", "2", "--gamma", "0.3", "--versus", f"pull={control}")
    first, second = shown(["step=1&line=pull&probe=1", "step=1&line=pull&probe=1&swapped"])
    summed, pull = re.search(r"adds up to (.*?\)).*So the pull is (.*?\))", second["working"]).groups()
    assert numbers(summed) == rounded(gravitys)
    assert [float(x) for x in pull.strip("()").replace("−", "-").replace("∞", "inf").split(",")] == rounded(controls)
    assert "need more digits" not in second["working"]
    assert f"pull={control}" in second["story"]
    assert "control" not in first["story"] + first["working"]


def test_probes_that_doubles_cannot_tell_apart_are_not_stacked(explore, shown):
    steps, evaluated = flown("F18", 10, "0.4")
    pairs = [(j, p, k) for j in range(2, 6) for p, k in combinations(range(20), 2)]
    j, p, k = next(
        (j, p, k)
        for j, p, k in pairs
        if (evaluated[j, p].astype(float) == evaluated[j, k].astype(float)).all()
        and steps[j].fitness[p] != steps[j].fitness[k]
        and (steps[j].acceleration[[p, k]] == steps[j].acceleration[[p, k]]).all()
    )
    p, k = sorted([p, k], key=lambda probe: steps[j].fitness[probe])
    explore("F18", "--probes-per-dim", "10", "--gamma", "0.4", "--max-steps", "6")
    page = shown(f"step={j}&line=pull&probe={p + 1}")
    leads = {int(row[0]) - 1: numbers(row[1]) for row in page["terms"]}
    assert leads[k] == rounded([steps[j].fitness[k] - steps[j].fitness[p]])
    assert "same point" not in page["working"]


def test_stacks_and_nan_are_shown_in_words_and_shapes(explore, shown):
    steps, _ = flown("F18", 4, "0.3")
    step = next(step for step in steps if (step.acceleration != step.acceleration).any())
    lost = np.flatnonzero((step.acceleration != step.acceleration).any(axis=1))
    tab = explore(*SMALL)
    tab.click_button("a NaN")
    assert f"Step {step.number}, line 8" in shown()["story"]
    assert re.search(r"×2\)? NaN", " ".join(shown()["labels"]))
    assert tab.count("#stage .nan") == len(lost)

    first = tab.value("#probe")
    tab.click("#stage .chosen")
    assert int(tab.value("#probe")) in set(lost) - {int(first)}
    assert "NaN counts as below the lower wall" in shown(f"step={step.number + 1}&line=retrieve")["story"]


def test_the_keys_walk_the_lines_of_the_manuals_pseudocode(explore, shown):
    manual = re.findall(r"^ ?(\d+)  (\([a-g].?\d?\))?", (ROOT / "docs/algorithm.md").read_text("utf-8"), re.MULTILINE)
    tab, lit = explore(*SMALL), []
    for _ in range(9):
        lit += shown()["lit"]
        tab.press("ArrowRight")
    assert lit == [list(line) for line in manual[:11] if line[0] != "10"]

    shown("step=20&line=frep")
    stories = []
    for key in ["ArrowRight"] * 4 + ["ArrowLeft", "Shift+ArrowLeft", "Home", "ArrowLeft", "End", "ArrowRight"]:
        tab.press(key)
        stories.append(numbers(shown()["story"])[:2])
    last = flown("F18", 4, "0.3")[0][-1].number
    assert stories == [[20, 10], [20, 10], [20, 11], [21, 5], [20, 11], [19, 11], [0, 1], [0, 1], *[[last, 11]] * 2]


def test_the_picture_follows_the_box_and_the_chart_marks_the_steps(explore, shown):
    steps, _ = flown("F18", 4, "0.3")
    tab, step = explore(*SMALL, address="step=41&line=stop"), steps[41]
    assert "×8" in tab.text("#view")
    assert numbers(shown()["labels"][:6]) == rounded(np.transpose([step.box.lower, step.box.upper]).ravel())
    for box in (step.box, steps[0].box):
        for probe, position in enumerate(step.positions, start=1):
            assert point_at(tab, f"[data-probe='{probe}']", box.lower, box.upper) == position.astype(float).tolist()
        tab.click("#follow")

    marks = [tab.count(f"#chart > svg .{kind}") for kind in ("shrink", "wrap")]
    assert marks == [len(steps[20::10]), sum(b.frep < a.frep for a, b in pairwise(steps))]
    tab.click_button("Frep wrapping")
    assert "Step 5, line 9: Frep wraps. 0.9 + 0.1 comes out a rounding error above 1" in shown()["story"]
    top, drift = numbers(shown("step=41&line=stop")["story"])[2:4]
    tops = [float(max(each.fitness)) for each in steps[17:42]]
    assert [top, drift] == rounded([tops[-1], abs(np.mean(tops) - tops[-1])])


@pytest.mark.long
def test_the_grid_adds_up_to_table_1_and_the_address_keeps_the_place(explore, written, shown):
    tab = explore("F18")
    assert written("F18").stat().st_size < 5_000_000
    cells = [int(text.strip("★ ").replace(",", "")) for text in tab.texts("#runs button b")]
    assert (len(cells), sum(cells)) == (77, TABLE_1["F18"].evaluations)
    assert f"{sum(cells):,} evaluations, as in the paper" in tab.text("#total")
    assert tab.text("#runs [aria-current]").startswith("★")

    tab.click("[data-run='6,0.7']")
    tab.wait_for("[data-run='6,0.7'][aria-current]")
    tab.choose("#scrubber", "12")
    tab.choose("#probe", "9")
    before = shown()
    assert numbers(before["fitness"]) == rounded([flown("F18", 6, "0.7")[0][12].fitness[8]], 10)
    address = "run=6,0.7&step=12&line=stop&probe=9"
    tab.wait_for_address(address)
    explore("F18", address=address)
    assert shown() == before


def test_versus_overlays_a_sweep_and_jumps_to_where_they_diverge(explore, shown):
    (_, ours), (steps, theirs) = flown("F18", 4, "0.3"), flown("F18", 4, "0.3", precision="float64")
    j = next(j for j in range(20) if abs(ours[j].astype(float) - theirs[j]).max() > 0.04)
    tab = explore(*SMALL, "--versus", "precision=float64")
    assert re.search(f"probes diverge at step {j}. .* too small to see begin at step 0.", tab.text("#comparison"))
    tab.click_button("Jump to where they diverge")
    p, move = int(tab.value("#probe")), shown()["move"]
    assert numbers(move["lands at"]) == rounded(ours[j, p]) != theirs[j, p].tolist()
    assert numbers(move["◇ precision=float64"]) == rounded(theirs[j, p])
    assert point_at(tab, "#stage .mark.other", [-2, -2], [2, 2], nth=p) == theirs[j, p].tolist()

    tab.click_button("Swap them")
    assert tab.text("#comparison").startswith("● precision=float64")
    assert numbers(shown()["move"]["lands at"]) == rounded(theirs[j, p])
    assert tab.text("#counter").endswith(f"of {steps[-1].number}")


def test_versus_shows_both_values_of_frep_and_tells_the_wrap_from_the_divergence(explore, shown):
    tab = explore("F18", "--probes-per-dim", "2", "--gamma", "0.3", "--versus", "precision=float64")
    assert "the probes diverge at step 6. Frep first differs at step 5: ● 0.05, ◇ 1." in tab.text("#comparison")
    addresses = ["step=4&line=frep", "step=5&line=frep", "step=6&line=retrieve", "step=5&line=frep&swapped"]
    alike, wrap, retrieval, swapped = (page["story"] for page in shown(addresses))
    assert "◇" not in alike
    assert re.search("● precision=x87, .* drops to 0.05. With ◇ precision=float64, .* grows to 1.", wrap)
    assert re.search("Frep = 0.05 .* With ◇ precision=float64, Frep is 1.", retrieval)
    assert re.search("● precision=float64, .* grows to 1. With ◇ precision=x87, .* drops to 0.05.", swapped)


def test_versus_says_whose_each_figure_in_the_grid_is(explore):
    tab = explore("F18", "--probes-per-dim", "2", "--gamma", "0.3", "--versus", "pull=coin")
    last_steps = {pull: flown("F18", 2, "0.3", constants=(("pull", pull),))[0][-1] for pull in ("gravity", "coin")}
    for front, behind in [("gravity", "coin"), ("coin", "gravity")]:
        figures = tab.texts("#runs button > *, #runs tr:last-child td")
        assert [text.removeprefix("★ ")[0] for text in figures] == ["●", "●", "◇", "●"]
        count, other_count = (4 * (last_steps[pull].number + 1) for pull in (front, behind))
        assert count != other_count
        expected = [count, last_steps[front].best.fitness, other_count, count]
        assert numbers(" ".join(figures).replace(",", "")) == rounded(expected, 10)
        assert re.search(f"● figures.* for pull={front}. The ◇ count is for pull={behind}.", tab.text("#sweep > p"))
        tab.click_button("Swap them")


def test_versus_leads_from_an_identical_run_to_one_that_diverges(explore):
    flags = ("--probes-per-dim", "4", "--max-steps", "2", "--versus", "edition=v2")
    tab = explore("F17", *flags, address="run=4,0.3")
    assert "identical, in every bit" in tab.text("#comparison")
    tab.click_button("Open a run in which they diverge")
    tab.wait_for("#comparison", "the probes diverge at step 2")
    tab.wait_for_address("run=4,0.0&step=2&line=retrieve")  # where both lines start in one corner


@pytest.mark.long
@pytest.mark.parametrize(
    ("right", "wrong", "opens_at"),
    [
        ("lead / distance", "lead / distance**2", "Step 2, line 6 of the algorithm:"),
        ("/ 2 for i in axes]\n            retrieve()", "/ 2 for i in axes]", "Step 21, line 6 of the algorithm:"),
        ("step >= 35 and", "step >= 60 and", "line 11 of the algorithm:"),
    ],
)
def test_a_students_log_opens_at_its_first_difference(explore, shown, cfo, tmp_path, right, wrong, opens_at):
    source = (ROOT / "examples/plain_cfo.py").read_text("utf-8").replace("range(11)", "(1, 3, 5)")
    assert right in source
    log = tmp_path / "student.log"
    log.write_bytes(subprocess.check_output([sys.executable, "-c", source.replace(right, wrong)]))
    report = json.loads(cfo("check", "F17", log, "--json")[1])
    first = report["first_difference"]

    tab, page = explore("F17", "--from-log", log), shown()
    assert opens_at in page["story"]
    assert f"DIFFERENT: line {first['line']:,} of the log does not follow" in tab.text("#comparison")
    if first["rule"] == "stop":
        assert page["story"].startswith(f"Step {first['step'] - 1},")
        assert "Yet the log goes on" in page["story"]
        return
    expected = list(map(float, first["working"]["expected_position"]))
    assert numbers(page["move"]["the log has"]) == rounded(np.loadtxt(log)[first["line"] - 1, :2]) != expected
    assert numbers(page["move"]["expected"]) == rounded(expected)
    assert numbers(page["move"]["+ its pull"])[first["coordinate"] - 1 :][:1] == rounded([first["working"]["pull"]])
    walls = np.reshape(numbers(page["labels"][:6]), (2, 2)).T
    assert point_at(tab, "#stage .expected", *walls) == expected


@pytest.mark.long
def test_every_wrong_move_of_a_log_is_marked_and_only_right_ones_get_a_retrievals_arrow(explore, shown, tmp_path):
    source = (ROOT / "examples/plain_cfo.py").read_text("utf-8").replace("range(11)", "(3,)")
    right = "min(hi[i] - frep * (hi[i] - old[p][i]), hi[i])"
    assert right in source
    log = tmp_path / "student.log"
    log.write_bytes(subprocess.check_output([sys.executable, "-c", source.replace(right, "hi[i]")]))
    positions = np.loadtxt(log)[:, :2].reshape(-1, 8, 2)
    lower, upper = [-5, 0], [10, 15]

    tab = explore("F17", "--from-log", log)
    wrong_steps = 0
    for step in range(2, 6):
        pages = shown([f"step={step}&line=retrieve&probe={probe + 1}" for probe in range(8)])
        targets = np.array([numbers(page["move"]["= flies to"]) for page in pages])
        is_wrong = (targets > upper).any(axis=1)  # the program leaves these on the wall
        is_rightly_retrieved = (targets < lower).any(axis=1) & ~is_wrong
        assert ["expected" in page["move"] for page in pages] == is_wrong.tolist()
        assert tab.count("#stage .expected") == is_wrong.sum()
        assert tab.count("#stage .arrow.return") == is_rightly_retrieved.sum()
        assert ("the log breaks the rules for" in pages[0]["story"]) == is_wrong.any()
        for nth, probe in enumerate(np.flatnonzero(is_wrong)):
            expected = numbers(pages[probe]["move"]["expected"])
            assert expected != rounded(positions[step, probe])
            assert point_at(tab, "#stage .expected", lower, upper, nth=nth) == expected
        wrong_steps += is_wrong.any()
    assert wrong_steps > 1
    assert "the log gives it" in shown("step=3&line=evaluate")["story"]


def test_the_window_and_freps_limit_are_the_runs_own(explore, shown):
    tab = explore(*SMALL, "--set", "saturation_window=7", "--set", "frep_limit=0.75")
    assert "past 0.75, it is 0.05" in tab.text("#code")
    assert "from step 17, stop" in tab.text("#code")
    tab.click_button("Frep wrapping")
    assert "Step 3, line 9: Frep wraps. 0.7 + 0.1 passes 0.75, so Frep drops to 0.05." in shown()["story"]
    assert "the mean of the last 7 bests" in shown("step=17&line=stop")["story"]


def test_a_frep_that_never_wraps_can_carry_a_stray_through_the_box(explore, shown):
    steps, _ = flown("F18", 4, "0.3", max_steps=19, constants=(("frep_limit", "never"),))
    tab = explore(*SMALL, "--max-steps", "19", "--set", "frep_limit=never")
    assert "never wraps" in tab.text("#code")
    assert ("Frep wrapping" in tab.texts("button"), tab.count("#chart > svg .wrap")) == (False, 0)
    assert "Frep grows from 1.1 to 1.2" in shown("step=7&line=frep")["story"]

    pages = shown([f"step={step.number}&line=retrieve&probe={p + 1}" for step in steps[7:] for p in range(8)])
    rules = [text for page in pages for text in page["retrievals"] if " = " in text]
    assert any("is past the upper wall, so" in text for text in rules)
    for text in rules:
        wall, frep, old, _, result = numbers(text)[-5:]
        assert wall + frep * (old - wall) == pytest.approx(result, rel=1e-4, abs=1e-4), text


def test_one_dimension_draws_the_probes_on_the_curve(explore, shown):
    tab = explore("ParrottF4", "--probes-per-dim", "8", "--gamma", "0", address="step=3&line=evaluate&probe=2")
    assert numbers(shown()["move"]["lands at"]) == rounded(flown("ParrottF4", 8, "0")[1][3, 1])
    curve = np.reshape(numbers(tab.attribute("#stage .curve", "points")), (-1, 2))
    for transform in tab.each("#stage .probe", "each.getAttribute('transform')"):
        x, y = numbers(transform)
        assert y == pytest.approx(np.interp(x, *curve.T), abs=1)
    assert tab.count("#stage .probe") == 8
    assert tab.each("#axes", "each.checkVisibility()") == [False]


def test_any_two_coordinates_can_be_shown_on_a_users_own_landscape(explore, shown, tmp_path):
    (tmp_path / "hill.py").write_text("def cost(x): return (x[0] - 1)**2 + (x[1] - 2)**2 + (x[2] - 3.5)**2")
    flags = ("--bounds=0:4,0:4,0:4", "--minimize", "--probes-per-dim", "2", "--gamma", "0.5", "--max-steps", "3")
    tab = explore(f"{tmp_path / 'hill.py'}:cost", *flags, address="step=0&line=measure&probe=6")
    assert shown()["fitness"] == "−1.25"
    darkest = """() => {
      const canvas = document.querySelector("canvas"), side = canvas.width;
      const copy = new OffscreenCanvas(side, side).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const opacity = copy.getImageData(0, 0, side, side).data.filter((_, i) => i % 4 === 3);
      const counts = new Array(256).fill(0);
      for (const value of opacity) counts[value]++;
      const top = counts.findLastIndex((count) => count > 1500); // a band, and not a contour line
      const pixels = [...opacity.keys()].filter((i) => opacity[i] === top);
      const mean = (of) => pixels.reduce((sum, i) => sum + of(i), 0) / pixels.length / side;
      return [4 * mean((i) => i % side), 4 - 4 * mean((i) => i / side)];
    }"""
    assert tab.evaluate(darkest) == pytest.approx([1, 2], abs=0.1)
    tab.choose("#across", "x₃")
    assert tab.evaluate(darkest) == pytest.approx([3.5, 2], abs=0.1)
    assert point_at(tab, "[data-probe='6']", [0] * 3, [4] * 3) == [4, 2]
    tab.choose("#up", "x₃")
    assert tab.evaluate(darkest) == pytest.approx([2, 3.5], abs=0.1)
    tab.wait_for_address("across=2&up=3")


def test_a_sweep_that_is_too_large_says_so_and_still_adds_up(explore, monkeypatch):
    monkeypatch.setattr(sweeps, "MOST_BYTES", 9000)
    tab = explore("F17", "--probes-per-dim", "4", address="run=4,0.0&step=999")
    assert "asks for run=4,0.0 and step=999, which this page cannot show" in tab.text("#unmet")
    assert re.search(r"cut to the first \d+ steps of its best run", tab.text("#notes"))
    assert [text[0] for text in tab.texts("#runs button:enabled")] == ["★"]
    assert "The page ends here" in tab.text("#story")
    total = sum(8 * len(list(reference_steps(run))) for run in Problem("F17").runs(4))
    assert f"11 runs add up to {total:,} evaluations." in tab.text("#total")


@pytest.mark.mpmath
@pytest.mark.skipif(sys.platform == "win32", reason="needs a file system that allows < in a name")
def test_a_users_names_stay_text(explore, cfo, tmp_path):
    folder = tmp_path / "<!--<script><" / "script><img src=x onerror=alert(1)>"
    folder.mkdir(parents=True)
    (folder / "m.py").write_text("def f(x): return -x[0]**2")
    log = folder / "<!--<script><img src=x>&amp;.log"
    log.write_text("-1 -1\n2 -4\n-1 -1\n2 -4\n")
    tab = explore(f"{folder / 'm.py'}:f", "--bounds=-1:2", "--from-log", log)
    assert tab.text("title") == tab.text("h1") == f"Central Force Optimization on {folder / 'm.py'}:f"
    assert tab.text("header p") == f"as logged in {log.name}"
    assert tab.count("img") == 0


def test_a_pull_is_compared_with_the_box_that_is_drawn(explore, shown):
    steps, _ = flown("F18", 4, "0.3")
    pulls = abs(np.nan_to_num(steps[20].acceleration.astype(float))).max(axis=1)
    probe = pulls.argmax()
    explore(*SMALL)
    for time, width in [("20&line=pull", 4), ("20&line=frep", 4), ("20&line=shrink", 2), ("21&line=fly", 2)]:
        times = re.search(r"which is (\S+) times", shown(f"step={time}&probe={probe + 1}")["working"])[1]
        assert float(times.replace(",", "")) == float(f"{pulls[probe] / width:.2g}")


def test_what_happens_in_a_coordinate_that_is_not_drawn_is_turned_to_or_named(explore, shown):
    steps, _ = flown("F19", 4, "0.5", max_steps=3)
    tab = explore("F19", "--probes-per-dim", "4", "--gamma", "0.5", "--max-steps", "3")
    tab.click_button("an overshoot")
    probe = int(tab.value("#probe"))
    target = (steps[1].positions[probe] + steps[1].acceleration[probe]).astype(float)
    assert [0 <= x <= 1 for x in target] == [True, True, False]
    assert numbers(shown()["move"]["= flies to"]) == rounded(target[1:])

    first_two = shown(f"step=2&line=retrieve&probe={probe + 1}&across=1&up=2")
    assert re.search(rf"For probes? [^.]*\b{probe + 1}\b.*, that is in x₃, which the picture", first_two["story"])
    assert "it is past a wall in x₃" in first_two["working"]
    pull = steps[1].acceleration[8].astype(float)
    working = shown("step=1&line=pull&probe=9")["working"]
    length = re.search(r"\) in x₁ and x₂\. In x₃ it is (.*) times the box", working)[1]
    assert numbers(length) == rounded([pull[2], float(f"{abs(pull[2]):.2g}")])

    tab.click_button("a retrieval")
    assert [text[:2] for text in shown()["retrievals"]] == ["x₃"]
    assert tab.count("#stage .crossed") == 1


def test_a_difference_in_a_coordinate_that_is_not_drawn_is_turned_to(explore, shown, cfo, tmp_path):
    flags = ("--bounds=0:1,0:1,0:1", "--probes-per-dim", "2", "--gamma", "0.5", "--max-steps", "3")
    (tmp_path / "slope.py").write_text("def f(x): return 0.3 * x[2]")
    tab = explore(f"{tmp_path / 'slope.py'}:f", *flags, "--versus", "G=0")
    tab.click_button("Jump to where they diverge")
    move = shown()["move"]
    assert tab.texts("#move thead th")[1:] == ["x₂", "x₃"]
    assert move["lands at"][1] != move["◇ G=0"][1]

    log = tmp_path / "moved.log"
    assert cfo("run", "F19", *flags[1:], "--log", log)[0] == 0
    rows = np.loadtxt(log, delimiter=",", skiprows=1)[:, 2:]
    rows[14, 2] /= 2
    np.savetxt(log, rows)
    explore("logged", flags[0], "--from-log", log, address="step=0&across=1&up=2")
    tab.click_button("Jump to the first difference")
    move = shown()["move"]
    assert tab.texts("#move thead th")[1:] == ["x₂", "x₃"]
    assert move["the log has"][1] != move["expected"][1]
