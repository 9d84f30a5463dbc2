"""x87 without the hardware, in C, in mpmath and in MPFR, against the hardware."""

import math
import operator
import os
import pickle
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ported_basic.runtime.numbers import EmulatedX87Numbers
from reference.precision import fastest_form, libmp, precision_named
from reference.precision.exact import from_raw, to_raw, to_text
from reference.precision.multiprecision import Multiprecision
from support import outcome
from verification.problems.problem import Problem, Run

soft = pytest.importorskip("reference.precision.soft", reason="installed without a compiler")
SOFT, IN_MPMATH, IN_PORT = soft.SoftX87("intel"), Multiprecision(64, "intel", in_x87_range=True), EmulatedX87Numbers()
OPERATIONS = [operator.add, operator.sub, operator.mul, operator.truediv]
RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]

mantissas = st.one_of(st.integers(-(2**64) + 1, 2**64 - 1), st.integers(-9, 9), st.integers(2**64 - 9, 2**64 - 1))
exponents = st.one_of(*(st.integers(centre - 70, centre + 70) for centre in (0, -16445, -8223, 8150, 16320)))
finite = st.builds(libmp.from_man_exp, mantissas, exponents)
long_doubles = st.one_of(finite, finite, finite, st.sampled_from([libmp.fnan, libmp.finf, libmp.fninf])).map(
    lambda raw: from_raw(raw, np.dtype(np.longdouble)) + 0  # one zero, as in mpmath
)


def to_soft(x):
    return soft.from_records(np.array([x]))[0]


@pytest.mark.slow
@pytest.mark.x87
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize("flags", [[], ["-DPLAIN_WORDS"]], ids=["with the compiler's help", "as MSVC would build it"])
def test_a_million_awkward_cases_in_c(tmp_path, flags):
    """For more cases, set the variable SOFT_CASES. A hundred million find no difference."""
    source, cases = Path(__file__).with_name("soft_against_hardware.c"), os.environ.get("SOFT_CASES", "1000000")
    subprocess.run(["cc", "-O2", "-std=c99", *flags, source, "-o", tmp_path / "compare", "-lm"], check=True)
    done = subprocess.run([tmp_path / "compare", cases, "1"], capture_output=True, text=True)
    assert done.stdout == f"0 differences in {cases} cases\n"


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
        soft.to_records(np.array([ours])).view(x.dtype)[0],
    ]
    assert list(map(to_raw, copies)) == [to_raw(x)] * 3
    assert (str(float(ours)), bool(ours)) == (str(float(x)), bool(x))
    assert [to_raw(ours.sqrt()), to_raw(ours.floor())] == [to_raw(np.sqrt(x)), to_raw(np.floor(x))]
    if np.isfinite(x):
        exact = Fraction(*x.as_integer_ratio())
        assert (ours.as_integer_ratio(), int(ours), hash(ours)) == (x.as_integer_ratio(), int(exact), hash(exact))


@given(st.integers(-(2**200), 2**200))
def test_integers_of_any_size_are_rounded_once(whole):
    assert to_raw(soft.Extended(whole)) == to_raw(SOFT.number(whole)) == libmp.from_int(whole, 64, "n")


def test_ties_and_the_ends_of_the_range_by_hand():
    number = soft.Extended
    assert [int(number(2**64) + n) - 2**64 for n in (1, 2, 3)] == [0, 2, 4]
    assert [number(n, -16445) / 2 for n in (1, 3, 5)] == [0, number(2, -16445), number(2, -16445)]
    assert [number(2**64 - 1, 16320) + number(1, power) == math.inf for power in (16318, 16319)] == [False, True]
    assert [SOFT.number(text) for text in ("1e99999999", "-1e-99999999")] == [math.inf, 0]


def test_other_things_are_not_numbers():
    for attempt in (lambda: soft.Extended("1"), lambda: soft.Extended(1) + "1", lambda: soft.pack([None])):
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
    assert '"kernel": "soft"' in cfo("run", "F18", "--probes-per-dim", 2, "--gamma", 0.1, "--json")[1]
    assert precision_named("float64").family == "hardware"
