"""Intel's three instructions: both engines against independent values, and the C form against the Python one."""

import csv

import numpy as np
import pytest

from intel_arguments import arguments, long_doubles
from ported_basic.runtime import transcendental
from reference.precision import libmp, precision_named
from reference.precision.elementary import definitions
from reference.precision.exact import to_raw
from reference.precision.intel import model, native
from reference.precision.intel.micro import Micro
from support import DATA
from verification.audit.arithmetic import ThisProcessor
from verification.results.environment import processor

NAMES = {"FSIN": "sin", "FCOS": "cos", "F2XM1": "exp2_minus_one"}
SKYLAKE = {  # captured by the x87-transcendental project
    "0xafffffffffffffffp-67": "0xfb66affed31af230p-68",
    "0xcfffffffffffffffp-65": "0xa6856ad3a9f03be0p-65",
    "0xbe00000000000010p-64": "0xac36bbfd3f379c20p-64",
}
needs_c = pytest.mark.skipif(not native.compiled, reason="installed without a compiler")


def raw(text):
    return Micro.parse(text).raw


def in_reference(name, x, fpu="intel"):
    if name == "exp2_minus_one":
        return model.exp2_minus_one(x) if fpu == "intel" else definitions.exp2_minus_one(x, 64)
    return getattr(definitions, name)(x, 64, fpu)


def in_port(name, x, fpu="intel"):
    if name in ("sin", "cos"):
        return (transcendental.sine if name == "sin" else transcendental.cosine)(x, 64, fpu)
    return (transcendental.runtime_exponential if name == "exp" else transcendental.F2XM1)(x, fpu)


@pytest.mark.parametrize("fpu", ["intel", "rounded"])
@pytest.mark.parametrize("engine", [in_reference, in_port])
def test_values_from_an_independent_program(engine, fpu):
    with (DATA / "intel-x87-values.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 544
    assert [row for row in rows if engine(NAMES[row["instruction"]], raw(row["argument"]), fpu) != raw(row[fpu])] == []


@pytest.mark.parametrize("engine", [in_reference, in_port])
def test_values_from_a_real_processor(engine):
    assert [engine("exp2_minus_one", raw(x)) for x in SKYLAKE] == [raw(y) for y in SKYLAKE.values()]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sin", "cos", "exp2_minus_one", "exp"])
def test_the_two_engines_agree_at_every_edge(name):
    xs = [x for x in arguments(name) if name != "exp" or x[2] + x[3] <= 20]
    assert [x for x in xs if in_port(name, x) != in_reference(name, x)] == []


@pytest.mark.slow
@needs_c
@pytest.mark.x87
@pytest.mark.parametrize("name", ["sin", "cos", "exp2_minus_one", "exp"])
def test_c_equals_python_at_every_edge(name):
    xs = arguments(name) * 2  # the second time round, some are remembered
    if name != "exp2_minus_one":
        xs += [libmp.fnan, libmp.finf, libmp.fninf, libmp.from_man_exp(-3, -16445), libmp.from_man_exp(1, 16383)]
    expected = long_doubles(in_reference(name, x) for x in xs)
    np.testing.assert_array_equal(native.evaluate(name, long_doubles(xs)), expected, strict=True)


@pytest.mark.mpmath
@pytest.mark.x87
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
def test_x87_without_the_c_form_and_mp64_give_the_same(name, monkeypatch):
    def results(precision):
        numbers = precision_named(precision, "intel")
        return list(map(to_raw, getattr(numbers, name)(numbers.array(range(-300, 300)) / 37)))

    with_c = results("x87")
    monkeypatch.setattr(native, "compiled", None)
    assert with_c == results("x87") == results("mp64")


@pytest.mark.parametrize("engine", [in_reference, in_port])
def test_an_argument_past_the_instructions_range_comes_back(engine):
    huge = libmp.from_int(-(2**63))
    assert engine("sin", huge) == engine("cos", huge) == huge != engine("sin", huge, "rounded")


@pytest.mark.skipif("Intel" not in processor() or not ThisProcessor.is_available(), reason="needs an Intel processor")
@pytest.mark.parametrize("instruction", NAMES)
def test_the_model_equals_this_intel_processor(instruction):
    xs = arguments(NAMES[instruction])
    executed = ThisProcessor.execute(instruction.lower(), long_doubles(xs))
    assert list(map(to_raw, executed)) == [in_reference(NAMES[instruction], x) for x in xs]
