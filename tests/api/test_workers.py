import multiprocessing
from concurrent.futures import ThreadPoolExecutor

import pytest
from user_objectives import FussyError, bowl, raising

from central_force import minimize

SQUARE = [(-1, 2), (-1, 2)]


def test_any_workers_give_the_same_result(precision):
    def search(workers):
        result = minimize(bowl, SQUARE, workers=workers, maxfev=403, precision=precision)
        return list(result.x), result.fun, result.nfev, result.runs

    with ThreadPoolExecutor(3) as threads:
        assert search(1) == search(2) == search(-1) == search(map) == search(threads.map)
    assert not multiprocessing.active_children()


def test_a_lambda_fails_at_once_with_the_reason():
    with pytest.raises(ValueError, match="pickled, so no lambda"):
        minimize(lambda x: 0, SQUARE, workers=2)


@pytest.mark.parametrize(
    ("kind", "error", "args"),
    [("key", KeyError, ("lost",)), ("stop", StopIteration, ("early",)), ("fussy", FussyError, ("code 7 in the mesh",))],
)
def test_the_objectives_exception_comes_through_from_workers(kind, error, args):
    with pytest.raises(error) as caught:
        minimize(raising, SQUARE, args=(kind,), workers=2)
    assert caught.value.args == args
    assert getattr(caught.value, "code", 7) == 7
    assert "in raising" in str(caught.value.__cause__)
    assert not multiprocessing.active_children()


def test_workers_override_vectorized_as_in_scipy():
    with pytest.warns(UserWarning, match="overrides vectorized"):
        assert minimize(lambda x: x.ndim, SQUARE, workers=map, vectorized=True, maxfev=9).fun == 1


def test_a_map_that_drops_points_is_refused():
    with pytest.raises(ValueError, match="act like map"):
        minimize(bowl, SQUARE, workers=lambda func, points: [func(points[0])])
