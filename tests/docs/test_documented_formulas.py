"""The formulas, tables and boxes of docs/functions.md, read from the page itself, are those of the code."""

import math
import re
from types import SimpleNamespace

import numpy as np
import pytest

from functions import CATALOGUE
from reference.precision import precision_named
from support import ROOT

PAGE = (ROOT / "docs" / "functions.md").read_text("utf-8")
NAMES = [*(f"F{number}" for number in range(1, 24)), "SPHERE", "HIMMELBLAU"]
RANDOM_NUMBER = 0.25
OVER_A_RANGE = {r"\sum": "sum", r"\prod": "prod", r"\max": "max"}
BRACKETS = {"(": (")", ""), "{": ("}", ""), r"\lvert": (r"\rvert", "abs"), r"\lfloor": (r"\rfloor", "floor")}
ENDS_OF_A_TERM = {"+", "-", ",", "end", *(closing for closing, _ in BRACKETS.values())}


class Latex:
    """Translates the page's LaTeX into Python. A subscript becomes a call, so that x_i is x(i)."""

    def __init__(self, source):
        self.tokens = [*re.findall(r"\\[a-z]+|[\d.]+|\S", re.sub(r"\\left|\\right", "", source)), "end"]

    def take(self, *expected):
        if self.tokens[: len(expected)] != list(expected):
            return False
        del self.tokens[: len(expected)]
        return True

    def until(self, closing):
        python = ""
        while not self.take(closing):
            python += self.tokens.pop(0) if self.tokens[0] in ("+", "-", ",") else self.term()
        return f"({python})"

    def term(self):
        factors = [self.factor()]
        while self.tokens[0] not in ENDS_OF_A_TERM:
            factors.append(self.factor())
        return "*".join(factors)

    def factor(self):
        token = self.tokens.pop(0)
        if token in OVER_A_RANGE and self.take("_", "{"):
            index, _ = self.tokens.pop(0), self.take("=")
            first, _, last = self.until("}"), self.take("^", "{"), self.until("}")
            return f"{OVER_A_RANGE[token]}({self.term()} for {index} in range({first}, {last} + 1))"
        if token == r"\sin" and self.take("^", "2"):
            return f"sin{self.atom(self.tokens.pop(0))}**2"
        base = self.atom(token)
        return f"{base}**{self.atom(self.tokens.pop(0))}" if self.take("^") else base

    def atom(self, token):
        if token in BRACKETS:
            closing, function = BRACKETS[token]
            return function + self.until(closing)
        if token == r"\frac":
            return f"({self.atom(self.tokens.pop(0))}/{self.atom(self.tokens.pop(0))})"
        if token in (r"\sin", r"\cos", r"\exp", r"\sqrt", r"\max"):
            return token[1:] + self.atom(self.tokens.pop(0))
        if self.take("_", "{", "j", "i", "}"):
            return f"{token}(j, i)"
        if self.take("_"):
            return f"{token}({self.atom(self.tokens.pop(0))})"
        return token.removeprefix("\\")


def cells(line):
    return [cell.strip() for cell in line.strip("|").split("|")]


def constants(section):
    """Return each letter of the section's tables as a function of its subscripts."""
    values = {}
    for table in re.findall(r"(?:^\|.*\n)+", section, re.MULTILINE):
        heads, _, *rows = map(cells, table.splitlines())
        for j, *row in rows:
            for head, value in zip(heads[1:], row, strict=True):
                letter, column = re.fullmatch(r"\$(\w)_\{?j(\d?)\}?\$", head).groups()
                values.setdefault(letter, {})[(int(j), int(column)) if column else (int(j),)] = float(value)
    return {letter: lambda *at, table=table: table[at] for letter, table in values.items()}


def documented(name, point):
    [section] = [
        part for part in re.split(r"^#+ ", PAGE, flags=re.MULTILINE) if name in part.split("\n")[0].split(", ")
    ]
    scope = vars(math) | constants(section) | {"x": lambda i: point[i - 1], "r": RANDOM_NUMBER}
    if rows := re.search(rf"(\d+) for {name}\b", section):
        scope["m"] = int(rows[1])
    for letter, index, source in re.findall(r"^\$\$(\w)(?:_(\w))? = (.*)\$\$$", section, re.MULTILINE):
        python = Latex(source).until("end")
        scope[letter] = eval(f"lambda {index}: {python}" if index else python, scope)
    return scope["f"]


@pytest.mark.parametrize("name", NAMES)
def test_the_formula_is_the_codes(name):
    benchmark, numbers, random = CATALOGUE[name], precision_named("float64"), np.random.default_rng(1)
    box = benchmark.box(numbers)
    anywhere = random.uniform(box.lower, box.upper, (10, benchmark.dimensions))
    peak = np.array(benchmark.optimum, float)
    near_the_peak = peak + anywhere / (box.upper - box.lower)  # where small terms show
    off_at_either_end = peak + 0.7 * np.eye(benchmark.dimensions)[[0, -1]]
    points = np.concatenate([anywhere, near_the_peak, off_at_either_end])
    expected = benchmark.formula(points, numbers)
    if benchmark.noise:
        expected += benchmark.noise(SimpleNamespace(uniform=lambda count: RANDOM_NUMBER), len(points))
    assert [documented(name, point) for point in points.tolist()] == pytest.approx(expected, rel=1e-11, abs=0)


def test_the_boxes_and_maxima_are_the_codes():
    rows = [cells(line.replace("−", "-")) for line in re.findall(r"^\| \[.*", PAGE, re.MULTILINE)]
    assert [row[0].split("]")[0][1:] for row in rows] == NAMES
    for name, (_, title, dimensions, box, maximum) in zip(NAMES, rows, strict=True):
        benchmark, sides = CATALOGUE[name], tuple(tuple(side.split(" to ")) for side in box.split(", "))
        assert (title, maximum) == (benchmark.title, benchmark.maximum)
        assert (sides * int(dimensions) if len(sides) == 1 else sides) == benchmark.sides
        assert int(dimensions) == benchmark.dimensions


def test_himmelblaus_constrained_problem_departs_from_g04_as_the_page_says():
    [line] = re.findall(r"^\| HIMMELBLAUNLO \|.*", PAGE, re.MULTILINE)
    cost, constraint, usual_cost, usual_constraint, ours, usual = re.findall(r"\d+\.\d+", line)
    benchmark = CATALOGUE["HIMMELBLAUNLO"]
    assert float(ours) == round(float(benchmark.maximum), 3)

    numbers = precision_named("float64")
    swaps = {cost: usual_cost, constraint: usual_constraint}
    as_g04 = SimpleNamespace(literal=lambda text: numbers.literal(swaps.pop(text, text)))
    g04s_optimum = np.array([[78, 33, 29.995257, 45, 36.775812]])
    assert benchmark.formula(g04s_optimum, as_g04) == pytest.approx(float(usual), abs=1e-3)
    assert swaps == {}
