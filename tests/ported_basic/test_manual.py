"""What the manual says of the port is true of its source."""

import ast
import inspect
import re
from dataclasses import fields

import pytest

from port_source import MARK, SOURCES, comments, definitions, page, procedures, section, tree
from ported_basic.__main__ import main
from ported_basic.main import PBMAIN
from ported_basic.objectives import CASES
from ported_basic.options import Options
from support import ROOT


def rows(text):
    """Return the cells of each table row that starts with a name in backticks."""
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in text.splitlines() if line.startswith("| `")]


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


def test_the_departures_marked_in_the_source_are_those_in_the_manual():
    marks = [mark for path in SOURCES for comment in comments(path).values() for mark in MARK.findall(comment)]
    documented = {name.strip("`") for name, *_ in rows(section("Departures"))}
    assert documented
    assert {name for kind, name in marks if kind == "departure"} == documented


def outside_added_branches(node, marks):
    """Walk a tree, but not through what the mark on an `if` covers: an observer's call, or a fast form."""
    yield node
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.If) and "# harness " in marks.get(node.lineno, ""):
        children = [node.test] if "observers" in marks[node.lineno] else [node.test, *node.body]
    for child in children:
        yield from outside_added_branches(child, marks)


def test_each_line_that_reads_an_option_is_marked():
    reads, unmarked = set(), []
    for path in SOURCES:
        for node in outside_added_branches(tree(path), comments(path)):
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("options", "g.options"):
                reads.add(node.attr)
                nearby = comments(path).get(node.lineno - 1, "") + comments(path).get(node.lineno, "")
                if not MARK.search(nearby):
                    unmarked.append(f"{path.name}:{node.lineno}")
    assert reads >= {field.name for field in fields(Options)} - {"Seed", "NumProbesPerDimension"}  # which methods read
    assert unmarked == []


def test_the_stop_window_is_marked_where_it_is_chosen():
    source = (ROOT / "ported_basic/cfo.py").read_text("utf-8")
    assert re.search(rf"quirk saturation-window.* {Options.SaturationWindow} .*\n.*options.SaturationWindow", source)


def test_the_manual_gives_the_value_to_which_frep_wraps():
    wrap = re.search(r'frep-wrap.*\n.*\n *Frep = EXT\("(.*)"\)', (ROOT / "ported_basic/cfo.py").read_text("utf-8"))
    assert wrap[1] in dict(rows(page("arithmetic.md").split("\n## Quirks")[1].split("\n## ")[0]))["`frep-wrap`"]


def test_the_manual_gives_the_defaults_of_the_command_and_of_options(monkeypatch, tmp_path):
    given = []

    def recording(name, options):
        given.append(options)
        return PBMAIN(name, options)

    monkeypatch.setattr("ported_basic.__main__.PBMAIN", recording)
    assert main(["F19", "--out", str(tmp_path), "--probes-per-dim", "2", "--gamma", "0", "--max-steps", "1"]) == 0
    defaults = [(options.Precision, options.Edition, options.Fpu) for options in (given[0], Options())]
    assert defaults == [("x87", "v1", "intel")] * 2


def test_every_flag_is_in_the_manual(capsys):
    with pytest.raises(SystemExit):
        main(["--help"])
    flags = set(re.findall(r"--[a-z-]*[a-z]", capsys.readouterr().out)) - {"--help"}
    assert flags == set(re.findall(r"--[a-z-]*[a-z]", section("Running the whole program")))


@pytest.mark.parametrize("stable", [PBMAIN, Options])
def test_each_argument_is_described(stable):
    described = re.findall(r"^    (\w+): ", inspect.getdoc(stable).partition("Raises:")[0], re.MULTILINE)
    assert described == list(inspect.signature(stable).parameters)
