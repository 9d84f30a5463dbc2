"""`python -m ported_basic`, with its plots rendered by gnuplot."""

import errno
import shutil
import subprocess
import sys
from unittest.mock import patch

import pytest

from ported_basic import fast_forms
from ported_basic.__main__ import main
from ported_basic.main import PBMAIN
from ported_basic.options import Options
from ported_basic.plots import gnuplot_2d, gnuplot_3d
from ported_basic.plots.snapshots import Show2Dprobes, Show3Dprobes
from ported_basic.runtime import Desktop
from support import is_complete_machine

SHORT = ["--precision", "float64", "--probes-per-dim", "4", "--gamma", "0.3", "--max-steps", "12"]
ALWAYS = {"cmd2d-Fitness.gp", "cmd2d-Davg.gp", "cmd2d-BestProbe.gp"}
needs_gnuplot = pytest.mark.skipif(not shutil.which("gnuplot") and not is_complete_machine(), reason="needs gnuplot")


def assert_renders(script):
    words = ["gnuplot", "-e", "set terminal png; set output 'picture.png'", script.name]
    done = subprocess.run(words, cwd=script.parent, capture_output=True, text=True)
    assert (done.returncode, "no valid points" in done.stderr) == (0, False), done.stderr
    from PIL import Image  # which the precisions' environments lack

    with Image.open(script.with_name("picture.png")) as picture:
        assert picture.convert("HSV").getextrema()[1][1] > 200, f"{script.name} drew no coloured data"


@pytest.mark.long
def test_a_whole_row_of_table_1(tmp_path):
    done = subprocess.run(
        [sys.executable, "-m", "ported_basic", "f17", "--out", tmp_path], capture_output=True, text=True
    )
    assert done.returncode == 0
    assert "F17\nBest Fitness = -.39789495" in done.stdout
    assert "Total Function Evaluations =  82096\n" in done.stdout
    assert r"Frep VARIABLE\nBest Fitness = -." in (tmp_path / "cmd2d-Fitness.gp").read_text()


@pytest.mark.long
@needs_gnuplot
@pytest.mark.parametrize(
    ("name", "also"),
    [
        ("ParrottF4", {"cmd2d-ParrottF4.gp", "cmd2d-P1.gp"}),
        ("F18", {"cmd3d-TwoDplot.gp", "cmd2d-t1.gp", "cmd2d-p1.gp"}),
        ("F19", {"cmd3d-t1.gp"}),
        ("F1", set()),
    ],
)
def test_every_command_file_is_kept_and_renders(tmp_path, name, also):
    assert main([name, "--out", str(tmp_path), *SHORT]) == 0
    assert {path.name for path in tmp_path.glob("*.gp")} == ALWAYS | also
    assert not list(tmp_path.glob("Probes*"))
    for script in tmp_path.glob("*.gp"):
        assert_renders(script)


AXES, LABELS = gnuplot_2d.Axes("x", "y", "NO", "YES"), gnuplot_3d.Labels("title", "note", "0", "0", "0", "x", "y", "z")
NOTE = ("title", "note", "0.5", "0.5", AXES)


@pytest.mark.slow
@needs_gnuplot
@pytest.mark.parametrize(
    ("name", "draw"),
    [
        ("F18", lambda g, best: gnuplot_2d.TwoDplot2Curves(g, ("Davg", "Best Probe"), *NOTE, 2)),
        ("F18", lambda g, best: gnuplot_2d.TwoDplot3curves(g, ["Davg", "Best Probe", "Davg"], *NOTE)),
        ("F18", lambda g, best: gnuplot_2d.Probe2Dplots(g, 'plot "Davg"', *NOTE)),
        ("F18", lambda g, best: gnuplot_3d.ContourPlot(g, "TwoDplot.DAT", LABELS, " with lines")),
        ("F18", lambda g, best: gnuplot_3d.ThreeDplot(g, "TwoDplot.DAT", LABELS, "")),
        ("F18", lambda g, best: Show2Dprobes(g, best.Rbest, 8, 12, 3, 0.5, best, "F18", "VARIABLE", 0.25)),
        ("F19", lambda g, best: Show3Dprobes(g, best.Rbest, 12, 12, 0, 0.5, best, "F19", "VARIABLE", g.pb.ONE / 4)),
    ],
)
def test_the_plots_that_the_listing_never_calls_render_too(tmp_path, name, draw):
    desktop = Desktop()
    g, _, best = PBMAIN(name, Options("float64", NumProbesPerDimension=4, Gamma="0.25", MaxSteps=12, Desktop=desktop))
    desktop.Files = {name: file for name, file in desktop.Files.items() if not name.endswith(".gp")}
    draw(g, best)
    for name, file in desktop.Files.items():
        (tmp_path / name).write_text(file.Text())
    [script] = tmp_path.glob("*.gp")
    assert_renders(script)


@pytest.mark.nec
def test_decks_and_outputs_are_kept_on_request(tmp_path):
    words = ["PBM_5", "--out", str(tmp_path), "--probes-per-dim", "2", "--gamma", "0.3", "--max-steps", "1"]
    assert (main(words), (tmp_path / "nec").exists()) == (0, False)
    assert main([*words, "--keep-nec"]) == 0
    decks = list(tmp_path.glob("nec/PBM5-*.NEC"))
    assert len(decks) == 10
    assert all("RADIATION PATTERNS" in deck.with_suffix(".OUT").read_text() for deck in decks)
    assert not (tmp_path / "NHSCALE.DAT").exists()  # the listing checks for the solver only in two dimensions


def test_literal_runs_the_listed_loops_and_gives_the_same_data(tmp_path):
    with patch.object(fast_forms, "FastPull", wraps=fast_forms.FastPull) as fast:
        assert main(["F19", "--out", str(tmp_path / "literal"), *SHORT, "--literal"]) == 0
        assert fast.call_count == 0
        assert main(["F19", "--out", str(tmp_path / "fast"), *SHORT]) == 0
        assert fast.call_count == 12
    for name in ("Fitness", "Davg", "t1"):
        assert (tmp_path / "literal" / name).read_bytes() == (tmp_path / "fast" / name).read_bytes()


@pytest.mark.parametrize(
    ("words", "plotted", "note"),
    [
        ("F19 --probes-per-dim 8", 12, "read only 12 of the best run's 24 probes"),
        ("F19 --probes-per-dim 2", 12, "read 12 probes where the best run has 6"),
        ("F19 --probes-per-dim 4", 12, None),
        ("F19 --probes-per-dim 8 --all-probes", 24, None),
        ("F19 --probes-per-dim 2 --all-probes", 6, None),
        ("SPHERE --probes-per-dim 8 --all-probes", 16, None),
        ("SPHERE --probes-per-dim 10 --all-probes", 20, "paths of 16 of the 20 probes"),
    ],
)
def test_the_program_says_when_its_plots_have_the_wrong_probes(tmp_path, capsys, words, plotted, note):
    assert main([*SHORT, "--out", str(tmp_path), *words.split()]) == 0
    assert f"[{plotted} probes, 12 time steps]" in (tmp_path / "cmd2d-Davg.gp").read_text()
    notes = [line for line in capsys.readouterr().err.splitlines() if line.startswith("ported_basic: note: ")]
    if note:
        assert len(notes) == 1
        assert note in notes[0]
        assert ("--all-probes" in notes[0]) == ("--all-probes" not in words)
    else:
        assert notes == []


def test_without_a_desktop_pbmain_only_searches(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    g, _, _ = PBMAIN("F18", Options("float64", MaxSteps=1))
    assert (g.os.Files, list(tmp_path.iterdir()), capsys.readouterr().out) == ({}, [], "")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("F99", "unknown function"),
        ("F18 --precision mp8", "24 to 16384"),
        ("F18 --edition v3", "invalid choice"),
        ("F18 --gamma 1.5", "from 0 to 1"),
        ("F18 --max-steps 0", "from 1 to 1000"),
        ("F18 --out taken", "taken"),
    ],
)
def test_bad_input_gets_one_line(tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken").write_text("mine")
    assert main(["--out", "new", *words.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n"), cause in err, [path.name for path in tmp_path.iterdir()]) == ("", 1, True, ["taken"])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("where", "failure", "status"),
    [
        ("os.fsync", [None, None, *[OSError(errno.ENOSPC, "No space left on device")] * 9], 2),
        ("ported_basic.main.CFO", KeyboardInterrupt, 130),
    ],
)
def test_a_run_that_fails_leaves_an_earlier_runs_files_as_they_were(tmp_path, where, failure, status):
    main(["F18", "--out", str(tmp_path), *SHORT])
    before = contents(tmp_path)
    with patch(where, side_effect=failure):
        assert main(["F17", "--out", str(tmp_path), *SHORT]) == status
    assert contents(tmp_path) == before


def test_a_second_run_names_what_is_left_of_the_first_and_spares_a_read_only_file(tmp_path, capsys):
    (tmp_path / "notes.txt").write_text("mine")
    main(["F19", "--out", str(tmp_path), *SHORT])
    assert "not from this run" not in capsys.readouterr().err
    main(["F15", "--out", str(tmp_path), *SHORT])
    assert "not from this run, so do not read them with its own: cmd3d-t1.gp " in capsys.readouterr().err

    (tmp_path / "Davg").chmod(0o444)
    before = contents(tmp_path)
    assert main(["F19", "--out", str(tmp_path), *SHORT]) == 2
    assert contents(tmp_path) == before


def test_a_closed_output_is_refused_before_the_search(tmp_path, capsys):
    with patch("sys.stdout", None):
        assert main(["F19", "--out", str(tmp_path), *SHORT]) == 2
    assert "standard output is closed" in capsys.readouterr().err
