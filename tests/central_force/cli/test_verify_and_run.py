import json
import os
import re
import subprocess
import sys
from dataclasses import dataclass

import pytest

from central_force.harness import reproduction as harness
from central_force.terminal import watcher
from central_force.terminal.table1 import print_report
from central_force.text.verify import reproduction
from central_force.text.wording import library_in_words
from functions.fixed import goldstein_price
from reference import precision as precisions
from reference.precision.machine import HAS_GMPY2, compiled
from support import CFO, DATA, ROOT, command, score
from verification.engines.runs import EngineRun
from verification.jobs import Runner
from verification.system import extras
from verification.table1.published import TABLE_1
from verification.table1.rows import figures

ONE_RUN = ("--probes-per-dim", 2, "--gamma", 0.3)


@pytest.mark.long
@pytest.mark.x87
def test_verify_sets_published_beside_reproduced_and_says_what_it_left_out(cfo, monkeypatch):
    monkeypatch.setattr("verification.table1.depth.PORT_SECONDS", 7)
    status, out, err = cfo("verify", "f21", "F17", "--fpu", "Rounded")
    assert (status, err) == (0, "")
    out = " ".join(out.split())
    assert "are not those that made the paper's table: correctly rounded sines (--fpu rounded)." in out
    assert (
        "F21 10.1532 10.1531994 251,648 251,648 both 3 of 77 F17 -0.3979 -0.397895 82,096 82,296 fitness all 77" in out
    )
    assert "Is Table 1 reproduced? No, for F17 and F21: 1 of the 2 counts and both fitnesses match." in out
    assert "A miss is no fault here, since Table 1 was made with sines and exponentials rounded as Intel's" in out
    assert "agree? Yes, in every bit of the 80 runs that both made." in out
    assert "Our figures are the port's for F17, otherwise the reference's." in out
    assert "Not checked: F1 to F16, F18 to F20, F22, F23 and F12-rerun; the port's other 74 runs" in out


def test_the_verdict_says_first_that_no_count_matches():
    report = json.loads((ROOT / "results/table1/port-float64.json").read_bytes())
    report["rows"] = [row for row in report["rows"] if row["function"] in ("F17", "F18")]
    assert reproduction(report) == "No, for F17 and F18: no count matches, and both fitnesses do."


@pytest.mark.long
@pytest.mark.x87
def test_the_whole_table_is_read_on_one_screen_in_the_papers_order(whole_report, capsys):
    print_report(whole_report)
    lines = capsys.readouterr().out.splitlines()
    assert (len(lines) <= 45, max(map(len, lines)) <= 80) == (True, True)
    assert [line.split()[0] for line in lines if re.match(r"F\d", line)] == list(TABLE_1)
    words = " ".join(" ".join(lines).split())
    assert "Is Table 1 reproduced? Yes: all 23 counts and 22 of the 23 fitnesses match." in words
    assert "own loops for all of F18, and for extra short runs in 2, 3, 4, 6 and 30 dimensions" in words


@pytest.mark.long
@pytest.mark.x87
def test_the_whole_table(whole_table):
    rows = whole_table
    assert len(rows) == 24
    assert [(sum(each), len(each)) for each in score(list(rows.values()))] == [(22, 22), (22, 23)]
    assert sum(row["runs_cross_checked"] for row in rows.values()) == 14 + 6 * 3 + 4 * 77
    assert [name for name, row in rows.items() if not row["fitness_matches"]] == ["F7"]
    assert [name for name, row in rows.items() if not row["evaluations_match"]] == []
    assert rows["F12"]["range_matches"] == [True, True]
    assert sum(len(figures(row)) for row in rows.values()) == 50


@pytest.mark.long
def test_f7_alone_cannot_tell(cfo):
    status, out, _ = cfo("verify", "F7", "--precision", "float64")
    out = " ".join(out.split())
    assert status == 0
    assert "399,960 399,960 count 1 of 33" in out
    assert "Is Table 1 reproduced? F7 alone cannot tell: the count matches, but not the fitness." in out
    assert "F7's fitness cannot be repeated" in out
    assert "F7's count proves little" in out


def test_with_no_hardware_and_no_compiler_a_bare_verify_does_what_fits(without_compiler, cfo, monkeypatch):
    asked = []

    def record(tables, *_):
        asked.extend(row.name for row in tables[0])
        raise KeyboardInterrupt

    monkeypatch.setattr(harness, "verify_tables", record)
    _, _, err = cfo("verify", "--json")
    assert "F18" in asked
    assert set(asked) <= {f"F{n}" for n in range(14, 24)}
    assert f"checking only {asked[0]}" in err
    cfo("verify", "--precision", "x87", "--json")
    assert "F1" in asked


def test_with_no_hardware_and_no_compiler_the_default_flags_give_the_same_bits(without_compiler, cfo, tmp_path):
    _, out, err = cfo("run", "F17", "--probes-per-dim", 2, "--fpu", "rounded", "--jobs", 1, "--json")
    assert re.search(r"about \d+ seconds?\. x87 is computed in mpmath.*install a C compiler", err)
    assert json.loads(out)["digest"] == json.loads((DATA / "format-1" / "run-F17.json").read_text())["digest"]


@pytest.mark.parametrize(
    ("numbers", "kernel", "libraries"),
    [
        ("float64", "", ("numpy", "numpy")),
        ("mp80", "", ("gmpy2", "gmpy2")),
        ("mp80", "mpmath", ("mpmath", "mpmath")),
        ("mp80", "numpy", ("gmpy2", "mpmath")),
        ("x87", "soft", ("gmpy2", "central-force")),
    ],
)
@pytest.mark.mpmath
@pytest.mark.skipif(not compiled or not HAS_GMPY2, reason="needs gmpy2 and the compiled code")
def test_each_engine_names_the_library_that_did_its_arithmetic(cfo, monkeypatch, numbers, kernel, libraries):
    monkeypatch.setenv("CFO_KERNEL", kernel)
    for engine, library in zip(("port", "reference"), libraries, strict=True):
        words = ("run", "F18", *ONE_RUN, "--max-steps", 2, "--precision", numbers, "--engine", engine)
        assert json.loads(cfo(*words, "--json")[1])["environment"]["libraries"] == {engine: library}
        assert f"F18 on the {engine}, with {library_in_words(library)}, in " in cfo(*words)[1]


def test_a_long_job_tells_of_each_row_where_no_bar_can_be_shown(capsys, monkeypatch):
    now = [0]
    monkeypatch.setattr(watcher, "QUIET_SECONDS", 30)
    monkeypatch.setattr(watcher.time, "monotonic", lambda: now[0])

    @dataclass(frozen=True)
    class Chore:
        name: str
        seconds: int

        def compute(self):
            now[0] += self.seconds
            return {}

    rows = {"F1": [Chore("a", 10), Chore("b", 9)], "F2": [Chore("c", 8), Chore("d", 7)], "F3": [Chore("e", 1)]}
    Runner(1, watcher=watcher.TerminalWatcher("")).compute_rows(rows, "job")
    told = [line.partition("finished ")[2] for line in capsys.readouterr().err.splitlines()]
    assert told == ["F1", "F2", "F3"]

    Runner(1, watcher=watcher.TerminalWatcher("")).compute_rows({"F1": rows["F1"]}, "job")
    assert capsys.readouterr().err == ""


def test_run_prints_strict_json_that_round_trips(cfo, precision):
    status, out, _ = cfo("run", "F18", "--precision", precision, "--bounds", "-2:2,-1.5:0", *ONE_RUN, "--json")
    result, numbers = (
        json.loads(out, parse_constant=pytest.fail, parse_float=pytest.fail),
        precisions.precision_named(precision),
    )
    [run] = result["runs"]
    assert (status, result["format_version"], result["engine"], result["edition"]) == (0, 1, "reference", "v1")
    assert result["evaluations"] == 4 * (run["last_step"] + 1)
    assert {"python", "processor", "kernel", "packages"} <= result["environment"].keys()
    assert goldstein_price(numbers.array([result["best_position"]]), numbers) == numbers.number(run["best_fitness"])


@pytest.mark.slow
def test_a_run_with_no_defined_value_is_still_strict_json(cfo):
    _, out, _ = cfo("run", "ParrottF4", "--precision", "float64", "--bounds=-2:-1", "--json")
    assert json.loads(out, parse_constant=pytest.fail)["best_fitness"] == "nan"


def test_list_shows_39(cfo):
    assert len(cfo("list")[1].splitlines()) == 2 + 39
    assert len(json.loads(cfo("list", "--json")[1])) == 39


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("run F99", "unknown function 'F99'"),
        ("run rastrigin", "did you mean F9 (Rastrigin"),
        ("run f_18", "did you mean F18 (Goldstein-Price)?"),
        ("verify 18", "did you mean F18 (Goldstein-Price)?"),
        ("trace F01", "did you mean F1 (Sphere)?"),
        ("run hartmann", "F19 (Hartman 3) or F20"),
        ("audit ackley --out unused", "did you mean F10"),
        ("verify F18 [red]", "unknown function '[red]'"),
        ("run F18 --precision float32", "unknown precision"),
        ("run F18 --precision mp8", "24 to 16384"),
        ("run F18 --precision mp99999", "24 to 16384"),
        ("verify --edition v3", "unknown edition"),
        ("verify --fpu amd", "unknown FPU"),
        ("run F18 --engine basic", "unknown engine"),
        ("verify F18 --literal", "add --full"),
        ("verify F18 --set G=1", "the port cannot change G, only saturation_window and frep_limit"),
        ("run F18 --set saturation_window=0", "a whole number from 1 to 1000"),
        ("run F18 --set saturation_window=2.5", "a whole number from 1 to 1000"),
        ("run F18 --set frep_limit=-1", "from 0 to 1000, or never"),
        ("run F18 --set frep_limit=sometimes", "from 0 to 1000, or never"),
        ("trace F18 --versus precision=float64 --steps 1", "cannot go with --probe or --steps"),
        ("trace F18 --versus frep_limit=1.0", "changes nothing"),
        ("verify F18 --engine port", "unrecognized arguments"),
        ("verify --precision x87,float32", "unknown precision 'float32'"),
        ("run F18 --literal", "--engine port"),
        ("run F18 --bounds=2:1", "reversed"),
        ("run F18 --bounds=0:inf", "finite"),
        ("run F18 --bounds=nan:1", "finite"),
        ("run F18 --bounds=0:1e999999999", "1e300"),
        ("run F18 --bounds=a:b", "must be a number"),
        ("run F18 --bounds=1", "LO:HI"),
        ("run F18 --bounds=", "LO:HI"),
        ("run F18 --bounds=0:1,0:1,0:1", "one pair of bounds or 2"),
        ("run F18 --gamma 1.01", "gamma must be from 0 to 1"),
        ("run F18 --gamma -1e-3", "gamma must be from 0 to 1"),
        ("run F18 --gamma nan", "finite"),
        ("run F18 --probes-per-dim 0", "from 2 to 500"),
        ("run F1 --probes-per-dim 17", "from 2 to 16"),
        ("run F18 --max-steps 0", "from 1 to 1000"),
        ("run F18 --seed -1", "seed"),
        ("run F18 --jobs 0", "jobs"),
        ("run F18 --noise", "PBM_2"),
        ("run PBM_5 --elements 1", "2 to 50"),
        ("run PBM_1 --bounds=0:1", "antenna solver"),
        ("run", "required"),
        ("frobnicate", "invalid choice"),
        ("audit SGO --out unused", "not a row of Table 1"),
        ("plot F18 --format bmp", "invalid choice"),
        ("plot F18 --bounds=1:1", "width"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(refused, monkeypatch, tmp_path, words, cause):
    monkeypatch.chdir(tmp_path)
    words = words.split()
    assert cause in refused(*words)
    assert not list(tmp_path.iterdir())


def test_a_file_in_place_of_a_folder(refused, tmp_path):
    (tmp_path / "taken").write_text("mine")
    assert "it is a file" in refused("run", "F18", "--precision", "float64", "--resume", tmp_path / "taken")
    assert (tmp_path / "taken").read_text() == "mine"


@pytest.mark.parametrize(
    ("words", "extra"), [(("plot", "F18"), "plot"), (("run", "F18", "--scheduler", "unused"), "cluster")]
)
def test_a_missing_extra_says_how_to_install_it(refused, monkeypatch, words, extra):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert f'pip install ".[{extra}]"' in refused(*words, "--precision", "float64")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_progress_goes_to_a_terminal_with_an_estimate():
    reader, terminal = os.openpty()
    words = [CFO, "run", "F18", "--precision", "float64", "--probes-per-dim", "2", "--json"]
    done = subprocess.run(words, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    os.close(terminal)
    shown = os.read(reader, 65536).decode()
    os.close(reader)
    assert len(json.loads(done.stdout)["runs"]) == 11
    assert "/11, about" in shown


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="closed pipes are reported otherwise")
@pytest.mark.parametrize("words", [("list",), ("list", "--json"), ("run", "F18", "--gamma", "0")])
def test_a_closed_pipe_is_not_a_failed_check(words):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([CFO, *words], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("encoding", ["cp437", "ascii"])
def test_a_narrow_encoding_gets_escapes(tmp_path, encoding):
    document = json.loads((DATA / "format-1" / "run.json").read_text())
    document["function"] = "1–2 語"
    document["runs"].pop()
    (tmp_path / "a.json").write_text(json.dumps(document))
    document["runs"].pop()
    (tmp_path / "b.json").write_text(json.dumps(document))
    done = command("compare", "a.json", "b.json", cwd=tmp_path, env=os.environ | {"PYTHONIOENCODING": encoding})
    assert "Only in A: 1\\u20132 \\u8a9e," in done.stdout


def test_with_no_shared_memory_a_command_carries_on_with_one_core(cfo, read_only_memory, monkeypatch):
    monkeypatch.setattr(EngineRun, "seconds", 1)  # long enough to be worth workers
    words = ("run", "F18", "--precision", "float64", "--probes-per-dim", 2, "--max-steps", 3)
    status, out, err = cfo(*words, "--jobs", 2)
    assert (status, out) == cfo(*words, "--jobs", 1)[:2]
    assert re.fullmatch("cfo: worker processes cannot be started here .*/dev/shm.* one core\n", err)


def test_a_fault_of_ours_is_not_blamed_on_the_input(cfo, monkeypatch):
    monkeypatch.setattr(harness, "verify_tables", lambda *_: int("not the user's"))
    status, _, err = cfo("verify", "F18")
    assert (status, err.startswith("Traceback"), "cfo: internal error" in err) == (70, True, True)


def test_the_traceback_behind_bad_input_can_be_asked_for(cfo, monkeypatch):
    monkeypatch.setenv("CFO_TRACEBACK", "1")
    status, _, err = cfo("run", "F99")
    assert (status, "in benchmark_named" in err, err.splitlines()[-1][:11]) == (2, True, "cfo: error:")
