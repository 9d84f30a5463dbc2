"""What a teacher needs: many logs at once, a pass that means something, and a function of their own."""

import csv
import io
import json
import os
import runpy
import subprocess
import sys
from contextlib import redirect_stdout

import pytest

from support import CFO, ROOT

RUNS = "6 0.4 2 0.0"
BOX = "--bounds=-5:10,0:15"
BRANIN = """
import math
print("loading")

def cost(x):
    a, b = x
    valley = b - 5.1 / (4 * math.pi**2) * a * a + 5 / math.pi * a - 6
    return valley**2 + 10 * (1 - 1 / (8 * math.pi)) * math.cos(a) + 10

def fitness(x):
    return -cost(x)
"""


def first_rows(log, count):
    return "".join(log.splitlines(keepends=True)[:count])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("mistake", "runs", "rows", "said"),
    [
        ("clamps", RUNS, 3, "only objective was tested"),
        ("none", RUNS, 12, "only start and objective were tested"),
        ("no-abs", "6 0.4", None, "the run ends at step 35, before the stop test is met"),
        ("none", RUNS, -9, "run 2 ends at step"),
        ("none", "6 0.4", -1, "before the stop test is met"),
        ("never-shrinks+has-the-guard", "2 0.3", None, "shrink is untested"),
    ],
)
def test_a_weak_pass_says_so_at_once_and_fails_strict(student, cfo, saved, mistake, runs, rows, said):
    log = saved(first_rows(student("F17", mistake, runs), rows))
    for flags, wanted_status, word in (((), 0, ("IDENTICAL", "EQUIVALENT")), (("--strict",), 1, "INCOMPLETE")):
        status, out, _ = cfo("check", "F17", log, *flags)
        assert (status, out.startswith(word)) == (wanted_status, True)
        assert said in out.splitlines()[0]


@pytest.fixture
def class_of_logs(student, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    logs = {"good": student("F17", runs=RUNS), "=1+1": student("F17", "clamps", RUNS), "short": "-5 0\n"}
    for name, content in logs.items():
        (tmp_path / f"{name}.log").write_text(content)
    return [*(f"{name}.log" for name in logs), "missing.log"]


@pytest.mark.slow
def test_a_row_for_each_log(cfo, class_of_logs):
    status, out, err = cfo("check", "F17", *class_of_logs, "--strict", "--csv")
    rows = list(csv.DictReader(io.StringIO(out)))
    assert (status, err) == (1, "")
    assert out.startswith("log,verdict,start,objective,idle-step,pull,retrieval,Frep,shrink,stop,message\n")
    assert [(row["log"], row["verdict"], row["retrieval"]) for row in rows] == [
        ("good.log", "equivalent", "holds"),
        ("'=1+1.log", "different", "broken"),
        ("short.log", "unreadable", ""),
        ("missing.log", "unreadable", ""),
    ]
    assert all(
        said in row["message"] for row, said in zip(rows, ("follows", "clips", "'-5 0'", "No such"), strict=True)
    )
    assert cfo("check", "F17", "good.log", "good.log", "--csv")[0] == 0


@pytest.mark.slow
def test_many_logs_in_words_and_in_json_and_by_a_wildcard_that_no_shell_expanded(cfo, class_of_logs):
    verdicts = ["different", "equivalent", "unreadable"]
    assert [report["verdict"] for report in json.loads(cfo("check", "F17", "*.log", "--json")[1])] == verdicts
    assert [line.split(": ")[1].lower() for line in cfo("check", "F17", "*.log")[1].splitlines()] == verdicts


def test_a_semicolon_cannot_start_a_new_cell(cfo, saved):
    line = cfo("check", "F17", saved("1;=2+3\n"), "--csv")[1].splitlines()[1]
    assert line.startswith('"')
    assert "=2+3" in next(csv.reader([line]))[-1]


@pytest.mark.parametrize("line", ["1 2 x;=1+1;", '1 2 x; "@A1', "1 2 x;−1+1"])
def test_no_part_of_a_cell_is_a_formula(cfo, saved, line):
    row = cfo("check", "F17", saved(f"{line}\n"), "--csv")[1].splitlines()[1]
    assert line[-2:] in row
    assert not [part for part in row.split(";") if part.strip(' "').startswith(("=", "+", "-", "@", "−"))]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "cell"), [("plain", "log,"), ("−Zoë", "\ufefflog,")])
def test_the_csv_is_utf_8_with_a_mark_only_if_it_needs_one(tmp_path, name, cell):
    (tmp_path / name).touch()
    in_a_code_page = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run([CFO, "check", "F17", name, "--csv"], cwd=tmp_path, env=in_a_code_page, capture_output=True)
    header, row = done.stdout.decode("utf-8").splitlines()
    assert header.startswith(cell)
    assert row.startswith(name.replace("−", "'−") + ",unreadable")
    assert "it is empty" in row


def test_the_first_line_says_which_runs_there_are_and_which_are_repeated(student, cfo, saved):
    status, out, _ = cfo("check", "F17", saved(student("F17", runs="4 0 4 0 4 1 2 0.3")))
    held = "4 probes per dimension at gamma 0.0 (repeated: 2 runs) and 1.0, and 2 probes per dimension at gamma 0.3."
    assert status == 0
    assert out.splitlines()[0].endswith(held)
    assert "appended" not in out


def test_a_repeated_run_fails_strict(student, cfo, saved):
    assert cfo("check", "F17", saved(student("F17", runs=RUNS)), "--strict")[0] == 0
    status, out, _ = cfo("check", "F17", saved(student("F17", runs=f"{RUNS} 2 0.0")), "--strict")
    assert (status, out.startswith("INCOMPLETE"), "but a run is repeated" in out) == (1, True, True)


def test_in_one_dimension_runs_that_differ_only_in_gamma_are_no_repeats(judge):
    run = runpy.run_path(str(ROOT / "examples" / "plain_cfo.py"))["run"]
    with redirect_stdout(io.StringIO()) as log:
        for gamma in (0.0, 0.1):
            run(lambda x: -40 * abs(x[0] - 1.3), [[-2, 3]], 6, gamma)
    assert judge("logged", log.getvalue(), "--bounds=-2:3", "--strict")["verdict"] == "equivalent"


def checked(*words, log):
    done = subprocess.run([CFO, "check", *words, "--json"], input=log, capture_output=True, text=True)
    return json.loads(done.stdout) if done.stdout else done.stderr


@pytest.mark.long
def test_a_function_of_ones_own(student, tmp_path):
    (tmp_path / "model.py").write_text(BRANIN)
    fitness, cost = (f"{tmp_path / 'model.py'}:{name}" for name in ("fitness", "cost"))
    assert checked(fitness, "-", BOX, "--strict", log=student("F17", runs=RUNS))["verdict"] == "equivalent"
    costs = student("F17", "logs-the-cost", RUNS, digits=10)
    assert checked(cost, "-", BOX, "--strict", "--minimize", log=costs)["verdict"] == "equivalent"
    assert checked(fitness, "-", BOX, "--strict", "--minimize", log=costs)["verdict"] == "equivalent"
    assert "--minimize" in checked(cost, "-", BOX, log=costs)["rules"]["objective"]["instead"]
    assert checked(fitness, "-", BOX, log=student("F17", "short-pi", RUNS))["first_difference"]["rule"] == "objective"


def test_logged_takes_the_fitness_on_trust(student, judge, refused, saved):
    report = judge("logged", student("F17", "short-pi", RUNS), BOX, "--strict")
    assert (report["verdict"], report["rules"]["objective"]["status"]) == ("equivalent", "untested")
    assert judge("Logged", student("F17", "inverse-square", RUNS), BOX)["explained_by"] == ["beta=2"]
    assert judge("logged", student("F17", "logs-the-cost", RUNS), BOX)["explained_by"] == ["sign=reversed"]
    assert "needs --bounds" in refused("check", "logged", saved("1 2 3\n"))


def test_one_pair_of_bounds_serves_for_every_coordinate(student, judge):
    report = judge("logged", student("F21", runs="4 0.3"), "--bounds=0:10")
    assert (report["verdict"], len(report["settings"]["bounds"])) == ("equivalent", 4)


def test_the_checker_loads_neither_the_port_nor_the_job_runner(student, saved):
    code = "import sys; from central_force.cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    words = [sys.executable, "-I", "-c", code, "check", "F17", saved(student("F17", runs="2 0.3"))]
    loaded = subprocess.check_output(words, text=True).splitlines()[-1].split()
    assert "verification.check.examine" in loaded
    assert not {"ported_basic", "verification.jobs"} & set(loaded)


@pytest.mark.long
def test_a_class_on_every_core_gets_the_documents_that_its_logs_get_alone(student, cfo, tmp_path):
    lab = " ".join(f"4 {tenths / 10}" for tenths in range(11))
    logs = [tmp_path / f"{mistake}.log" for mistake in ("none", "clamps", "fixed-frep", "never-shrinks", "no-abs")]
    for log in logs:
        log.write_text(student("F17", log.stem, lab))
    assert sum(log.stat().st_size for log in logs) > 1_500_000  # enough to be worth workers
    (tmp_path / "empty.log").touch()
    *judged, empty = json.loads(cfo("check", "F17", *logs, logs[1], tmp_path / "empty.log", "--json")[1])
    assert judged == [json.loads(cfo("check", "F17", log, "--json")[1]) for log in [*logs, logs[1]]]
    assert (empty["verdict"], "empty" in empty["message"]) == ("unreadable", True)
