"""One test for each quirk in docs/arithmetic.md, named after it. Each fails if its quirk is removed."""

import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from functions import CATALOGUE
from ported_basic.runtime import Machine
from reference.precision import precision_named
from reference.precision.exact import to_fraction
from support import BITS_64, flight, outcome, port_sweep, port_value, started
from verification.engines.plot_data import plot_data
from verification.problems.problem import Problem, Run

UNIT, SQUARE = (("0", "1"),), (("0", "1"), ("0", "1"))
NUMBERS = precision_named(BITS_64)
at_64_bits = pytest.mark.parametrize("bits", [pytest.param("x87", marks=pytest.mark.x87), "mp64"])


@pytest.fixture(params=["port", "reference"])
def engine(request):
    return request.param


def level(x, probe, step):
    return 0


def value(engine, name, point, precision=BITS_64):
    if engine == "port":
        return port_value(name, point, precision)
    numbers = precision_named(precision)
    with np.errstate(all="ignore"):
        return CATALOGUE[name].formula(numbers.array([[str(x) for x in point]]), numbers)[0]


def intrinsic(engine, name, x, precision, fpu="rounded"):
    if engine == "port":
        return getattr(Machine(precision, fpu), name.upper())(x)
    return getattr(precision_named(precision, fpu), name)(np.array([x]))[0]


def correctly_rounded(function, x):
    exact = to_fraction(x)
    with mpmath.workprec(300):
        result = function(mpmath.mpf(exact.numerator) / exact.denominator)
    with mpmath.workprec(64):
        return to_fraction(+result)


def test_coincident_probes(engine):
    def corner_at_step_2(edition):  # at gamma 1, probes 2 and 4 both start at (1, 1)
        return list(flight(engine, level, SQUARE, edition=edition, gamma="1", steps=2)[2].positions[1])

    assert corner_at_step_2("v2") == [1, 1]
    assert [float(x) for x in corner_at_step_2("v1")] == pytest.approx([0.6, 0.6])


def test_nan_is_below(engine):
    steps = flight(engine, lambda x, probe, step: math.nan if probe == 1 else step, UNIT)
    assert float(steps[2].positions[1, 0]) == pytest.approx(0.6)  # a NaN move counts as leaving by the lower wall
    assert len(flight(engine, lambda x, probe, step: math.nan, UNIT)) == 36  # and a NaN drift as saturated


def test_no_traps(engine, precision):
    assert value(engine, "F15", [1, 1, -1, 0], precision) == -math.inf
    # Probe 1 is no attraction for probe 2, yet 0 * -inf makes probe 2's move NaN.
    steps = flight(engine, lambda x, probe, step: -math.inf if probe == 1 else 0, UNIT, precision, steps=2)
    assert float(steps[2].positions[1, 0]) == pytest.approx(0.6)


@pytest.mark.mpmath
def test_cut_literals(engine):
    assert float(value(engine, "F10", [0] * 30)) == pytest.approx(4.7705e-18, rel=1e-4, abs=0)
    pi = started("mp256").Pi if engine == "port" else precision_named("mp256").pi
    assert abs(to_fraction(pi) - Fraction("3.14159265358979323")) < Fraction(1, 10**70)


def test_power_order(engine):
    power = Machine(BITS_64).POW if engine == "port" else NUMBERS.power
    xs = [NUMBERS.number(f"1.{digits}") for digits in range(101, 140)]
    assert [power(x, 4) for x in xs] == [(x * x) * (x * x) for x in xs] != [x * x * x * x for x in xs]
    assert [power(x, 6) for x in xs] == [(x * x * x) * (x * x * x) for x in xs] != [(x * x) * power(x, 4) for x in xs]


@at_64_bits
def test_x87_sine(engine, bits):
    # The 64-bit number nearest to pi is exactly 2**-64 above the 66-bit pi.
    nearest_pi = precision_named(bits).number("3.14159265358979323846264338")
    assert to_fraction(intrinsic(engine, "sin", nearest_pi, bits)) == -Fraction(1, 2**64)
    assert correctly_rounded(mpmath.sin, nearest_pi) != -Fraction(1, 2**64)


@pytest.mark.slow
@at_64_bits
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
def test_intel_rounding(engine, bits, name):
    xs = precision_named(bits).array(range(1, 600)) / 101
    intel, rounded = ([to_fraction(intrinsic(engine, name, x, bits, fpu)) for x in xs] for fpu in ("intel", "rounded"))
    errors = [abs(a / b - 1) for a, b in zip(intel, rounded, strict=True) if a != b]
    assert 2 <= len(errors) <= 40
    assert max(errors) < Fraction(1, 2**61)


@at_64_bits
def test_runtime_exp(engine, bits):
    x = precision_named(bits).number(50)
    result = intrinsic(engine, "exp", x, bits)
    assert 2 < abs(to_fraction(result) / correctly_rounded(mpmath.exp, x) - 1) * 2**64 < 200
    assert intrinsic(engine, "exp", -x, bits) == 1 / result


def test_swapped_index(engine):
    # With two probes, step k's best starts from step 1 + (k-1)//2. So the high values of steps 0 to 10 echo
    # until step 20, and leave the window at step 45 instead of step 35.
    assert flight(engine, lambda x, probe, step: int(step <= 10), UNIT)[-1].number == 45


@pytest.mark.parametrize(("bits", "wrap"), [(BITS_64, 5), ("mp256", 5), ("float64", 6), ("mp113", 6)])
def test_frep_wrap(engine, bits, wrap):
    # Probe 2 always overshoots the lower wall, so each step multiplies its position by Frep.
    steps = flight(engine, lambda x, probe, step: 100 * (probe == 1), UNIT, bits, steps=8)
    freps = [float(steps[j + 1].positions[1, 0] / steps[j].positions[1, 0]) for j in range(1, 8)]
    assert freps.index(min(freps)) + 1 == wrap
    assert min(freps) == pytest.approx(0.05)


def test_idle_first_step(engine):
    first, second, third = flight(engine, lambda x, probe, step: x[0] / 4, UNIT, steps=2)
    assert (first.positions == second.positions).all()
    assert (second.positions != third.positions).any()


def test_saturation_window(engine):
    assert flight(engine, level, UNIT)[-1].number == 35
    assert flight(engine, lambda x, probe, step: min(step, 40), UNIT)[-1].number == 40 + 24


def test_latest_wins(engine):
    best = flight(engine, level, UNIT, probes=4)[-1].best
    assert (best.probe + 1, best.step) == (4, 35)
    _, _, overall, _ = port_sweep(level, UNIT, Precision="float64", MaxSteps=1)
    assert (overall.BestNpNd, overall.BestGamma) == (14, 1)


def test_late_retrieval(engine):
    # Nothing moves until step 20, when the lower wall goes to 0.5 and probe 1, at 0, is retrieved.
    seen = {}

    def watching(x, probe, step):
        seen[probe, step] = x[0]
        return 0

    assert flight(engine, watching, UNIT, steps=20)[20].positions[0, 0] == 0.5
    assert seen[1, 20] == 0
    # Here probe 1 flies from 0 to 0.75 as the upper wall comes down to 0.5. Frep goes from 0.45 to 0.55.
    steps = flight(engine, lambda x, p, j: 1 if (p, j) == (1, 0) else 0.75 * (p == 2 and j == 19), UNIT, steps=20)
    assert float(steps[20].positions[0, 0]) == pytest.approx(0.5 - 0.55 * 0.5)


@pytest.mark.slow
def test_fixed_step_limit(engine):
    assert flight(engine, lambda x, probe, step: step, UNIT, "float64")[-1].number == 1000  # SPHERE asks for 250
    assert outcome(Run(Problem("F7", "float64"), 2, "0.3"), engine)["last_step"] == 100


def test_stale_last_step():
    calls = iter(range(10**6))

    def level_then_rising(x, probe, step):
        return max(0, next(calls) - 2 * 36)

    _, _, overall, runs = port_sweep(level_then_rising, UNIT, Precision="float64", NumProbesPerDimension=2, MaxSteps=50)
    assert [run.StepsTaken for run in runs] == [35] + [50] * 10
    assert (overall.BestGamma, overall.LastStepBestRun) == (1, 35)


def test_plot_probe_count():
    run = Run(Problem("F19", "float64", max_steps=30), 8, "0.3")
    assert plot_data(run, all_probes=False).numbers("Best Probe")[:, 1].max() <= 12
    assert plot_data(run, all_probes=True).numbers("Best Probe")[:, 1].max() > 12


def test_f4_skips_nan(engine):
    assert value(engine, "F4", ["nan", *[0] * 29]) == 0
    assert value(engine, "F4", ["nan"] * 30) > 0


def test_odd_formulas(engine):
    assert value(engine, "F5", [2] * 30) == -29 * 401**2
    assert float(value(engine, "F9", [2] * 30)) == pytest.approx(-30 * 4**2)
    assert value(engine, "F11", [100] * 30) == 0
    assert float(value(engine, "F20", CATALOGUE["F20"].optimum)) == pytest.approx(3.321995, abs=1e-6)
