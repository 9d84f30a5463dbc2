import itertools
import math
import pickle
import sys
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from user_objectives import bowl

from central_force import maximize, minimize
from functions import CATALOGUE
from reference.precision import precision_named
from reference.precision.exact import to_fraction, to_text
from support import outcome
from verification.engines.sweep import summarise
from verification.problems.problem import Problem

SQUARE, LINE = [(-1, 2), (-1, 2)], [(-1, 2)]


def recording(func):
    def recorded(x):
        recorded.points.append(x.copy())
        return func(x)

    recorded.points = []
    return recorded


class ForeignArray:
    """Like JAX's and PyTorch's: it converts to NumPy, but is none of its types."""

    def __init__(self, values):
        self.values = values

    def __array__(self, dtype=None, copy=None):
        return np.array(self.values, np.float32)


def summary(result):
    return list(result.x), result.fun, result.nfev, result.nit, result.runs


@pytest.mark.long
@pytest.mark.versions
@pytest.mark.parametrize("edition", ["v1", "v2"])
@pytest.mark.parametrize("name", ["F16", "F17"])
def test_maximize_is_exactly_the_engine(name, edition):
    benchmark, numbers = CATALOGUE[name], precision_named("float64")
    bounds = np.array(benchmark.sides, dtype=float)
    result = maximize(
        lambda x: benchmark.formula(x.T, numbers), bounds, vectorized=True, edition=edition, rescale=False
    )
    sweep = summarise([outcome(run) for run in Problem(name, "float64", edition).runs()])
    assert (to_text(result.fun, 53), result.nfev) == (sweep["best_fitness"], sweep["evaluations"])
    assert [to_text(x, 53) for x in result.x] == sweep["best_position"]
    assert [run.last_step for run in result.runs] == [run["last_step"] for run in sweep["runs"]]
    assert (result.success, result.nit) == (True, sum(run.last_step for run in result.runs))


@pytest.mark.slow
def test_minimize_mirrors_maximize_and_vectorising_changes_nothing():
    low = minimize(bowl, SQUARE, args=(0.7,), rescale=False)
    high = maximize(lambda x: -bowl(x, 0.7), SQUARE, vectorized=True, rescale=False)
    assert (list(low.x), low["fun"]) == (list(high.x), -high.fun)
    assert low.x == pytest.approx([0.7, 0.7], abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(("search", "sign"), [(minimize, 1), (maximize, -1)])
@pytest.mark.parametrize(("bad", "rescale"), [(math.nan, False), (math.inf, False), (math.nan, True)])
def test_undefined_values_on_a_third_of_the_box_never_win(search, sign, bad, rescale):
    result = search(lambda x: sign * np.where(x[0] < 0, bad, bowl(x, 0.77)), SQUARE, vectorized=True, rescale=rescale)
    assert result.success
    assert result.x == pytest.approx([0.77, 0.77], abs=1e-3)
    assert all(math.isfinite(run.fun) for run in result.runs[11:])


def test_an_undefined_probe_does_not_move_the_others_and_is_drawn_in():
    def step_2_of_the_four_probe_run(low):
        first = 11 * 2 * 36  # eleven two-probe runs on a level function come before it
        func = recording(lambda x: 0 if len(func.points) <= first else low if x[0] == 0 else x[0] / 16)
        maximize(func, [(0, 3)], maxfev=first + 12, rescale=False)
        return [x[0] for x in func.points[-4:]]

    undefined, merely_low = step_2_of_the_four_probe_run(math.nan), step_2_of_the_four_probe_run(0)
    assert undefined[1:] == merely_low[1:] == [1 + 3 / 16, 2 + 1 / 16, 3]
    assert undefined[0] > 0


@pytest.mark.parametrize("bad", [math.nan, math.inf])
def test_no_finite_value_anywhere(bad):
    result = minimize(lambda x: bad, LINE, refine=2)
    assert not result.success
    assert "not finite at any" in result.message
    assert -1 <= result.x[0] <= 2


def test_an_unbounded_objective_stops_with_the_reason():
    result = minimize(lambda x: -math.inf if x[0] > 1 else 0, LINE)
    assert (result.success, result.fun, result.x[0]) == (False, -math.inf, 2)
    assert "no finite optimum" in result.message


def test_equal_bounds_hold_a_coordinate_and_cost_nothing():
    func = recording(lambda x: bowl(x[1:2]))
    held, free = minimize(func, [(0.1, 0.1), (-1, 2), (5, 5)], rescale=False), minimize(bowl, LINE, rescale=False)
    assert {(x[0], x[2]) for x in func.points} == {(0.1, 5)}
    assert (held.x[1], held.nfev) == (free.x[0], free.nfev)
    assert summary(minimize(bowl, [(1, 1)], args=0)) == ([1], 1, 1, 0, ())


@pytest.mark.parametrize(
    "bounds",
    [
        np.array(SQUARE),
        [(np.array(-1), np.array(2.0))] * 2,
        ForeignArray(SQUARE),
        [(ForeignArray(-1), ForeignArray(2))] * 2,
        zip([-1, -1], [2, 2], strict=True),
        {"a": (-1, 2), "b": (-1, 2)}.values(),
        [{-1: "low", 2: "high"}.keys(), map(float, ["-1", "2"])],
        [(Fraction(-1), Decimal(2)), np.float32([-1, 2])],
    ],
)
def test_every_form_of_bounds(bounds):
    result = minimize(bowl, bounds, maxfev=400)
    assert summary(result) == summary(minimize(bowl, [(-1.0, 2.0)] * 2, maxfev=400))
    assert result.x.dtype == np.float64


@pytest.mark.parametrize(
    ("side", "cause"),
    [
        ((1, 0), "reversed"),
        ((0, math.inf), "finite"),
        ((math.nan, 1), "finite"),
        ((0, 10**400), "finite"),
        ((None, 1), "pair"),
        ((), "pair"),
        ((0, 1, 2), "pair"),
        (itertools.count(), "pair"),
        ({0: 1, 2: 3}, "a dict"),
        ((0, 1j), "pair"),
        (3, "pair"),
        ({0, 1}, "a set, which has no order"),
        ((-1e308, 1e308), "its width overflows"),
        ((0, 1e200), "overflow"),
        ((-5e153, 5e153), "squared distances overflow"),  # only when added up over both coordinates
    ],
)
def test_bad_bounds_name_the_coordinate(side, cause):
    with pytest.raises(ValueError, match=f"coordinate 1.*{cause}"):
        minimize(pytest.fail, [(0, 1), side], rescale=False)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"bounds": []}, "empty"),
        ({"bounds": {(0, 1), (2, 3)}}, "no order"),
        ({"bounds": frozenset(LINE)}, "^bounds is a frozenset"),
        ({"bounds": {"a": (0, 1)}}, "its values"),
        ({"bounds": None}, "pairs"),
        ({"bounds": [(0, 1)] * 501}, "over 500"),
        ({"bounds": itertools.repeat((0, 1))}, "over 500"),
        ({"maxfev": 0}, "maxfev"),
        ({"maxfev": 2.5}, "maxfev"),
        ({"maxfev": -math.inf}, "maxfev must be a whole number, at least 1, not -inf"),
        ({"rescale": "no"}, "rescale must be True or False"),
        ({"vectorized": None}, "vectorized must be True or False"),
        ({"refine": -1}, "refine"),
        ({"refine": 101, "maxfev": 1}, "refine must be a whole number, from 0 to 100, not 101"),
        ({"refine": 10**400}, "refine"),
        ({"workers": -2}, "workers must be a whole number, from -1 to 1024"),
        ({"workers": 0}, "workers cannot be 0"),
        ({"workers": "many"}, "workers"),
        ({"precision": "half"}, "precision"),
        ({"edition": "v3"}, "edition"),
    ],
)
def test_bad_arguments_are_named_before_any_evaluation(options, cause):
    with pytest.raises(ValueError, match=cause):
        minimize(pytest.fail, **{"bounds": LINE} | options)


@pytest.mark.parametrize("name", ["func", "callback"])
def test_what_cannot_be_called_is_named(name):
    with pytest.raises(TypeError, match=f"{name} must be callable, not 3"):
        minimize(**{"func": pytest.fail, "bounds": LINE, name: 3})


def test_the_largest_dimension_and_the_most_refinements_are_accepted():
    assert minimize(bowl, [(0, 1)] * 500, maxfev=10).nfev == 10
    assert minimize(bowl, LINE, refine=100, maxfev=1e1).nfev == 10


def test_a_narrow_box_may_lie_far_out():
    assert minimize(lambda x: x[0], [(1e308, 1e308), (0, 1)], maxfev=1).fun == 1e308


@pytest.mark.parametrize("vectorized", [False, True])
def test_overwriting_or_keeping_x_does_no_harm(vectorized):
    kept = []

    def vandal(x):
        value = bowl(x)
        kept.append(x)
        for earlier in kept[-3:]:
            earlier[...] = math.nan
        return value

    def callback(intermediate_result):
        intermediate_result.x[:] = 99

    disturbed = minimize(vandal, SQUARE, maxfev=900, callback=callback, vectorized=vectorized)
    assert summary(disturbed) == summary(minimize(bowl, SQUARE, maxfev=900))


def test_reusing_the_output_array_does_no_harm():
    out = np.empty(4)
    reused = minimize(lambda x: np.add(bowl(x), 0, out=out), SQUARE, maxfev=800, vectorized=True)
    assert summary(reused) == summary(minimize(bowl, SQUARE, maxfev=800))


@pytest.mark.parametrize("wrap", [np.atleast_1d, np.atleast_2d, lambda v: [v], Fraction, Decimal, mpmath.mpf])
def test_any_single_real_number_is_a_valid_result(wrap):
    assert minimize(lambda x: wrap(bowl(x)), LINE, maxfev=99).fun == minimize(bowl, LINE, maxfev=99).fun


@pytest.mark.parametrize(
    ("returned", "error", "cause"),
    [
        ([1, 2], ValueError, r"shape \(2,\)"),
        ([], ValueError, r"shape \(0,\)"),
        ((1, [2, 3]), ValueError, "ragged"),
        (None, TypeError, "None"),
        (1j, TypeError, "1j"),
        ("1", TypeError, "'1'"),
    ],
)
def test_anything_else_is_a_clear_error(returned, error, cause):
    with pytest.raises(error, match=f"func must return one real number.*{cause}"):
        minimize(lambda x: returned, LINE)


def test_a_vectorised_objective_must_return_one_value_a_column():
    with pytest.raises(ValueError, match="4 real numbers, one for each column"):
        minimize(np.sum, SQUARE, vectorized=True)
    with pytest.raises(ValueError, match="2 real numbers, one for each column"):
        minimize(np.sum, LINE, vectorized=True, maxfev=2)


@pytest.mark.parametrize("error", [KeyError("lost"), StopIteration()])
def test_the_objectives_own_exception_comes_through(error):
    def func(x):
        raise error

    with pytest.raises(type(error)) as caught:
        minimize(func, LINE)
    assert caught.value is error
    assert caught.value.__context__ is None


def test_the_objective_keeps_the_callers_numpy_error_state():
    with np.errstate(divide="raise"), pytest.raises(FloatingPointError):
        minimize(lambda x: 1 / x[0], [(0, 1)])


@pytest.mark.parametrize("budget", [1, 3, 4, 5, 1001])
def test_maxfev_is_a_hard_cap_and_the_best_so_far_is_returned(budget):
    func = recording(bowl)
    result = minimize(func, SQUARE, maxfev=budget, refine=1)
    assert result.nfev == len(func.points) == budget
    assert result.fun == min(map(bowl, func.points))
    assert not result.success
    assert "maxfev" in result.message


def test_an_infinite_budget_is_none():
    assert minimize(lambda x: 0 * x[0], LINE, vectorized=True, maxfev=np.inf).success


def test_a_budget_that_is_just_enough_is_a_success():
    assert minimize(bowl, LINE, vectorized=True, maxfev=minimize(bowl, LINE, vectorized=True).nfev).success


@pytest.mark.parametrize("by_raising", [False, True])
def test_a_callback_stops_with_the_best_so_far(by_raising):
    func, seen = recording(bowl), []

    def callback(intermediate_result):
        seen.append(intermediate_result.fun)
        if by_raising and len(seen) == 7:
            raise StopIteration
        return intermediate_result.nit == 7

    result = minimize(func, SQUARE, callback=callback)
    assert (result.success, result.nit, result.nfev) == (False, 7, len(func.points))
    assert result.fun == seen[-1] == min(map(bowl, func.points))
    assert "callback" in result.message


def test_a_callback_with_another_parameter_name_gets_x():
    seen = []
    result = minimize(bowl, SQUARE, callback=seen.append, maxfev=40)
    assert list(seen[-1]) == list(result.x)


@pytest.mark.long
@pytest.mark.parametrize("edition", ["v1", "v2"])
def test_every_point_lies_in_the_box_even_where_rounding_overshoots(edition):
    lower, upper = -0.1, 0.2
    assert lower + (upper - lower) > upper
    func = recording(lambda x: -x[0])
    result = minimize(func, [(lower, upper)], refine=1, edition=edition, rescale=False)
    assert lower <= np.min(func.points) <= np.max(func.points) <= upper
    assert (result.fun, result.nfev) == (-upper, len(func.points))


def test_the_working_precision_is_kept_end_to_end(users_precision):
    precision = users_precision
    numbers = precision_named(precision)
    third = numbers.number(1) / 3
    result = maximize(lambda x: x[0] / 7, [(Decimal("0.1"), third)], precision=precision, maxfev=60)
    assert result.x.dtype == numbers.dtype
    assert (result.x[0], result.fun) == (third, third / 7)
    assert pickle.loads(pickle.dumps(result)).fun == result.fun
    searched = minimize(bowl, SQUARE, precision=precision, maxfev=500)
    assert bowl(searched.x) == searched.fun


@pytest.mark.mpmath
def test_mpmath_functions_run_at_the_working_precision():
    result = maximize(lambda x: mpmath.sqrt(x[0]), [(1, 2)], precision="mp256", maxfev=2)
    assert abs(to_fraction(result.fun) ** 2 - 2) < Fraction(1, 2**250)
    assert mpmath.mp.prec == 53


@pytest.mark.slow
def test_refining_searches_a_tenth_of_the_box_and_improves_the_result():
    def spike(x):
        return abs(x[0] - 0.3141) + abs(x[1] - 1.2718)

    columns = recording(spike)
    plain = minimize(spike, SQUARE, vectorized=True, rescale=False)
    refined = minimize(columns, SQUARE, vectorized=True, refine=1, rescale=False)
    assert np.ptp(np.hstack(columns.points)[:, plain.nfev :], axis=1) == pytest.approx([0.3, 0.3])
    assert [run.sweep for run in refined.runs] == [0] * 77 + [1] * 77
    assert refined.fun < plain.fun


def test_a_constant_as_a_bound_has_every_bit(users_precision):
    precision = users_precision
    numbers = precision_named(precision)
    with mpmath.workprec(400):
        nearest = numbers.number(str(mpmath.pi))
    assert maximize(lambda x: x[0], [(0, mpmath.pi)], precision=precision, maxfev=2).x[0] == nearest


def test_the_result_is_a_mapping_that_can_still_be_hashed():
    result = minimize(bowl, LINE, maxfev=9)
    assert list(dict(result)) == ["x", "fun", "nfev", "nit", "success", "message", "runs", "status"]
    assert (len(result), "runs" in repr(result)) == (8, False)
    assert ("x" in result, "keys" in result, result.get(0), result["nfev"]) == (True, False, None, 9)
    assert len({result, result, minimize(bowl, LINE, maxfev=9)}) == 2


@pytest.mark.parametrize(
    ("status", "func", "options"),
    [
        (0, lambda x: 0, {}),
        (1, bowl, {"maxfev": 5}),
        (2, bowl, {"callback": lambda x: True}),
        (3, lambda x: math.nan, {}),
        (4, lambda x: -math.inf, {}),
    ],
)
def test_each_reason_to_stop_has_a_status(status, func, options):
    result = minimize(func, LINE, **options)
    assert (result.status, result.success) == (status, status == 0)


@pytest.mark.parametrize(
    "callback",
    [
        lambda x, convergence: convergence > 0.02,
        lambda xk, done: done > 0.02,
        lambda x, convergence=0: convergence > 0.02,
        lambda x, *, convergence: convergence > 0.02,
        lambda intermediate_result: intermediate_result.convergence > 0.02,
    ],
)
def test_differential_evolutions_callback_gets_the_share_of_runs_done(callback):
    assert len(minimize(bowl, LINE, callback=callback).runs) == 2


@pytest.mark.parametrize(
    "callback",
    [
        lambda x, kept="mine": kept == "mine",
        lambda x, *, kept="mine": kept == "mine",
        lambda x, *more: not more,
        lambda x, **more: not more,
    ],
)
def test_a_callbacks_other_parameters_are_left_alone(callback):
    assert minimize(bowl, LINE, callback=callback, maxfev=9).nit == 1


@pytest.mark.parametrize("callback", [lambda x, convergence, /: x[0] == -1, lambda x, *, convergence: x[0] == -1])
def test_a_callback_that_takes_the_share_gets_x_too(callback):
    assert minimize(bowl, LINE, callback=callback, maxfev=9).nit == 1


@pytest.mark.parametrize(
    ("answer", "stops"),
    [(True, True), (np.True_, True), (1, True), (np.array([1]) < 2, True), (np.False_, False), (0, False)],
)
def test_any_true_value_stops_a_search_as_in_differential_evolution(answer, stops):
    assert minimize(bowl, LINE, callback=lambda x: answer, maxfev=9).status == (2 if stops else 1)


def test_a_result_on_the_way_says_so():
    seen = []
    minimize(bowl, LINE, callback=lambda intermediate_result: seen.append(intermediate_result), maxfev=6)
    assert [(each.nit, each.nfev, each.success, each.status, each.message) for each in seen] == [
        (1, 4, False, 5, "In progress."),
        (2, 6, False, 5, "In progress."),
    ]


@pytest.mark.skipif(sys.version_info < (3, 14), reason="annotations are evaluated lazily from Python 3.14")
def test_a_callbacks_annotations_are_not_evaluated():
    def callback(intermediate_result: OnlyForTypeCheckers):  # noqa: F821
        return True

    assert minimize(bowl, LINE, callback=callback).nit == 1


def test_a_list_of_args_is_unpacked_but_an_array_is_not():
    assert minimize(lambda x, a, b: a - b, LINE, args=[5, 3], maxfev=1).fun == 2
    assert minimize(lambda x, a: a.sum(), LINE, args=np.array([5, 3]), maxfev=1).fun == 8


def test_each_run_counts_only_its_own_evaluations():
    result = minimize(bowl, SQUARE, vectorized=True, maxfev=6000, rescale=False)
    assert len(result.runs) > 11
    assert [run.nfev for run in result.runs] == [2 * run.probes_per_dim * (run.last_step + 1) for run in result.runs]


@pytest.mark.slow
@pytest.mark.parametrize(("search", "start"), [(minimize, [-1, -0.85]), (maximize, [1.85, 2])])
def test_a_refinement_at_a_wall_is_cut_to_the_bounds(search, start):
    """Its probes must be spread over the cut box, and not merely be evaluated at the wall."""
    batches = []
    result = search(lambda x: batches.append(x[0]) or x[0], LINE, vectorized=True, refine=1)
    first = sum(run.last_step + 1 for run in result.runs[: 77 + 11])  # the refinement's first run with four probes
    assert batches[first] == pytest.approx(np.linspace(*start, 4))


def test_a_result_cannot_be_changed():
    result = minimize(lambda x: 0, LINE, maxfev=99)
    for record in (result, result.runs[0]):
        with pytest.raises(AttributeError):
            record.nfev = 0
