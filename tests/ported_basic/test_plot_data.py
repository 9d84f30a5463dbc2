"""The port's plot data, against the same quantities taken from the reference."""

import re

import numpy as np
import pytest

from ported_basic.main import PBMAIN
from ported_basic.options import Options
from ported_basic.runtime import Desktop
from verification.engines.plot_data import plot_data
from verification.engines.runs import reference_steps
from verification.problems.problem import Problem, Run


def flown(name):
    run = Run(Problem(name, "float64", "v2", max_steps=12), 4, "0.3")
    steps = list(reference_steps(run))
    return plot_data(run, all_probes=True), np.array([s.positions for s in steps]), np.array([s.fitness for s in steps])


@pytest.mark.parametrize(("name", "diagonal"), [("F18", 32**0.5), ("F19", 3**0.5)])
def test_evolution_and_trajectories(name, diagonal):
    data, positions, fitness = flown(name)
    steps, ranking = np.arange(13), np.argsort(fitness, axis=1, kind="stable")[:, ::-1]
    best = positions[steps, ranking[:, 0]]
    assert (data.numbers("Fitness") == np.c_[steps, fitness.max(axis=1)]).all()
    assert (data.numbers("Best Probe")[:, 1] == ranking[:, 0] + 1).all()
    distances = np.linalg.norm(positions - best[:, None], axis=2).sum(axis=1)
    assert data.numbers("Davg")[:, 1] == pytest.approx(distances / diagonal / (positions.shape[1] - 1))
    for rank in range(3):
        assert (data.series("t")[rank] == positions[steps, ranking[:, rank]]).all()
    assert (data.numbers("Probes(0)")[-len(positions[0]) :] == positions[0]).all()
    assert "Probes(0)" in data.extra_files


def test_the_files_of_a_two_dimensional_run():
    data, positions, _ = flown("F18")
    assert (np.array(data.series("p")) == positions.swapaxes(0, 1)).all()
    texts = data.texts()
    assert texts["p1"].splitlines()[0] == "    -2.00000000     -0.80000000"
    assert texts["TwoDplot.DAT"].splitlines()[0] == "    -2.000000     -2.000000     -2.437600E+4"
    assert len(texts["TwoDplot.DAT"].split("\n\n")) == 101


@pytest.mark.slow
def test_the_files_of_a_one_dimensional_run():
    data, positions, _ = flown("ParrottF4")
    assert (data.numbers("ProbeCoordinates.DAT")[:, 1:] == positions[:, :, 0]).all()
    assert (data.numbers("P3")[:, 1] == positions[:, 2, 0]).all()
    assert len(data.numbers("ParrottF4")) == 32001
    lines = data.texts()["ProbeCoordinates.DAT"].split("\n")
    assert lines[0].startswith("PROBE COORDINATES\r-----------------\r00-00-0000, 00:00:00, ParrottF4 Function (1-D)")
    assert lines[0].endswith("Gamma = 0.3, Init Probes UNIFORM ON-AXIS , Init Accel FIXED, Frep VARIABLE\r")
    assert lines[1:4] == [
        "    Step #      P1    P2    P3    P4    ",
        "    ------     --        --        --        --        ",
        "     0         0.000      0.333      0.667      1.000",
    ]
    assert data.texts()["P4"].startswith("     0      1.00000000\n")
    assert data.texts()["ParrottF4"].startswith("0.00000  0.")


def test_the_files_of_a_three_dimensional_run():
    texts = flown("F19")[0].texts()
    first = "     0.0000         0.3000         0.3000"
    assert texts["Probes(0)"].split("\n")[:3] == [first, first, "     0.3333         0.3000         0.3000"]
    assert texts["probe1"] == "     0.0000         0.3000        0.3000\n" * 2
    assert texts["t1"].count("\r\n") == texts["t1"].count("\n") == 13


EVOLUTION = ["128 102 768 614", "256 205 768 614", "192 154 768 614"]


@pytest.mark.parametrize(
    ("name", "places"),
    [
        ("F18", ["128 102 768 614", *EVOLUTION, "166 184 717 717", "218 225 717 717"]),
        pytest.param("ParrottF4", ["256 205 768 614", *EVOLUTION, "256 205 768 614"], marks=pytest.mark.slow),
    ],
)
def test_each_window_opens_at_its_share_of_a_screen_of_1280_by_1024(monkeypatch, name, places):
    opened = []

    def note_the_place(desktop, script):
        opened.append(" ".join(re.findall(r"Graph(?:Origin|Size)=(.*)", desktop.Files["wgnuplot.ini"].Text())))

    monkeypatch.setattr(Desktop, "GNUPLOT", note_the_place)
    PBMAIN(name, Options(NumProbesPerDimension=2, MaxSteps=2, Desktop=Desktop()))
    assert opened == places


@pytest.mark.long
@pytest.mark.parametrize(("max_steps", "plotted"), [(45, 35), (20, 20)])
def test_a_plot_has_the_sweeps_stale_last_step(cfo, tmp_path, max_steps, plotted):
    _, _, err = cfo("plot", "SGO", "--probes-per-dim", 2, "--max-steps", max_steps, "--data", "--out", tmp_path)
    desktop = Desktop()
    PBMAIN("SGO", Options(NumProbesPerDimension=2, MaxSteps=max_steps, Desktop=desktop))
    assert (tmp_path / "Fitness").read_text() == desktop.Files["Fitness"].Text()
    assert len(desktop.Files["Fitness"].Lines) == plotted + 1
    assert "code for Probes(0), but never runs it" in err
