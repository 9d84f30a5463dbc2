"""What toxfile.py adds to tox."""

import os
import shutil
import subprocess
import sys

import pytest

from support import ROOT

pytestmark = [pytest.mark.long, pytest.mark.versions]

TOY = """
[tox]
skip_missing_interpreters = true
no_package = true
[testenv:where]
commands = pip --version
[testenv:{first,second}]
borrows_from = lender
allowlist_externals = *
commands = {[testenv:lender]env_python} -c "print('borrowed')"
[testenv:lender]
deps = pip
install_command = python -c "print('in' + 'stalling', file=open('installs', 'a'))" {packages}
[testenv:{float64,mp113}]
[testenv:table]
commands = python -c "import os; print('asked:', os.environ['CFO_PRECISIONS'])"
[testenv:absent]
base_python = python3.99
"""


@pytest.fixture
def checkout(tmp_path):
    folder = tmp_path / "original"
    folder.mkdir()
    shutil.copy(ROOT / "toxfile.py", folder)
    (folder / "tox.ini").write_text(TOY)
    return folder


def tox(folder, *words, every_tool=""):
    variables = {name: value for name, value in os.environ.items() if not name.startswith("TOX")}
    variables["CFO_EVERY_TOOL"] = every_tool
    words = [sys.executable, "-m", "tox", *words]
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, env=variables)


def test_a_copied_checkout_does_not_run_the_originals_programs(checkout, tmp_path):
    assert str(checkout) in tox(checkout, "run", "-qe", "where").stdout
    copy = shutil.copytree(checkout, tmp_path / "copy", symlinks=True)
    printed = tox(copy, "run", "-qe", "where").stdout
    assert (str(copy) in printed, str(checkout) in printed) == (True, False)


def test_another_projects_environment_in_a_shared_folder_is_left_alone(checkout, tmp_path):
    theirs = tmp_path / "shared/docs/.tox-info.json"
    theirs.parent.mkdir(parents=True)
    theirs.write_text("{}")
    assert tox(checkout, "list", "--workdir", tmp_path / "shared").returncode == 0
    assert theirs.exists()


def test_environments_in_parallel_share_one_installation_and_keep_it(checkout):
    for _ in range(2):
        assert tox(checkout, "run-parallel", "-e", "first,second").returncode == 0
    assert (checkout / "installs").read_text() == "installing\n"


def test_the_table_is_told_which_precisions_were_asked_for(checkout):
    assert "asked: mp113 float64\n" in tox(checkout, "run", "-e", "mp113,float64,table").stdout


@pytest.mark.parametrize(("every_tool", "outcome"), [("", "SKIP"), ("1", "FAIL")])
def test_a_missing_python_fails_only_where_every_tool_is_promised(checkout, every_tool, outcome):
    assert f"absent: {outcome}" in tox(checkout, "run", "-e", "absent", every_tool=every_tool).stdout


def test_any_mpmath_precision_is_an_environment_and_this_tox_can_read_every_setting(checkout):
    shutil.copy(ROOT / "tox.ini", checkout)
    settings = tox(checkout, "config", "-e", "mp113,table,install,core,tests,lint,bare").stdout
    assert "--verify mp113" in settings
    assert "--precision mp113" in settings
    assert "PYTEST_XDIST_AUTO_NUM_WORKERS" in settings
    assert "# Exception" not in settings
