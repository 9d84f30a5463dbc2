"""gmpy2's exponents have a limit and mpmath's have none, which never changes a result."""

import mpmath
import numpy as np
import pytest

from central_force import maximize, minimize
from ported_basic.runtime.mpfr import stand_in_for
from ported_basic.runtime.numbers import numbers_for
from reference.precision import fastest_form, precision_named
from reference.precision.exact import to_raw
from support import flight

pytestmark = [pytest.mark.mpmath, pytest.mark.versions]
pytest.importorskip("gmpy2")


@pytest.fixture(autouse=True)
def with_gmpy2(monkeypatch):
    monkeypatch.delenv("CFO_KERNEL", raising=False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("search", "sign", "width", "budget"),
    [(minimize, 1, 1e5, 1500), (maximize, -1, 1e10, 300), (minimize, 1, 1e30, 99)],
)
def test_a_search_is_the_same_on_either_library(monkeypatch, search, sign, width, budget):
    def points():
        seen = []

        def func(x):
            seen.append(x[0])
            return mpmath.exp(sign * (x[0] - 7) ** 2)

        search(func, [(-width, width)], precision="mp64", maxfev=budget, rescale=False)
        return seen

    usual = points()
    monkeypatch.setenv("CFO_KERNEL", "mpmath")
    assert usual == points()


@pytest.mark.parametrize("power", [2**26, 2**29, 2**31, 2**70, -(2**31), -(2**70)])
def test_so_are_the_references_moves(monkeypatch, power):
    def moves():
        steps = flight("reference", lambda x, p, j: mpmath.ldexp(p, power), [("0", "1")], "mp80", probes=4, steps=2)
        return list(map(to_raw, np.ravel(steps[2].positions)))

    usual = moves()
    monkeypatch.setenv("CFO_KERNEL", "mpmath")
    assert usual == moves()


@pytest.mark.parametrize("base", ["2", "0.5"])
def test_a_whole_run_on_gmpy2_does_not_overflow_or_underflow_in_silence(base):
    with pytest.raises(ValueError, match="CFO_KERNEL=mpmath"), fastest_form(precision_named("mp64")) as numbers:
        numbers.number(base) ** 2**31
    numbers = stand_in_for(numbers_for("mp64"))
    with pytest.raises(ValueError, match="CFO_KERNEL=mpmath"), numbers.rounding():
        numbers.parse(base) ** 2**31
