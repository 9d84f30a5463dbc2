"""Results that users have pickled open with every bit."""

import pickle
from fractions import Fraction

import mpmath
import pytest

from central_force import minimize
from reference.precision.exact import to_fraction
from support import DATA, python

THIRD_IN_MP113 = to_fraction(mpmath.fdiv(1, 3, prec=113))


def test_a_result_pickled_by_the_first_release_opens():
    code = "import pickle; r = pickle.load(open('mp113-0.1.pickle', 'rb')); print(r.x[0] / 3, r.nfev, r.status)"
    assert python(code, DATA / "pickles").stdout == "0.0999999999999999962992565845828115 200 -1\n"


@pytest.mark.versions
@pytest.mark.parametrize(
    ("name", "fun", "status"),
    [
        ("float64-0.3", Fraction(1 / 3), 1),
        ("mp113-0.3", THIRD_IN_MP113, 1),
        ("scipy-0.3", THIRD_IN_MP113, 1),
        ("callback-0.3-mpmath-1.3", THIRD_IN_MP113, 5),
    ],
)
def test_so_do_those_of_version_0_3(name, fun, status):
    """Each is of x[0] / 3 on (1, 2), with maxfev=200."""
    if "scipy" in name:
        pytest.importorskip("scipy")
    result = pickle.loads((DATA / "pickles" / f"{name}.pickle").read_bytes())
    assert (list(result.x), to_fraction(result.fun), result.nfev, result.status) == ([1], fun, 200, status)
    assert [to_fraction(run.fun) for run in result.runs] == [fun, fun]


@pytest.mark.versions
@pytest.mark.mpmath
def test_a_callback_can_store_the_result_so_far():
    stored = []

    def store(intermediate_result):
        stored.append(pickle.dumps(intermediate_result))

    minimize(lambda x: x[0] / 3, [(1, 2)], precision="mp113", maxfev=4, callback=store)
    assert to_fraction(pickle.loads(stored[0]).fun) == THIRD_IN_MP113
