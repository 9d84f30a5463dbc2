"""A user's classes, and the exceptions that come back, are the same on workers as on one core."""

import multiprocessing
import sys

import pytest

from support import python

pytestmark = pytest.mark.versions

START_METHODS = [name for name in ("fork", "spawn") if name in multiprocessing.get_all_start_methods()]

# Each function returns 1 if it sees its classes as the caller has them.
CLASSES = """
import abc, collections, dataclasses, enum, typing
class Mode(enum.Enum):
    LOW = 1
    HIGH = 2
    TOP = 2
class Planet(enum.Enum):
    EARTH = (6, 3)
    MARS = (1, 2)
    def __init__(self, mass, radius): self.density = mass / radius
class Right(enum.Flag):
    NONE = 0
    READ = 1
    WRITE = 2
    BOTH = 3
@dataclasses.dataclass(frozen=True)
class Options:
    mode: Mode = Mode.LOW
    sizes: tuple = dataclasses.field(default_factory=tuple)
class Shape(abc.ABC):
    sides, colour = [3], "red"
    class Corner: angle = 60
class Square(Shape):
    __slots__ = ("width",)
    colour = "blue"
    def area(self): return 0
class Pair(typing.NamedTuple):
    left: int
class Limits:
    low: float
class Plugin:
    known = []
    def __init_subclass__(cls): Plugin.known.append(cls)
class First(Plugin): pass
def factory(n):
    class Made: size = n
    return Made
Small = Usual = factory(1)
Point = collections.namedtuple("Pt", "x")
UNSET = object()
PRESET_mode, PRESET_options, PRESET_unset, PRESET_point, PRESET_list = Mode.HIGH, Options(), UNSET, Point(1), [0]
def preset(name): return globals()["PRESET_" + name]

def enum_by_computed_name(x): return preset("mode") == Mode.HIGH is Mode.TOP is Mode(2) is Mode["TOP"]
def instance_by_computed_name(x): return preset("options") == Options() and type(preset("point")) is Point
def marker_by_computed_name(x): return preset("unset") is UNSET
def changed_by_computed_name(x): return preset("list") == [7]
def enum_attributes(x): return (Planet.EARTH.density, Planet.MARS.density) == (2, 7)
def flags(x): return Right.READ | Right.WRITE is Right.BOTH and not Right.NONE
def dataclass_fields(x): return dataclasses.asdict(Options()) == {"mode": Mode.LOW, "sizes": ()}
def librarys_marker(x): return dataclasses.fields(Options)[1].default is dataclasses.MISSING
def changed_attributes(x): return (Shape.sides, Shape.Corner.angle, Square().area()) == ([4], 90, 7)
def deleted_attribute(x): return Square.colour == "red"
def registered_subclass(x): return isinstance(Pair(1), Shape) and Pair(1).left == 1
def registry(x): return Plugin.known == [First]
def class_annotations(x): return (Limits.__annotations__, Pair.__annotations__) == ({"low": float}, {"left": int})
def made_by_a_factory(x): return (Small.size, Usual.size) == (1, 7)
"""
CHANGES = """
m.PRESET_list[0] = m.Planet.MARS.density = 7
m.Shape.sides[0], m.Shape.Corner.angle, m.Square.area = 4, 90, lambda self: 7
del m.Square.colour
m.Shape.register(m.Pair)
m.Usual = m.factory(7)
"""
NAMES = [line.split()[1].partition("(")[0] for line in CLASSES.splitlines() if "(x): return" in line]
START = """
import multiprocessing
from central_force import minimize
multiprocessing.set_start_method({!r})
def search(func): return minimize(func, [(0, 1)], maxfev=2, workers=2).fun
"""


@pytest.mark.slow
@pytest.mark.parametrize("method", START_METHODS)
@pytest.mark.parametrize("home", ["import model as m\n", CLASSES + "import __main__ as m\n"], ids=["module", "script"])
def test_classes_are_as_the_caller_has_them(tmp_path, method, home):
    (tmp_path / "model.py").write_text(CLASSES)
    checks = ", ".join(f"m.{name}" for name in NAMES)
    code = f"""{START.format(method)}{home}{CHANGES}
def failures(x, checks=({checks})): return sum(2**i for i, check in enumerate(checks) if not check(x))
print(int(search(failures)), failures(0))  # in this order, since reading a lazy annotation evaluates it
"""
    done = python(code, tmp_path)
    on_workers, here = map(int, done.stdout.split() or pytest.fail(done.stderr))
    assert (here, [name for i, name in enumerate(NAMES) if on_workers >> i & 1], done.stderr) == (0, [], "")


@pytest.mark.slow
def test_a_class_in_a_librarys_registry_is_the_one_that_the_function_sees(tmp_path):
    (tmp_path / "model.py").write_text(
        "import copyreg\nclass Mine: pass\ncopyreg.pickle(Mine, print)\ndef f(x): return Mine in copyreg.dispatch_table"
    )
    assert python(START.format("spawn") + "import model; print(search(model.f))", tmp_path).stdout == "1.0\n"


@pytest.mark.slow
def test_an_enum_that_cannot_be_rebuilt_is_refused_and_not_changed(tmp_path):
    code = """
import enum
class Size(int, enum.Enum):
    def __new__(cls, number, code):
        member = int.__new__(cls, number)
        member._value_ = code
        return member
    BIG = (100, 1)
print(search(lambda x: Size.BIG + 0))
"""
    done = python(START.format("spawn") + code, tmp_path)
    assert (done.stdout, "define the enum Size in a module" in done.stderr) == ("", True)


LAZY = """
import annotationlib, dataclasses, functools, typing
if typing.TYPE_CHECKING:
    from numpy.typing import NDArray
@dataclasses.dataclass
class Model:
    size: int = 3
    data: list[NDArray] | None = None
    def cost(self, x: NDArray) -> float: return self.size
class Row(typing.NamedTuple):
    cells: NDArray
class Table(typing.TypedDict):
    rows: NDArray
@functools.cache
def helper(x: NDArray, n: int = 1, *, m: int = 1): return n + m
def f(x: NDArray) -> float:
    known = [annotationlib.get_annotations(each, format=annotationlib.Format.FORWARDREF) for each in (Model, f, Table)]
    assert (known[0]["size"], known[1]["return"], list(known[2])) == (int, float, ["rows"])
    return Model().cost(x) + helper(0) + Row(2).cells
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.version_info < (3, 14), reason="needs lazy annotations")
@pytest.mark.parametrize("home", ["from model import f\n", LAZY], ids=["module", "script"])
def test_an_annotation_may_name_what_only_a_type_checker_imports(tmp_path, home):
    (tmp_path / "model.py").write_text(LAZY)
    done = python(START.format("spawn") + home + "print(search(f))", tmp_path)
    assert (done.stdout, done.stderr) == ("7.0\n", "")


AWKWARD = {
    "NewType": "Metres = typing.NewType('Metres', float)\ndef f(x): return Metres(7)",
    "cached_property": "class A:\n    @functools.cached_property\n    def n(self): return 7\ndef f(x): return A().n",
    "singledispatch": "g = functools.singledispatch(lambda n: 0)\ng.register(int, lambda n: 7)\ndef f(x): return g(1)",
}


@pytest.mark.slow
@pytest.mark.parametrize("source", AWKWARD.values(), ids=AWKWARD)
def test_what_is_hard_to_copy_works_from_a_module_and_else_works_or_is_refused_plainly(tmp_path, source):
    source = f"import functools, typing\n{source}\n"
    (tmp_path / "model.py").write_text(source)
    code = """
import model
print(search(model.f))
try: print(search(f))
except ValueError as error: print(error)
"""
    done = python(START.format("spawn") + source + code, tmp_path)
    from_module, from_script = done.stdout.splitlines() or pytest.fail(done.stderr)
    assert from_module == "7.0"
    assert from_script == "7.0" or "in a module and not in your script" in from_script


FAILURES = """
import subprocess, sys, threading
def process():
    with subprocess.Popen([sys.executable, "-c", ""]) as child: return child
class SolverError(Exception):
    def __init__(self, child, code):
        super().__init__(f"solver failed with {code}")
        self.child, self.code = child, code
class Talkative(Exception):
    def __init__(self, child): self.child = child
    def __str__(self): return f"status {self.child.returncode}"
class Fragile:
    def __reduce__(self): return int, ("not a number",)
    def __repr__(self): return "Fragile()"
class Abort(BaseException): pass
def local_class():
    lock = threading.Lock()
    class Local(KeyError):
        def is_locked(self): return lock.locked()
    return Local
def missing():
    error = FileNotFoundError(2, "No such file", "mesh.dat")
    error.child = process()
    return error
ERRORS = [
    lambda: SolverError(process(), 7),
    lambda: RuntimeError("failed", [process()], 7),
    lambda: Talkative(process()),
    lambda: ValueError(Fragile()),
    lambda: Abort(process()),
    lambda: local_class()("lost"),
    missing,
]
def fail(x, index): raise ERRORS[index]()
"""


@pytest.mark.slow
@pytest.mark.parametrize("method", START_METHODS)
def test_an_exception_that_cannot_be_pickled_keeps_its_type_message_and_traceback(tmp_path, method):
    (tmp_path / "model.py").write_text(FAILURES)
    code = """
import model
def caught(index, workers):
    try: minimize(model.fail, [(0, 1)], args=(index,), workers=workers)
    except BaseException as error: return error
for index in range(len(model.ERRORS)):
    here, there = caught(index, 1), caught(index, 2)
    assert isinstance(there, type(here)) and type(there).__name__ == type(here).__name__, repr(there)
    assert str(there) == str(here), str(there)
    assert "in fail" in str(there.__cause__)
    assert (getattr(there, "code", 7), getattr(there, "errno", 2)) == (7, 2)
"""
    done = python(START.format(method) + code, tmp_path)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.slow
def test_a_library_installed_with_target_is_not_taken_for_the_users_code(tmp_path):
    (tmp_path / "libs/solver-1.0.dist-info").mkdir(parents=True)
    (tmp_path / "libs/solver-1.0.dist-info/RECORD").write_text("solver/__init__.py,sha256=0,1\n")
    (tmp_path / "libs/solver").mkdir()
    (tmp_path / "libs/solver/__init__.py").write_text(
        "import threading\nLOCK = threading.Lock()\ndef solve(value):\n    with LOCK: return value"
    )
    (tmp_path / "libs/model.py").write_text("from solver import solve\nTABLE = [0]\ndef f(x): return solve(TABLE[0])")
    code = "import sys; sys.path.append('libs'); import model; model.TABLE[0] = 7; print(search(model.f))"
    done = python(START.format("spawn") + code, tmp_path)
    assert (done.stdout, done.stderr) == ("7.0\n", "")
