import math
import statistics

import pytest

from ported_basic.random_numbers import GaussianDeviate
from ported_basic.run_parameters import GetFunctionRunParameters
from ported_basic.runtime import STR, Array1, Array2, Array3
from ported_basic.unused import convergence, matrices, settings
from ported_basic.unused.layouts import InitialProbeDistribution
from ported_basic.unused.mathematics import Fibonacci, MagVector
from support import started


@pytest.fixture
def g(precision):
    """In the box [0, 3] by [0, 4], whose diagonal is 5."""
    return started(precision, Bounds=(("0", "3"), ("0", "4")))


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


def test_fibonacci(g):
    assert [Fibonacci(g, n) for n in range(7)] == [1, 1, 2, 3, 5, 8, 13]
    assert Fibonacci(g, 91) == 7540113804746346429
    g.os.Show = (messages := []).append
    assert [Fibonacci(g, n) for n in (-1, 92)] == [0, 0]
    assert [message.split(" > ")[0] for message in messages] == [
        "ERROR!  Fibonacci argument-1",
        "ERROR!  Fibonacci argument 92",
    ]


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


def test_a_literal_with_no_suffix_is_single(g):
    assert g.Eps0 == g.pb.EXT("8.854") * (9223372 * 2.0**-63)


def test_the_message_boxes(g):
    g.os.Show = (shown := []).append
    masses, positions = history(g, lambda step: step / 4, lambda step: step + 0.5)
    matrices.DisplayRmatrix(g, 2, 2, 1, positions)
    matrices.DisplayRmatrixThisTimeStep(g, 2, 2, 3, positions, 0.5)
    matrices.DisplayAmatrix(g, 2, 1, 1, positions)
    matrices.DisplayAmatrixThisTimeStep(g, 2, 1, 7, positions)
    matrices.DisplayMmatrix(g, 2, 1, masses)
    matrices.DisplayMbestMatrix(g, 2, 2, masses)
    matrices.DisplayMmatrixThisTimeStep(g, 2, 3, masses)
    settings.DisplayXiMinMax(g, 2)
    settings.DisplayRunParameters2(g, "SPHERE", GetFunctionRunParameters(g, "SPHERE"))
    assert settings.DisplayRunParameters(g, "SPHERE") == "YES"
    settings.ShowConstants(g)
    assert [(len(text.strip().splitlines()), text.strip().splitlines()[-1]) for text in shown] == [
        (9, "R( 2,  2,  1 ) = 0"),
        (4, "Probe#2:      3.50     0.00"),
        (5, "A( 2,  1,  1 ) = 1.5"),
        (3, "A( 2,  1,  7 ) = 7.5"),
        (5, "M( 2,  1 ) = .25"),
        (8, "Mbest( 2,  2 ) = .5"),
        (3, "M( 2,  3 ) = .75"),
        (2, "XiMin( 2 ) =  0    XiMax( 2 ) =  4"),
        (12, "Retrive Method: VARIABLE"),
        (1, "RUN CFO ON FUNCTION SPHERE?"),
        (33, f"Meters2NautMi={STR(1 / g.pb.EXT('1852'))}"),
    ]
    assert "\nPi= 3.141592653589793\n" in shown[-1]
