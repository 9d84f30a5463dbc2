"""Planted faults must be found, and must fail `cfo verify`."""

import math

import pytest

from functions import CATALOGUE
from ported_basic import cfo as port
from ported_basic.objectives import CASES
from reference.precision import precision_named
from reference.precision.exact import to_raw
from support import BITS_64
from verification.engines.differences import Difference, explain_disagreement, first_difference
from verification.engines.runs import Frame, port_steps, reference_steps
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
    assert to_raw(found.values[1]) == to_raw(one_ulp_more(found.values[0], precision))


def test_a_fault_in_a_fitness_is_located(monkeypatch):
    original = CASES["F18"]
    monkeypatch.setitem(CASES, "F18", lambda *call: original(*call) * (1 + 2**-52 * (call[3:] == (3, 7))))
    assert "step 7, probe 3, fitness: reference -" in explain_disagreement(Run(Problem("F18", "float64"), 2, "0.3"))


@pytest.mark.parametrize(("last", "ending"), [(9, "the reference takes step 10"), (40, "the port takes step 36")])
def test_stopping_at_another_step_is_a_difference(monkeypatch, last, ending):
    monkeypatch.setattr(port, "HasFITNESSsaturated", lambda g, window, step, *_: "YES" if step == last else "NO")
    run = Run(Problem("F18", "float64", "v2", (("1", "1"),)), 2, "0.3")  # nothing moves, so the reference stops at 35
    assert explain_disagreement(run).endswith(f": only {ending}")


def test_engines_that_agree_when_run_again_are_said_to():
    assert explain_disagreement(Run(Problem("F18", "float64", max_steps=2), 2, "0.3")).endswith(
        "has the same trajectory on both"
    )


def frames(precision, fitness=("0", "0"), positions=(("0", "0", "0"), ("0", "0", "0"))):
    """A trajectory of one step, with two probes."""
    numbers = precision_named(precision)
    return [Frame(0, numbers.array(positions), numbers.array(fitness), None)]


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


def test_the_first_of_several_differences_is_named_and_positions_come_before_fitnesses():
    zeros, fitter = frames("float64"), frames("float64", ["5", "6"])
    moved = frames("float64", ["5", "6"], [["0", "0", "7"], ["8", "0", "0"]])
    assert first_difference(zeros * 3, zeros + moved + fitter) == Difference(1, 1, 3, (0, 7))
    assert first_difference(zeros * 3, zeros + fitter + moved) == Difference(1, 1, None, (0, 5))
    assert first_difference(zeros, zeros * 2) == Difference(1, None, None, (False, True))
    assert first_difference(zeros * 2, zeros) == Difference(1, None, None, (True, False))


@pytest.mark.slow
def test_verify_fails_and_names_the_place(nudged_position, cfo, monkeypatch):
    monkeypatch.setattr("verification.table1.depth.PORT_SECONDS", 1)  # which leaves it a sample
    nudged_position("float64")
    status, out, _ = cfo("verify", "F18", "--precision", "float64", "--jobs", 1)
    assert status == 1
    out = " ".join(out.split())
    assert "Do the two programs agree? No: they differ on F18." in out
    assert "F18, 2 probes per dimension, gamma 0.3, step 2, probe 2, coordinate 2: reference -1.28, port -1.2799" in out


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
