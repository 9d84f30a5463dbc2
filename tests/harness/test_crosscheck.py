"""Planted faults must be found, and must fail `cfo verify`."""

import json
from dataclasses import replace

import pytest

from ported_basic import cfo as port
from ported_basic.objectives import CASES
from reference.precision import precision_named
from reference.precision.exact import to_raw
from support import BITS_64
from verification import verify
from verification.crosscheck import explain_disagreement, first_difference
from verification.engines import port_steps, reference_steps
from verification.problem import Problem, Run
from verification.published import TABLE_1


def one_ulp_more(x, precision):
    """Only for 1 <= |x| < 2."""
    assert 1 <= abs(x) < 2
    return x + 2.0 ** (1 - precision_named(precision).bits)


@pytest.fixture
def nudged_position(monkeypatch):
    def plant(precision):
        retrieve = port.RetrieveErrantProbes

        def faulty(g, probes, dimensions, step, positions, frep):
            retrieve(g, probes, dimensions, step, positions, frep)
            if (probes, step) == (4, 2) and positions[1, 2, 0] == g.XiMin[2] + g.pb.VAL("0.3") * 4:
                positions[2, 2, step] = one_ulp_more(positions[2, 2, step], precision)

        monkeypatch.setattr(port, "RetrieveErrantProbes", faulty)

    return plant


def test_a_one_ulp_fault_in_a_position_is_located(nudged_position, precision):
    nudged_position(precision)
    run = Run(Problem("F18", precision), 2, "0.3")
    found = first_difference(reference_steps(run), port_steps(run))
    assert (found.step, found.probe, found.coordinate) == (2, 2, 2)
    assert to_raw(found.values[1]) == to_raw(one_ulp_more(found.values[0], precision))


def test_a_fault_in_a_fitness_is_located(monkeypatch):
    original = CASES["F18"]
    monkeypatch.setitem(CASES, "F18", lambda *call: original(*call) * (1 + 2**-52 * (call[3:] == (3, 7))))
    assert "step 7, probe 3, fitness: reference -" in explain_disagreement(Run(Problem("F18", "float64"), 2, "0.3"))


def test_stopping_at_another_step_is_a_difference(monkeypatch):
    monkeypatch.setattr(port, "HasFITNESSsaturated", lambda g, window, step, *_: "YES" if step == 9 else "NO")
    assert explain_disagreement(Run(Problem("F18", "float64"), 2, "0.3")).endswith("only the reference takes step 10")


def test_verify_fails_and_names_the_place(nudged_position, cfo):
    nudged_position("float64")
    status, out, _ = cfo("verify", "F18", "--precision", "float64", "--jobs", 1)
    assert status == 1
    assert "FAILED: the two engines differ." in out
    assert "F18, 2 probes per dimension, gamma 0.3, step 2, probe 2, coordinate 2: reference -1.28, port -1.2799" in out


@pytest.mark.x87
@pytest.mark.parametrize("change", [{"evaluations": 100_997}, {"fitness": "-3.000000000"}])
def test_a_row_that_has_to_match_fails_verify_if_it_does_not(monkeypatch, cfo, change):
    monkeypatch.setitem(TABLE_1, "F18", replace(TABLE_1["F18"], **change))
    status, out, _ = cfo("verify", "F18", "--jobs", 1, "--json")
    assert (status, json.loads(out)["passed"]) == (1, False)


@pytest.mark.parametrize(
    ("name", "settings", "miss", "fails"),
    [
        ("F17", {}, {"evaluations_match": False}, True),
        ("F20", {}, {"fitness_matches": False}, True),
        ("F12", {}, {"range_matches": [True, False]}, True),
        ("F7", {}, {"evaluations_match": False}, True),
        ("F7", {}, {"fitness_matches": False}, False),
        ("F7", {"seed": 1}, {"evaluations_match": False}, False),
        ("F17", {"fpu": "rounded"}, {"evaluations_match": False}, False),
        ("F18", {"fpu": "rounded"}, {"evaluations_match": False}, True),
        ("F18", {"edition": "v2"}, {"evaluations_match": False}, False),
    ],
)
def test_which_misses_fail(name, settings, miss, fails):
    report = {"fitness_matches": True, "evaluations_match": True, "range_matches": None} | miss
    assert verify.Row.named(name, BITS_64, **settings).fails(report) is fails


def test_the_range_is_judged_to_the_printed_digits():
    judged = verify.Row.named("F12", BITS_64).judge_range(["-0.996880496", "-1", "-1.039414584"])
    assert judged["range_matches"] == [True, False]


@pytest.mark.parametrize(
    ("row", "fitness", "matches"),
    [
        ("F20", "3.321956881", False),
        ("F20", "3.32194", True),
        ("F1", "1e-300", False),
        ("F1", "0.0", True),
        ("F3", "-6.18605e-5", True),
        ("F3", "-6.18604e-5", False),
        ("F14", "-0.9981", False),
        ("F14", "nan", False),
    ],
)
def test_fitness_is_judged_to_the_printed_digits(row, fitness, matches):
    assert TABLE_1[row].fitness_matches(fitness) is matches
