"""Drives the page in a real browser, and holds the numbers on it to the engine's."""

import html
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


def click(tab, name):
    tab.get_by_role("button", name=name, exact=True).click()


def centre(tab, selector):
    box = tab.locator(selector).bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def point_at(tab, selector, lower, upper, axes=(0, 1)):
    """The coordinates at which a mark is drawn, given the walls of the box that is drawn."""
    box, lower, upper = tab.locator("#stage canvas").bounding_box(), *np.array([lower, upper], float)[:, list(axes)]
    across, down = (centre(tab, selector) - [box["x"], box["y"]]) / [box["width"], box["height"]]
    return pytest.approx((lower + (upper - lower) * [across, 1 - down]).tolist(), abs=0.005 * max(upper - lower))


@pytest.mark.slow
def test_the_tutorials_step_by_hand(explore, shown):
    tab = explore(*BY_HAND, address="step=1&line=pull&probe=1")
    assert "No probe is fitter" in shown()["working"]
    tab.mouse.click(*centre(tab, "[data-probe='2']"))
    assert shown()["terms"] == [["1", "24", "(−1, 0)"], ["3", "13", "(−0.6, −0.8)"]]
    assert shown()["pull"] == "(−31.8, −10.4)"
    assert tab.locator("#tip-to-tail .term").count() == 2

    retrieved = shown("step=2&line=retrieve&probe=3")
    assert retrieved["retrievals"] == [
        "x₁ is past the lower wall, and Frep is 0.6: −1 + 0.6 × (2 − (−1)) = 0.8",
        "x₂ is past the upper wall, and Frep is 0.6: 5 + 0.6 × (−3 − 5) = 0.2",
    ]
    assert point_at(tab, "[data-probe='3']", [-1, -3], [5, 5]) == [0.8, 0.2]
    assert (tab.locator("#stage .crossed").count(), tab.locator("#stage .arrow.return").count()) == (2, 3)
    assert "3 probes overshoot" in shown("step=2&line=fly")["story"]
    assert "Step 2 is the limit" in shown("step=2&line=stop")["story"]


@pytest.mark.slow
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
        assert arrows.sum(axis=0) == pytest.approx(pull, abs=1e-3 * abs(arrows).sum())  # directions show three places


@pytest.mark.slow
@pytest.mark.parametrize("control", ["signs", "coin"])
def test_a_control_is_shown_after_the_sum_that_it_changes(explore, shown, control):
    gravitys = flown("F18", 2, "0.3")[0][1].acceleration[0].astype(float)
    controls = flown("F18", 2, "0.3", constants=(("pull", control),))[0][1].acceleration[0].astype(float)
    explore("F18", "--probes-per-dim", "2", "--gamma", "0.3", "--versus", f"pull={control}")
    first, second = shown(["step=1&line=pull&probe=1", "step=1&line=pull&probe=1&swapped"])
    summed, pull = re.search(r"adds up to (.*?\)).*So the pull is (.*?\))", second["working"]).groups()
    assert numbers(summed) == pytest.approx(gravitys, rel=1e-3)
    assert [float(x) for x in pull.strip("()").replace("−", "-").replace("∞", "inf").split(",")] == rounded(controls)
    assert "need more digits" not in second["working"]
    assert f"pull={control}" in second["story"]
    assert "control" not in first["story"] + first["working"]


@pytest.mark.slow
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


@pytest.mark.slow
def test_stacks_and_nan_are_shown_in_words_and_shapes(explore, shown):
    steps, _ = flown("F18", 4, "0.3")
    step = next(step for step in steps if (step.acceleration != step.acceleration).any())
    lost = np.flatnonzero((step.acceleration != step.acceleration).any(axis=1))
    tab = explore(*SMALL)
    click(tab, "a NaN")
    assert f"Step {step.number}, line 8" in shown()["story"]
    assert re.search(r"×2\)? NaN", " ".join(shown()["labels"]))
    assert tab.locator("#stage .nan").count() == len(lost)

    first = tab.input_value("#probe")
    tab.mouse.click(*centre(tab, "#stage .chosen"))
    assert int(tab.input_value("#probe")) in set(lost) - {int(first)}
    assert "NaN counts as below the lower wall" in shown(f"step={step.number + 1}&line=retrieve")["story"]


@pytest.mark.slow
def test_the_keys_walk_the_lines_of_the_manuals_pseudocode(explore, shown):
    manual = re.findall(r"^ ?(\d+)  (\([a-g].?\d?\))?", (ROOT / "docs/algorithm.md").read_text("utf-8"), re.MULTILINE)
    tab, lit = explore(*SMALL), []
    for _ in range(9):
        lit += shown()["lit"]
        tab.keyboard.press("ArrowRight")
    assert lit == [list(line) for line in manual[:11] if line[0] != "10"]

    shown("step=20&line=frep")
    stories = []
    for key in ["ArrowRight"] * 4 + ["ArrowLeft", "Shift+ArrowLeft", "Home", "ArrowLeft", "End", "ArrowRight"]:
        tab.keyboard.press(key)
        stories.append(numbers(shown()["story"])[:2])
    last = flown("F18", 4, "0.3")[0][-1].number
    assert stories == [[20, 10], [20, 10], [20, 11], [21, 5], [20, 11], [19, 11], [0, 1], [0, 1], *[[last, 11]] * 2]


@pytest.mark.slow
def test_it_plays_pauses_and_scrubs(explore, shown):
    tab = explore(*SMALL)
    tab.clock.install()
    tab.clock.pause_at("2100-01-01")
    tab.select_option("#pace", "steps")
    click(tab, "Play")
    tab.clock.run_for(1000)
    click(tab, "Pause")
    tab.clock.run_for(1000)
    assert tab.inner_text("#counter").startswith("Step 4 of")

    tab.locator("#scrubber").fill("40")
    assert tab.get_attribute("#chart > svg .window", "data-steps") == "16-40"
    tab.mouse.click(*centre(tab, "#chart > svg .shrink >> nth=1"))
    assert shown()["story"].startswith("Step 30,")
    click(tab, "Play")
    tab.keyboard.press("End")
    assert tab.inner_text("#play") == "Play"


@pytest.mark.slow
def test_the_picture_follows_the_box_and_the_chart_marks_the_steps(explore, shown):
    steps, _ = flown("F18", 4, "0.3")
    tab, step = explore(*SMALL, address="step=41&line=stop"), steps[41]
    assert "×8" in tab.inner_text("#view")
    assert numbers(shown()["labels"][:6]) == rounded(np.transpose([step.box.lower, step.box.upper]).ravel())
    for box in (step.box, steps[0].box):
        for probe, position in enumerate(step.positions, start=1):
            assert point_at(tab, f"[data-probe='{probe}']", box.lower, box.upper) == position.astype(float).tolist()
        tab.uncheck("#follow")

    marks = [tab.locator(f"#chart > svg .{kind}").count() for kind in ("shrink", "wrap")]
    assert marks == [len(steps[20::10]), sum(b.frep < a.frep for a, b in pairwise(steps))]
    click(tab, "Frep wrapping")
    assert "Step 5, line 9: Frep wraps. 0.9 + 0.1 comes out a rounding error above 1" in shown()["story"]
    top, drift = numbers(shown("step=41&line=stop")["story"])[2:4]
    tops = [float(max(each.fitness)) for each in steps[17:42]]
    assert [top, drift] == rounded([tops[-1], abs(np.mean(tops) - tops[-1])])


@pytest.mark.long
def test_the_grid_adds_up_to_table_1_and_the_address_keeps_the_place(explore, written, shown):
    tab = explore("F18")
    assert written("F18").stat().st_size < 5_000_000
    cells = [int(text.strip("★ ").replace(",", "")) for text in tab.locator("#runs button b").all_inner_texts()]
    assert (len(cells), sum(cells)) == (77, TABLE_1["F18"].evaluations)
    assert f"{sum(cells):,} evaluations, as in the paper" in tab.inner_text("#total")
    assert tab.inner_text("#runs [aria-current]").startswith("★")

    tab.click("[data-run='6,0.7']")
    tab.wait_for_selector("[data-run='6,0.7'][aria-current]")
    tab.locator("#scrubber").fill("12")
    tab.select_option("#probe", label="9")
    before = shown()
    assert numbers(before["fitness"]) == rounded([flown("F18", 6, "0.7")[0][12].fitness[8]], 10)
    assert tab.url.endswith("#run=6,0.7&step=12&line=stop&probe=9")
    tab.reload()
    tab.wait_for_selector("#story h2")
    assert shown() == before
    assert "The run stops" in shown("run=3,x&step=99999&line=constructor&probe=0&across=7")["story"]

    tab.set_viewport_size({"width": 360, "height": 740})
    assert tab.evaluate("document.documentElement.scrollWidth") == 360
    assert tab.locator("#runs").bounding_box()["width"] < 360


@pytest.mark.slow
def test_versus_overlays_a_sweep_and_jumps_to_where_they_diverge(explore, shown):
    (_, ours), (steps, theirs) = flown("F18", 4, "0.3"), flown("F18", 4, "0.3", precision="float64")
    j = next(j for j in range(20) if abs(ours[j].astype(float) - theirs[j]).max() > 0.04)
    tab = explore(*SMALL, "--versus", "precision=float64")
    assert f"they diverge at step {j}. Differences too small to see begin at step 0." in tab.inner_text("#comparison")
    click(tab, "Jump to where they diverge")
    p, move = int(tab.input_value("#probe")), shown()["move"]
    assert numbers(move["lands at"]) == rounded(ours[j, p]) != theirs[j, p].tolist()
    assert numbers(move["◇ precision=float64"]) == rounded(theirs[j, p])
    assert point_at(tab, f"#stage .mark.other >> nth={p}", [-2, -2], [2, 2]) == theirs[j, p].tolist()

    click(tab, "Swap them")
    tab.wait_for_selector("text=● precision=float64")
    assert numbers(shown()["move"]["lands at"]) == rounded(theirs[j, p])
    assert tab.inner_text("#counter").endswith(f"of {steps[-1].number}")


@pytest.mark.slow
def test_versus_leads_from_an_identical_run_to_one_that_diverges(explore):
    flags = ("--probes-per-dim", "4", "--max-steps", "2", "--versus", "edition=v2")
    tab = explore("F17", *flags, address="run=4,0.3")
    assert "identical, in every bit" in tab.inner_text("#comparison")
    click(tab, "Open a run in which they diverge")
    tab.wait_for_selector("text=they diverge at step 2")
    assert "run=4,0.0&step=2&line=retrieve" in tab.url  # where both lines start in one corner


@pytest.mark.long
@pytest.mark.parametrize(
    ("right", "wrong", "opens_at"),
    [
        ("lead / distance", "lead / distance**2", "Step 2, line 6"),
        ("/ 2 for i in axes]\n            retrieve()", "/ 2 for i in axes]", "Step 21, line 6"),
        ("step >= 35 and", "step >= 60 and", "line 11"),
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
    assert f"DIFFERENT: line {first['line']:,} does not follow" in tab.inner_text("#comparison")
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


@pytest.mark.slow
def test_one_dimension_draws_the_probes_on_the_curve(explore, shown):
    tab = explore("ParrottF4", "--probes-per-dim", "8", "--gamma", "0", address="step=3&line=evaluate&probe=2")
    assert numbers(shown()["move"]["lands at"]) == rounded(flown("ParrottF4", 8, "0")[1][3, 1])
    curve = np.reshape(numbers(tab.get_attribute("#stage .curve", "points")), (-1, 2))
    for probe in tab.locator("#stage .probe").all():
        x, y = numbers(probe.get_attribute("transform"))
        assert y == pytest.approx(np.interp(x, *curve.T), abs=1)
    assert tab.locator("#stage .probe").count() == 8
    assert tab.is_hidden("#axes")


@pytest.mark.slow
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
    tab.select_option("#across", label="x₃")
    assert tab.evaluate(darkest) == pytest.approx([3.5, 2], abs=0.1)
    assert point_at(tab, "[data-probe='6']", [0] * 3, [4] * 3) == [4, 2]
    tab.select_option("#up", label="x₃")
    assert tab.evaluate(darkest) == pytest.approx([2, 3.5], abs=0.1)
    assert "across=2&up=3" in tab.url


@pytest.mark.slow
def test_a_sweep_that_is_too_large_says_so_and_still_adds_up(explore, monkeypatch):
    monkeypatch.setattr(sweeps, "MOST_BYTES", 9000)
    tab = explore("F17", "--probes-per-dim", "4", address="run=4,0.0&step=999")
    assert re.search(r"cut to the first \d+ steps of its best run", tab.inner_text("#notes"))
    assert tab.locator("#runs button:enabled").inner_text().startswith("★")
    assert "The page ends here" in tab.inner_text("#story")
    total = sum(8 * len(list(reference_steps(run))) for run in Problem("F17").runs(4))
    assert f"11 runs add up to {total:,} evaluations." in tab.inner_text("#total")


@pytest.mark.mpmath
@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs a file system that allows < in a name")
def test_a_users_names_stay_text(explore, cfo, tmp_path):
    folder = tmp_path / "<!--<script><" / "script><img src=x onerror=alert(1)>"
    folder.mkdir(parents=True)
    (folder / "m.py").write_text("def f(x): return -x[0]**2")
    log = folder / "<!--<script><img src=x>&amp;.log"
    log.write_text("-1 -1\n2 -4\n-1 -1\n2 -4\n")
    tab = explore(f"{folder / 'm.py'}:f", "--bounds=-1:2", "--from-log", log)
    assert tab.title() == tab.inner_text("h1") == f"Central Force Optimization on {folder / 'm.py'}:f"
    assert tab.inner_text("header p") == f"as logged in {log.name}"
    assert tab.locator("img").count() == 0


@pytest.mark.slow
def test_it_works_in_a_frame_with_no_address_as_in_a_notebook(tab, written):
    tab.emulate_media(reduced_motion="no-preference")  # so that this test also runs the animations
    content = html.escape(written(*SMALL).read_text("utf-8"))
    tab.set_content(f'<iframe sandbox="allow-scripts" srcdoc="{content}" width="1000" height="800"></iframe>')
    frame = tab.frame_locator("iframe")
    frame.get_by_role("button", name="a shrink").click()
    for _ in range(3):
        frame.locator("#next").click()
    assert frame.locator("#story h2").inner_text() == "Step 21, line 5: Fly"
