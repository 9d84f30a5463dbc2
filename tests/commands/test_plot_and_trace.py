import re

import pytest
from PIL import Image

ALWAYS = {"best-fitness", "average-distance", "best-probe", "initial-probes", "shrinking-box"}
PATHS = {"best-trajectories", "probe-trajectories"}
SHORT = ("--precision", "float64", "--probes-per-dim", 2, "--gamma", 0.3, "--max-steps", 21)


@pytest.mark.parametrize(
    ("name", "also"),
    [
        ("ParrottF4", {"function", "probe-positions"}),
        ("F18", {"function", *PATHS}),
        ("F19", PATHS),
        ("F1", set()),
        ("HIMMELBLAUNLO", set()),
    ],
)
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


@pytest.mark.versions
@pytest.mark.parametrize(("extension", "start"), [("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_vector_formats(cfo, tmp_path, extension, start):
    cfo("plot", "F15", *SHORT, "--out", tmp_path, "--format", extension)
    assert [path.read_bytes().startswith(start) for path in tmp_path.iterdir()] == [True] * len(ALWAYS)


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
