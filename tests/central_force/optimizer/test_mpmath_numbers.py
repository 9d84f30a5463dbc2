"""In mpN, users' code gets mpmath's own numbers, and plain arithmetic on them gives the engine's bits."""

import json

import mpmath
import numpy as np
import pytest

from central_force import minimize
from central_force.optimizer.calling import Call
from reference.precision import precision_named
from reference.precision.exact import to_raw
from support import command

pytestmark = [pytest.mark.mpmath, pytest.mark.versions]


def slope_of_the_square(x):
    return mpmath.diff(lambda s: s * s, x[0])


@pytest.mark.parametrize("options", [{}, {"workers": map}, pytest.param({"workers": 2}, marks=pytest.mark.slow)])
def test_mpmaths_routines_get_the_digits_that_they_ask_for(options):
    result = minimize(
        lambda x: (slope_of_the_square(x) - 3) ** 2, [(0, 5)], precision="mp113", maxfev=200, rescale=False, **options
    )
    assert abs(result.x[0] - 1.5) < 0.1
    assert result.fun == (2 * result.x[0] - 3) ** 2


@pytest.mark.parametrize("vectorized", [False, True])
def test_func_gets_plain_mpfs_once_for_each_point(vectorized):
    seen = []

    def func(x):
        seen.extend(x.flat)
        return x[0]

    minimize(func, [(0, 1)], precision="mp113", maxfev=6, vectorized=vectorized)
    assert [type(number) for number in seen] == [mpmath.mpf] * 6


def test_a_callback_can_use_those_routines_too():
    seen = []

    def watch(intermediate_result):
        x = intermediate_result.x
        seen.append((slope_of_the_square(x), slope_of_the_square([intermediate_result.fun])))

    minimize(lambda x: x[0] + 1, [(2, 5)], precision="mp113", maxfev=4, callback=watch)
    assert seen == [(4, 6)]


@pytest.mark.parametrize(
    "func",
    [
        lambda x: (x[0] / 3 - 0.1) ** 3 * x[1] + abs(-x[1]) % 0.3,
        lambda x: (x[1] * np.array([0.1, 7]) + np.float64(0.3) * x).sum(),
        lambda x: 1 / (1 + 1 / (2 * abs(-x[0]) ** 2 % 5)) + x[1] / 7,
        lambda x: 1 / (1 - 2 ** x[0]),
        lambda x: 1 / np.sqrt(x)[0],
    ],
)
def test_plain_arithmetic_gives_the_bits_of_the_engines_numbers(func):
    x = precision_named("mp113").array(("0.3", "0.7"))
    with np.errstate(all="ignore"):
        assert to_raw(Call(func, (), "mp113")(x)[0]) == to_raw(func(x))


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize(
    "formula",
    [
        lambda t: 1 / t,
        lambda t: t**-2,
        lambda t: mpmath.pi / t,
        lambda t: 1 / mpmath.sqrt(t),
        lambda t: 1 / mpmath.gamma(t) * (2 - t),
        lambda t: 1 - mpmath.sqrt(t - 1),
        lambda t: 1 - (t - 1) ** 0.5,
        lambda t: 1 - max(mpmath.sqrt(t - 1), 0),
        lambda t: 1 - float(mpmath.sqrt(t - 1)),
    ],
)
def test_a_pole_or_a_negative_root_is_an_undefined_point_and_costs_one_call(formula, vectorized):
    calls = []

    def func(x):
        calls.extend(x.flat)
        return [formula(t) for t in x.flat]

    result = minimize(func, [(0, 2)], precision="mp113", maxfev=10, vectorized=vectorized)
    with mpmath.workprec(113):
        assert (result.x[0], result.fun, len(calls), calls[0]) == (2, formula(mpmath.mpf(2)), 10, 0)


@pytest.mark.parametrize(
    "func", [lambda x: 1 / 0, lambda x: 1 / float(x[0]), lambda x: mpmath.quad(lambda t: 1 / 0, [0, 1])]
)
def test_the_users_own_division_by_zero_still_raises(func):
    with pytest.raises(ZeroDivisionError) as caught:
        minimize(func, [(0, 1)], precision="mp113")
    assert caught.value.__context__ is None


def test_so_does_a_mistake_that_mpmath_finds():
    with pytest.raises(ValueError, match=r"invalid|could not convert"):
        minimize(lambda x: mpmath.mpf("many"), [(0, 1)], precision="mp113")


def test_a_change_of_precision_does_not_reach_the_next_call():
    seen = []

    def func(x):
        seen.append(mpmath.mp.prec)
        mpmath.mp.dps = 5
        return 0

    minimize(func, [(0, 1)], precision="mp113", maxfev=4)
    assert (seen, mpmath.mp.prec) == ([113] * 4, 53)


@pytest.mark.parametrize(
    ("func", "kind", "instead"),
    [
        (np.cos, TypeError, "mpmath.cos"),
        (lambda x: np.arctanh(x[0]), TypeError, "mpmath.atanh"),
        (np.isnan, TypeError, "mpmath.isnan"),
        (lambda x: np.arctan2(x, x), AttributeError, "mpmath.atan2"),
        (np.rint, TypeError, "mpmath's functions"),
    ],
)
def test_numpys_refusal_says_what_to_use(func, kind, instead):
    with pytest.raises(kind, match=f"In mpN, x holds mpmath's numbers: use {instead}, on one number at a time$"):
        minimize(func, [(0, 1)], precision="mp113")


def test_no_other_error_is_reworded():
    with pytest.raises(TypeError, match=r"has no len\(\)$"):
        minimize(lambda x: len(x[0]), [(0, 1)], precision="mp113")


MODEL = """
import mpmath, numpy
mpmath.mp.dps = 5
def f(x): return mpmath.diff(lambda s: s * s, x[0]) / 3 + (x[0] - 2)
def g(x): return numpy.cos(x)
"""
IN_MP113 = ("--precision", "mp113", "--bounds=2:5")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "model.py").write_text(MODEL)
    return tmp_path


@pytest.mark.slow
def test_optimize_gives_a_file_the_same_numbers_from_its_first_call(folder):
    done = command("optimize", "model.py:f", *IN_MP113, "--maxfev", 1, "--json", cwd=folder)
    numbers = precision_named("mp113")
    assert numbers.number(json.loads(done.stdout)["fun"]) == numbers.number(4) / 3


@pytest.mark.slow
def test_so_do_the_commands_that_take_a_file_for_a_benchmark(folder):
    (folder / "log").write_text(f"2 {4 / 3}\n5 {19 / 3}\n")
    done = command("check", "model.py:f", "log", *IN_MP113, "--json", cwd=folder)
    assert json.loads(done.stdout)["rules"]["objective"]["status"] == "holds"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["optimize", "trace"])
def test_a_command_gives_the_advice_in_its_one_line(folder, name):
    done = command(name, "model.py:g", *IN_MP113, cwd=folder)
    assert (done.returncode, done.stderr.count("\n"), done.stderr.count("use mpmath.cos")) == (2, 1, 1)
