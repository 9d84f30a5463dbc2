"""The fast form of the force sum gives the bits of the definition."""

import signal
import sys

import numpy as np
import pytest
from hypothesis import given, settings

from reference import kernel
from reference.gravity import gravity
from reference.kernel import force
from reference.precision import precision_named
from reference.precision.exact import to_raw
from reference.precision.machine import compiled
from reference.precision.names import native_precision
from reference.precision.soft.precision import SoftX87
from support import is_complete_machine
from swarms import swarms

FLOAT64 = precision_named("float64")
needs_compiled = pytest.mark.skipif(not compiled, reason="installed without a compiler")


def test_equation_1_by_hand():
    pull = gravity_quietly(np.array([[0.0, 0], [3, 4], [0, 4]]), np.array([0.0, 10, 5]), "v1")
    assert pull.tolist() == [[6, 8 + 5], [0, 0], [5, 0]]


@np.errstate(all="ignore")
def gravity_quietly(*arguments):
    return gravity(*arguments)


@needs_compiled
@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.parametrize("dtype", [np.float64, pytest.param(np.longdouble, marks=pytest.mark.x87)])
@settings(max_examples=300)
@given(swarm=swarms())
def test_the_processors_numbers_give_the_definitions_bits(dtype, swarm):
    numbers = FLOAT64 if dtype is np.float64 else native_precision("x87")
    positions, fitness = (values.astype(dtype) / 3 for values in swarm[:2])
    expected = gravity_quietly(positions, fitness, swarm[2])
    actual = kernel.by_compiled_form(positions, fitness, numbers, swarm[2])
    np.testing.assert_array_equal(actual, expected, strict=True)
    assert (np.signbit(actual) == np.signbit(expected))[~np.isnan(expected)].all()


@given(swarm=swarms(most=6))
@np.errstate(all="ignore")
def test_the_fast_form_is_ordinary_python_too(swarm):
    positions, fitness, edition = swarm
    found, scratch, limits = np.zeros_like(positions), np.zeros((3, 6)), np.array([1e-130, 1e300])
    force.fill_accelerations(found, positions, fitness, scratch, limits, edition == "v1", 1, 1, np.sqrt)
    np.testing.assert_array_equal(found, gravity(positions, fitness, edition))


@pytest.mark.parametrize("edition", ["v1", "v2"])
@pytest.mark.parametrize("beta", ["1", "2", "3", "15"])
def test_at_every_size_from_underflow_to_overflow(edition, beta):
    """The weaker probe makes a NaN once the distance or its power underflows, or a difference overflows."""
    for size in [*10.0 ** np.arange(-323, 308, 7), 1.7e308]:
        for other in (0, -size, np.nextafter(size, 0)):
            for positions, fitness in (([size, other], [0.0, 1]), ([0.0, 1], [size, other])):
                arguments = (np.array(positions)[:, None], np.array(fitness), FLOAT64, edition, "1", beta)
                assert str(kernel.accelerations(*arguments).tolist()) == str(kernel.by_definition(*arguments).tolist())


@given(swarm=swarms(most=6))
def test_the_chosen_kernel_equals_numpy(swarm, precision):
    numbers = precision_named(precision)
    positions, fitness = (numbers.array(values.astype(str)) / 3 for values in swarm[:2])
    with np.errstate(all="ignore"):
        expected = numbers.zeros(positions.shape) + gravity(positions, fitness, swarm[2], numbers.sqrt)
        actual = kernel.accelerations(positions, fitness, numbers, swarm[2])
    assert list(map(to_raw, actual.flat)) == list(map(to_raw, expected.flat))


@needs_compiled
@pytest.mark.parametrize("scale", ["1", "1e590", "1e2460", "1e-2470"])
@settings(max_examples=100)
@given(swarm=swarms(most=9))
def test_the_soft_kernel_equals_numpy(scale, swarm):
    numbers = SoftX87("intel")
    positions, fitness = (numbers.array(values.astype(str)) / 3 * numbers.number(scale) for values in swarm[:2])
    expected = numbers.zeros(positions.shape) + gravity_quietly(positions, fitness, swarm[2], numbers.sqrt)
    actual = kernel.by_compiled_form(positions, fitness, numbers, swarm[2])
    assert list(map(to_raw, actual.flat)) == list(map(to_raw, expected.flat))


@needs_compiled
def test_mismatched_arrays_are_refused_and_read_only_ones_are_not():
    with pytest.raises(ValueError, match="dtype mismatch"):
        kernel.by_compiled_form(np.zeros((2, 2), np.float32), np.zeros(2), FLOAT64, "v1")
    with pytest.raises(ValueError, match="one row"):
        kernel.by_compiled_form(np.zeros((2, 2)), np.zeros(3), FLOAT64, "v1")
    fitness = np.array([0.0, 5])
    fitness.flags.writeable = False
    assert kernel.by_compiled_form(fitness[:, None], fitness, FLOAT64, "v1").tolist() == [[5], [0]]


@needs_compiled
@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's timers")
def test_a_long_step_can_be_interrupted():
    positions = np.random.default_rng(0).random((3000, 100))
    found, fitness, limits = np.zeros_like(positions), positions[:, 0].copy(), np.array([1e-130, 1e300])
    arguments = (found, positions, fitness, np.zeros((3, 3000)), limits, True, 1, 1, None)

    def interrupted_step():
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        compiled.fill_accelerations(*arguments)

    usual = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        interrupted_step()
    signal.signal(signal.SIGVTALRM, usual)
    assert not found[-100:].any()


@pytest.mark.mpmath
def test_the_numpy_kernel_can_be_forced_and_is_named(monkeypatch, cfo, refused):
    words = ("run", "F18", "--precision", "float64", "--probes-per-dim", 2, "--gamma", 0.1)
    default = cfo(*words)[1]
    monkeypatch.setenv("CFO_KERNEL", "numpy")
    forced = cfo(*words)[1]
    assert '"kernel": "numpy"' in cfo(*words, "--json")[1]
    assert forced.splitlines()[-1] == default.splitlines()[-1]
    assert "float64 numpy/numpy" in cfo("--version")[1]
    monkeypatch.setenv("CFO_KERNEL", "fortran")
    assert "CFO_KERNEL" in refused(*words)


@pytest.mark.skipif(not is_complete_machine(), reason="a compiler is optional outside .ci/run")
def test_ci_really_tests_the_compiled_code():
    assert [kernel.kernel_name(precision_named(name)) for name in ("float64", "x87", "mp256")] == ["compiled"] * 3
