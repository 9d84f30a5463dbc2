"""What the manual says of the port is true of its source."""

import ast
import inspect
import re
import tokenize
from dataclasses import fields
from functools import cache
from pathlib import Path

import pytest

from ported_basic.__main__ import main
from ported_basic.main import PBMAIN
from ported_basic.objectives import CASES
from ported_basic.options import Options
from support import ROOT

SOURCES = sorted((ROOT / "ported_basic").rglob("*.py"))
MARK = re.compile(r"\b(departure|harness) ([a-z][\w-]*)")


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def rows(text):
    """Return the cells of each table row that starts with a name in backticks."""
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines() if line.startswith("| `")]


def section(heading):
    return page("port.md").partition(f"\n## {heading}\n")[2].partition("\n## ")[0]


def procedures():
    """Return the name of each procedure in port.md's table, the link to its file, and whether it is folded."""
    found = []
    for link, *cells in re.findall(r"^\| (\[.*?) \|(.*)\|(.*)\|$", section("Procedures"), re.MULTILINE):
        for is_folded, cell in zip((False, True), cells, strict=True):
            found += [(name, link, is_folded) for name in re.findall(r"`(\w+)`", cell)]
    return found


@cache
def tree(path):
    return ast.parse(path.read_text("utf-8"))


@cache
def definitions(path):
    return {node.name: node for node in tree(path).body if isinstance(node, ast.FunctionDef | ast.ClassDef)}


@cache
def comments(path):
    with tokenize.open(path) as file:
        tokens = tokenize.generate_tokens(file.readline)
        return {token.start[0]: token.string for token in tokens if token.type == tokenize.COMMENT}


def outline(function):
    """Return the variables that a function assigns, in order, with "for" where it opens a loop."""
    words = []
    for node in ast.walk(function):
        if isinstance(node, ast.For | ast.While):
            words.append((node.lineno, node.col_offset, "for"))
        elif isinstance(getattr(node, "ctx", None), ast.Store):
            name = ast.unparse(node).removeprefix("g.").split("[")[0]
            words.append((node.lineno, node.col_offset, name.lower()))
    return [word for _, _, word in sorted(words)]


def test_every_procedure_is_listed_and_the_counts_are_right():
    words = " ".join(section("Procedures").split())
    replaced = re.findall(r"`(\w+)`", re.search(r"have no port:(.*?)\.", words)[1])
    names = [name for name, _, _ in procedures()] + replaced
    assert len(set(names)) == len(names) == 111
    assert {function.__name__ for function in CASES.values()} <= set(names)

    folded = sum(is_folded for _, _, is_folded in procedures())
    counts = [len(names), len(procedures()) - folded, folded, len(replaced)]
    assert re.findall(r"\b\d+\b", words) == [str(count) for count in counts]


def test_each_row_links_to_the_file_that_defines_its_port():
    for name, link, _ in procedures():
        file = re.fullmatch(r"\[`(.+)`\]\(\.\./ported_basic/\1\)", link)
        assert file, name
        assert name in definitions(ROOT / "ported_basic" / file[1])


def test_statement_for_statement_keeps_every_assignment_and_loop():
    lines = Path(__file__).with_name("outlines.txt").read_text("utf-8").splitlines()
    listed = dict(line.split(":") for line in lines if not line.startswith("#"))
    assert set(listed) == {name for name, _, is_folded in procedures() if not is_folded}

    functions = {name: node for path in SOURCES for name, node in definitions(path).items()}
    folded = []
    for name, words in listed.items():
        expected, ported = words.lower().split(), outline(functions[name])
        remaining = iter(ported)  # each search goes on from the last match, so the order counts
        if ported.count("for") != expected.count("for") or not all(word in remaining for word in expected):
            folded.append(name)
    assert folded == []


def test_the_departures_marked_in_the_source_are_those_in_the_manual():
    marks = [mark for path in SOURCES for comment in comments(path).values() for mark in MARK.findall(comment)]
    documented = {name.strip("`") for name, *_ in rows(section("Departures"))}
    assert documented
    assert {name for kind, name in marks if kind == "departure"} == documented


def test_each_line_that_reads_an_option_is_marked():
    reads, unmarked = set(), []
    for path in SOURCES:
        for node in ast.walk(tree(path)):
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("options", "g.options"):
                reads.add(node.attr)
                nearby = comments(path).get(node.lineno - 1, "") + comments(path).get(node.lineno, "")
                if not MARK.search(nearby):
                    unmarked.append(f"{path.name}:{node.lineno}")
    assert reads >= {field.name for field in fields(Options)} - {"Seed"}  # which SeedOfRun reads
    assert unmarked == []


def test_the_stop_window_is_marked_where_it_is_chosen():
    [call] = [line for line in (ROOT / "ported_basic/cfo.py").read_text("utf-8").splitlines() if "(g, 25," in line]
    assert "quirk saturation-window" in call


def test_the_manual_gives_the_value_to_which_frep_wraps():
    wrap = re.search(r'frep-wrap.*\n *Frep = EXT\("(.*)"\)', (ROOT / "ported_basic/cfo.py").read_text("utf-8"))
    assert wrap[1] in dict(rows(page("arithmetic.md").split("\n## Quirks")[1].split("\n## ")[0]))["`frep-wrap`"]


def test_the_manual_gives_the_defaults_of_the_command_and_of_options(monkeypatch, tmp_path):
    given = []

    def recording(name, options):
        given.append(options)
        return PBMAIN(name, options)

    monkeypatch.setattr("ported_basic.__main__.PBMAIN", recording)
    assert main(["F19", "--out", str(tmp_path), "--probes-per-dim", "2", "--gamma", "0", "--max-steps", "1"]) == 0
    defaults = [(options.Precision, options.Edition, options.Fpu) for options in (given[0], Options())]
    assert defaults == [("x87", "v1", "intel"), ("x87", "v1", "rounded")]
    assert 'except for `Fpu="rounded"`' in " ".join(section("Running the whole program").split())


def test_every_flag_is_in_the_manual(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    flags = set(re.findall(r"--[a-z-]*[a-z]", capsys.readouterr().out)) - {"--help"}
    assert flags == set(re.findall(r"--[a-z-]*[a-z]", section("Running the whole program")))


@pytest.mark.parametrize("stable", [PBMAIN, Options])
def test_each_argument_is_described(stable):
    described = re.findall(r"^    (\w+): ", inspect.getdoc(stable), re.MULTILINE)
    assert described == list(inspect.signature(stable).parameters)
