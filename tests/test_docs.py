"""The manual's examples run, and its tables name things that exist."""

import doctest
import re
import shlex
from contextlib import suppress
from importlib import import_module
from unittest.mock import patch

import pytest

from central_force.cli.main import COMMANDS, main
from support import ROOT, command
from verification.alterations import SWITCHES

PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.MULTILINE | re.DOTALL)


def pages_with(language):
    return [page for page in PAGES if blocks(page, language)]


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert failed == 0 < attempted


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
        assert done.returncode == 0, done.stderr
        if target:
            (tmp_path / target).write_text(done.stdout)
        else:
            assert doctest.OutputChecker().check_output(expected.strip(), f" {done.stdout} ".strip() + " .", FLAGS)


@pytest.mark.parametrize("page", pages_with("sh"))
def test_the_longer_commands_at_least_parse(page):
    for line in re.findall(r"^(?:scripts/)?cfo ([^#>\n]*)", "".join(blocks(page, "sh")), re.MULTILINE):
        words = shlex.split(line)
        with patch.object(import_module(f"central_force.cli.{words[0]}_command"), "run", return_value=0):
            assert main(words) == 0, line


def test_quoted_code_is_the_real_code():
    for excerpt in blocks("tutorial.md", "python"):
        path, *lines = excerpt.splitlines()
        source = (ROOT / path.removeprefix("# ")).read_text("utf-8")
        assert [line for line in lines if line.strip() not in source] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text(page)):
        path = PAGES[page].parent / target if target else PAGES[page]
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_each_quirk_is_in_the_table_the_port_and_a_test():
    documented = set(re.findall(r"^\| `([\w-]+)` \|", text("quirks.md").split("## The list")[1], re.MULTILINE))
    port = "".join(path.read_text("utf-8") for path in (ROOT / "ported_basic").rglob("*.py"))
    tests = re.findall(r"^def test_(\w+)", (ROOT / "tests/engines/test_quirks.py").read_text("utf-8"), re.MULTILINE)
    assert documented == set(re.findall(r"quirk ([\w-]+)", port)) == {name.replace("_", "-") for name in tests}
    assert SWITCHES.keys() - documented == {"edition"}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_flag_is_in_the_manual(name, capsys):
    with suppress(SystemExit):
        main([name, "--help"])
    flags, manual = set(re.findall(r"--[a-z-]*[a-z]", capsys.readouterr().out)), "".join(map(text, PAGES))
    assert "--help" in flags
    assert [flag for flag in flags if flag not in manual] == []
