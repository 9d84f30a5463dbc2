"""The fast paths of mpN, against mpmath, at widths that do and do not fill a machine word."""

import json

import numpy as np
import pytest
from hypothesis import given

from functions import CATALOGUE
from reference.gravity import gravity
from reference.kernel import accelerations
from reference.precision import fastest_form, precision_named
from reference.precision.exact import to_raw
from support import outcome
from swarms import swarms
from verification.engines.encoders import encode
from verification.problems.problem import Problem, Run

pytest.importorskip("gmpy2")
WIDTHS = ["mp24", "mp53", "mp64", "mp65", "mp113", "mp128", "mp200", "mp256", "mp1025"]
ANALYTIC = [name for name, benchmark in CATALOGUE.items() if not benchmark.solver_range]


def raws(x):
    return list(map(to_raw, x.flat))


@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.parametrize("width", WIDTHS)
@given(swarm=swarms(most=6))
@np.errstate(all="ignore")
def test_the_force_sum(width, swarm):
    numbers = precision_named(width)
    positions, fitness = (numbers.array(values.astype(str)) / 3 for values in swarm[:2])
    expected = numbers.zeros(positions.shape) + gravity(positions, fitness, swarm[2], numbers.sqrt)
    assert raws(accelerations(positions, fitness, numbers, swarm[2])) == raws(expected)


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


@pytest.mark.mpmath
@pytest.mark.parametrize("missing", ["reference.kernel.compiled", "reference.precision.machine.HAS_GMPY2"])
def test_a_run_is_the_same_without_the_compiled_form_or_without_gmpy2(missing, monkeypatch):
    run = Run(Problem("F18", "mp80", max_steps=5), 2, "0.3")
    usual = outcome(run)
    monkeypatch.setattr(missing, None)
    assert outcome(run) == usual
