"""The manual's examples run, and its tables name things that exist."""

import doctest
import re
import shlex
from contextlib import suppress
from importlib import import_module
from textwrap import dedent
from unittest.mock import patch

import pytest

from central_force.cli.main import COMMANDS, main
from reference.settings import Settings
from support import ROOT, command
from verification.problems.alterations import CONSTANTS, SWITCHES
from verification.problems.problem import Problem
from verification.table1 import rows as table_rows

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return [
        dedent(block) for block in re.findall(rf"^ *```{language}\n(.*?)^ *```", text(page), re.MULTILINE | re.DOTALL)
    ]


def pages_with(language):
    return [page for page in PAGES if blocks(page, language)]


@pytest.mark.long
@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert failed == 0 < attempted


@pytest.mark.long
@pytest.mark.x87
@pytest.mark.parametrize("page", pages_with("console"))
def test_terminal_examples(page, tmp_path):
    for source in blocks(page, "python"):
        if source.startswith("# model.py"):
            (tmp_path / "model.py").write_text(source)
    for example in re.split(r"^\$ cfo ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        line, _, expected = example.partition("\n")
        words, _, target = line.partition(" > ")
        done = command(*shlex.split(words), cwd=tmp_path)
        assert done.returncode == int(expected.startswith("DIFFERENT")), done.stderr
        if target:
            (tmp_path / target).write_text(done.stdout)
        else:
            printed = done.stdout.strip()
            if expected.strip().endswith("..."):
                printed += " ."  # so that the dots may stand for nothing
            assert doctest.OutputChecker().check_output(expected.strip(), printed, FLAGS)


@pytest.mark.parametrize("page", pages_with("sh"))
def test_the_longer_commands_at_least_parse(page):
    for line in re.findall(r"(?:^|^scripts/|\| )cfo ([^#>\n]*)", "".join(blocks(page, "sh")), re.MULTILINE):
        words = shlex.split(line)
        with patch.object(import_module(f"central_force.cli.commands.{words[0]}"), "run", return_value=0):
            assert main(words) == 0, line


def test_quoted_code_is_the_real_code():
    for excerpt in blocks("tutorial.md", "python"):
        path, *lines = excerpt.splitlines()
        source = (ROOT / path.removeprefix("# ")).read_text("utf-8")
        assert [line for line in lines if line.strip() not in source] == []


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    broken = []
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text(page)):
        if target.startswith("https://"):
            continue
        path = PAGES[page].parent / target if target else PAGES[page]
        if not path.exists() or (anchor and anchor not in anchors(path)):
            broken.append(f"{target}#{anchor}")
    assert broken == []


def test_the_readme_leads_to_every_page_and_the_table_of_commands_is_whole():
    manual = text("README.md").split("## Manual")[1]
    assert set(re.findall(r"\(docs/([\w.-]+)\)", manual)) == PAGES.keys() - {"README.md"}
    assert set(re.findall(r"`(\w+)`", text("commands.md").split("## ")[0])) == set(COMMANDS)


def section(page, heading):
    """The text under a heading, with that of its own subheadings."""
    level, rest = re.search(rf"^(#+) {heading}\n(.*)", text(page), re.MULTILINE | re.DOTALL).groups()
    without_code = re.sub(r"```python.*?```", "", rest, flags=re.DOTALL)  # whose comments look like headings
    return re.split(rf"^#{{1,{len(level)}}} ", without_code, flags=re.MULTILINE)[0]


def table_under(page, heading):
    rows = re.findall(r"^\|.*", section(page, heading), re.MULTILINE)
    return [[cell.strip() for cell in row.split("|")[1:-1]] for row in rows]


def test_the_constants_of_the_algorithm_are_the_codes():
    papers, pseudocode = Settings(), blocks("algorithm.md", "text")[0]
    shrinks = ", ".join(str(step) for step in range(41) if papers.shrinks_at(step))
    phrases = [
        f"Frep = {papers.first_frep}\n",
        f"for step = 1, 2, ... {papers.max_steps}:",
        f"Frep = Frep + {papers.frep_increment}; if Frep > 1, then Frep = {papers.frep_after_wrap}\n",
        f"if step is {shrinks}, ...:",
        f"if step >= {papers.saturation_window + papers.saturation_delay} and",
        f"mean(top[step - {papers.saturation_window - 1}], ... top[step])| <= {papers.saturation_tolerance}:",
    ]
    assert [phrase for phrase in phrases if phrase not in pseudocode] == []


def test_the_sweep_of_the_algorithm_is_the_codes():
    (_, *spans), _, (_, *limits) = table_under("algorithm.md", "The sweep")
    for span, limit in zip(spans, limits, strict=True):
        for dimensions in span.replace("More", "31 to 500").split(" to "):
            assert Settings().sweep(int(dimensions))[-1] == (int(limit), "1.0")


def test_every_constant_that_can_be_set_is_in_the_manual():
    listed = {key.strip("`"): value for key, _, value, _ in table_under("commands.md", "Changing the constants")[2:]}
    assert listed == {key: constant.papers for key, constant in CONSTANTS.items()}


def test_each_quirk_is_in_the_table_the_port_and_a_test():
    documented = set(re.findall(r"^\| `([\w-]+)` \|", section("arithmetic.md", "Quirks"), re.MULTILINE))
    port = "".join(path.read_text("utf-8") for path in (ROOT / "ported_basic").rglob("*.py"))
    tests = re.findall(
        r"^def test_(\w+)", (ROOT / "tests/verification/engines/test_quirks.py").read_text("utf-8"), re.MULTILINE
    )
    assert documented == set(re.findall(r"quirk ([\w-]+)", port)) == {name.replace("_", "-") for name in tests}
    assert SWITCHES.keys() - documented == {"edition", "no-wrap"}


# Each command has a section of its name in commands.md, except for these.
ELSEWHERE = {
    "check": ("check.md", "Checking your own CFO"),
    "explore": ("explore.md", "Explore"),
    "optimize": ("python.md", "From the command line"),
}
SHARED_SECTIONS = {"#choosing-a-problem)": "Choosing a problem", "#long-jobs)": "Long jobs"}


def flags_in(words):
    return set(re.findall(r"--[a-z-]*[a-z]", words))


@pytest.mark.parametrize("name", COMMANDS)
def test_every_flag_is_in_its_commands_section_or_a_shared_one_that_it_links_to(name, capsys):
    with suppress(SystemExit):
        main([name, "--help"])
    own = section(*ELSEWHERE.get(name, ("commands.md", name)))
    shared = [section("commands.md", heading) for link, heading in SHARED_SECTIONS.items() if link in own]
    assert flags_in(capsys.readouterr().out) - flags_in(" ".join([own, *shared])) == {"--help"}


@pytest.mark.long
def test_the_readmes_audit_gives_both_engines_runs_at_three_precisions(monkeypatch):
    monkeypatch.setattr(table_rows, "Problem", lambda *given, **more: Problem(*given, **more, max_steps=1))
    [audit] = blocks("README.md", "python")
    names = {}
    exec(audit, names)
    assert names["runs"].groupby(["function", "precision", "engine"]).size().tolist() == [77] * 12
