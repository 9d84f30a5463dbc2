"""An edit to the port is never ignored, and the harness leads back to it."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from central_force import first_difference, run, verify
from edits import copy_of_the_source, edit_the_port
from functions import CATALOGUE
from ported_basic import PBMAIN, Options
from ported_basic.cfo import CFO, UnitStep
from ported_basic.fitness import CopyBestMatrices, GetBestFitness, HasFITNESSsaturated
from ported_basic.objectives import CASES
from ported_basic.probes import IPD, ResetDecisionSpaceBoundaries, RetrieveErrantProbes
from reference.precision.machine import compiled
from support import ROOT
from verification.engines import sources
from verification.engines.differences import Difference
from verification.problems.problem import Problem
from verification.table1 import rows

QUANTITIES = ("start", "position", "fitness", "pull", "best", "Frep", "box", "stop")

# The procedure, the edit, and the quantity and the step that must be reported for F18's traced run in float64.
EDITS = [
    (IPD, "(k - 1) * DeltaXi", "(k - 2) * DeltaXi", "start", 0),
    (CFO, "R[p, i, j - 1] + A", "R[p, i, j - 1] - A", "position", 2),
    (RetrieveErrantProbes, "g.XiMax[i] - Frep", "g.XiMax[i] + Frep", "position", 2),
    (CFO, "M[p, j] = ObjectiveFunction(g, R, Nd, p, j,", "M[p, j] = -ObjectiveFunction(g, R, Nd, p, j,", "fitness", 1),
    (CFO, "/ Denom", "/ (Denom * Denom)", "pull", 1),
    (CFO, "A[p, i, 0] = ZERO", "A[p, i, 0] = DeltaFrep", "pull", 0),
    (GetBestFitness, "ge(M[p, i], BestFitness)", "M[p, i] > BestFitness", "best", 1),
    (CFO, '"0.05"', '"0.1"', "Frep", 6),
    (CFO, 'Frep = EXT("0.5")', 'Frep = EXT("0.4")', "Frep", 0),
    (CFO, "BestTimeStep]) / 2", "BestTimeStep]) / 3", "box", 20),
    (HasFITNESSsaturated, '"0.000001"', '"100"', "stop", 35),
]


def test_there_is_an_edit_for_each_quantity():
    assert {quantity for *_, quantity, _ in EDITS} == set(QUANTITIES)


@pytest.mark.mpmath
@pytest.mark.parametrize(("procedure", "old", "new", "quantity", "step"), EDITS)
def test_an_edit_is_located(monkeypatch, procedure, old, new, quantity, step):
    edit_the_port(monkeypatch, procedure, old, new)
    found = first_difference("F18", precision="float64", max_steps=40)
    assert (found.quantity, found.step) == (quantity, step)
    assert found.values[0] != found.values[1]
    assert procedure.__name__ in found.in_the_port
    assert f"{procedure.__module__.replace('.', '/')}.py" in str(found)


@pytest.fixture
def short_rows(monkeypatch):
    """Leave each sweep its first few runs, and those their first 36 steps."""
    monkeypatch.setattr(rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=36))
    monkeypatch.setattr("verification.table1.depth.PORT_SECONDS", 1)


@pytest.mark.slow
@pytest.mark.parametrize(("procedure", "old", "new", "quantity", "step"), [EDITS[4], EDITS[7], EDITS[10]])
def test_verify_names_the_quantity_and_its_place(monkeypatch, short_rows, procedure, old, new, quantity, step):
    edit_the_port(monkeypatch, procedure, old, new)
    report = verify("F18", precision="float64", jobs=1)
    found = report.document["rows"][0]["first_difference"]
    assert (report.passed, found["quantity"], found["probes_per_dim"], found["gamma"]) == (False, quantity, 2, "0.3")
    assert report.rows[0]["first_difference_step"] == found["step"] == step
    words = " ".join(str(report).split())
    assert f"step {step}, in " in words
    assert f"reference {found['values'][0]}, port {found['values'][1]}" in words
    assert f"First to differ is `{quantity}`." in words
    assert found["letter"] in words
    assert f"In the port, see {found['in_the_port']}." in words
    assert "failed in float64" in repr(report)


@pytest.mark.slow
def test_what_only_the_ports_own_sweep_shows_is_located_too(monkeypatch):
    monkeypatch.setattr(rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=20))
    edit_the_port(monkeypatch, ResetDecisionSpaceBoundaries, "= g.StartingXiMax[i]", "= g.XiMax[i]")
    found = verify("F18", precision="float64", jobs=1).document["rows"][0]["first_difference"]
    assert (found["gamma"], found["step"], found["quantity"]) == ("0.1", 0, "start")
    assert "ResetDecisionSpaceBoundaries" in found["in_the_port"]


@pytest.mark.slow
@pytest.mark.parametrize(("full", "engine", "runs"), [(False, "reference", 16), (True, "port", 77)])
def test_a_sweep_that_an_edit_draws_out_is_given_up_unless_it_was_asked_for(monkeypatch, full, engine, runs):
    monkeypatch.setattr(rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=3))
    monkeypatch.setattr("verification.engines.port_sweep._PATIENCE", 0.065)
    assert verify("F18", precision="float64", jobs=1).rows[0]["engine"] == "port"  # a long sweep that agrees goes on
    edit_the_port(monkeypatch, CFO, "R[p, i, j - 1] + A", "R[p, i, j - 1] - A")
    [row] = verify("F18", precision="float64", jobs=1, full=full).rows
    assert (row["engine"], row["runs_cross_checked"], row["first_difference_quantity"]) == (engine, runs, "position")


def test_every_place_that_is_named_exists():
    places = set()
    for name in CATALOGUE.keys() - {f"PBM_{number}" for number in range(1, 6)}:
        for quantity in QUANTITIES:
            for step in (0, 1) if quantity != "start" else (0,):
                source = sources.source_of(Difference(step, quantity, ("", "")), Problem(name))
                places |= set(re.findall(r"(\w+) in ([\w/]+\.py)", f"{source.port} {source.reference}"))
    assert len(places) > 50
    assert [place for place in places if f"def {place[0]}(" not in (ROOT / place[1]).read_text("utf-8")] == []


PULL_EDITS = [
    (CFO, "/ Denom", "/ (Denom * Denom)"),
    (CFO, "* Numerator / Denom", "* Numerator / Denom * 2"),
    (CFO, "POW(R[k, L, j] -", "POW(R[k, L, j - 1] -"),
    (CFO, "* (M[k, j] - M[p, j])", "* (M[k, 0] - M[p, j])"),
    (CFO, "for L in TO(1, Nd)", "for L in TO(2, Nd)"),
    (CFO, "ProbesLeftToPull(TO(1, Np)", "ProbesLeftToPull(TO(2, Np)"),
    (UnitStep, "Z = 0", "Z = 1"),
]


@pytest.mark.parametrize("name", ["ParrottF4", "F18", "F20", pytest.param("F5", marks=pytest.mark.slow)])
@pytest.mark.parametrize(("procedure", "old", "new"), PULL_EDITS)
def test_the_fast_form_never_stands_in_for_edited_loops(monkeypatch, name, procedure, old, new):
    edit_the_port(monkeypatch, procedure, old, new)
    with pytest.raises(ValueError, match="give --literal"):
        run(name, engine="port", precision="float64", probes_per_dim=3, gamma=0.3, max_steps=3)


@pytest.mark.parametrize(("edition", "new"), [("v1", "False"), ("v2", "True")])
def test_an_edit_that_only_coincident_probes_show(monkeypatch, edition, new):
    edit_the_port(monkeypatch, CFO, 'options.Edition == "v1"', new)
    with pytest.raises(ValueError, match="set Literal"):
        PBMAIN("F20", Options("float64", edition, NumProbesPerDimension=3, Gamma=0, MaxSteps=1))


def test_with_literal_the_edit_is_what_runs(monkeypatch):
    one_run = {"precision": "float64", "probes_per_dim": 2, "gamma": 0.3, "max_steps": 40}
    unedited = run("F18", **one_run)
    edit_the_port(monkeypatch, CFO, "/ Denom", "/ (Denom * Denom)")
    edited = run("F18", engine="port", literal=True, **one_run)
    assert edited.digest == run("F18", constants={"beta": 2}, **one_run).digest != unedited.digest


@pytest.mark.parametrize(
    ("old", "new", "changed"), [("= M[p, j]", "= -M[p, j]", "Mbest"), ("TO(0, Nt)", "TO(0, 3)", "Rbest")]
)
def test_an_edit_of_the_copy_counts(monkeypatch, old, new, changed):
    def kept(**more):
        _, _, best = PBMAIN("F18", Options("float64", NumProbesPerDimension=2, Gamma=0.3, MaxSteps=6, **more))
        return [getattr(best, changed).at_step(step) for step in range(7)]

    unedited = kept()
    edit_the_port(monkeypatch, CopyBestMatrices, old, new)
    assert kept() == kept(Literal=True) != unedited


def test_verify_does_not_pass_if_its_fewer_runs_miss_the_edit(monkeypatch, short_rows):
    monkeypatch.setattr("verification.table1.depth.PORT_SECONDS", 0)
    monkeypatch.setattr("ported_basic.fast_forms._same", lambda *_: False)
    with pytest.raises(ValueError, match="--literal, with --full"):
        verify("F18", precision="float64", jobs=1)


@pytest.mark.mpmath
def test_a_fault_in_a_function_is_put_down_to_that_function(monkeypatch):
    original = CASES["F18"]

    def F18(*call):  # noqa: N802
        return original(*call) * (1 + 2**-52 * (call[3:] == (3, 7)))

    monkeypatch.setitem(CASES, "F18", F18)
    found = first_difference("F18", precision="float64")
    assert (found.step, found.quantity, found.probe, found.coordinate, found.letter) == (7, "fitness", 3, None, "(D)")
    assert found.in_the_reference == "goldstein_price in functions/fixed.py"


@pytest.mark.long
@pytest.mark.x87
def test_an_edited_file_changes_every_row_of_verify(tmp_path):
    clone = copy_of_the_source(tmp_path)
    if compiled:  # without it, the reference's sweeps take minutes
        shutil.copy(compiled.__file__, clone / "reference")
    port = clone / "ported_basic/cfo.py"
    port.write_text(port.read_text("utf-8").replace("/ Denom", "/ (Denom * Denom)"), "utf-8")

    def cfo(words):
        command = [sys.executable, "-m", "central_force", *words.split()]
        variables = os.environ | {"PYTHONPATH": str(clone)}
        return subprocess.run(command, cwd=clone, capture_output=True, text=True, env=variables)

    done = cfo("run F18 --engine port")
    assert (done.returncode, done.stdout, done.stderr.count("\n"), "--literal" in done.stderr) == (2, "", 1, True)
    done = cfo("verify F18 F20 --json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["fast_form_held"]) == (1, False)
    assert [row["first_difference"]["quantity"] for row in report["rows"]] == ["pull", "pull"]
