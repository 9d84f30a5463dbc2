"""Users' numbers, of whatever type, are rounded once to the working precision."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from central_force import minimize
from reference.precision import precision_named
from reference.precision.exact import to_fraction

with mpmath.workprec(1000):
    LONG_THIRD = mpmath.mpf(1) / 3


@pytest.mark.parametrize(
    ("value", "exact"),
    [
        (0.1, Fraction(0.1)),
        (np.float32(0.5), Fraction(1, 2)),
        (np.longdouble(1) / 3, to_fraction(np.longdouble(1) / 3)),
        (np.True_, 1),
        (2**63 + 1, 2**63 + 1),
        (3**200, 3**200),
        (Decimal("0.1"), Fraction(1, 10)),
        (LONG_THIRD, Fraction(1, 3)),
        *((x, x) for x in (Fraction(0), Fraction(-1, 3), Fraction(3**2000, 2**3170), Fraction(7**100, 11**81))),
    ],
    ids=lambda value: type(value).__name__,
)
def test_results_and_bounds_become_the_nearest_number(users_precision, value, exact):
    exact, numbers = Fraction(exact), precision_named(users_precision)
    nearest = mpmath.fdiv(exact.numerator, exact.denominator, prec=numbers.bits)
    result = minimize(lambda x: value, [(value, value)], precision=users_precision)
    assert to_fraction(result.fun) == to_fraction(result.x[0]) == to_fraction(nearest)
    assert type(result.fun) is type(result.x[0]) is type(numbers.number(0))


@pytest.mark.slow
@pytest.mark.versions
@pytest.mark.parametrize(
    ("expression", "in_mpmath"),
    [
        ("2 * pi", lambda: 2 * mpmath.pi),
        ("E", lambda: +mpmath.e),
        ("-sqrt(2) / 10**200", lambda: -mpmath.sqrt(2) / 10**200),
        ("1 / 3", lambda: mpmath.mpf(1) / 3),
    ],
)
def test_so_do_sympys_expressions(users_precision, expression, in_mpmath):
    value = pytest.importorskip("sympy").sympify(expression)
    with mpmath.workprec(20_000):
        nearest = mpmath.fadd(in_mpmath(), 0, prec=precision_named(users_precision).bits)
    result = minimize(lambda x: value, [(value, value)], precision=users_precision)
    assert to_fraction(result.fun) == to_fraction(result.x[0]) == to_fraction(nearest)


@pytest.mark.slow
@pytest.mark.versions
def test_an_expression_may_be_infinite_but_not_symbolic_or_complex():
    sympy = pytest.importorskip("sympy")
    assert minimize(lambda x: -sympy.oo, [(0, 1)]).fun == -math.inf
    for bound in (sympy.Symbol("a"), 1 + sympy.I, sympy.oo):
        with pytest.raises(ValueError, match=r"coordinate 0, must be .*finite"):
            minimize(pytest.fail, [(0, bound)])


def test_an_objective_in_exact_fractions_is_not_taken_for_undefined():
    assert minimize(lambda x: Fraction(x[0]) ** 20, [(0.3, 0.4)], maxfev=2).fun == float(Fraction(0.3) ** 20)


def test_a_masked_value_is_undefined(users_precision):
    def fenced(x):
        is_outside = x[0] < 0.5
        return np.ma.array(np.where(is_outside, -5, 7), mask=is_outside)

    assert minimize(fenced, [(0, 1)], vectorized=True, maxfev=2, precision=users_precision).fun == 7
    assert math.isnan(minimize(lambda x: np.ma.masked, [(0, 1)], maxfev=1, precision=users_precision).fun)


def test_a_masked_bound_is_refused():
    with pytest.raises(ValueError, match="coordinate 0"):
        minimize(pytest.fail, np.ma.array([(0, 1)], mask=[(False, True)]))


@pytest.mark.parametrize("shape", [(4,), (1, 4), (4, 1)])
def test_a_row_or_a_column_of_values_will_do(shape):
    assert minimize(lambda x: np.reshape([3, 1, 2, 4], shape), [(0, 1)] * 2, vectorized=True, maxfev=4).fun == 1


@pytest.mark.parametrize("shape", [(2, 2), (2, 4), (3,)])
def test_no_other_shape_will(shape):
    with pytest.raises(ValueError, match=r"4 real numbers.*shape"):
        minimize(lambda x: np.zeros(shape), [(0, 1)] * 2, vectorized=True)
