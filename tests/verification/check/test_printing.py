"""How a correct run is printed must never make it `different`."""

import json
import random
import runpy
from pathlib import Path

import pytest

from verification.engines.runs import EngineRun
from verification.problems.problem import Problem, Run

PRINTERS = runpy.run_path(str(Path(__file__).with_name("printers.py")))["PRINTERS"]
FUNCTIONS = ("F14", "F15", "F16", "F17", "F18", "F19", "F21", "HIMMELBLAU", "F1", "F9")


def correct_run(seed):
    """Return a function's name, and some or all of the rows of one of its runs."""
    choose, rows = random.Random(seed), []
    name = choose.choice(FUNCTIONS)
    is_large = name in ("F1", "F9")
    problem = Problem(name, "float64", choose.choice(("v1", "v2")), max_steps=4 if is_large else 65)
    EngineRun(Run(problem, 2 if is_large else choose.choice((2, 4, 6)), str(choose.randrange(11) / 10))).compute(
        lambda step, probe, x, fitness: rows.append((step, probe, [float(each) for each in x], float(fitness)))
    )
    return name, rows[: choose.choice((len(rows), len(rows), choose.randint(2, len(rows))))]


@pytest.mark.slow
@pytest.mark.parametrize("printer", PRINTERS)
def test_a_correct_run_is_never_different(cfo, saved, printer):
    passes = 0
    for seed in range(3):
        name, rows = correct_run(f"{printer} {seed}")
        status, out, err = cfo("check", name, saved("".join(PRINTERS[printer](*row) + "\n" for row in rows)), "--json")
        if status == 2:
            assert "too few digits" in err
        else:
            assert json.loads(out)["verdict"] in ("identical", "equivalent"), (name, seed)
            passes += 1
    assert passes


@pytest.mark.parametrize(
    "at_step_0",
    [
        lambda value: f"{value:.17g}",  # 10 for 10.0
        lambda value: f"{value:.20e}",
        lambda value: repr(value or -0.0),
        lambda value: f"{value:g}",
    ],
    ids=["whole", "long", "minus zero", "rounded"],
)
def test_a_number_may_be_printed_in_two_ways(student, judge, at_step_0):
    rows = [list(map(float, row.split())) for row in student("F17", "has-the-guard", "8 0").splitlines()[:96]]
    log = "".join(" ".join(map(at_step_0 if index < 16 else repr, row)) + "\n" for index, row in enumerate(rows))
    assert judge("F17", log)["verdict"] in ("identical", "equivalent")


def test_whole_numbers_do_not_hide_a_repeat(student, judge):
    rows = [row.split() for row in student("F17", runs="4 0").splitlines()[:40]]
    log = "".join(f"{' '.join(row)}\n{' '.join(repr(float(x)) for x in row)}\n" for row in rows)
    assert "logged 2 times" in judge("F17", log)["notes"][0]
