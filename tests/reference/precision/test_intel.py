"""Intel's three instructions: both engines against independent values, and the model compiled and not."""

import csv
from random import Random

import numpy as np
import pytest

from intel_arguments import arguments, long_doubles
from ported_basic.runtime import intel_operations, transcendental
from ported_basic.runtime.intel import Fpu
from reference.precision import libmp, precision_named
from reference.precision.elementary import definitions
from reference.precision.exact import to_raw
from reference.precision.intel import apply, micro
from reference.precision.machine import compiled
from support import DATA
from verification.audit.arithmetic import ThisProcessor
from verification.results.environment import processor

NAMES = {"FSIN": "sin", "FCOS": "cos", "F2XM1": "exp2_minus_one"}
SKYLAKE = {  # captured by the x87-transcendental project
    "0xafffffffffffffffp-67": "0xfb66affed31af230p-68",
    "0xcfffffffffffffffp-65": "0xa6856ad3a9f03be0p-65",
    "0xbe00000000000010p-64": "0xac36bbfd3f379c20p-64",
}
ON_INTEGERS = Fpu(intel_operations.ON_INTEGERS)
needs_compiled = pytest.mark.skipif(not compiled, reason="installed without a compiler")
needs_intel = pytest.mark.skipif(
    "Intel" not in processor() or not ThisProcessor.is_available(), reason="needs an Intel processor"
)


def raw(text):
    mantissa, exponent = text.split("p")
    return libmp.from_man_exp(int(mantissa, 16), int(exponent))


def in_reference(name, x, fpu="intel"):
    return getattr(definitions, name)(x, 64, fpu)


def in_port(name, x, fpu="intel", model=ON_INTEGERS):
    intel = model if fpu == "intel" else None
    if name in ("sin", "cos"):
        return (transcendental.sine if name == "sin" else transcendental.cosine)(x, 64, intel)
    return (transcendental.runtime_exponential if name == "exp" else transcendental.F2XM1)(x, intel)


@pytest.mark.parametrize("fpu", ["intel", "rounded"])
@pytest.mark.parametrize("engine", [in_reference, in_port])
def test_values_from_an_independent_program(engine, fpu):
    with (DATA / "intel-x87-values.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 544
    assert [row for row in rows if engine(NAMES[row["instruction"]], raw(row["argument"]), fpu) != raw(row[fpu])] == []


@pytest.mark.parametrize("form", ["reference", "port", pytest.param("port on gmpy2", marks=pytest.mark.versions)])
def test_each_of_the_five_operations_rounds_as_it_says(form):
    """Whole sines cannot show this: a fault in a 67th bit hardly ever reaches their 64th."""
    if form == "reference":
        operations = [micro.add, micro.multiply, micro.add_67, micro.multiply_67, micro.scale]
        inward, outward = apply.from_pair, apply.to_pair
    elif form == "port":
        *operations, inward, outward = intel_operations.ON_INTEGERS
    else:
        pytest.importorskip("gmpy2")
        *operations, inward, outward = intel_operations.on_gmpy2()

    random = Random(0)

    def number():
        bits, run = random.getrandbits(67), (1 << random.randrange(68)) - 1
        return random.choice([1, -1]) * random.choice([bits, bits | run, bits & ~run]), random.randrange(-90, 0)

    for _ in range(2000):
        pair = number(), number()
        a, b = (libmp.from_man_exp(*x) for x in pair)
        assert [libmp.from_man_exp(*outward(operation(*map(inward, pair)))) for operation in operations] == [
            libmp.mpf_add(a, b, 64, "n"),
            libmp.mpf_mul(a, b, 64, "n"),
            libmp.mpf_add(a, b, 67, "d"),
            libmp.mpf_mul(a, b, 67, "d"),
            libmp.mpf_mul(a, libmp.rounded(b, 64, "d"), 67, "d"),
        ]


@pytest.mark.parametrize("engine", [in_reference, in_port])
def test_values_from_a_real_processor(engine):
    assert [engine("exp2_minus_one", raw(x)) for x in SKYLAKE] == [raw(y) for y in SKYLAKE.values()]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sin", "cos", "exp2_minus_one", "exp"])
@pytest.mark.parametrize("with_gmpy2", [False, pytest.param(True, marks=pytest.mark.versions)])
def test_the_two_engines_agree_at_every_edge(name, with_gmpy2):
    if with_gmpy2:
        pytest.importorskip("gmpy2")
    model = Fpu(intel_operations.on_gmpy2()) if with_gmpy2 else ON_INTEGERS
    xs = [x for x in arguments(name) if name != "exp" or x[2] + x[3] <= 20]
    assert [x for x in xs if in_port(name, x, model=model) != in_reference(name, x)] == []


@pytest.mark.slow
@needs_compiled
@pytest.mark.x87
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
def test_the_compiled_model_equals_the_interpreted_one_at_every_edge(name, monkeypatch):
    monkeypatch.setattr(definitions, "intel", apply)
    xs = [*arguments(name), libmp.fnan, libmp.finf, libmp.fninf]
    xs += [libmp.from_man_exp(-3, -16445), libmp.from_man_exp(1, 16383)]
    expected = long_doubles(in_reference(name, x) for x in xs).repeat(2)  # the second of each is remembered
    np.testing.assert_array_equal(compiled.on_intel_for_each(name, long_doubles(xs).repeat(2)), expected, strict=True)


@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
@pytest.mark.parametrize("power", [-(2**40), -(2**29), -(2**20) - 3, -(2**20) + 3, 2**20 + 3, 2**40])
def test_mp64_reaches_sizes_that_the_models_integers_do_not(name, power):
    x = libmp.from_man_exp(3, power)
    of_a_huge_one = libmp.finf if name == "exp" else x
    of_a_tiny_one = x if name == "sin" else libmp.fone
    assert in_reference(name, x) == (of_a_huge_one if power > 0 else of_a_tiny_one)


@pytest.mark.mpmath
@pytest.mark.x87
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
def test_x87_without_a_compiler_and_mp64_give_the_same(name, monkeypatch):
    def results(precision):
        numbers = precision_named(precision, "intel")
        return list(map(to_raw, getattr(numbers, name)(numbers.array(range(-300, 300)) / 37)))

    usual = results("x87")
    monkeypatch.setattr("reference.precision.elementary.compiled", None)
    monkeypatch.setattr(definitions, "intel", apply)
    assert usual == results("x87") == results("mp64")


@pytest.mark.parametrize("engine", [in_reference, in_port])
def test_an_argument_past_the_instructions_range_comes_back(engine):
    huge = libmp.from_int(-(2**63))
    assert engine("sin", huge) == engine("cos", huge) == huge != engine("sin", huge, "rounded")


@needs_intel
@pytest.mark.parametrize("instruction", NAMES)
def test_the_model_equals_this_intel_processor(instruction):
    xs = arguments(NAMES[instruction])
    executed = ThisProcessor.execute(instruction.lower(), long_doubles(xs))
    assert list(map(to_raw, executed)) == [in_reference(NAMES[instruction], x) for x in xs]


@needs_intel
@pytest.mark.parametrize(("name", "highest_power"), [("sin", 63), ("cos", 63), ("exp", 13)])
def test_the_model_equals_this_intel_processor_on_a_million_arguments(name, highest_power):
    random, count = np.random.default_rng(1), 1_000_000
    significands = random.integers(2**63, 2**64, count, dtype=np.uint64).astype(np.longdouble)
    powers = random.integers(-40, highest_power, count, endpoint=True)
    xs = np.ldexp(significands, powers - 64) * random.choice([-1, 1], count)
    x87 = precision_named("x87", "intel")
    np.testing.assert_array_equal(getattr(x87, name)(xs), getattr(ThisProcessor(x87), name)(xs), strict=True)
