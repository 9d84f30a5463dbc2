"""The port has the listing's statements, in the listing's order. outlines.txt explains the notation."""

import ast
import re
from pathlib import Path

import pytest

from port_source import SOURCES, definitions, procedures
from ported_basic.objectives import CASES

FILES = {name: path for path in SOURCES for name in definitions(path)}


def listed(file_name):
    text = Path(__file__).with_name(file_name).read_text("utf-8")
    return re.sub(r"^#.*\n", "", text, flags=re.MULTILINE).strip()


OUTLINES = {block.split()[0]: block.splitlines()[1:] for block in listed("outlines.txt").split("\n\n")}
LOOSE_OUTLINES = dict(line.split(":") for line in listed("loose-outlines.txt").splitlines())
SUBS = set(re.findall(r"CALL (\w+)", listed("outlines.txt")))
FUNCTIONS = {*OUTLINES, "ObjectiveFunction"}
NOT_VARIABLES = {"g", "pb", "os", "options", "N", "ZERO", "ONE", "IDYES", "WIDTH", "HEIGHT", "Edition"}
NOT_VARIABLES |= {"FrepLimit", "SaturationWindow"}  # the listing has a number in the place of each


def name_of(node):
    """Return the last name in `x`, `g.x`, `x[i]` or `x(i)`."""
    match node:
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name
        case ast.Subscript(value=inner) | ast.Call(func=inner):
            return name_of(inner)
    return None


def reads(node):
    """Yield the variables that an expression reads and the listing's functions that it calls, from left to right."""
    name = name_of(node)
    if isinstance(node, ast.IfExp) and "options." in ast.unparse(node.test):
        parts = [node.body]  # the listing's expression comes first
    elif name == "ProbesLeftToPull":
        parts = node.args[:1]  # the listing's own range
    elif isinstance(node, ast.Call) and name not in FUNCTIONS:
        parts = [] if name in ("REDIM", "Array1", "Array2", "Array3", "MSGBOX") else node.args
    elif name:
        parts = []
        yield name
    else:
        parts = ast.iter_child_nodes(node)
    for part in parts:
        yield from reads(part)


def line(head, *expressions):
    names = dict.fromkeys(name for each in expressions for name in reads(each) if name not in NOT_VARIABLES)
    return f"{head}: {' '.join(names)}" if names else head


def assignments(target, value):
    if isinstance(target, ast.Tuple):
        for pair in zip(target.elts, value.elts, strict=True):
            yield from assignments(*pair)
    elif not (isinstance(value, ast.Attribute) and value.attr == name_of(target)):  # which only shortens a name
        yield line(name_of(target), value)


class Outliner:
    def __init__(self, source):
        self.lines = source.splitlines()
        [self.function] = ast.parse(source).body

    def is_added(self, statement):
        """Tell whether a statement is marked as the harness's, or as what stands for a LOCAL declaration."""
        own, above = self.lines[statement.lineno - 1], self.lines[statement.lineno - 2].strip()
        return "# harness " in own or "# LOCAL" in own or above.startswith("# harness ")

    def block(self, statements):
        return [f"  {each}" for statement in statements for each in self.statement(statement)]

    def branches(self, node, head):
        yield line(head, node.test)
        yield from self.block(node.body)
        if node.orelse and self.lines[node.orelse[0].lineno - 1].lstrip().startswith("elif "):
            yield from self.branches(node.orelse[0], "ELSEIF")
        elif node.orelse:
            yield "ELSE"
            yield from self.block(node.orelse)

    def statement(self, node):
        if self.is_added(node):
            # An added `if` holds the listing's statements in its first branch, unless it calls an observer.
            if isinstance(node, ast.If) and not ast.unparse(node.test).startswith("options.On"):
                for inner in node.body:
                    yield from self.statement(inner)
            return
        match node:
            case ast.Expr(value=ast.Constant()):
                pass
            case ast.If():
                yield from self.branches(node, "IF")
            case ast.For(orelse=[]):
                yield from [line(f"FOR {node.target.id}", node.iter), *self.block(node.body)]
            case ast.While(orelse=[]):
                yield from ["WHILE", *self.block(node.body)]
            case ast.With():
                yield from ["OPEN", *self.block(node.body)]
            case ast.Return() if node is self.function.body[-1]:
                if self.function.name not in SUBS:  # a SUB returns only its arguments
                    yield line("RETURN", node.value)
            case ast.Return() | ast.Break() | ast.Raise():
                yield "EXIT"
            case ast.Expr(value=call) if name_of(call) == "PRINT":
                yield line("PRINT", call)
            case ast.Expr(value=call):
                yield f"CALL {name_of(call)}"
            case ast.Assign(value=ast.Call() as call) if name_of(call) in SUBS - {"MSGBOX"}:
                yield f"CALL {name_of(call)}"
            case ast.Assign():
                for target in node.targets:
                    yield from assignments(target, node.value)
            case ast.AugAssign():
                yield line(name_of(node.target), node.target, node.value)
            case _:
                yield ast.unparse(node)


def outline(source):
    outliner = Outliner(source)
    return [each.lower() for each in outliner.block(outliner.function.body)]  # the listing's language ignores case


def source_of(name):
    node = definitions(FILES[name])[name]
    return "\n".join(FILES[name].read_text("utf-8").splitlines()[node.lineno - 1 : node.end_lineno])


def expected(name):
    """Return the listing's outline as the port has to have it. Each difference needs its mark in the port."""
    lines = []
    for each in OUTLINES[name]:
        statement, _, mark = each.partition("  # ")
        assert mark in source_of(name)
        assert bool(mark) == each.startswith(("+", "-"))
        if not each.startswith("-"):
            lines.append(" " + statement[1:].lower())
    return lines


@pytest.mark.parametrize("name", OUTLINES)
def test_each_procedure_that_computes_has_the_listings_outline(name):
    assert outline(source_of(name)) == expected(name)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("            ResetDecisionSpaceBoundaries(g, Nd)", ""),
        ("    Neval = 0\n", "    Neval = 0\n    Neval = 0\n"),
        ("    Neval = 0\n", "    for i in TO(1, 1):\n        Neval = 0\n"),
        ("    Neval = 0\n", "    if Nd:\n        Neval = 0\n"),
        ("                    Neval += 1", "                Neval += 1"),
        ("if k != p:", "for _ in TO(1, 1):"),
        ("if ge(BestFitness, BestFitnessThisRun)", "if ge(BestFitness, BestFitnessOverall)"),
    ],
)
def test_a_statement_that_is_added_dropped_or_moved_shows(old, new):
    source = source_of("CFO")
    assert old in source
    assert outline(source.replace(old, new)) != expected("CFO")


def test_the_outlines_are_of_the_procedures_that_the_manual_says():
    assert {function.__name__ for function in CASES.values()} <= set(OUTLINES)
    assert sorted([*OUTLINES, *LOOSE_OUTLINES]) == sorted(name for name, _, is_folded in procedures() if not is_folded)


def loose_outline(function):
    """Return the variables that a function assigns, in order, with "for" where it opens a loop."""
    words = []
    for node in ast.walk(function):
        if isinstance(node, ast.For | ast.While):
            words.append((node.lineno, node.col_offset, "for"))
        elif isinstance(getattr(node, "ctx", None), ast.Store):
            words.append((node.lineno, node.col_offset, (name_of(node) or "").lower()))
    return [word for _, _, word in sorted(words)]


@pytest.mark.parametrize("name", LOOSE_OUTLINES)
def test_each_of_the_others_keeps_every_assignment_and_loop(name):
    wanted, ported = LOOSE_OUTLINES[name].lower().split(), loose_outline(definitions(FILES[name])[name])
    remaining = iter(ported)  # each search goes on from the last match, so the order counts
    assert ported.count("for") == wanted.count("for")
    assert all(word in remaining for word in wanted)
