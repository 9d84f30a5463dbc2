"""Planted faults must be found, and must fail `cfo verify`."""

import math
from dataclasses import replace

import numpy as np
import pytest

from functions import CATALOGUE
from ported_basic import cfo as port
from reference.best import Best
from reference.box import Box
from reference.precision import precision_named
from reference.precision.exact import to_raw
from reference.search import Step
from support import BITS_64
from verification.engines.differences import Difference, first_difference
from verification.engines.disagreement import explained
from verification.engines.port_steps import port_steps
from verification.engines.runs import reference_steps
from verification.problems.problem import Problem, Run
from verification.table1.published import TABLE_1, rounds_to
from verification.table1.rows import Row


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
    ours, theirs = map(precision_named(precision).number, found.values)
    assert to_raw(theirs) == to_raw(one_ulp_more(ours, precision))


@pytest.mark.parametrize(
    ("last", "ending"), [(9, "9, in whether the run stops: reference goes on, port stops"), (40, "35, in whether")]
)
def test_stopping_at_another_step_is_a_difference(monkeypatch, last, ending):
    monkeypatch.setattr(port, "HasFITNESSsaturated", lambda g, window, step, *_: "YES" if step == last else "NO")
    run = Run(Problem("F18", "float64", "v2", (("1", "1"),)), 2, "0.3")  # nothing moves, so the reference stops at 35
    assert f"step {ending}" in explained(run, literal=False)["words"]


def test_engines_that_agree_when_run_again_are_said_to():
    found = explained(Run(Problem("F18", "float64", max_steps=2), 2, "0.3"), literal=False)
    assert (found["words"].endswith("has the same steps on both"), found["first_difference"]) == (True, None)


def frames(precision, fitness=("0", "0"), positions=(("0", "0", "0"), ("0", "0", "0"))):
    """A run of one step, with two probes."""
    numbers = precision_named(precision)
    zeros = numbers.zeros((2, 3))
    at, best = numbers.array(positions), Best(zeros[0, 0], zeros[0], 0, 0)
    return [Step(0, at, numbers.array(fitness), zeros, zeros[0, 0], Box(*zeros, numbers), best, None, False, at)]


@pytest.mark.parametrize("theirs", ["float64", "mp53"])
@pytest.mark.parametrize("ours", ["float64", "mp53"])
@pytest.mark.parametrize(
    ("a", "b", "same"),
    [
        ("nan", "nan", True),
        ("0", "-0", True),
        ("inf", "inf", True),
        ("0.1", "0.1", True),
        ("nan", "1", False),
        ("1", "nan", False),
        ("inf", "-inf", False),
        ("1", str(math.nextafter(1, 2)), False),
        ("0", "1e-300", False),
    ],
)
def test_numbers_of_any_type_are_compared_by_value(ours, theirs, a, b, same):
    assert (first_difference(frames(ours, ["0", a]), frames(theirs, ["0", b])) is None) is same


@pytest.mark.mpmath
def test_x87_and_mpmath_are_compared_in_all_64_bits():
    ours, same, finer = frames(BITS_64, ["0", "0.1"]), frames("mp64", ["0", "0.1"]), frames("mp80", ["0", "0.1"])
    assert first_difference(ours, same) is first_difference(same, ours) is None
    assert first_difference(ours, finer).probe == first_difference(finer, ours).probe == 2


def test_the_quantities_are_compared_in_the_listings_order():
    [plain] = frames("float64")
    plain = replace(plain, number=1)
    ones = np.array([[0.0, 0, 7], [8, 0, 0]])
    changes = [
        ({"evaluated": ones}, ("position", 1, 3, None)),
        ({"fitness": ones[:, 0]}, ("fitness", 2, None, None)),
        ({"acceleration": ones}, ("pull", 1, 3, None)),
        ({"best": replace(plain.best, step=1)}, ("best", None, None, None)),
        ({"frep": 0.5}, ("Frep", None, None, None)),
        ({"box": replace(plain.box, lower=ones[0], upper=ones[1])}, ("box", None, 1, "upper")),
        ({"positions": ones}, ("position", 1, 3, None)),
    ]
    for first in range(len(changes)):
        changed = replace(plain, **{name: value for change, _ in changes[first:] for name, value in change.items()})
        found = first_difference([plain, plain], [changed])
        assert (found.quantity, found.probe, found.coordinate, found.wall) == changes[first][1]
    assert first_difference([plain, plain], [plain]) == Difference(1, "stop", ("goes on", "stops"))
    assert first_difference([plain], [plain, plain]) == Difference(1, "stop", ("stops", "goes on"))


@pytest.mark.slow
def test_verify_fails_and_names_the_place(nudged_position, cfo, monkeypatch):
    monkeypatch.setattr("verification.table1.depth.PORT_SECONDS", 1)  # which leaves it a sample
    nudged_position("float64")
    status, out, _ = cfo("verify", "F18", "--precision", "float64", "--jobs", 1)
    assert status == 1
    out = " ".join(out.split())
    assert "Do the two programs agree? No: they differ on F18." in out
    assert "gamma 0.3, step 2, in the position x2 of probe 2: reference -1.28, port -1.2799" in out


@pytest.mark.parametrize(
    ("name", "settings", "miss", "fails"),
    [
        ("F17", {}, {}, False),
        ("F17", {}, {"evaluations_match": False}, True),
        ("F17", {"seed": 1}, {"evaluations_match": False}, True),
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
    assert Row.named(name, BITS_64, **settings).fails(report) is fails


def test_the_range_is_judged_to_the_printed_digits():
    position = ["-0.996880496", "-1", "-1.039414584"]
    assert Row.named("F12", BITS_64).judge_range(position) == {
        "published_range": ["-1.03941458", "-0.99688049"],
        "coordinate_range": ["-1.039414584", "-0.996880496"],
        "range_matches": [True, False],
    }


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


@pytest.mark.parametrize(
    ("number", "matches"), [("1.249", False), ("1.25", True), ("1.35", True), ("1.351", False), ("inf", False)]
)
def test_a_figure_covers_half_a_unit_each_way(number, matches):
    assert rounds_to(number, "1.3") is matches


def test_the_table_is_read_column_by_column():
    row = TABLE_1["F21"]
    assert (row.known_maximum, row.rival, row.rival_fitness, row.rival_runs) == ("10", "PSO", "7.5439", 50)
    assert (row.fitness, row.evaluations) == ("10.1532", 251_648)
    assert [row.dimensions for row in TABLE_1.values()] == [
        CATALOGUE[row.benchmark].dimensions for row in TABLE_1.values()
    ]
    assert [name for name, row in TABLE_1.items() if not row.is_rerun] == [f"F{number}" for number in range(1, 24)]
