"""x87 without the hardware, in integers, in mpmath and in MPFR, against the hardware."""

import math
import operator
import os
import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ported_basic.runtime.numbers import EmulatedX87Numbers
from reference.precision import fastest_form, libmp, precision_named
from reference.precision.exact import from_raw, to_raw, to_text
from reference.precision.machine import compiled
from reference.precision.multiprecision import Multiprecision
from reference.precision.soft.precision import SoftX87
from support import outcome
from verification.problems.problem import Problem, Run

pytestmark = pytest.mark.skipif(not compiled, reason="installed without a compiler")
SOFT, IN_MPMATH, IN_PORT = SoftX87("intel"), Multiprecision(64, "intel", in_x87_range=True), EmulatedX87Numbers()
OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv]
RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]

mantissas = st.one_of(st.integers(-(2**64) + 1, 2**64 - 1), st.integers(-9, 9), st.integers(2**64 - 9, 2**64 - 1))
exponents = st.one_of(*(st.integers(centre - 70, centre + 70) for centre in (0, -16445, -8223, 8150, 16320)))
finite = st.builds(libmp.from_man_exp, mantissas, exponents)
long_doubles = st.one_of(finite, finite, finite, st.sampled_from([libmp.fnan, libmp.finf, libmp.fninf])).map(
    lambda raw: from_raw(raw, np.dtype(np.longdouble)) + 0  # one zero, as in mpmath
)


def to_soft(x):
    if not np.isfinite(x) or x == 0:
        return compiled.Extended(float(x))
    numerator, denominator = x.as_integer_ratio()
    return compiled.Extended(numerator, 1 - denominator.bit_length())


def awkward(random, count):
    """Runs of zeros and ones make ties and long carries. Sizes gather about 1 and about the ends of the range."""
    bits, ones = random.integers(2**64, size=count, dtype=np.uint64), np.uint64(2**64 - 1)
    run = (ones >> random.integers(64, size=count, dtype=np.uint64)) << random.integers(3, size=count, dtype=np.uint64)
    significands = np.choose(random.integers(5, size=count), [bits, bits | run, bits & ~run, ones - (bits & 3), ~run])
    centres = random.choice([0, 0, 0, -16445, -8223, 8150, 16320], count // 1000).repeat(1000)
    exponents = centres + random.integers(-70, 70, count) // random.choice([1, 30], count)
    values = np.ldexp(significands.astype(np.longdouble), exponents)
    values[random.integers(count, size=count // 50)] = random.choice([0, np.inf, np.nan, 1], count // 50)
    return values * random.choice([-1, 1], count)


@pytest.mark.slow
@pytest.mark.x87
@np.errstate(all="ignore")
def test_awkward_cases_give_the_hardwares_bits():
    """For more cases, set the variable SOFT_ROUNDS. Each round has 50,000 pairs."""

    def in_software(values):
        fractions, exponents = np.frexp(values)
        ordinary = np.isfinite(values) & (values != 0)
        wholes = np.ldexp(np.where(ordinary, abs(fractions), 0), 64).astype(np.uint64).astype(object)
        numbers = np.where(ordinary, wholes * np.where(values < 0, -1, 1), values.astype(float).astype(object))
        return np.frompyfunc(compiled.Extended, 2, 1)(numbers, np.where(ordinary, exponents - 64, 0))

    def in_hardware(numbers):
        records = compiled.to_records(numbers)
        sizes = np.ldexp(records["significand"].astype(np.longdouble), records["exponent"])
        return np.where(numbers != numbers, np.nan, np.where(records["negative"], -sizes, sizes))

    for seed in range(int(os.environ.get("SOFT_ROUNDS", "3"))):
        a = awkward(np.random.default_rng([seed, 0]), 50_000)
        b = np.concatenate([np.roll(a, 1)[:30_000], awkward(np.random.default_rng([seed, 1]), 20_000)])
        b[::7] = np.nextafter(a[::7], b[::7])
        x, y = in_software(a), in_software(b)
        pairs = [(operation(x, y), operation(a, b)) for operation in OPERATIONS]
        pairs += [(SOFT.sqrt(x), np.sqrt(a)), (SOFT.sqrt(x * x), np.sqrt(a * a)), (SOFT.floor(x), np.floor(a))]
        for ours, expected in pairs:
            np.testing.assert_array_equal(in_hardware(ours), expected)
            assert (np.signbit(in_hardware(ours)) == np.signbit(expected))[~np.isnan(expected)].all()
        assert all((relation(x, y) == relation(a, b)).all() for relation in RELATIONS)


@pytest.mark.mpmath
@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.x87
@settings(max_examples=1500)
@given(a=long_doubles, b=long_doubles)
@np.errstate(all="ignore")
def test_every_stand_in_equals_the_hardware(a, b):
    def results(x, y):
        values = [*(operation(x, y) for operation in OPERATIONS), abs(x), -x, 3 * x, 1 / y, x - 0.1]
        return [*map(to_raw, values), *(bool(relation(x, y)) for relation in RELATIONS)]

    expected = results(a, b)
    assert results(to_soft(a), to_soft(b)) == expected
    assert results(IN_MPMATH.from_raw(to_raw(a)), IN_MPMATH.from_raw(to_raw(b))) == expected
    assert results(IN_PORT.pack(to_raw(a)), IN_PORT.pack(to_raw(b))) == expected
    with fastest_form(IN_MPMATH) as numbers:
        assert results(numbers.number(to_text(a, 64)), numbers.number(to_text(b, 64))) == expected


@pytest.mark.x87
@settings(max_examples=500)
@given(x=long_doubles)
@np.errstate(all="ignore")
def test_conversions(x):
    ours = to_soft(x)
    copies = [
        pickle.loads(pickle.dumps(ours)),
        SOFT.number(to_text(x, 64)),
        compiled.from_records(compiled.to_records(np.array([ours])))[0],
    ]
    assert list(map(to_raw, copies)) == [to_raw(x)] * 3
    assert (str(float(ours)), bool(ours)) == (str(float(x)), bool(x))
    assert [to_raw(ours.sqrt()), to_raw(ours.floor())] == [to_raw(np.sqrt(x)), to_raw(np.floor(x))]
    if np.isfinite(x):
        exact = Fraction(*x.as_integer_ratio())
        assert (ours.as_integer_ratio(), int(ours), hash(ours)) == (x.as_integer_ratio(), int(exact), hash(exact))


@given(st.integers(-(2**200), 2**200))
def test_integers_of_any_size_are_rounded_once(whole):
    assert to_raw(compiled.Extended(whole)) == to_raw(SOFT.number(whole)) == libmp.from_int(whole, 64, "n")


def test_ties_and_the_ends_of_the_range_by_hand():
    number = compiled.Extended
    assert [int(number(2**64) + n) - 2**64 for n in (1, 2, 3)] == [0, 2, 4]
    assert [number(n, -16445) / 2 for n in (1, 3, 5)] == [0, number(2, -16445), number(2, -16445)]
    assert [number(2**64 - 1, 16320) + number(1, power) == math.inf for power in (16318, 16319)] == [False, True]
    assert [SOFT.number(text) for text in ("1e99999999", "-1e-99999999")] == [math.inf, 0]


def test_other_things_are_not_numbers():
    for attempt in (
        lambda: compiled.Extended("1"),
        lambda: compiled.Extended(1) + "1",
        lambda: compiled.to_records(np.array([None])),
    ):
        with pytest.raises(TypeError):
            attempt()


CASES = [
    Run(Problem("F15", max_steps=40), 2, "0.0"),
    Run(Problem("F10", max_steps=3), 2, "0.5"),
    Run(Problem("F17", fpu="rounded"), 2, "0.3"),
    Run(Problem("HIMMELBLAUNLO", edition="v2", max_steps=30), 2, "0.0"),
    Run(Problem("ParrottF4"), 4, "0.3"),
    Run(Problem("F19", bounds=(("-23", "-12"),), max_steps=30), 2, "0.3"),  # its exponentials underflow
    Run(Problem("F2", bounds=(("1e-200", "1e200"),), max_steps=2), 2, "0.3"),  # its product overflows
]


@pytest.mark.x87
@pytest.mark.long
@pytest.mark.parametrize("run", CASES, ids=lambda run: run.problem.function)
def test_whole_runs_equal_the_hardwares(run, monkeypatch, request):
    monkeypatch.setenv("CFO_KERNEL", "")
    expected = outcome(run)
    monkeypatch.setenv("CFO_KERNEL", "soft")
    assert outcome(run) == expected
    request.getfixturevalue("without_compiler")
    assert outcome(run) == outcome(run, "port") == expected
    monkeypatch.setenv("CFO_KERNEL", "numpy")
    assert outcome(run) == expected


def test_soft_can_be_forced_and_is_named(monkeypatch, cfo):
    monkeypatch.setenv("CFO_KERNEL", "soft")
    assert '"reference": "central-force"' in cfo("run", "F18", "--probes-per-dim", 2, "--gamma", 0.1, "--json")[1]
    assert precision_named("float64").family == "hardware"
