"""Logs as people really write them."""

import io
import re
import subprocess
import sys

import pytest

from support import CFO
from verification.check.reading import source
from verification.check.reading.lines import LONGEST_LINE
from verification.check.reading.notation import fields, plain
from verification.check.reading.rows import Rows
from verification.check.reading.table import read_table
from verification.engines.runs import EngineRun
from verification.problems.problem import Problem, Run

FLOAT = ("--precision", "float64")


@pytest.fixture(scope="module")
def rows():
    """(step, probe, x1, x2, fitness)"""
    found = []
    EngineRun(Run(Problem("F16", "float64", max_steps=9), 2, "0.3")).compute(
        lambda step, probe, x, fitness: found.append((step, probe, *map(float, x), float(fitness)))
    )
    return found


def table(rows, between=",", number=repr, header=""):
    return header + "".join(between.join(map(number, row[2:])) + "\n" for row in rows)


def rows_of(path):
    return Rows(path, 2, lambda read: None)


def with_comma(x):
    return repr(x).replace(".", ",")


FORMS = {
    "tabs": lambda rows: table(rows, "\t"),
    "padded": lambda rows: table(rows, " ", lambda x: f"{x:26.17e}"),
    "comma and space": lambda rows: table(rows, ", "),
    "semicolons": lambda rows: table(rows, ";"),
    "decimal commas": lambda rows: table(rows, ";", with_comma, "sep=;\nx1;x2;f\n"),
    "decimal commas and tabs": lambda rows: table(rows, "\t", with_comma),
    "decimal commas and spaces": lambda rows: table(rows, " ", with_comma),
    "quoted decimal commas": lambda rows: table(rows, ",", lambda x: f'"{with_comma(x)}"'),
    "title": lambda rows: table(rows, header="Run 1 of 2026-01-02, größe 4\n\nx1,x2,fitness\n"),
    "blank rows and remarks": lambda rows: table(rows).replace("\n", "\n\n,,\n# 1,2,3\n"),
    "repeated header": lambda rows: table(rows[:8], header="a,b,c\n") + table(rows[8:], header="a,b,c\n"),
    "no last newline": lambda rows: table(rows).rstrip(),
    "CRLF": lambda rows: table(rows).replace("\n", "\r\n"),
    "CR": lambda rows: table(rows).replace("\n", "\r"),
    "BOM": lambda rows: table(rows).encode("utf-8-sig"),
    "UTF-16": lambda rows: table(rows).replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": lambda rows: table(rows).encode("utf-16-be"),
    "colours in UTF-16 with no mark": lambda rows: table(rows, " ", "\x1b[33m{}\x1b[39m".format).encode("utf-16-le"),
    "a typeset minus": lambda rows: table(rows).replace("-", "−").encode(),
    "a title in a code page": lambda rows: table(rows, header="größe\n").encode("cp1252"),
    "Fortran": lambda rows: table(rows, " ", lambda x: f"{x:.16E}".replace("E", "D")),
    "BASIC": lambda rows: table(rows, " ", lambda x: re.sub(r"^(-?)0\.", r"\1.", repr(x))),
    "hexadecimal": lambda rows: table(rows, " ", float.hex),
    "Julia": lambda rows: "".join(f"{list(row[2:4])} {row[4]}\n" for row in rows),
    "NumPy": lambda rows: table(rows, ", ", lambda x: f"np.float64({x})"),
    "step and probe": lambda rows: "".join(",".join(map(str, row)) + "\n" for row in rows),
    "step": lambda rows: "".join(",".join(map(str, (row[0], *row[2:]))) + "\n" for row in rows),
    "Fortran, touching": lambda rows: table(rows, "", lambda x: f"{x:23.16E}" if x < 0 else f"{x:24.16E}"),
    "closing lines": lambda rows: table(rows) + "best found: 1.03 at [0.1, -0.7]\nDone in 0.4 s\n",
    "remarks among the rows": lambda rows: table(rows[:8]) + "step 1 of 9: best 1.5\n-----\n" + table(rows[8:]),
    "pandas": lambda rows: ",fitness,x0,x1\n" + "".join(f"{i},{f},{a},{b}\n" for i, (_, _, a, b, f) in enumerate(rows)),
    "write.csv": lambda rows: (
        '"","step","probe","x","y","f"\n'
        + "".join(f'"{i}",' + ",".join(map(str, row)) + "\n" for i, row in enumerate(rows, start=1))
    ),
    "a further column": lambda rows: "x1,x2,fitness,seconds\n" + table(rows).replace("\n", ",0.25\n"),
    "named in another order": lambda rows: (
        "Fitness,x1,x2,Probe\n" + "".join(f"{f},{a},{b},{p}\n" for _, p, a, b, f in rows)
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_verdict(rows, judge, form):
    report = judge("F16", FORMS[form](rows), *FLOAT)
    assert (report["verdict"], report["runs"]) == (
        "identical",
        [{"probes_per_dim": 2, "gamma": "0.3", "evaluations": 40}],
    )


@pytest.mark.parametrize(
    ("texts", "meaning"),
    [
        ("nan NaN -nan NAN nan(ind) -nan(ind) -1.#IND00 1.#QNAN NaN32 +NaN", "nan"),
        ("inf Inf +Infinity INF 1.#INF00 Inf64 ∞", "inf"),
        ("-inf -Inf -Infinity -1.#INF −∞", "-inf"),
        ("1.5D-3 .0015 +15e-4 1.5f-3 0.15-002 1.5Q-3", "0.0015"),
        ("0x1.8p+1 0XCp-2 3.", "3.0"),
    ],
)
def test_spellings(texts, meaning):
    assert {str(float(plain(word))) for word in fields(texts, decimal_comma=False)} == {meaning}


@pytest.mark.parametrize(
    ("line", "text", "cause"),
    [
        (1, "-5.0,-2.O,-6430.8", "line 1 has '-2.O'"),
        (7, "1.5,***,2", "line 7 has stars where a number overflowed its field width"),
        (7, "1.5,,2", "line 7 has 2 numbers, but line 1 has 3"),
        (7, "1,5,2,5,3,5", "line 7 has 6 numbers"),
        (7, "1.234,5;2;3", "line 7 has a comma inside a number"),
        (7, "1_0,2,3", "line 7 has '1_0'"),
        (1, "-5.0,-2.0,#N/A", "line 1 has '#N/A'"),
        (1, "(5.0),(2.0),(6430.8)", "line 1 has a number in brackets"),
        (7, "1.5,NA,2", "line 7 has 'NA'"),
        (7, "1.0e+02 *", "line 7 is a scale factor"),
    ],
)
def test_anything_doubtful_gets_its_line_number(rows, refused, saved, line, text, cause):
    lines = table(rows).splitlines()
    lines[line - 1] = text
    assert cause in refused("check", "F16", saved("\n".join(lines) + "\n"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "it is empty"),
        ("-5 -2 0." + "1" * 10**6 + "\n", "over the limit of 6,000 digits"),
        ("1" * 5_999 + "x 1 2\n", "not a number"),
        ("1 " * 1001, "over the limit of 1,000 columns"),
        ("x1,x2,f\n", "no row of numbers"),
        (bytes(range(128, 254)), "no row of numbers"),
        (b"\xff\x00\xff", "it is not text"),
        ("1.5 2.5\n" * 3, "needs 2 coordinates and a fitness"),
        ("0.5 1.5 2.5 3.5 4.5\n", "not a step or probe number"),
        ("7 1 2.5 3.5 4.5\n", "must begin where a run does"),
        ("-5 -2 -6430.833333333333\n", "one row"),
        ("a,b,c,speed\n-5,-2,1,0.5\n", "the unknown column 'speed'"),
        ("-5,0000,-2,0000,-6430,8333\n" * 3, "decimal commas"),
        ("1" * (LONGEST_LINE + 1), "line 1 is over the limit"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_files_that_are_no_log(refused, saved, content, cause):
    assert cause in refused("check", "F16", saved(content))


def test_a_last_line_that_was_cut_short_is_not_blamed_on_the_program(rows, cfo, saved):
    results = [cfo("check", "F16", saved(table(rows)[:-cut])) for cut in range(2, 30)]
    assert {status for status, _, _ in results} == {0, 2}
    assert all("line 40 is unfinished" in err for status, _, err in results if status)


def test_missing_and_oversized_files(refused, saved, tmp_path, monkeypatch):
    assert "No such file" in refused("check", "F16", tmp_path / "none")
    monkeypatch.setattr(source, "LARGEST_LOG_GIB", 0)
    assert "over the limit" in refused("check", "F16", saved("1 2 3\n"))


@pytest.mark.parametrize("name", ["-"] if sys.platform == "win32" else ["-", "/dev/stdin"])
def test_a_pipe(rows, name):
    done = subprocess.run([CFO, "check", "F16", name, *FLOAT], input=table(rows), capture_output=True, text=True)
    assert done.stdout.startswith("IDENTICAL: all 40 evaluations in 1 run")


def test_digits_are_judged_from_the_whole_log_and_not_from_a_first_run_of_round_numbers(saved):
    rows = ["-2.0,2.0,-0.5"] * 12_000 + [f"{1 / n!r},{2 / n!r},{3 / n!r}" for n in range(7, 2000)]
    digits = read_table(rows_of(saved("\n".join(rows))), 2, 0, io.BytesIO()).digits[0]
    assert (digits.most, digits.are_doubles) == (17, True)


def test_a_zero_with_many_digits_is_a_double(saved):
    log = "".join(f"{0:.18e} {1 / n:.18e} {3 / n:.18e}\n" for n in range(7, 40))
    assert read_table(rows_of(saved(log)), 2, 0, io.BytesIO()).digits[1].are_doubles


def test_numbered_coordinates_may_come_in_any_order(saved):
    assert next(iter(rows_of(saved("fitness,x2,step,x1\n3,2,0,1\n")))).values[:3] == (1, 2, 3)


@pytest.mark.parametrize("header", ["step,probe,x1,x2", "step,probe,x1,x2,fitness"])
def test_a_probe_number_is_not_taken_for_a_missing_coordinate(saved, header):
    with pytest.raises(ValueError, match="line 2 has 4 numbers, but needs step, probe, then 2 coordinates"):
        rows_of(saved(f"{header}\n0,1,-5,4.5\n"))


def numbered(rows):
    return "step,probe,x1,x2,f\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)


def with_two_swapped(rows, at):
    return [*rows[:at], rows[at + 1], rows[at], *rows[at + 2 :]]


@pytest.mark.parametrize(
    ("logged", "note"),
    [
        (lambda rows: table(row for row in rows for _ in range(2)), "logged 2 times"),
        (lambda rows: table([*rows, max(rows, key=lambda row: row[-1])]), "repeats the best point"),
        (lambda rows: table(rows[:22] + rows), "restarts at line 23"),
        (lambda rows: numbered(with_two_swapped(rows, 13)), "out of order"),
    ],
)
def test_what_the_logging_did_is_noted_and_not_blamed(rows, judge, logged, note):
    report = judge("F16", logged(rows), *FLOAT)
    assert report["verdict"] == "identical"
    assert note in " ".join(report["notes"])


@pytest.mark.parametrize("at", [1, 5, 13])
def test_shuffled_rows_with_no_numbers_are_refused_as_such(rows, refused, saved, at):
    assert "out of order" in refused("check", "F16", saved(table(with_two_swapped(rows, at))))


def test_a_fitness_that_comes_first_with_no_header_is_refused_as_such(rows, refused, saved):
    assert "has the fitness first" in refused("check", "F16", saved("".join(f"{f} {a} {b}\n" for *_, a, b, f in rows)))


def test_a_damaged_first_row_is_not_taken_for_the_header(rows, refused, saved):
    assert "line 2 has 'NA'" in refused("check", "F16", saved(numbered([(*rows[0][:-1], "NA"), *rows[1:]])))


def test_a_wrapped_array_may_begin_with_nan(saved):
    rows = rows_of(saved("[1.5 2.5\n 3.5]\n[nan -inf\n 4.5]\n[1.5 2.5\n 5.5]\n"))
    assert [row.texts for row in rows][1] == ("nan", "-inf", "4.5")


@pytest.mark.parametrize(
    "content",
    [
        "0.0 3.0 3.0\n3.0 0.175\n" * 3,
        "x1 x2 x3 x4 f\n0.0 3.0 3.0 3.0 0.175\n" * 3 + "x1 x2 x3 x4\n1.5 3.0 3.0 3.0\nf\n0.2\n0.0 3.0 3.0 3.0 0.175\n",
        " [,1] [,2] [,3]\n[1,] 0.0 3.0 3.0\n[2,] 3.3 3.0 3.0\n [,4] [,5]\n[1,] 3.0 0.175\n[2,] 3.0 0.409\n",
    ],
    ids=["Fortran", "R, named", "R, a matrix"],
)
def test_wrapped_rows_are_refused_with_a_statement_to_print_them_by(refused, saved, content):
    message = refused("check", "F21", saved(content))
    assert "rows are wrapped" in message
    assert "es25.16e3" in message
