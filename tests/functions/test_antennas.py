import math
import os
import sys

import pytest

from functions import CATALOGUE, solver
from ported_basic.objectives import nec
from reference.precision import precision_named
from support import BITS_64, port_value
from verification.problems.problem import Problem

RIGHT = math.pi / 2


def reference_value(name, point, precision):
    numbers = precision_named(precision)
    return CATALOGUE[name].formula(numbers.array([[str(x) for x in point]]), numbers)[0]


@pytest.fixture(params=[port_value, reference_value])
def directivity(request):
    nec._remembered.clear()
    solver._solve.cache_clear()
    return lambda name, point: float(request.param(name, point, BITS_64))


@pytest.fixture
def fake_solver(tmp_path, monkeypatch):
    def install(script):
        (tmp_path / "nec2c").write_text(f"#!{sys.executable}\nimport sys, time\nreport = sys.argv[2][2:]\n{script}\n")
        (tmp_path / "nec2c").chmod(0o755)
        monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    return install


def printing(gain):
    return f"open(report, 'w').write(' DEGREES   DEGREES  DB\\n 90.00 0.00 1.00 -999.99 {gain} 0.0\\n')"


@pytest.mark.nec
@pytest.mark.parametrize(
    ("name", "point", "decibels"),
    [
        ("PBM_1", [0.5, RIGHT], 2.16),
        ("PBM_1", [2.58, 0.63], 5.12),
        ("PBM_1", [1, 0], -999.99),
        ("PBM_2", [5.85, RIGHT], 12.56),
        ("PBM_3", [0.5, RIGHT], 7.98),
        ("PBM_4", [1.5, 0.834], 6.65),
        ("PBM_5", [0.99] * 5, 10.50),
    ],
)
def test_known_gains(directivity, name, point, decibels):
    assert 10 * math.log10(directivity(name, point)) == pytest.approx(decibels, abs=1e-9)


def test_the_port_formats_its_cards_as_the_listing_does(monkeypatch):
    decks = []
    monkeypatch.setattr(nec, "_remembered", {})
    monkeypatch.setattr(nec, "Solve", lambda deck, _: decks.append(deck) or ["DEGREES DEGREES", "90 0 1 -999 10.00"])
    assert port_value("PBM_1", ["0.7512345", RIGHT], BITS_64) == 10
    assert decks[0][4:] == [
        "CE",
        "GW 1,75,0.,0.,-.375617,0.,0.,.375617,0.00001",
        "GE",
        "EX 0,1,38,0,1.,0.",
        "FR 0,1,0,0,299.79564,0.",
        "RP 0,1,1,1001,90.,0.,0.,0.,1000.",
        "XQ",
        "EN",
    ]


def test_a_deck_is_solved_once(directivity, fake_solver, tmp_path):
    fake_solver(f"open({str(tmp_path / 'calls')!r}, 'a').write('x'); {printing('20.00')}")
    assert [directivity("PBM_1", [1, theta]) for theta in (1, 1.000001, 1)] == [100] * 3
    assert (tmp_path / "calls").read_text() == "x"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("sys.exit('no such segment')", "exit status 1.*no such segment"),
        ("open(report, 'w').write('GEOMETRY DATA CARD ERROR')", "GEOMETRY DATA CARD ERROR"),
        (printing("nan"), "no gain.*nan"),
        (printing("2.00") + "; sys.exit(3)", "exit status 3"),
        ("pass", "no gain"),
    ],
)
def test_a_failing_solver_never_yields_a_fitness(directivity, fake_solver, script, message):
    fake_solver(script)
    with pytest.raises(ChildProcessError, match=message):
        directivity("PBM_1", [1, 1])


def test_another_solver_makes_another_problem_to_resume(fake_solver):
    fake_solver(printing("1.00"))
    before = Problem("PBM_1", BITS_64)
    fake_solver(printing("2.00"))
    assert repr(Problem("PBM_1", BITS_64)) != repr(before)


def test_a_hanging_solver_is_stopped(directivity, fake_solver, monkeypatch):
    fake_solver("time.sleep(60)")
    monkeypatch.setattr(nec, "TIME_LIMIT_SECONDS", 0.2)
    monkeypatch.setattr(solver, "TIMEOUT_SECONDS", 0.2)
    with pytest.raises(TimeoutError, match="did not finish"):
        directivity("PBM_1", [1, 1])


def test_a_missing_solver_gets_the_install_line(directivity, refused, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "apt-get install nec2c" in refused("run", "PBM_1", "--precision", "float64")
    with pytest.raises(FileNotFoundError, match="apt-get install nec2c"):
        directivity("PBM_1", [1, 1])
