import math

import numpy as np
import pytest

from central_force import maximize, minimize

OPTIMUM, BOX = np.array([1.234, 6.789]), np.array([(-5, 5), (0, 10)])


def bowl(x):
    return (x[0] - OPTIMUM[0]) ** 2 + (x[1] - OPTIMUM[1]) ** 2


def search(factor, scales=(1, 1), func=bowl, **options):
    """The best point, in the bowl's own units."""
    scales = np.array(scales)[:, None]
    return minimize(lambda x: factor * func(x / scales), BOX * scales, vectorized=True, **options).x / scales[:, 0]


@pytest.mark.long
@pytest.mark.parametrize(
    ("factor", "scales"), [(1e-20, (1, 1)), (1e-9, (1e3, 1e3)), (1e20, (1, 1)), (1, (1e-12, 1e9)), (1, (1e200, 1))]
)
def test_a_rescaled_search_finds_the_bowl_in_any_units(factor, scales):
    assert search(factor, scales) == pytest.approx(OPTIMUM, abs=1e-5)


@pytest.mark.long
@pytest.mark.parametrize("bad", [1e30, 1e308, math.inf, math.nan])
def test_penalties_and_undefined_regions_do_not_fool_it(bad):
    def fenced(x):
        return np.where((abs(x[0] - 1) < 1.5) & (x[1] > 5), 1e-9 * bowl(x), bad)

    assert search(1, func=fenced) == pytest.approx(OPTIMUM, abs=1e-5)


def test_rescaling_is_exact_for_powers_of_two(users_precision):
    precision = users_precision

    def found(factor, scale):
        result = maximize(lambda x: -factor * bowl(x / scale), BOX * scale, maxfev=900, precision=precision)
        return list(result.x / scale), result.fun / factor, result.nit

    assert found(1, 1) == found(2.0**-70, 2.0**33)


@pytest.mark.long
def test_a_rescaled_search_refines_holds_coordinates_and_reaches_walls():
    result = minimize(lambda x: (x[0] - 0.3) ** 2 - x[2], [(0, 1), (4, 4), (-0.7, 0.1)], refine=1, vectorized=True)
    assert result.x == pytest.approx([0.3, 4, 0.1], abs=1e-7)
    assert (result.x[2], len(result.runs)) == (0.1, 154)


@pytest.mark.slow
def test_the_default_fits_a_weibull_distribution():
    data = 1200 * (-np.log(1 - (np.arange(60)[:, None] + 0.5) / 60)) ** (1 / 1.7)

    def cost(x):
        return -np.sum(np.log(x[0] / x[1]) + (x[0] - 1) * np.log(data / x[1]) - (data / x[1]) ** x[0], axis=0)

    assert minimize(cost, [(0.1, 10), (1, 1e5)], vectorized=True).x == pytest.approx([1.72, 1199], rel=3e-3)


@pytest.mark.long
def test_the_default_refines_a_fit_whose_optimum_lies_in_a_corner_of_a_wide_box():
    concentration = np.geomspace(1e-6, 1e-3, 30)[:, None]

    def rate(top, constant):
        return top * concentration / (constant + concentration)

    def cost(x):
        return ((rate(*x) - rate(3.1e-7, 4.5e-5)) ** 2).sum(axis=0)

    result = minimize(cost, [(0, 1e-3), (1e-9, 1)], vectorized=True)
    assert result.x == pytest.approx([3.1e-7, 4.5e-5], rel=1e-3)
    assert min(run.fun for run in result.runs if run.sweep == 0) > 1000 * result.fun


@pytest.mark.long
def test_the_pull_shrinks_with_the_box_so_that_ten_dimensions_converge():
    centre = np.linspace(-3, 4, 10)[:, None]
    result = minimize(lambda x: ((x - centre) ** 2).sum(axis=0), [(-5, 5)] * 10, vectorized=True)
    assert result.fun < 1e-10
