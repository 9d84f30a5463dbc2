"""Per-run values from an independent C++ program, which are only compared against."""

import pytest

from functions import benchmark_named
from ported_basic.main import PBMAIN
from ported_basic.options import Options
from reference.precision import precision_named
from reference.precision.exact import to_fraction
from reference.search import fly
from reference.settings import Settings
from support import BITS_64, expected_runs, outcome, port_value
from verification.problems.problem import Problem, Run

X87 = pytest.mark.x87


def assert_is_expected(result, row, precision):
    number = precision_named(precision).number
    for field in ("probes_per_dim", "last_step", "best_probe", "best_step"):
        assert result[field] == int(row[field]), row
    assert (result["gamma"], number(result["best_fitness"])) == (row["gamma"], number(row["best_fitness"])), row


def check(row, precision, edition, engine, fpu="rounded"):
    run = Run(Problem(row["function"], precision, edition, fpu=fpu), int(row["probes_per_dim"]), row["gamma"])
    assert_is_expected(outcome(run, engine), row, precision)


def sweep_of(function, *arithmetic):
    rows = [row for row in expected_runs(*arithmetic) if row["function"] == function]
    assert len(rows) in (33, 77)
    return rows


@pytest.mark.long
@X87
@pytest.mark.parametrize(
    ("function", "fpu"),
    [
        *((name, "intel") for name in ("F8", "F9", "F17", "F19")),
        *((name, "rounded") for name in ("F1", "F15", "F16", "F18")),  # with no sine, they are the same on both FPUs
    ],
)
def test_table_1_has_every_run(whole_table, function, fpu):
    rows = sweep_of(function, "x87", "v1", fpu)
    for result, row in zip(whole_table[function]["runs"], rows, strict=True):
        assert_is_expected(result, row, "x87")


@pytest.mark.parametrize(
    ("arithmetic", "edition", "function"),
    [
        ("float64", "v1", "F18"),
        pytest.param("x87", "v1", "F19", marks=X87),
        *(pytest.param("x87", "v2", name, marks=X87) for name in ("F15", "F18")),
    ],
)
@pytest.mark.long
def test_with_other_settings_the_reference_gives_every_run_and_the_port_a_sample(arithmetic, edition, function):
    rows = sweep_of(function, arithmetic, edition)
    for row in rows:
        check(row, arithmetic, edition, "reference")
    for row in rows[3::17]:
        check(row, arithmetic, edition, "port")


@pytest.mark.mpmath
@pytest.mark.parametrize("engine", ["reference", "port"])
def test_mp64_gives_the_intel_runs_too(engine):
    rows = [
        row
        for row in expected_runs("x87", "v1", "intel")
        if row["function"] in ("F17", "F19") and row["probes_per_dim"] == "2" and row["gamma"] < "0.4"
    ]
    assert len(rows) == 8
    for row in rows:
        check(row, "mp64", "v1", engine, "intel")


@pytest.mark.long
@X87
def test_the_engines_own_entry_points_give_table_1_with_no_option():
    def last_steps(fpu):
        return [int(row["last_step"]) for row in expected_runs("x87", "v1", fpu) if row["function"] == "F17"]

    numbers, benchmark, port = precision_named(BITS_64), benchmark_named("F17"), []
    flights = (
        fly(benchmark.objective(numbers, 0, probes, gamma), benchmark.box(numbers), probes, gamma, Settings())
        for probes, gamma in Settings().sweep(2)
    )
    _, _, overall = PBMAIN("F17", Options(OnRun=port.append))
    assert [list(flight)[-1].number for flight in flights] == last_steps("intel") != last_steps("rounded")
    assert [run.StepsTaken for run in port] == last_steps("intel")
    assert overall.Neval == 82_096


@pytest.mark.parametrize("engine", ["reference", "port"])
@pytest.mark.parametrize(("hardware", "emulated", "functions"), [("x87", "mp64", 5), ("float64", "mp53", 1)])
def test_mpmath_gives_the_bits_of_the_hardware(engine, hardware, emulated, functions):
    rows = [
        row
        for row in expected_runs(hardware, "v1")
        if row["function"] not in ("F1", "F8") and (row["probes_per_dim"], row["gamma"]) == ("2", "0.4")
    ]
    assert len(rows) == functions
    for row in rows:
        check(row, emulated, "v1", engine)


def test_the_printed_best_position_gives_the_expected_fitness_again():
    row = next(row for row in expected_runs("x87", "v1") if row["function"] == "F18")
    result = outcome(Run(Problem("F18", BITS_64), 2, row["gamma"]))
    value = port_value("F18", result["best_position"], BITS_64)
    assert to_fraction(value) == to_fraction(precision_named(BITS_64).number(row["best_fitness"]))
