"""Users' own files and folders that share a name with one of our packages."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from central_force.neighbours import HOME, PACKAGES
from support import command, python

MINIMIZE = "from central_force import minimize; minimize(lambda x: x[0] ** 2, [(0, 1)], maxfev=99); "
installed = pytest.mark.skipif(
    Path(HOME, "pyproject.toml").exists(), reason="needs a plain install, not an editable one"
)


def test_the_import_is_light_and_works_beside_a_users_functions_file(tmp_path):
    (tmp_path / "functions.py").touch()
    others = "{'scipy', 'mpmath', 'rich', 'loky', 'verification', 'ported_basic'}"
    assert python(f"import sys, functions; {MINIMIZE}print({others} & set(sys.modules))", tmp_path).stdout == "set()\n"


@installed
@pytest.mark.parametrize("name", [*PACKAGES, "central_force"])
def test_a_plain_folder_can_still_be_imported_and_so_can_we(tmp_path, name):
    (tmp_path / name).mkdir()
    (tmp_path / name / "mine.py").write_text("answer = 42\n")
    code = f"from {name} import mine; {MINIMIZE}import functions; print(mine.answer, functions.CATALOGUE['F1'].name)"
    assert python(code, tmp_path).stdout == "42 F1\n"


@installed
def test_in_every_package_ours_wins_over_a_users_module_of_the_same_name(tmp_path):
    for name in (*PACKAGES, "central_force"):
        (tmp_path / name).mkdir()
        for module in (HOME / name).glob("[!_]*.py"):
            (tmp_path / name / module.name).write_text("raise SystemExit('not ours')\n")
    code = f"from functions import benchmark_named; import ported_basic.main, verification.table1.verify; {MINIMIZE}"
    assert python(f"{code}print(benchmark_named('F7').name)", tmp_path).stdout == "F7\n"


@pytest.mark.parametrize("file", ["reference.py", "reference/__init__.py"])
def test_hiding_the_engine_is_named(tmp_path, file):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).touch()
    assert f"{file.split('/')[0]} hides the `reference` package" in python(MINIMIZE, tmp_path).stderr


@pytest.mark.slow
def test_the_command_works_beside_them_or_names_the_cause(tmp_path):
    for name in PACKAGES:
        (tmp_path / f"{name}.py").write_text("raise SystemExit('not ours')\n")
    words = [
        sys.executable,
        "-m",
        "central_force",
        "run",
        "F18",
        "--precision",
        "float64",
        "--engine",
        "port",
        "--probes-per-dim",
        "8",
        "--jobs",
        "2",
    ]
    assert "in 11 runs" in subprocess.run(words, cwd=tmp_path, capture_output=True, text=True).stdout
    done = command("list", env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "functions.py hides" in done.stderr
