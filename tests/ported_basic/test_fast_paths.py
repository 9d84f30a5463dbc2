"""Each fast path of the port's runtime gives the bits of its plain definition."""

from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given

from intel_arguments import arguments, long_doubles
from ported_basic.main import PBMAIN
from ported_basic.options import Options
from ported_basic.runtime import Array2, Array3, FastPull, Machine, mpfr
from ported_basic.runtime.elementary import by_definition
from reference.gravity import gravity
from reference.precision import precision_named
from reference.precision.exact import to_raw
from support import for_port
from swarms import swarms

pytestmark = pytest.mark.versions
needs_gmpy2 = pytest.mark.skipif(not mpfr.HAS_GMPY2, reason="needs gmpy2")


def raws(values):
    return [to_raw(value) for value in values]


def test_a_search_array_has_its_cells_where_a_plain_array_has(precision):
    pb = Machine(precision)
    for block, plain, cells in (
        (pb.REDIM(3, 2, 9), Array3(pb.ZERO, 3, 2), list(product(range(1, 4), range(1, 3), range(10)))),
        (pb.REDIM(3, 9), Array2(pb.ZERO, 3), list(product(range(1, 4), range(10)))),
    ):
        for value, cell in enumerate(Random(0).sample(cells, 20), start=1):
            block[cell] = plain[cell] = pb.ONE * value
        assert [block[cell] for cell in cells] == [plain[cell] for cell in cells]
        assert [block.up_to(4)[cell] for cell in cells] == [plain[cell] * (cell[-1] <= 4) for cell in cells]
    assert [block[k, 1] for k in range(1, 10)] == [plain[k, 1] for k in range(1, 10)]


@pytest.mark.slow
@given(swarm=swarms(most=12))
@np.errstate(all="ignore")
def test_the_fast_pull_on_awkward_swarms(swarm, precision):
    numbers, pb = precision_named(precision), Machine(precision)
    positions, fitness = (numbers.array(values.astype(str)) / 3 for values in swarm[:2])
    r, a, m = pb.REDIM(*positions.shape, 1), pb.REDIM(*positions.shape, 1), pb.REDIM(len(fitness), 1)
    r.step(1).flat, m.step(1).flat = ([for_port(pb, x) for x in values.flat] for values in (positions.T, fitness))
    FastPull(pb.numbers, swarm[2], 1, r, a, m)
    expected = numbers.zeros(positions.shape) + gravity(positions, fitness, swarm[2], numbers.sqrt)
    assert raws(a.step(1).T.flat) == raws(expected.flat)


@needs_gmpy2
@pytest.mark.x87
@pytest.mark.slow
@pytest.mark.parametrize("name", ["sin", "cos", "exp"])
@np.errstate(all="ignore")
def test_intels_model_on_mpfr_at_every_edge(name):
    pb, xs = Machine("x87", "intel"), long_doubles(arguments(name))
    plain = dict(zip(("sin", "cos", "exp"), by_definition(pb.numbers, "intel"), strict=True))[name]
    assert raws(map(getattr(pb, name.upper()), xs)) == raws(map(plain, xs))


@needs_gmpy2
@pytest.mark.parametrize("width", ["mp24", "mp64", "mp65", "mp256"])
def test_every_intrinsic_on_gmpy2s_numbers(width):
    random = np.random.default_rng(0)
    texts = (random.normal(size=60) * 10 ** random.uniform(-12, 8, 60)).astype(str).tolist()

    def results(with_gmpy2):
        with mpfr.chosen_numbers(width, with_gmpy2).rounding():
            pb = Machine(width, "intel", with_gmpy2)
            xs = [*map(pb.VAL, texts), pb.ZERO, pb.NAN, pb.INF, -pb.INF, pb.VAL("-0.25"), pb.VAL("1E4200")]
            return type(pb.ONE), [raws(map(each, xs)) for each in (pb.SIN, pb.COS, pb.EXP, pb.LOG, pb.SQR, pb.INT)]

    plain_type, expected = results(with_gmpy2=False)
    assert results(with_gmpy2=True) == (mpfr.gmpy2.mpfr, expected)
    assert plain_type is not mpfr.gmpy2.mpfr


@needs_gmpy2
@pytest.mark.mpmath
@pytest.mark.parametrize(("choice", "kind"), [({}, "mpf"), ({"Gmpy2Numbers": True}, "mpfr")])
def test_pbmain_returns_the_numbers_that_were_asked_for_and_leaves_gmpy2_as_it_was(choice, kind):
    before = repr(mpfr.gmpy2.get_context())
    _, _, best = PBMAIN("F18", Options(Precision="mp100", NumProbesPerDimension=2, Gamma="0.3", MaxSteps=3, **choice))
    assert {type(best.BestFitnessOverall).__name__, type(best.Rbest[1, 1, 3]).__name__} == {kind}
    assert repr(mpfr.gmpy2.get_context()) == before
