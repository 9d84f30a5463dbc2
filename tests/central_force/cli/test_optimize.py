"""In separate processes, because the command loads the user's modules."""

import json

import pytest

from central_force import minimize
from support import command

BOWL = "def f(x):\n    return (x[0] - 1) ** 2 + (x[1] - 7) ** 2\n"
BOUNDS = ("--bounds=-5:5,0:10", "--maxfev", 3000)


def through_the_api(precision="float64"):
    result = minimize(lambda x: (x[0] - 1) ** 2 + (x[1] - 7) ** 2, [(-5, 5), (0, 10)], maxfev=3000, precision=precision)
    return [float(x) for x in result.x]


def optimum(folder, *words):
    done = command("optimize", *words, *BOUNDS, "--json", cwd=folder)
    assert done.returncode == 0, done.stderr
    return [float(x) for x in json.loads(done.stdout)["x"]]


@pytest.mark.slow
def test_both_directions(tmp_path):
    (tmp_path / "model.py").write_text(BOWL)
    assert optimum(tmp_path, "model.py:f", "--minimize") == through_the_api()
    assert optimum(tmp_path, "model.py:f", "--maximize", "--vectorized") == [-5, 0]
    assert command("optimize", "model.py:f", *BOUNDS, cwd=tmp_path).stdout.startswith("lowest  value")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "neighbour", "more"),
    [
        ("functions", "reference", ()),
        ("reference", "functions", ("--precision", "mp64")),
        ("model", "reference", ("--jobs", 2, "--precision", "mp64")),
    ],
)
def test_files_may_share_our_names_import_neighbours_and_print(tmp_path, name, neighbour, more):
    (tmp_path / "project").mkdir()
    (tmp_path / "project" / f"{neighbour}.py").write_text(BOWL)
    (tmp_path / "project" / f"{name}.py").write_text(
        f"print('loading')\ndef g(x):\n    import {neighbour}\n    print('chatter')\n    return {neighbour}.f(x)\n"
        "if __name__ == '__main__':\n    raise SystemExit('run as a script')\n"
    )
    assert optimum(tmp_path, f"project/{name}.py:g", *more) == through_the_api(*more[-1:])


@pytest.mark.slow
@pytest.mark.parametrize(("encoding", "heading"), [("utf-8-sig", ""), ("cp1252", "coding: cp1252")])
def test_files_saved_by_windows_tools(tmp_path, encoding, heading):
    (tmp_path / "model.py").write_bytes(f"# {heading} größe\n{BOWL}".replace("\n", "\r\n").encode(encoding))
    assert optimum(tmp_path, "model.py:f") == through_the_api()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        (BOWL, "model.py", "FILE.py:FUNCTION"),
        (BOWL, "other.py:f", "No such file"),
        (BOWL, "model.py:g", "no function named 'g'"),
        ("def f(x:\n", "model.py:f", "SyntaxError"),
        ("import not_installed\n", "model.py:f", "model.py, line 1: ModuleNotFoundError"),
        ("def f(x):\n    return x[2]\n", "model.py:f", "model.py, line 2: IndexError"),
        ("def f(x):\n    pass\n", "model.py:f", "None is not a real number"),
    ],
)
def test_mistakes_get_one_line(tmp_path, source, target, cause):
    (tmp_path / "model.py").write_text(source)
    done = command("optimize", target, *BOUNDS, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def test_no_finite_value_is_a_failure(tmp_path):
    (tmp_path / "model.py").write_text("def f(x):\n    return float('nan')\n")
    done = command("optimize", "model.py:f", *BOUNDS, "--json", cwd=tmp_path)
    assert (done.returncode, json.loads(done.stdout)["fun"]) == (1, "nan")


NOISY = """
import argparse, atexit, ctypes, os, subprocess, sys
argparse.ArgumentParser().parse_args()
subprocess.run([sys.executable, "-c", "print('child')"])
atexit.register(print, "goodbye")
def g(x):
    os.write(1, b"raw")
    ctypes.CDLL("ucrtbase" if os.name == "nt" else None).puts(b"buffered in C")
    return f(x)
"""


@pytest.mark.long
@pytest.mark.parametrize("jobs", [1, 2])
def test_nothing_that_a_model_prints_or_parses_spoils_the_json(tmp_path, jobs):
    (tmp_path / "model.py").write_text(BOWL + NOISY)
    assert optimum(tmp_path, "model.py:g", "--jobs", jobs) == through_the_api()


@pytest.mark.slow
def test_units_do_not_matter_unless_the_papers_algorithm_is_asked_for(tmp_path):
    (tmp_path / "model.py").write_text("def f(x):\n    return 1e-9 * ((x[0] - 1.234) ** 2 + (x[1] - 6.789) ** 2)\n")
    papers = minimize(
        lambda x: 1e-9 * ((x[0] - 1.234) ** 2 + (x[1] - 6.789) ** 2), [(-5, 5), (0, 10)], maxfev=3000, rescale=False
    )
    assert optimum(tmp_path, "model.py:f") == pytest.approx([1.234, 6.789], abs=1e-3)
    assert optimum(tmp_path, "model.py:f", "--no-rescale") == list(papers.x) != pytest.approx([1.234, 6.789], abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(("text", "budget"), [("1e3", 1000), ("inf", None), ("2.5", "refused"), ("many", "refused")])
def test_a_budget_may_be_written_as_any_number(tmp_path, text, budget):
    (tmp_path / "model.py").write_text("def f(x): return x[0]")
    done = command("optimize", "model.py:f", "--bounds=1:1", "--maxfev", text, "--json", cwd=tmp_path)
    assert ("refused" if done.returncode == 2 else json.loads(done.stdout)["settings"]["maxfev"]) == budget


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "status"), [("1 / 0", 2), ("signal.raise_signal(signal.SIGINT)", 130)])
def test_a_search_that_is_cut_short_prints_its_best_point_so_far(tmp_path, ending, status):
    """It ends within its first step, at the third of four probes."""
    (tmp_path / "model.py").write_text(
        f"import signal\nvalues = [3, 7]\ndef f(x):\n    return values.pop() if values else {ending}\n"
    )
    done = command("optimize", "model.py:f", *BOUNDS, "--json", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (status, "")
    assert done.stderr.splitlines()[:-1] == [
        "cfo: the best point so far:",
        "lowest  value  3.0",
        "at x           5, 0",
        "cost           2 evaluations, 0 steps",
    ]


def test_a_file_that_python_cannot_read_is_refused_with_the_cause(refused, tmp_path):
    (tmp_path / "model.py").write_text(BOWL, "utf-16")
    assert "cannot be read as Python in UTF-8" in refused("optimize", f"{tmp_path / 'model.py'}:f", "--bounds=0:1")
