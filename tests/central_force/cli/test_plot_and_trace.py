import os
import re

import pytest
from PIL import Image

from central_force import plots
from central_force.plots import evolution, trajectories
from central_force.plots.scene import Scene
from support import command

ALWAYS = {"best-fitness", "average-distance", "best-probe", "initial-probes", "shrinking-box"}
PATHS = {"best-trajectories", "probe-trajectories"}
SHORT = ("--precision", "float64", "--probes-per-dim", 2, "--gamma", 0.3, "--max-steps", 21)


@pytest.mark.parametrize(
    ("name", "also"),
    [
        pytest.param("ParrottF4", {"function", "probe-positions"}, marks=pytest.mark.long),
        ("F18", {"function", *PATHS}),
        ("F19", PATHS),
        pytest.param("F1", set(), marks=pytest.mark.long),
    ],
)
@pytest.mark.long
def test_pictures_in_every_dimension(cfo, tmp_path, name, also):
    status, out, _ = cfo("plot", name, *SHORT, "--out", tmp_path, "--animate", "--data")
    assert status == 0
    assert sorted(out.splitlines()) == sorted(map(str, tmp_path.iterdir()))
    assert {path.stem for path in tmp_path.glob("*.png")} == ALWAYS | also
    for path in tmp_path.glob("*.png"):
        with Image.open(path) as picture:
            assert picture.convert("HSV").getextrema()[1][1] > 200, f"{path.name} has no coloured data"
    with Image.open(tmp_path / "flight.gif") as flight:
        assert flight.n_frames == 22
    assert [len((tmp_path / file).read_text().splitlines()) for file in ("Fitness", "Davg", "Best Probe")] == [22] * 3


@pytest.mark.long
@pytest.mark.parametrize(
    ("extension", "start"), [pytest.param("svg", b"<?xml", marks=pytest.mark.versions), ("pdf", b"%PDF")]
)
def test_vector_files_have_the_same_bytes_at_any_time_and_with_any_settings(cfo, tmp_path, extension, start):
    words = ("plot", "F15", *SHORT, "--format", extension, "--out")
    cfo(*words, tmp_path / "plain")
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nlines.linewidth: 9\nsavefig.bbox: tight\n")
    notebook = os.environ | {"MPLBACKEND": "module://matplotlib_inline.backend_inline", "SOURCE_DATE_EPOCH": "1"}
    done = command(*words, "styled", cwd=tmp_path, env=notebook)
    assert done.returncode == 0, done.stderr

    plain = list((tmp_path / "plain").iterdir())
    assert [path.read_bytes().startswith(start) for path in plain] == [True] * len(ALWAYS)
    assert [path.name for path in plain if path.read_bytes() != (tmp_path / "styled" / path.name).read_bytes()] == []


@pytest.mark.slow
def test_a_matplotlibrc_that_cannot_be_read_is_named(tmp_path):
    (tmp_path / "matplotlibrc").write_text("lines.linewidth: 9\n", "utf-16")
    done = command("plot", "F15", cwd=tmp_path)
    assert (done.returncode, "save it as UTF-8" in done.stderr) == (2, True)


def test_plot_says_what_else_is_in_its_folder_and_stops_at_a_read_only_file(cfo, refused, tmp_path, monkeypatch):
    monkeypatch.setattr(plots, "pictures", lambda *_: [("first.png", b"new"), ("second.png", b"new")])
    (tmp_path / "flight.gif").write_text("earlier")
    assert "also holds 1 file that this run did not write" in cfo("plot", "F15", *SHORT, "--out", tmp_path)[2]

    (tmp_path / "first.png").write_text("earlier")
    (tmp_path / "second.png").chmod(0o444)
    assert "read-only" in refused("plot", "F15", *SHORT, "--out", tmp_path)
    assert (tmp_path / "first.png").read_text() == "earlier"


@pytest.mark.parametrize("name", ["shrinking-box.png", "flight.gif"])
def test_a_read_only_picture_is_refused_before_the_search(refused, tmp_path, monkeypatch, name):
    monkeypatch.setattr("central_force.cli.commands.plot.run_sweep", lambda *_: pytest.fail("the search began"))
    (tmp_path / name).touch(0o444)
    assert f"{name}: it is read-only" in refused("plot", "F15", "--animate", "--out", tmp_path)


@pytest.fixture
def drawn(cfo, tmp_path, monkeypatch):
    """Run `cfo plot`, and return its notes and the scene that it would draw."""

    def plot(*words):
        scenes = []
        monkeypatch.setattr(plots, "pictures", lambda data, *_: scenes.append(Scene.of(data)) or ())
        status, _, notes = cfo("plot", *words, "--out", tmp_path, "--jobs", 1)
        assert status == 0
        return notes, scenes[0]

    return plot


def best_of_each_step(scene):
    return list(evolution.best_fitness(scene).axes[0].lines[0].get_ydata())


@pytest.mark.slow
@pytest.mark.parametrize(("flags", "highest_in_the_file"), [((), 12), (("--all-probes",), 24)])
def test_pictures_have_all_the_probes_whatever_the_files_have(drawn, tmp_path, flags, highest_in_the_file):
    run = ("--precision", "float64", "--probes-per-dim", 8, "--gamma", 0.3, "--max-steps", 30)
    notes, scene = drawn("F19", *run, "--data", *flags)
    assert best_of_each_step(scene) == [step.fitness.max() for step in scene.steps]
    assert [axes.get_title() for axes in trajectories.of_probes(scene).axes] == [f"probe {p}" for p in range(1, 25)]
    leaders = [int(line.split()[1]) for line in (tmp_path / "Best Probe").read_text().splitlines()]
    assert highest_in_the_file - 12 < max(leaders) <= highest_in_the_file
    assert ("read 12 probes, though the run has 24" in notes) == (not flags)


def test_pictures_have_the_steps_really_taken(drawn):
    notes, scene = drawn("SGO", "--probes-per-dim", 2, "--max-steps", 45, "--data")
    assert len(best_of_each_step(scene)) == 46
    assert "end at step 35, an earlier run's length, though the run ends at step 45" in notes


def test_a_picture_says_when_it_has_no_room_for_every_path(drawn):
    notes, scene = drawn("F19", "--precision", "float64", "--probes-per-dim", 15, "--gamma", 0.3, "--max-steps", 1)
    assert "45 probes and γ = 0.3; the first 42 are shown" in trajectories.of_probes(scene).get_suptitle()
    assert notes == ""


@pytest.mark.mpmath
def test_a_trace_shows_every_step_of_figure_1(cfo):
    status, out, _ = cfo("trace", "F18")
    assert status == 0
    assert re.findall(r"^Step (\d+)", out, re.MULTILINE) == [str(step) for step in range(97)]
    for label in ("a.0", "a.2", "a.3", "a.4", "b", "c", "d", "e", "f", "g", "h", "i"):
        assert f"({label})" in out
    assert out.count("the box shrinks") == 8
    assert (out.count("stop test"), out.count(", within")) == (96 - 34, 1)
    assert "Frep becomes 0.05 (it passed 1" in out.split("Step 5\n")[1].split("Step 6\n")[0]


def test_a_trace_of_a_big_run_is_abridged_and_explains_nan(cfo):
    _, out, _ = cfo("trace", "F1", "--precision", "float64", "--gamma", 0, "--max-steps", 2)
    assert "and 48 more probes" in out
    assert "NaN, which counts as too low" in out
    assert "that is the step limit" in out


def steps_of(out):
    return {int(number): text for number, text in re.findall(r"^Step (\d+)\n(.*?)\n\n", out, re.MULTILINE | re.DOTALL)}


def test_chosen_steps_are_those_of_the_whole_trace(cfo):
    whole = cfo("trace", "F18", "--precision", "float64")[1]
    part = cfo("trace", "F18", "--precision", "float64", "--steps", "40, 20-21,0", "--steps", "21,500")[1]
    assert list(steps_of(part).items()) == [(number, steps_of(whole)[number]) for number in (0, 20, 21, 40)]
    assert "stops at step 108" in part
    assert "no step 500" in part
    assert part.splitlines()[-1] == whole.splitlines()[-1]


def test_a_chosen_probe_has_every_coordinate_and_retrieval(cfo):
    run = ("F1", "--precision", "float64", "--gamma", 0, "--max-steps", 2)
    steps = steps_of(cfo("trace", *run, "--probe", "40,59")[1])
    assert [line.split() for line in steps[0].splitlines()[2:-1]] == [
        ["40", "x1", "to", "x19", "-100", "-300000"],
        ["x20", "100"],
        ["x21", "to", "x30", "-100"],
        ["59", "x1", "to", "x30", "-100", "-300000"],
    ]
    assert re.findall(r"\(c\) probe (\d+): x(\d+)", steps[2]) == [("59", str(i)) for i in range(1, 31)]
    assert "more" not in steps[2]


@pytest.mark.mpmath
def test_a_trace_tells_a_retrieval_to_the_wall_from_one_by_frep(cfo):
    run = ("HIMMELBLAU", "--probes-per-dim", 6, "--edition", "v2", "--max-steps", 20, "--steps", 20)
    assert (
        "(g) probe 4: x1 is -2.06808; from its old value 2.7376, Frep 0.55 puts it at 0.867554" in cfo("trace", *run)[1]
    )
    _, out, _ = cfo("trace", *run, "--set", "G=0")
    assert "(g) probe 1: x1 is -6; its old value -6 is outside too, so it goes to the wall at -1.2" in out


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--probe", 0), "--probe must be from 1 to 4 in this run, not 0"),
        (("--probe", "2-5"), "from 1 to 4 in this run, not 2-5"),
        (("--steps", 31, "--max-steps", 30), "--steps must be from 0 to 30"),
        (("--steps", "3-1"), "reversed"),
        (("--steps", "1,,2"), "whole numbers and ranges"),
        (("--steps", "-1"), "whole numbers and ranges"),
        (("--steps", "9" * 5000), "whole numbers and ranges"),
        (("--minimize",), "--minimize is for a function of your own: F18"),
    ],
)
def test_a_bad_choice_is_refused(refused, flags, cause):
    assert cause in refused("trace", "F18", *flags)


@pytest.fixture
def own(tmp_path):
    """Trace a function of the user's, in a process of its own because loading one changes how modules are found."""
    (tmp_path / "mine.py").write_text(
        "def cost(x):\n    print('called')\n    return x[0] * x[0] + x[1] * x[1]\n\n\n"
        "def fitness(x):\n    return -cost(x)\n"
    )
    return lambda *words: command("trace", *words, cwd=tmp_path)


@pytest.mark.parametrize("words", [("mine.py:fitness",), ("mine.py:cost", "--minimize")])
def test_a_function_of_ones_own_flies_as_the_same_benchmark_does(cfo, own, words):
    done = own(*words, "--bounds=-1:5,-3:5")
    title, box, *flight = done.stdout.splitlines()
    assert flight == cfo("trace", "SPHERE", "--bounds=-1:5,-3:5", "--precision", "float64")[1].splitlines()[2:]
    assert title == f"{words[0]} (a function of your own), float64, edition v1"
    assert ("minus the cost" in box) == ("--minimize" in words)
    assert (done.returncode, set(done.stderr.split())) == (0, {"called"})


@pytest.mark.parametrize(
    ("words", "cause"),
    [(("mine.py:cost",), "needs --bounds"), (("mine.py:cost", "--bounds=0:1"), "mine.py, line 3: IndexError")],
)
def test_a_function_of_ones_own_needs_its_whole_box(own, words, cause):
    done = own(*words)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr.splitlines()[-1]
