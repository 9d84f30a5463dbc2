"""The port's plot data, against the same quantities taken from the reference."""

import numpy as np
import pytest

from verification.engines import reference_steps
from verification.plot_data import plot_data
from verification.problem import Problem, Run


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
    assert (data.numbers("Probes(0)") == positions[0]).all()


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
    assert data.texts()["ProbeCoordinates.DAT"].splitlines()[6].split() == ["0", "0.000", "0.333", "0.667", "1.000"]
