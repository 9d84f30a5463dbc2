"""The fast paths of mpN, against mpmath, at widths that do and do not fill a machine word."""

import json

import numpy as np
import pytest
from hypothesis import given

from functions import CATALOGUE
from reference.gravity import gravity
from reference.kernel import kernel_name
from reference.precision import fastest_form, precision_named
from reference.precision.exact import to_raw
from support import outcome
from swarms import swarms
from verification.engines.encoders import encode
from verification.problems.problem import Problem, Run

mpfr = pytest.importorskip("reference.kernel.mpfr", reason="needs gmpy2")
WIDTHS = ["mp24", "mp53", "mp64", "mp65", "mp113", "mp128", "mp200", "mp256", "mp1025"]
ANALYTIC = [name for name, benchmark in CATALOGUE.items() if not benchmark.solver_range]
needs_c = pytest.mark.skipif(not mpfr.mpfr_functions(), reason="installed without a compiler")


def raws(x):
    return list(map(to_raw, x.flat))


@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.parametrize("in_c", [False, pytest.param(True, marks=needs_c)])
@pytest.mark.parametrize("width", WIDTHS)
@given(swarm=swarms(most=6))
@np.errstate(all="ignore")
def test_the_force_sum(width, in_c, swarm):
    numbers = precision_named(width)
    positions, fitness = (numbers.array(values.astype(str)) / 3 for values in swarm[:2])
    expected = numbers.zeros(positions.shape) + gravity(positions, fitness, swarm[2], numbers.sqrt)
    assert raws(mpfr.gravity_in_mpfr(positions, fitness, numbers, swarm[2], in_c)) == raws(expected)


@pytest.mark.versions
@pytest.mark.parametrize("width", WIDTHS)
@np.errstate(all="ignore")
def test_every_function_and_the_digests_encoding(width):
    random = np.random.default_rng(0)
    texts = (random.normal(size=150) * 10 ** random.uniform(-12, 8, 150)).astype(str).tolist()
    texts += ["0", "3", "-0.75", "nan", "inf", "-inf", "1e22", "-1e30", str(3 * 2**20), str(3 * 2**20 + 3), "4.5e300"]

    def results(numbers):
        x = numbers.array(texts) / 3
        values = np.concatenate([x, *(getattr(numbers, f)(x) for f in ("sqrt", "floor", "log", "sin", "cos", "exp"))])
        tags, significands, wide = encode(values)
        return raws(values), tags.tolist(), significands.tolist(), wide

    expected = results(precision_named(width, "intel"))
    with fastest_form(precision_named(width, "intel")) as numbers:
        assert (numbers.family, results(numbers)) == ("mpfr", expected)


@pytest.mark.long
@pytest.mark.parametrize(("name", "width"), [(name, WIDTHS[n % len(WIDTHS)]) for n, name in enumerate(ANALYTIC)])
def test_whole_runs_equal_plain_mpmaths(name, width, monkeypatch):
    run = Run(Problem(name, width, max_steps=36 if CATALOGUE[name].dimensions < 30 else 1), 2, "0.7")
    fast = outcome(run)
    monkeypatch.setenv("CFO_KERNEL", "mpmath")
    assert outcome(run, "reference" if CATALOGUE[name].dimensions < 30 else "port") == fast


@pytest.mark.mpmath
@pytest.mark.parametrize(("engine", "kernel"), [("reference", "mpmath"), ("port", "mpmath, port-hoisted")])
def test_an_auditor_can_choose_mpmaths_own_numbers(engine, kernel, cfo, monkeypatch):
    def result():
        words = ("F17", "--precision", "mp80", "--probes-per-dim", 2, "--gamma", 0.3, "--engine", engine, "--json")
        document = json.loads(cfo("run", *words)[1])
        return document["digest"], document["environment"]["kernel"]

    digest, usual_kernel = result()
    monkeypatch.setenv("CFO_KERNEL", "mpmath")
    monkeypatch.setattr("gmpy2.set_context", lambda _: pytest.fail("an engine turned to gmpy2's numbers"))
    assert result() == (digest, kernel) != (digest, usual_kernel)


@needs_c
def test_the_c_kernel_refuses_other_numbers():
    with pytest.raises(TypeError, match="must be an mpfr"):
        mpfr._in_c(np.zeros((2, 1)).astype(object), np.zeros(2).astype(object), "v1")


@pytest.mark.mpmath
@needs_c
def test_a_gmpy2_that_lays_out_its_numbers_otherwise_gets_the_plain_sum(monkeypatch):
    run = Run(Problem("F18", "mp80", max_steps=3), 2, "0.3")
    in_c = outcome(run)
    monkeypatch.setattr(mpfr, "id", lambda number: id(number) - 8, raising=False)
    monkeypatch.setattr(mpfr, "mpfr_functions", mpfr.mpfr_functions.__wrapped__)
    assert (kernel_name(precision_named("mp80")), outcome(run)) == ("gmpy2", in_c)
