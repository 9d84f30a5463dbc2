"""The port and the reference give the same bits."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from functions import CATALOGUE
from support import flight, outcome
from verification.engines.differences import first_difference
from verification.problems.problem import Problem, Run

ANALYTIC = [name for name, benchmark in CATALOGUE.items() if not benchmark.solver_range]
SMALL = [name for name in ANALYTIC if CATALOGUE[name].dimensions <= 3]


def steps_for(name, precision):
    """Whole runs, except in 30 dimensions: past the first shrink in hardware, and two steps in mpmath."""
    if CATALOGUE[name].dimensions < 30:
        return None
    return 2 if precision.startswith("mp") else 22


@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.parametrize("edition", ["v1", "v2"])
@pytest.mark.parametrize("name", ANALYTIC)
def test_every_analytic_function(name, edition, precision):
    # At gamma 0 the lines share a corner, so probes coincide and the editions differ.
    gamma = "0.3" if edition == "v1" and CATALOGUE[name].dimensions < 30 else "0.0"
    run = Run(Problem(name, precision, edition, max_steps=steps_for(name, precision)), 2, gamma)
    assert outcome(run, "port") == outcome(run, "reference")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("hardware", "emulated"), [pytest.param("x87", "mp64", marks=pytest.mark.x87), ("float64", "mp53")]
)
@pytest.mark.parametrize("edition", ["v1", "v2"])
@pytest.mark.parametrize("name", ANALYTIC)
def test_hardware_equals_mpmath(name, edition, hardware, emulated):
    run = Run(Problem(name, hardware, edition, max_steps=steps_for(name, emulated) or 45), 2, "0.7")
    overflows = (name, hardware) == ("HIMMELBLAUNLO", "float64")  # its penalty is past float64's range
    assert (outcome(run) != outcome(run.but(precision=emulated))) == overflows


@pytest.mark.slow
@pytest.mark.nec
@pytest.mark.parametrize(
    ("name", "options"),
    [(f"PBM_{n}", {}) for n in (1, 3, 4)] + [("PBM_2", {"noise": True, "seed": 7}), ("PBM_5", {"elements": 3})],
)
def test_every_antenna(name, options, precision):
    run = Run(Problem(name, precision, max_steps=3, **options), 2, "0.3")
    assert outcome(run, "port") == outcome(run, "reference")


tenths = st.integers(-300, 300).map(lambda n: n / 10)
sides = st.tuples(tenths, tenths).map(lambda pair: tuple(map(str, sorted(pair))))
gammas = st.integers(0, 20).map(lambda n: str(n / 20))
editions = st.sampled_from(["v1", "v2"])


@st.composite
def random_runs(draw, precision):
    name = draw(st.sampled_from(SMALL))
    bounds = draw(st.tuples(*[sides] * CATALOGUE[name].dimensions))
    return Run(Problem(name, precision, draw(editions), bounds, max_steps=42), draw(st.integers(2, 3)), draw(gammas))


@pytest.mark.slow
@given(data=st.data())
def test_random_boxes(data, precision):
    run = data.draw(random_runs(precision))
    assert outcome(run, "port") == outcome(run, "reference")


@pytest.mark.mpmath
@pytest.mark.slow
@pytest.mark.x87
@given(random_runs("x87"))
def test_random_boxes_in_x87_and_mp64(run):
    if run.problem.function != "F19":  # far from its box, its exponentials underflow
        assert outcome(run) == outcome(run.but(precision="mp64"), "port")


@given(
    bounds=st.lists(sides, min_size=1, max_size=3),
    edition=editions,
    gamma=gammas,
    hazard=st.sampled_from([math.nan, math.inf, -math.inf, 0.0]),
    period=st.integers(2, 9),
)
def test_objectives_with_ties_infinities_and_nan(bounds, edition, gamma, hazard, period, precision):
    def hostile(x, probe, step):
        return hazard if (probe + step) % period == 1 else -abs(x[0] * x[-1] - 1)

    options = {"precision": precision, "edition": edition, "gamma": gamma, "steps": 42}
    reference, port = (flight(engine, hostile, tuple(bounds), **options) for engine in ("reference", "port"))
    assert first_difference(reference, port) is None
    assert (reference[-1].best.probe, reference[-1].best.step) == (port[-1].best.probe, port[-1].best.step)
    literal = flight("port", hostile, tuple(bounds), literal=True, **options | {"steps": 6})
    assert first_difference(literal, port[:7]) is None


@pytest.mark.parametrize("edition", ["v1", "v2"])
@pytest.mark.parametrize("name", ["F15", "F18", "HIMMELBLAUNLO"])
def test_the_literal_loops_equal_the_fast_form(name, edition, precision):
    run = Run(Problem(name, precision, edition, max_steps=40), 2, "0.0")
    assert outcome(run, "port", literal=True) == outcome(run, "port")


def test_noise_follows_the_seed_and_the_run():
    def digest(seed, gamma):
        return outcome(Run(Problem("F7", "float64", bounds=(("0", "0"),), seed=seed, max_steps=1), 2, gamma))["digest"]

    assert digest(0, "0.3") == digest(0, "0.30")
    assert len({digest(0, "0.3"), digest(1, "0.3"), digest(0, "0.4")}) == 3
