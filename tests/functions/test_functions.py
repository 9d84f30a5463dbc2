"""The catalogue against published optima, and against formulas written from the textbooks."""

import math

import numpy as np
import pytest

from functions import CATALOGUE
from reference.precision import precision_named
from reference.precision.exact import to_raw
from support import port_value
from verification.table1.published import TABLE_1

KNOWN = [name for name, benchmark in CATALOGUE.items() if benchmark.maximum]
FLOAT = precision_named("float64")


def at(formula, x):
    with np.errstate(all="ignore"):
        return float(formula(np.array([x], dtype=float), FLOAT)[0])


def somewhere(name, count=1):
    box = CATALOGUE[name].box(FLOAT)
    return np.random.default_rng(1).uniform(box.lower, box.upper, (count, box.dimensions))


def test_there_are_39():
    assert len(CATALOGUE) == 39


@pytest.mark.parametrize("name", KNOWN)
def test_the_optimum_attains_the_maximum(name, precision):
    benchmark, numbers = CATALOGUE[name], precision_named(precision)
    value = benchmark.formula(numbers.array([benchmark.optimum]), numbers)[0]
    assert float(value) == pytest.approx(float(benchmark.maximum), rel=5e-10, abs=1e-14)


@pytest.mark.parametrize("name", KNOWN)
def test_nothing_near_or_far_is_higher(name):
    from scipy.optimize import minimize  # which the precisions' environments lack

    benchmark, box = CATALOGUE[name], CATALOGUE[name].box(FLOAT)
    polished = minimize(
        lambda x: min(-at(benchmark.formula, x), 1e300),
        np.array(benchmark.optimum, dtype=float),
        method="Nelder-Mead",
        bounds=np.array([box.lower, box.upper]).T,
        options={"xatol": 1e-12, "fatol": 1e-15, "maxfev": 600},
    )
    highest = max(-polished.fun, benchmark.formula(somewhere(name, 2000), FLOAT).max())
    assert highest <= float(benchmark.maximum) + 5e-10 * abs(float(benchmark.maximum)) + 1e-14


@pytest.mark.parametrize("row", TABLE_1.values(), ids=TABLE_1)
def test_the_table_agrees_on_dimension_and_roughly_on_the_maximum(row):
    benchmark = CATALOGUE[row.benchmark]
    assert benchmark.dimensions == row.dimensions
    digits = len(row.known_maximum.partition("e")[0].strip("-0").replace(".", "")) or 1
    assert float(f"{float(benchmark.maximum):.{digits}g}") == float(row.known_maximum)


def penalty(x, a):
    return sum(100 * max(abs(v) - a, 0) ** 4 for v in x)


def penalized_1(x):
    y = 1 + (x + 1) / 4
    inner = sum((y[:-1] - 1) ** 2 * (1 + 10 * np.sin(np.pi * y[1:]) ** 2))
    return np.pi / 30 * (10 * np.sin(np.pi * y[0]) ** 2 + inner + (y[-1] - 1) ** 2) + penalty(x, 10)


def penalized_2(x):
    inner = sum((x[:-1] - 1) ** 2 * (1 + np.sin(3 * np.pi * x[1:]) ** 2))
    last = (x[-1] - 1) ** 2 * (1 + np.sin(2 * np.pi * x[-1]) ** 2)
    return 0.1 * (np.sin(3 * np.pi * x[0]) ** 2 + inner + last) + penalty(x, 5)


def ackley(x):
    return 20 + math.e - 20 * math.exp(-0.2 * math.sqrt(np.mean(x**2))) - math.exp(np.mean(np.cos(2 * np.pi * x)))


COSTS = {
    "F1": lambda x: x @ x,
    "F2": lambda x: sum(abs(x)) + np.prod(abs(x)),
    "F3": lambda x: sum(np.cumsum(x) ** 2),
    "F4": lambda x: max(abs(x)),
    "F5": lambda x: sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (x[:-1] - 1) ** 2),
    "F6": lambda x: sum(np.floor(x + 0.5) ** 2),
    "F7": lambda x: np.arange(1, 31) @ x**4,
    "F8": lambda x: -x @ np.sin(np.sqrt(abs(x))),
    "F9": lambda x: 300 + sum(x**2 - 10 * np.cos(2 * np.pi * x)),
    "F10": ackley,
    "F11": lambda x: 1 + x @ x / 4000 - np.prod(np.cos(x / np.sqrt(np.arange(1, 31)))),
    "F12": penalized_1,
    "F13": penalized_2,
    "F16": lambda x: (4 - 2.1 * x[0] ** 2 + x[0] ** 4 / 3) * x[0] ** 2 + x[0] * x[1] + (4 * x[1] ** 2 - 4) * x[1] ** 2,
}


@pytest.mark.parametrize("name", COSTS)
@pytest.mark.parametrize("scale", [1, 0.07])
def test_the_textbook_form_where_no_coordinate_is_zero(name, scale):
    [x], benchmark = somewhere(name) * scale, CATALOGUE[name]
    assert at(benchmark.textbook or benchmark.formula, x) == pytest.approx(-COSTS[name](x), rel=1e-11)


@pytest.mark.parametrize(
    ("name", "point", "published"),
    [
        ("F17", [-math.pi, 12.275], -0.397887),
        ("F17", [9.42478, 2.475], -0.397887),
        ("F18", [1.8, 0.2], -84),
        ("F18", [-0.6, -0.4], -30),
        ("F18", [1.2, 0.8], -840),
        ("F20", [0.20169, 0.150011, 0.476874, 0.275332, 0.311652, 0.6573], 3.32237),
        ("HIMMELBLAU", [-2.805118, 3.131312], 200),
        ("COLVILLE", [2, 2, 2, 2], -802),
    ],
)
def test_other_well_known_points(name, point, published):
    assert at(CATALOGUE[name].textbook or CATALOGUE[name].formula, point) == pytest.approx(published, rel=2e-6)


@pytest.mark.parametrize("name", [name for name in KNOWN if name != "F7"])
def test_the_port_gives_the_same_bits_at_scattered_points(name, precision):
    numbers, points = precision_named(precision), somewhere(name, 6).astype(str)
    values = CATALOGUE[name].formula(numbers.array(points), numbers)
    assert [to_raw(value) for value in values] == [to_raw(port_value(name, point, precision)) for point in points]


@pytest.mark.parametrize(("bits", "penalised"), [("float64", "-inf"), ("mp53", "-1e4200")])
def test_the_constraint_penalty_overflows_float64(bits, penalised):
    assert port_value("HIMMELBLAUNLO", [102, 45, 45, 45, 45], bits) == precision_named(bits).number(penalised)


@pytest.mark.parametrize("points", [[[4.0]], [4.0] * 4, [[4.0] * 5], [[[4.0] * 4]]])
def test_an_objective_refuses_a_point_of_the_wrong_width(points):
    with pytest.raises(ValueError, match="F21 takes one row of 4 coordinates"):
        CATALOGUE["F21"].objective(precision_named("float64"), 0, 2, "0")(points)


@pytest.mark.parametrize("kind", [int, float, np.float32, str, object])
def test_an_objective_computes_in_its_precision_whatever_the_points_are(precision, kind):
    numbers = precision_named(precision)
    objective = CATALOGUE["F2"].objective(numbers, 0, 2, "0")
    [fitness] = objective(np.full((1, 30), 10).astype(kind))
    assert fitness == objective(numbers.array([["10"] * 30]))[0]
    assert float(fitness) == pytest.approx(-1e30)
