import math
import statistics

import pytest

from ported_basic.constants import Globals
from ported_basic.options import Options
from ported_basic.random_numbers import GaussianDeviate
from ported_basic.run_parameters import GetFunctionRunParameters
from ported_basic.runtime import Array1, Array2, Array3
from ported_basic.unused import convergence
from ported_basic.unused.layouts import InitialProbeDistribution
from ported_basic.unused.mathematics import Fibonacci, MagVector


@pytest.fixture
def g(precision):
    """In the box [0, 3] by [0, 4], whose diagonal is 5."""
    g = Globals(Options(Precision=precision, Bounds=(("0", "3"), ("0", "4"))))
    GetFunctionRunParameters(g, "SPHERE")
    return g


def layout(g, name, probes):
    positions = Array3(g.pb.ZERO, probes, 2)
    InitialProbeDistribution(g, probes, 2, positions, name, g.pb.EXT("0.5"))
    return [(float(positions[p, 1, 0]), float(positions[p, 2, 0])) for p in range(1, probes + 1)]


def history(g, fitness, separation):
    """Two probes for 60 steps: the first at the origin, the second `separation(step)` along x1 and the fitter."""
    masses, positions = Array2(g.pb.ZERO, 2), Array3(g.pb.ZERO, 2, 2)
    for step in range(60):
        masses[1, step], masses[2, step] = -g.pb.ONE, g.pb.ONE * fitness(step)
        positions[2, 1, step] = g.pb.ONE * separation(step)
    return masses, positions


def test_the_four_layouts(g):
    assert layout(g, "UNIFORM ON-AXIS", 4) == [(0, 2), (3, 2), (1.5, 0), (1.5, 4)]
    assert layout(g, "UNIFORM ON-DIAGONAL", 3) == [(0, 0), (1.5, 2), (3, 4)]
    assert layout(g, "2D GRID", 9) == [(x, y) for x in (0, 1.5, 3) for y in (0, 2, 4)]
    scattered = layout(g, "RANDOM", 50)
    assert len(set(scattered)) == 50
    assert all(0 <= x < 3 and 0 <= y < 4 for x, y in scattered)
    assert max(y for _, y in scattered) > 3


def test_average_distance_is_to_this_steps_best(g):
    masses, positions = history(g, lambda step: 60 - step, lambda step: step)
    assert convergence.DavgThisStep(g, 10, 2, 2, masses, positions) == 2


def test_distance_saturation(g):
    state = history(g, lambda step: 0, lambda step: min(step, 20))
    assert [convergence.HasDAVGsaturated(g, 10, j, 2, 2, *state) for j in (28, 29)] == ["NO", "YES"]
    state = history(g, lambda step: 0, lambda step: 1)
    assert [convergence.HasDAVGsaturated(g, 10, j, 2, 2, *state) for j in (19, 20)] == ["NO", "YES"]


def test_oscillation(g):
    zigzag, steady = history(g, lambda step: 0, lambda step: step % 2), history(g, lambda step: 0, lambda step: step)
    assert [convergence.OscillationInDavg(g, j, 2, 2, *zigzag) for j in (14, 15)] == ["NO", "YES"]
    assert convergence.OscillationInDavg(g, 30, 2, 2, *steady) == "NO"


def test_slope_ratio(g):
    masses, _ = history(g, lambda step: 2**step, lambda step: 1)
    assert [convergence.SlopeRatio(g, masses, 2, step) for step in (4, 5)] == [1, 2]


def test_the_older_saturation_test(g):
    level, rising = (history(g, fitness, lambda step: 1)[0] for fitness in (lambda step: 0, lambda step: min(step, 30)))
    assert [convergence.TerminateNowForSaturation(g, j, 2, level) for j in (19, 20)] == ["NO", "YES"]
    assert [convergence.TerminateNowForSaturation(g, j, 2, rising) for j in (38, 39)] == ["NO", "YES"]


def test_vector_length(g):
    assert MagVector(g, Array1(*map(g.pb.EXT, ("2", "3", "6", "99"))), 3) == 7


def test_fibonacci():
    assert [Fibonacci(n) for n in range(7)] == [1, 1, 2, 3, 5, 8, 13]
    assert Fibonacci(91) == 7540113804746346429
    for n in (-1, 92):
        with pytest.raises(ValueError, match="0 to 91"):
            Fibonacci(n)


def test_gaussian_deviates(g):
    g.pb.RANDOMIZE(5)
    draws = [float(GaussianDeviate(g, 3, 2)) for _ in range(2000)]
    assert statistics.mean(draws) == pytest.approx(3, abs=0.15)
    assert statistics.stdev(draws) == pytest.approx(2, abs=0.15)


def test_constants(g):
    expected = {
        "EulerConst": 0.5772156649,
        "Pi2": math.pi / 2,
        "Pi4": math.pi / 4,
        "FourPi": 4 * math.pi,
        "Root2": math.sqrt(2),
        "eta0": 376.7343,
        "c": 2.998e8,
        "Deg2Rad": math.radians(1),
        "Meters2Feet": 3.280840,
        "Meters2Inches": 39.37008,
        "Meters2Miles": 6.213712e-4,
        "Meters2NautMi": 5.399568e-4,
    }
    assert {name: float(getattr(g, name)) for name in expected} == pytest.approx(expected, rel=1e-6)
    assert (len(set(g.Alphabet)), len(set(g.Digits)), g.Quote) == (52, 10, '"')
