"""Every kernel gives the bits of the NumPy definition."""

from importlib.util import find_spec

import numpy as np
import pytest
from hypothesis import given, settings

from reference import kernel
from reference.gravity import gravity
from reference.precision import precision_named, x87_is_available
from reference.precision.exact import to_raw
from support import is_complete_machine
from swarms import swarms

UNITS = list(kernel.compiled.instruction_sets()) if kernel.compiled else []
if kernel.compiled and x87_is_available():
    UNITS.append("x87")
needs_c = pytest.mark.skipif(not kernel.compiled, reason="installed without a compiler")


def test_equation_1_by_hand():
    pull = gravity_quietly(np.array([[0.0, 0], [3, 4], [0, 4]]), np.array([0.0, 10, 5]), "v1")
    assert pull.tolist() == [[6, 8 + 5], [0, 0], [5, 0]]


@np.errstate(all="ignore")
def gravity_quietly(*arguments):
    return gravity(*arguments)


@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.parametrize("unit", UNITS)
@settings(max_examples=300)
@given(swarm=swarms())
def test_c_equals_numpy(unit, swarm):
    dtype = np.longdouble if unit == "x87" else np.float64
    positions, fitness = (values.astype(dtype) / 3 for values in swarm[:2])
    expected, actual = (
        gravity_quietly(positions, fitness, swarm[2]),
        kernel.gravity_in_c(positions, fitness, swarm[2], unit),
    )
    np.testing.assert_array_equal(actual, expected, strict=True)
    assert (np.signbit(actual) == np.signbit(expected))[~np.isnan(expected)].all()


@needs_c
@pytest.mark.parametrize("edition", ["v1", "v2"])
def test_a_distance_that_underflows_to_zero(edition):
    positions, fitness = np.array([[0.0, 0], [1e-200, 0]]), np.array([0.0, 1])
    np.testing.assert_array_equal(
        kernel.gravity_in_c(positions, fitness, edition, "baseline"), gravity_quietly(positions, fitness, edition)
    )


@given(swarm=swarms(most=6))
def test_the_chosen_kernel_equals_numpy(swarm, precision):
    numbers = precision_named(precision)
    positions, fitness = (numbers.array(values.astype(str)) / 3 for values in swarm[:2])
    with np.errstate(all="ignore"):
        expected = numbers.zeros(positions.shape) + gravity(positions, fitness, swarm[2], numbers.sqrt)
        actual = kernel.accelerations(positions, fitness, numbers, swarm[2])
    assert list(map(to_raw, actual.flat)) == list(map(to_raw, expected.flat))


@needs_c
@pytest.mark.parametrize("scale", ["1", "1e590", "1e2460", "1e-2470"])
@settings(max_examples=100)
@given(swarm=swarms(most=9))
def test_the_soft_kernel_equals_numpy(scale, swarm):
    from reference.kernel.soft import gravity_in_software
    from reference.precision.soft import SoftX87

    numbers = SoftX87("intel")
    positions, fitness = (numbers.array(values.astype(str)) / 3 * numbers.number(scale) for values in swarm[:2])
    expected = numbers.zeros(positions.shape) + gravity_quietly(positions, fitness, swarm[2], numbers.sqrt)
    assert list(map(to_raw, gravity_in_software(positions, fitness, swarm[2]).flat)) == list(map(to_raw, expected.flat))


@needs_c
def test_the_c_kernel_refuses_mismatched_arrays():
    with pytest.raises(TypeError, match="type 'd'"):
        kernel.gravity_in_c(np.zeros((2, 2), np.float32), np.zeros(2), "v1", "baseline")
    with pytest.raises(ValueError, match="one row"):
        kernel.gravity_in_c(np.zeros((2, 2)), np.zeros(3), "v1", "baseline")


def test_the_numpy_kernel_can_be_forced_and_is_named(monkeypatch, cfo, refused):
    words = ("run", "F18", "--precision", "float64", "--probes-per-dim", 2, "--gamma", 0.1)
    default = cfo(*words)[1]
    monkeypatch.setenv("CFO_KERNEL", "numpy")
    forced = cfo(*words)[1]
    assert '"kernel": "numpy"' in cfo(*words, "--json")[1]
    assert forced.splitlines()[-1] == default.splitlines()[-1]
    assert "float64 numpy" in cfo("--version")[1]
    monkeypatch.setenv("CFO_KERNEL", "fortran")
    assert "CFO_KERNEL" in refused(*words)


@pytest.mark.skipif(not is_complete_machine(), reason="a compiler is optional outside .ci/run")
def test_ci_really_tests_the_c_kernel():
    assert kernel.compiled
    assert all(
        map(
            find_spec,
            ("reference.kernel._soft_force", "reference.precision.intel._model", "reference.precision.soft._number"),
        )
    )
    assert kernel.kernel_name(precision_named("mp256")) == ("c-mpfr" if find_spec("gmpy2") else "numpy")
