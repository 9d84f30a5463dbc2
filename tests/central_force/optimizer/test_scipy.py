import pandas
import pytest
import scipy.optimize
from user_objectives import bowl

from central_force import minimize, scipy_method

SQUARE = [(-1, 2), (-1, 2)]


def through_scipy(bounds=SQUARE, options=(), **more):
    options = {"maxfev": 2000, **dict(options)}
    return scipy.optimize.minimize(bowl, [0, 0], (0.5,), scipy_method, bounds=bounds, options=options, **more)


@pytest.mark.parametrize(
    "bounds", [SQUARE, scipy.optimize.Bounds(-1, 2), [(-1, 2)], zip([-1, -1], [2, 2], strict=True)]
)
def test_every_form_of_bounds(bounds):
    result = through_scipy(bounds)
    assert isinstance(result, scipy.optimize.OptimizeResult)
    assert list(result.x) == list(minimize(bowl, SQUARE, args=(0.5,), maxfev=2000).x)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        ({"bounds": None}, "bounds must be"),
        ({"bounds": [(0, 1)] * 3}, "x0 has 2"),
        ({"constraints": {"type": "eq", "fun": sum}}, "no constraints"),
    ],
)
def test_mistakes(mistake, cause):
    with pytest.raises(ValueError, match=cause):
        through_scipy(**mistake)


def test_unknown_options_warn_and_known_ones_apply():
    with pytest.warns(scipy.optimize.OptimizeWarning, match="ftol, maxiter.*maxfev"):
        result = through_scipy(options={"maxiter": 5, "ftol": 1e-9, "rescale": False})
    assert list(result.x) == list(minimize(bowl, SQUARE, args=(0.5,), maxfev=2000, rescale=False).x)


@pytest.mark.parametrize(
    ("more", "category", "message"),
    [
        *(({name: sum}, RuntimeWarning, f"CFO does not use {name}") for name in ("jac", "hess", "hessp")),
        ({"tol": 1e-9}, RuntimeWarning, "CFO does not use tol"),
        ({"options": {"disp": True}}, RuntimeWarning, "CFO does not use disp"),
        ({"options": {"func": sum}}, scipy.optimize.OptimizeWarning, "Unknown solver options: func"),
    ],
)
def test_what_is_not_used_gets_one_warning_at_the_callers_line(more, category, message):
    with pytest.warns(category) as caught:
        scipy.optimize.minimize(lambda x: 0, [0], method=scipy_method, bounds=[(0, 0)], **more)
    assert [(str(warning.message), warning.filename) for warning in caught] == [(message, __file__)]


@pytest.mark.parametrize("vectorized", [False, True])
def test_a_function_that_returns_its_gradient_too(vectorized):
    options = {"maxfev": 9000, "vectorized": vectorized}
    with pytest.warns(RuntimeWarning, match="does not use jac"):
        result = scipy.optimize.minimize(
            lambda x: (bowl(x), 2 * (x - 0.3)), [0, 0], method=scipy_method, jac=True, bounds=SQUARE, options=options
        )
    assert list(result.x) == list(minimize(bowl, SQUARE, **options).x)
    assert result.runs[-1].probes_per_dim > result.runs[0].probes_per_dim


def test_a_plain_callback_gets_x():
    seen = []
    result = through_scipy(callback=lambda xk: seen.append(xk) or True)
    assert [list(x) for x in seen] == [list(result.x)]


def test_a_callback_gets_scipys_result():
    seen = []
    result = through_scipy(callback=lambda intermediate_result: seen.append(intermediate_result) or len(seen) == 3)
    assert [type(each) for each in seen] == [scipy.optimize.OptimizeResult] * 3
    assert (result.status, result.fun, seen[-1].convergence) == (2, seen[-1].fun, 0)


def test_the_result_prints_briefly_and_keeps_its_runs():
    result = through_scipy(options={"maxfev": 9000})
    assert result.runs == minimize(bowl, SQUARE, args=(0.5,), maxfev=9000).runs != ()
    assert len(str(result)) < 400


@pytest.mark.parametrize(
    "bounds", [scipy.optimize.Bounds([-1, -1], 2), pandas.DataFrame([(-1, 2)] * 2, columns=["low", "high"])]
)
def test_the_bounds_of_scipy_and_pandas(bounds):
    def search(box):
        result = minimize(lambda x: (x[0] - 0.3) ** 2 + x[1] ** 2, box, maxfev=400)
        return list(result.x), result.fun, result.runs

    assert search(bounds) == search([(-1.0, 2.0)] * 2)
