"""The table that ends `tox` fails when it should. Its input here is one real result, edited."""

import json
import re
import runpy
import subprocess

import pytest

from support import ROOT
from verification.jobs import Runner
from verification.table1.rows import rows_named
from verification.table1.verify import verify

matrix = runpy.run_path(str(ROOT / "scripts/matrix.py"))

pytestmark = [pytest.mark.slow, pytest.mark.x87, pytest.mark.xdist_group("matrix")]


@pytest.fixture(scope="module")
def result():
    return json.dumps(verify(rows_named(["F18"], "x87"), False, Runner(1).compute, "port"))


@pytest.fixture
def table(result, tmp_path, capsys, monkeypatch):
    """Save the result under each name, after that name's edit. Gives the exit status and what is printed."""
    monkeypatch.setenv("CFO_ROWS", "f18")

    def run(**edits):
        for name, edit in (dict.fromkeys(matrix["USUAL_PRECISIONS"], dict) | edits).items():
            if isinstance(edit, str):
                (tmp_path / f"{name}.json").write_text(edit)
            elif edit:
                report = json.loads(result)
                edit(report)
                (tmp_path / f"{name}.json").write_text(json.dumps(report))
        return matrix["print_matrix"](tmp_path), re.sub(" +", " ", capsys.readouterr().out)

    return run


def other_bits(report):
    report["rows"][0]["runs"][-1]["digest"] = "0" * 64
    report["rows"][0].update(evaluations=7, evaluations_match=False, may_miss_because="precision")


def earlier(report):
    report["environment"].update(code="earlier")


def test_a_miss_at_another_precision_is_shown_and_is_no_failure(table):
    status, printed = table(float64=other_bits, mp53=other_bits, mp99=earlier)
    assert status == 0
    match, miss = " -3.00000003 100,996", " -3.00000003 *7"
    assert f"F18 -3 100,996{match * 3}{miss}{match}{miss}\n" in printed
    assert "mp99 is left out, because the code has changed" in printed


@pytest.mark.parametrize(
    ("name", "edit", "failure"),
    [
        ("mp64", other_bits, "mp64 and x87 must have the same digests"),
        ("soft", other_bits, "soft and x87 must have the same digests"),
        ("x87", lambda report: report.update(passed=False), "x87 failed its verification"),
        ("mp113", lambda report: report.update(passed=False), "mp113 failed its verification"),
        ("float64", None, "float64 has no result"),
        ("mp256", "", "mp256 has no result"),
        ("mp113", '{"format_ver', "mp113 has no result"),
        ("soft", earlier, "soft has no result, because the code has changed"),
        ("x87", lambda report: report["rows"][0].update(function="F17"), "x87 has no result, because it ran other"),
    ],
)
def test_failures(table, name, edit, failure):
    status, printed = table(**{name: edit})
    assert (status, failure in printed.splitlines()[-1]) == (1, True)


def test_a_crash_replaces_an_earlier_good_result(table, tmp_path, monkeypatch):
    asked = []

    def crash(words, env, **_):
        asked.append((words[5:-1], env["CFO_KERNEL"]))
        return subprocess.CompletedProcess(words, 70, b"")

    assert table()[0] == 0
    monkeypatch.setattr(subprocess, "run", crash)
    assert matrix["verify"]("mp64", tmp_path) == 70
    assert asked == [(["F18", "--engine", "port", "--precision", "mp64"], "mpmath")]
    assert table(mp64=None)[0] == 1
