"""Reads the port's source, and what docs/port.md says of it."""

import ast
import re
import tokenize
from functools import cache

from support import ROOT

SOURCES = sorted((ROOT / "ported_basic").rglob("*.py"))
MARK = re.compile(r"\b(departure|harness|option) ([a-z][\w-]*)")


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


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
