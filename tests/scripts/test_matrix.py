"""The table that ends `tox` fails when it should. Its input here is one real result, edited."""

import json
import re
import runpy
import subprocess

import pytest

from support import ROOT
from verification.jobs import Runner
from verification.table1 import depth
from verification.table1.rows import rows_named
from verification.table1.verify import verify_tables

matrix = runpy.run_path(str(ROOT / "scripts/matrix.py"))

pytestmark = [pytest.mark.slow, pytest.mark.x87, pytest.mark.xdist_group("matrix")]


USUAL = ("x87", "soft", "mp64", "float64", "mp256")


@pytest.fixture(scope="module")
def result():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(depth, "PORT_SECONDS", 0)  # which leaves out the literal sweep
        [verified] = verify_tables([rows_named(["F18"], "x87")], True, Runner(1).compute_rows)
        return json.dumps(verified.document)


def as_named(result, name):
    report = json.loads(result)
    report["settings"]["precision"] = "x87" if name == "soft" else name
    if name not in ("x87", "float64"):
        report["environment"]["libraries"] = {"port": "mpmath", "reference": "mpmath"}
    return report


@pytest.fixture
def table(result, tmp_path, capsys, monkeypatch):
    """Save the result under each name, after that name's edit. Gives the exit status and what is printed."""
    monkeypatch.setenv("CFO_ROWS", "f18")

    def run(asked=USUAL, **edits):
        monkeypatch.setenv("CFO_PRECISIONS", " ".join(asked))
        for name, edit in (dict.fromkeys(USUAL, dict) | edits).items():
            if isinstance(edit, str):
                (tmp_path / f"{name}.json").write_text(edit)
            elif edit:
                report = as_named(result, name)
                edit(report)
                (tmp_path / f"{name}.json").write_text(json.dumps(report))
        return matrix["print_matrix"](tmp_path), " ".join(capsys.readouterr().out.split())

    return run


def other_bits(report):
    report["rows"][0]["runs"][-1]["digest"] = "0" * 64
    report["rows"][0].update(evaluations=7, evaluations_match=False, may_miss_because="precision")


def earlier(report):
    report["environment"].update(code="earlier")


def port_on(library):
    return lambda report: report["environment"]["libraries"].update(port=library)


def test_a_miss_at_another_precision_is_shown_and_is_no_failure(table):
    status, printed = table(float64=other_bits)
    match, miss = " -3.00000003 100,996", " -3.00000003 *7"
    assert (status, f"F18 -3 100,996{match * 3}{miss}{match} Is" in printed) == (0, True)
    assert printed.endswith("The 64-bit columns, x87, soft and mp64, have the same digests.")


def test_the_table_has_just_the_precisions_that_were_asked_for(table):
    status, printed = table(["float64", "mp256"], soft=None, mp64=other_bits)
    assert (status, "paper's paper's float64 float64 mp256 mp256 row" in printed) == (0, True)


def test_with_none_asked_for_it_has_all_that_todays_code_saved(table):
    assert table([], **dict.fromkeys(USUAL))[0] == 1
    status, printed = table([], mp113=dict, soft=earlier)
    assert (status, "mp113: Yes" in printed) == (0, True)
    assert "soft is left out, because the code has changed" in printed


@pytest.mark.parametrize(
    ("name", "edit", "failure"),
    [
        ("mp64", other_bits, "x87, soft and mp64 must have the same digests"),
        ("soft", other_bits, "x87, soft and mp64 must have the same digests"),
        ("x87", lambda report: report.update(passed=False), "x87 failed its verification"),
        ("float64", None, "float64 has no result"),
        ("mp256", "", "mp256 has no result"),
        ("mp256", '{"format_ver', "mp256 has no result"),
        ("soft", earlier, "soft has no result, because the code has changed"),
        ("x87", lambda report: report["rows"][0].update(function="F17"), "x87 has no result, because it ran other"),
        ("soft", port_on("numpy"), "in soft, the port ran on numpy"),
        ("mp64", port_on("gmpy2"), "in mp64, the port ran on gmpy2"),
        ("mp256", lambda report: report["settings"].update(precision="mp113"), "mp256 ran in mp113"),
    ],
)
def test_failures(table, name, edit, failure):
    status, printed = table(**{name: edit})
    assert (status, failure in printed.partition("FAILED: ")[2]) == (1, True)


@pytest.fixture
def command_gives(monkeypatch):
    """Stand in for `cfo verify`, and note its arguments and its CFO_KERNEL."""
    asked = []

    def stand_in(status, printed):
        def run(words, env, **_):
            asked.append((" ".join(words[5:]), env["CFO_KERNEL"]))
            return subprocess.CompletedProcess(words, status, printed)

        monkeypatch.setattr(subprocess, "run", run)
        return asked

    return stand_in


def test_a_crash_replaces_an_earlier_good_result(table, tmp_path, monkeypatch, command_gives):
    monkeypatch.setenv("PYTEST_XDIST_AUTO_NUM_WORKERS", "1")
    assert table()[0] == 0
    asked = command_gives(70, b"")
    assert matrix["verify"]("mp64", tmp_path) == 70
    assert asked == [("F18 --full --precision mp64 --json --jobs 1", "mpmath")]
    assert table(mp64=None)[0] == 1


@pytest.mark.parametrize(("name", "status"), [("x87", 0), ("soft", 1)])
def test_one_precision_prints_its_rows_and_fails_if_it_ran_on_something_else(
    result, tmp_path, capsys, command_gives, name, status
):
    command_gives(0, result.encode())
    assert matrix["verify"](name, tmp_path) == status
    assert re.search(r"F18 +-3 +-3.00000003 +100,996 +100,996", capsys.readouterr().out)
