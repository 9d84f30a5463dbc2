"""SIN, COS, EXP and LOG of both engines, against the rules written out in plain mpmath."""

import mpmath
import numpy as np
import pytest

from ported_basic.runtime import Machine
from reference.precision import precision_named
from reference.precision.elementary import by_definition, fast
from reference.precision.exact import to_raw
from support import for_port

pytestmark = pytest.mark.versions

HARDWARE = [np.float64, pytest.param(np.longdouble, marks=pytest.mark.x87)]


def rounded(x, bits):
    with mpmath.workprec(bits):
        return +x


def runtime_exp(x):
    def r(value):
        return rounded(value, 64)

    t = abs(r(x * r(1 / mpmath.ln2)))
    n = 0 if t <= 0.5 else int(2 * t)
    y = r(r(mpmath.powm1(2, t - mpmath.mpf(n) / 2)) + 1)
    y = mpmath.ldexp(r(y * mpmath.ldexp(0xB504F333F9DE6485, -63)) if n % 2 else y, n // 2)
    return 1 / y if x < 0 else y


def by_the_rules(name, number, bits):
    with mpmath.workprec(1500):
        x = mpmath.mp.make_mpf(to_raw(number))
        if bits == 64 and name in ("sin", "cos"):
            quarter = mpmath.floor(mpmath.pi * 2**64) / 2**65
            k = mpmath.nint(x / quarter)
            x = x - k * quarter + k % 4 * mpmath.pi / 2
        return rounded(runtime_exp(x) if (bits, name) == (64, "exp") else getattr(mpmath, name)(x), bits)._mpf_


@pytest.mark.parametrize("name", ["sin", "cos", "exp", "log"])
def test_both_engines_follow_the_rules(name, precision):
    numbers, machine = precision_named(precision, "rounded"), Machine(precision, "rounded")
    random = np.random.default_rng(0)
    texts = (random.normal(size=300) * 10 ** random.uniform(-12, 2.2, 300)).astype(str)
    x = np.concatenate([numbers.array(texts) / 3, numbers.pi * numbers.array(range(1, 40)) / 4])
    if name != "exp":
        x = np.concatenate([x, numbers.array(["1e6", "-3e9", "1e22", "7e100"])])
    x = abs(x) if name == "log" else x
    expected = [by_the_rules(name, value, numbers.bits) for value in x]
    assert [to_raw(value) for value in getattr(numbers, name)(x)] == expected
    assert [to_raw(getattr(machine, name.upper())(for_port(machine, value))) for value in x] == expected


@pytest.mark.parametrize(
    ("name", "argument", "result"),
    [
        *[(name, x, "nan") for name in ("sin", "cos") for x in ("nan", "inf", "-inf")],
        *[("exp", *pair) for pair in (("nan", "nan"), ("inf", "inf"), ("-inf", "0"), ("1e30", "inf"), ("-1e30", "0"))],
        *[("log", *pair) for pair in (("0", "-inf"), ("-1", "nan"), ("inf", "inf"), ("nan", "nan"), ("1", "0"))],
        *[("sqrt", *pair) for pair in (("-1", "nan"), ("-inf", "nan"), ("inf", "inf"), ("nan", "nan"))],
        ("sin", "0", "0"),
        ("cos", "0", "1"),
        ("exp", "0", "1"),
    ],
)
@np.errstate(all="ignore")
def test_edges(name, argument, result, precision):
    numbers, machine = precision_named(precision), Machine(precision)
    x, expected = numbers.array([argument]), to_raw(numbers.number(result))
    assert to_raw(getattr(numbers, name)(x)[0]) == expected
    assert to_raw(getattr(machine, name.upper()[:3])(for_port(machine, x[0]))) == expected


@np.errstate(all="ignore")
def test_a_subnormal_exponential_is_rounded_once():
    x = np.linspace(-746, -707, 400)
    with mpmath.workprec(300):
        expected = [float(int(mpmath.nint(mpmath.exp(value) * 2**1074)) / 2**1074) for value in x[x < -708.4].tolist()]
    results = precision_named("float64").exp(x).tolist()
    assert results[: len(expected)] == expected
    assert [Machine("float64").EXP(value) for value in x] == results


@pytest.mark.long
@pytest.mark.parametrize("dtype", HARDWARE)
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
@np.errstate(all="ignore")
def test_the_fast_path_is_right_whenever_it_is_sure_and_nearly_always_sure(name, dtype):
    random = np.random.default_rng(1)
    x = (random.normal(size=20_000) * 10 ** random.uniform(-4, 2 if name == "exp" else 5, 20_000)).astype(dtype) / 3
    results, sure = getattr(fast, name)(x)
    assert sure.mean() > 0.99
    assert list(results[sure]) == [by_definition(name, value, "rounded") for value in x[sure]]
