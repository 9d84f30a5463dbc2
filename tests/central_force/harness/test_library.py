"""`verify`, `run` and `first_difference` do from Python what the commands do."""

import csv
import inspect
import io
import json
import re
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest

from central_force import first_difference, run, verify
from support import BITS_64, python
from verification.problems.problem import Problem
from verification.table1 import rows

ONE_RUN = {"probes_per_dim": 2, "gamma": 0.3, "max_steps": 8}
ITS_FLAGS = ("--probes-per-dim", 2, "--gamma", "0.3", "--max-steps", 8)


@pytest.fixture
def short_rows(monkeypatch):
    monkeypatch.setattr(rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=1))


def is_flat(records):
    return {type(value) for record in records for value in record.values()} <= {str, int, float, bool, type(None)}


def as_read(records):
    return [
        {
            key: "" if value is None else str(value).upper() if isinstance(value, bool) else str(value)
            for key, value in record.items()
        }
        for record in records
    ]


def test_run_gives_what_the_command_prints_and_prints_nothing(cfo, capsys):
    sweep = run("f18", **ONE_RUN)
    assert capsys.readouterr() == ("", "")
    assert f"{sweep}\n" == cfo("run", "F18", *ITS_FLAGS)[1]
    assert json.loads(json.dumps(sweep.document)) == json.loads(cfo("run", "F18", *ITS_FLAGS, "--json")[1])
    assert list(csv.DictReader(io.StringIO(cfo("run", "F18", *ITS_FLAGS, "--csv")[1]))) == as_read(sweep.runs)
    [record] = sweep.runs
    assert (record["gamma"], record["precision"], record["engine"], record["evaluations"]) == (
        0.3,
        "x87",
        "reference",
        36,
    )
    assert record["best_fitness"] == sweep.best_fitness == float(sweep.best_fitness_exact)
    assert len(record["best_fitness_exact"]) > len(repr(sweep.best_fitness))


@pytest.mark.slow
@pytest.mark.parametrize("precisions", [["float64"], ["float64", "x87"]])
def test_verify_gives_what_the_command_prints_and_prints_nothing(cfo, capsys, short_rows, precisions):
    report = verify(["F16", "f18"], precision=precisions)
    assert capsys.readouterr() == ("", "")
    words = ("verify", "F16", "F18", "--precision", ",".join(precisions))
    assert cfo(*words)[:2] == (int(not report.passed), f"{report}\n")
    assert report.document == json.loads(cfo(*words, "--json")[1])
    assert list(csv.DictReader(io.StringIO(cfo(*words, "--csv")[1]))) == as_read(report.rows)
    assert is_flat(report.rows + report.runs)
    assert [(row["precision"], row["function"]) for row in report.rows] == [
        (precision, name) for precision in precisions for name in ("F16", "F18")
    ]


def test_a_report_has_both_engines_runs_and_they_join(short_rows):
    report = verify("F18", precision="float64")
    digests = {"port": {}, "reference": {}}
    for record in report.runs:
        digests[record["engine"]][record["probes_per_dim"], record["gamma"]] = record["digest"]
    assert digests["port"] == digests["reference"]
    assert len(report.runs) == 2 * len(digests["port"]) == 154
    on_its_own = run("F18", engine="port", precision="float64", max_steps=1).runs
    assert on_its_own == [record for record in report.runs if record["engine"] == "port"]


@pytest.mark.mpmath
def test_first_difference_gives_what_the_command_prints(cfo):
    found = first_difference("F18", versus={"frep_limit": "never"}, precision=BITS_64, max_steps=8)
    assert (found.step, found.quantity, found.parts_at, found.cause) == (5, "Frep", 6, "Frep")
    assert [round(float(value), 9) for value in found.values] == [0.05, 1]
    assert (
        f"{found}\n" == cfo("trace", "F18", "--versus", "frep_limit=never", "--precision", BITS_64, "--max-steps", 8)[1]
    )


def test_first_difference_is_none_if_every_bit_agrees(precision):
    assert first_difference("F18", precision=precision, max_steps=31) is None
    assert first_difference("F18", precision=precision, max_steps=3, literal=True) is None


@pytest.mark.mpmath
def test_first_difference_takes_a_function():
    def cost(x):
        return (x[0] - 1) ** 2

    found = first_difference(cost, bounds=(-2, 3), versus={"G": 1}, minimize=True, max_steps=3)
    assert (found.step, found.quantity) == (1, "pull")
    with pytest.raises(ValueError, match="only the paper's functions"):
        first_difference(cost, bounds=(-2, 3))


@pytest.mark.parametrize(
    "same",
    [
        {"gamma": "0.30", "bounds": "-1.1:2", "constants": {"G": "0.1"}},
        {"gamma": Decimal("0.3"), "bounds": [(-1.1, 2), ("-1.1", 2.0)], "constants": {"g": 0.1}},
        {"gamma": np.float64(0.3), "bounds": np.array([-1.1, 2]), "constants": [("G", 0.1)], "seed": np.int64(0)},
    ],
)
def test_a_number_stands_for_the_decimal_that_it_prints_as(cfo, same):
    printed = cfo("run", "F18", *ITS_FLAGS, "--bounds=-1.1:2", "--set", "G=0.1", "--json")[1]
    assert run("F18", **ONE_RUN | same).digest == json.loads(printed)["digest"]


@pytest.mark.parametrize(
    ("function", "keywords", "flags"),
    [
        (run, {"gamma": 2}, "run F18 --gamma 2"),
        (run, {"probes_per_dim": 501}, "run F18 --probes-per-dim 501"),
        (run, {"literal": True}, "run F18 --literal"),
        (run, {"jobs": 0}, "run F18 --jobs 0"),
        (run, {"bounds": (2, 1)}, "run F18 --bounds=2:1"),
        (verify, {"constants": {"window": 50}}, "verify F18 --set window=50"),
        (verify, {"constants": {"G": 1}}, "verify F18 --set G=1"),
        (verify, {"precision": ["x87", "float32"]}, "verify F18 --precision x87,float32"),
        (verify, {"literal": True}, "verify F18 --literal"),
        (first_difference, {"versus": {"engine": "reference"}}, "trace F18 --versus engine=reference"),
        (first_difference, {"versus": {"engine": "basic"}}, "trace F18 --versus engine=basic"),
        (first_difference, {"versus": {"G": 1}, "literal": True}, "trace F18 --versus G=1 --literal"),
    ],
)
def test_the_errors_are_the_commands(refused, function, keywords, flags):
    message = refused(*flags.split()).removeprefix("cfo: error: ").strip()
    with pytest.raises(ValueError, match=f"^{re.escape(message)}$"):
        function("F18", **keywords)


def test_verify_offers_only_the_constants_that_it_takes(refused):
    assert refused("verify", "--set", "window=50").endswith("choose from saturation_window, frep_limit\n")


@pytest.mark.parametrize(
    ("function", "keywords"),
    [
        (run, {"probes_per_dim": 2.5}),
        (run, {"seed": "1"}),
        (run, {"max_steps": True}),
        (run, {"literal": "no"}),
        (run, {"precision": ["x87"]}),
        (run, {"bounds": [1, 2, 3]}),
        (run, {"bounds": [(1, 2), (3,)]}),
        (run, {"constants": "G=1"}),
        (verify, {"precision": 64}),
        (verify, {"precision": []}),
        (verify, {"full": "no"}),
        (first_difference, {"versus": "engine=port"}),
    ],
)
def test_a_value_of_the_wrong_kind_is_refused_by_name(function, keywords):
    with pytest.raises(ValueError, match=f"^{next(iter(keywords))} must be "):
        function("F18", **keywords)


@pytest.mark.parametrize("function", [verify, run])
def test_each_argument_is_described(function):
    described = re.findall(r"^    (\w+): ", inspect.getdoc(function).partition("Raises:")[0], re.MULTILINE)
    assert described == list(inspect.signature(function).parameters)


@pytest.mark.slow
@pytest.mark.versions
def test_a_script_needs_no_guard(tmp_path):
    (tmp_path / "audit.py").write_text(
        "from central_force import run\n"
        "from verification.jobs import runner\n"
        "runner._WORTH_A_POOL_SECONDS = 0\n"
        "print(run('F18', precision='float64', max_steps=1, jobs=2).evaluations)\n"
    )
    done = subprocess.run([sys.executable, "audit.py"], cwd=tmp_path, capture_output=True, text=True, timeout=240)
    assert (done.stdout, done.stderr) == ("2464\n", "")


def test_minimize_loads_none_of_the_harness(tmp_path):
    code = "import sys; from central_force import minimize; print(*{name.split('.')[0] for name in sys.modules})"
    assert not {"verification", "ported_basic", "rich", "functions"} & set(python(code, tmp_path).stdout.split())
