"""Each fast path of the port's runtime gives the bits of its plain definition."""

from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given

from ported_basic.main import PBMAIN
from ported_basic.objectives import CASES
from ported_basic.options import Options
from ported_basic.runtime import Array2, Array3, FastPull, Machine, mpfr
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
    in_the_ports = (np.array([for_port(pb, x) for x in each.flat]).reshape(each.shape) for each in (positions, fitness))
    pulls, *_ = FastPull(pb.numbers, swarm[2], *in_the_ports)
    expected = numbers.zeros(positions.shape) + gravity(positions, fitness, swarm[2], numbers.sqrt)
    assert raws(pulls.flat) == raws(expected.flat)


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
def test_pbmain_computes_on_gmpy2_but_hands_out_mpmaths_numbers(monkeypatch):
    before = repr(mpfr.gmpy2.get_context())
    inside, seen = [], []
    formula = CASES["F18"]
    monkeypatch.setitem(CASES, "F18", lambda *call: inside.append(formula(*call)) or inside[-1])
    observers = {
        "OnEvaluation": lambda step, probe, position, fitness: seen.extend([*position, fitness]),
        "OnStep": lambda step: seen.extend([*step.R, *step.A, *step.XiMin, step.Frep, step.Best[0]]),
        "OnRun": lambda run: seen.extend([run.Gamma, run.R[1, 1, 3], run.M[9, 9], run.Last.Frep]),
    }
    options = Options("mp100", NumProbesPerDimension=2, Gamma="0.3", MaxSteps=3, **observers)
    g, parameters, best = PBMAIN("F18", options)
    assert (repr(mpfr.gmpy2.get_context()), g.options) == (before, options)
    seen += [best.BestFitnessOverall, best.Rbest[1, 1, 3], parameters.G, g.Pi, g.XiMin[1], g.Aij[1, 1], g.pb.SQR(2)]
    assert {type(number).__name__ for number in inside} == {"mpfr"}
    assert {(type(number).__name__, number.context.prec) for number in seen} == {("mpf", 100)}
    assert raws([best.BestFitnessOverall]) == raws([max(inside)])
