"""The stop test's window and Frep's limit can be changed on both engines. An independent program gave the figures."""

import json

import pytest

from reference.errors import InputError
from reference.precision import precision_named
from reference.settings import Settings
from support import outcome
from verification.problems.problem import Problem, Run
from verification.problems.wrap import first_wrap
from verification.table1.published import rounds_to

SETTINGS = ["saturation_window=50", "saturation_window=1", "frep_limit=0.99", "frep_limit=1.01", "frep_limit=never"]


@pytest.mark.parametrize("setting", SETTINGS)
def test_both_engines_give_the_same_bits(setting, precision):
    run = Run(Problem("F18", precision, max_steps=65, constants=(tuple(setting.split("=")),)), 2, "0.7")
    assert outcome(run, "port") == outcome(run)


@pytest.mark.long
@pytest.mark.x87
@pytest.mark.parametrize(
    ("name", "numbers", "setting", "evaluations", "fitness"),
    [
        ("F17", "x87", "saturation_window=50", 172_172, "-0.397887363824768"),
        ("F17", "x87", "saturation_window=10", 30_688, "-0.398149965610969"),
        ("F17", "x87", "frep_limit=1.01", 91_928, "-0.397896496690429"),
        ("F17", "x87", "frep_limit=never", 45_684, "-0.400232501910525"),
        ("F18", "x87", "saturation_window=50", 196_252, "-3.00000000694478"),
        ("F18", "x87", "saturation_window=10", 34_716, "-3.00036784516136"),
        ("F18", "x87", "frep_limit=0.99", 100_996, "-3.00000003078576"),
        ("F18", "x87", "frep_limit=1.01", 92_724, "-3.00000057429491"),
        ("F18", "x87", "frep_limit=never", 60_448, "-3.06374314906641"),
        ("F18", "float64", "frep_limit=0.99", 103_124, "-3.00000041528629"),
    ],
)
def test_whole_sweeps(cfo, name, numbers, setting, evaluations, fitness):
    sweep = json.loads(cfo("run", name, "--precision", numbers, "--set", setting, "--jobs", 1, "--json")[1])
    assert (sweep["evaluations"], rounds_to(sweep["best_fitness"], fitness)) == (evaluations, True)


@pytest.mark.long
@pytest.mark.x87
def test_verify_holds_the_engines_together_and_says_that_the_settings_are_not_the_papers(cfo):
    status, out, _ = cfo("verify", "F18", "--set", "saturation_window=10", "--jobs", 1)
    out = " ".join(out.split())
    assert status == 0
    assert "These settings are not those that made the paper's table: saturation_window=10." in out
    assert "F18 -3 -3.00036785 100,996 34,716 neither all 77" in out
    assert "agree? Yes, in every bit of all 77 runs." in out


@pytest.mark.parametrize(("limit", "step"), [("0.99", 5), ("1.01", 6), ("never", None)])
def test_a_limit_pins_the_wrap_in_every_precision(limit, step, precision):
    assert first_wrap(precision_named(precision), Settings(frep_limit=limit)) == step


def test_settings_name_a_limit_that_is_no_number():
    with pytest.raises(InputError, match="frep_limit"):
        Settings(frep_limit="sometimes")
