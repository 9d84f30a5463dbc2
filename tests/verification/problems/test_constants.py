"""`--set`, and the general force law behind it."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from central_force.text.wording import short
from reference.force_law import kernel_for, pulls
from reference.kernel import accelerations, by_definition, kernel_name
from reference.precision import precision_named
from reference.precision.exact import to_raw
from reference.settings import Settings
from support import BITS_64, DATA, outcome
from swarms import swarms
from verification.engines.runs import reference_steps
from verification.problems.problem import Problem, Run

ONE_RUN = ("F18", "--probes-per-dim", 2, "--gamma", 0.3, "--precision", "float64")


def changed(function="F18", precision="float64", max_steps=None, **constants):
    return Run(Problem(function, precision, max_steps=max_steps, constants=tuple(constants.items())), 2, "0.3")


@pytest.mark.long
@pytest.mark.x87
@pytest.mark.parametrize(
    ("name", "fitness", "evaluations"),
    [
        ("F1", "0", 452_100),
        ("F10", "4.77048955893622e-18", 422_280),
        ("F8", "10889.9035060619", 194_580),
        ("F18", "-3", 54_928),
        ("F22", "10.4028887128173", 180_888),
    ],
)
def test_no_gravity_gives_what_an_independent_program_gives(cfo, name, fitness, evaluations):
    result = json.loads(cfo("run", name, "--set", "G=0", "--json", "--jobs", 1)[1])
    assert (short(result["best_fitness"], 15), result["evaluations"]) == (fitness, evaluations)


@pytest.mark.parametrize(
    ("constants", "expected"),
    [
        ({"G": "-6"}, [-3 * 16 * 3 / 5, -3 * 16 * 4 / 5]),
        ({"alpha": "2", "beta": "3"}, [256 * 3 / 125, 256 * 4 / 125]),
        ({"G": "1", "alpha": "0.5", "beta": "0"}, [6, 8]),
        ({"alpha": "0.25", "beta": "1.5"}, [2 * 3 / 5**1.5, 2 * 4 / 5**1.5]),
    ],
)
@np.errstate(all="ignore")
def test_the_law_by_hand(precision, constants, expected):
    numbers = precision_named(precision)
    found = pulls(
        accelerations, numbers.array([[0, 0], [3, 4]]), numbers.array([1, 17]), numbers, Settings(**constants)
    )
    assert found.astype(float).ravel() == pytest.approx([*expected, 0, 0], rel=1e-14)


@given(swarm=swarms(most=9), alpha=st.integers(1, 15), beta=st.integers(1, 15))
@np.errstate(all="ignore")
def test_the_kernel_for_whole_powers_equals_the_definition(precision, swarm, alpha, beta):
    numbers, settings = precision_named(precision), Settings(edition=swarm[2], alpha=str(alpha), beta=str(beta))
    positions, fitness = (numbers.array(values.astype(str)) / 3 for values in swarm[:2])
    assert kernel_for(numbers, settings) == kernel_name(numbers)
    fast = pulls(accelerations, positions, fitness, numbers, settings)
    plain = by_definition(positions, fitness, numbers, swarm[2], str(alpha), str(beta))
    assert list(map(to_raw, fast.flat)) == list(map(to_raw, plain.flat))


@pytest.mark.parametrize("constants", [{"G": "0.3"}, {"alpha": "2", "beta": "3"}, {"alpha": "0.1", "beta": "1.1"}])
@pytest.mark.parametrize(("hardware", "emulated"), [("float64", "mp53"), (BITS_64, "mp64")])
def test_hardware_equals_mpmath(constants, hardware, emulated):
    run = changed("F16", hardware, 22, **constants)
    assert outcome(run) == outcome(run.but(precision=emulated)) != outcome(run.but(constants=()))


def test_a_change_of_strength_alone_keeps_the_kernel(precision):
    numbers = precision_named(precision)
    assert kernel_for(numbers, Settings(G="0.5")) == kernel_name(numbers)


@pytest.mark.parametrize(("every", "shrinks"), [("0", []), ("7", [21, 28, 35]), ("20", [20])])
def test_the_shrinks_period(every, shrinks):
    steps = list(reference_steps(changed(max_steps=35, shrink_every=every)))
    assert [step.number for step in steps[1:] if step.box is not steps[step.number - 1].box] == shrinks


@pytest.mark.parametrize(("step", "freps"), [("0", [0.5] * 4), ("0.25", [0.5, 0.75, 1, 0.05])])
def test_freps_step(step, freps):
    assert [each.frep for each in reference_steps(changed(max_steps=3, frep_step=step))] == freps


def test_the_papers_values_change_nothing(cfo):
    papers = ("--set=g=2.0", "--set=alpha=1", "--set=BETA=1e0", "--set=shrink-every=10", "--set=frep_step=.10")
    assert cfo("run", *ONE_RUN, "--json", *papers) == cfo("run", *ONE_RUN, "--json")


def test_results_traces_and_comparisons_name_the_change(cfo, tmp_path):
    words = ("--set", "shrink_every=2e1", "--set", "G=0.50")
    assert "with G=0.5, shrink_every=20" in cfo("trace", *ONE_RUN, *words, "--max-steps", 1)[1]
    assert "changed        G=0.5, shrink_every=20" in cfo("run", *ONE_RUN, *words)[1]
    (tmp_path / "new.json").write_text(text := cfo("run", *ONE_RUN, *words, "--json")[1])
    assert json.loads(text)["settings"]["constants"] == {"G": "0.5", "shrink_every": "20"}
    out = cfo("compare", DATA / "format-1" / "run.json", tmp_path / "new.json")[1]
    assert "A has G=2, shrink_every=10 and B has G=0.5, shrink_every=20." in out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--set gravity=0", "unknown constant 'gravity': choose from G, alpha"),
        ("--set G", "KEY=VALUE"),
        ("--set G=", "G must be a number"),
        ("--set G=nan", "G must be finite"),
        ("--set alpha=0", "alpha must be above 0"),
        ("--set beta=-1", "beta must be from 0 to 10"),
        ("--set shrink_every=2.5", "whole number"),
        ("--set frep_step=1.1", "frep_step must be from 0 to 1"),
        ("--set G=1 --set G=3", "set twice"),
        ("--set G=1 --engine port", "the port cannot change G"),
    ],
)
def test_senseless_changes_are_refused(refused, words, cause):
    assert cause in refused("run", "F18", *words.split())


def test_the_ports_task_is_refused():
    with pytest.raises(ValueError, match="the port cannot change G"):
        outcome(changed(G="0"), "port")
