"""Workers give the one-worker answer, or an error that says what to pass in args."""

import math
import multiprocessing
import os
import pickle
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import cloudpickle
import loky
import numpy as np
import pytest
from user_objectives import FussyError, bowl, raising

from central_force import minimize
from central_force.optimizer.calling import ObjectiveError
from support import python

pytestmark = [pytest.mark.versions, pytest.mark.filterwarnings("error")]

SQUARE = [(-1, 2), (-1, 2)]
FILES = {
    "libs/gauge-1.0.dist-info/RECORD": "",
    "libs/gauge.py": """
import threading
LOCK, LEVEL = threading.Lock(), 0
def read():
    with LOCK: return LEVEL
""",
    "helper.py": "CENTRE = 0\ndef distance(x): return abs(x[0] - CENTRE)",
    "model.py": """
import dataclasses, functools, helper
LEVEL = 0
def f(x): return helper.distance(x)
@functools.cache
def cached(n): return cached(n - 1) if n else LEVEL
@dataclasses.dataclass
class Model:
    size: int
    table = [0]
    @functools.cached_property
    def half(self): return self.size / 2
    def __call__(self, x): return abs(x[0] - self.table[0] * self.half)
""",
    "locked.py": """
import threading
LOCK, CENTRE = threading.Lock(), 0
def f(x):
    with LOCK: return abs(x[0] - CENTRE)
""",
}
# All that was 0 on import has since been changed. There is no guard against being imported.
SCRIPT = """
import functools, multiprocessing, sys, warnings
sys.path.append("libs")
import gauge, helper, locked, model, mpmath
from central_force import minimize
warnings.simplefilter("error")
gauge.LEVEL = helper.CENTRE = locked.CENTRE = model.LEVEL = model.Model.table[0] = 0.7
def compare(func, workers=2, before=lambda: None, **options):
    results = []
    for each in (1, workers):
        before()
        try: result = minimize(func, [(-1, 2)], maxfev=1200, workers=each, **options)
        except ValueError as error: return print("refused" if "in args" in str(error) else error)
        results.append((list(result.x), result.fun, result.runs))
    print("same" if results[0] == results[1] else results)
"""


@pytest.fixture
def run(tmp_path):
    for name, source in FILES.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(source)

    def output_of(lines, how="-c"):
        (tmp_path / "script.py").write_text(SCRIPT + lines)
        words = ["-c", SCRIPT + lines] if how == "-c" else ["script.py"]
        done = subprocess.run([sys.executable, *words], cwd=tmp_path, capture_output=True, text=True, timeout=240)
        assert done.stderr == ""
        return done.stdout.split()

    return output_of


@pytest.mark.slow
def test_any_workers_give_the_same_result(users_precision):
    def search(workers):
        result = minimize(bowl, SQUARE, workers=workers, maxfev=403, precision=users_precision)
        return list(result.x), result.fun, result.nfev, result.runs

    with ThreadPoolExecutor(3) as threads:
        assert search(1) == search(2) == search(-1) == search(map) == search(threads.map)
    assert not multiprocessing.active_children()
    assert not cloudpickle.list_registry_pickle_by_value()


@pytest.mark.long
@pytest.mark.parametrize("how", ["script.py", "-c"])
def test_unguarded_scripts_and_notebooks(run, how):
    lines = """
weights = [1]
def heavier(x): weights[0] += 1
def lighten(): weights[0] = 1
@functools.cache
def centre(): return 0.3
compare(lambda x, w: w[0] * x[0] + weights[0], args=(weights,), callback=heavier, before=lighten)
compare(lambda x: abs(x[0] - centre()))
"""
    assert run(lines, how) == ["same"] * 2


@pytest.mark.long
def test_what_was_changed_in_the_users_modules_reaches_the_workers(run):
    functions = ["model.f", "model.Model(2)", "lambda x: abs(x[0] - model.cached(2))", "lambda x: 0 * gauge.read()"]
    assert run("".join(f"compare({function})\n" for function in functions)) == ["same"] * 4


@pytest.mark.long
@pytest.mark.parametrize(
    "func",
    [
        "locked.f",
        "lambda x: abs(x[0] - gauge.read())",
        "lambda x: abs(x[0] - __import__('helper').CENTRE)",
        "lambda x: abs(x[0] - 0.31) - gauge.read() * (abs(x[0] - 0.31) < 0.002)",  # which shows only at the optimum
    ],
)
def test_what_does_not_reach_them_is_refused(run, func):
    assert run(f"compare({func})") == ["refused"]


@pytest.mark.long
@pytest.mark.mpmath
def test_mpmaths_numbers_and_precision_reach_the_workers_whole(run):
    lines = """
from mpmath import pi, sin
with mpmath.workprec(400): third, turn = mpmath.mpf(1) / 3, mpmath.mpc(1, 2) / 7
def f(x, more): return abs(x[0] - third) + abs(sin(pi * more[0] - turn))
compare(f, args=([third],), precision="mp113")
mpmath.mp.dps = 40
compare(lambda x: (mpmath.mpf(x[0]) + 1e20 - 1e20 - third) ** 2)
"""
    assert run(lines) == ["same"] * 2


@pytest.mark.slow
@pytest.mark.mpmath
def test_they_reach_a_pool_of_the_users_too_and_leave_its_precision_alone(run):
    lines = """
import loky
with mpmath.workprec(113): third = mpmath.mpf(1) / 3
with loky.ProcessPoolExecutor(1) as pool:
    compare(lambda x, centre: abs(x[0] - centre), workers=pool.map, args=(third,), precision="mp113")
    print(pool.submit(lambda: __import__('mpmath').mp.prec).result())
"""
    assert run(lines) == ["same", "53"]


@pytest.mark.slow
@pytest.mark.parametrize("func", [lambda x: x[0] + random.random(), lambda x: math.nan], ids=["noise", "NaN"])
def test_a_value_need_not_equal_itself(func):
    assert minimize(func, SQUARE, workers=2, maxfev=60).nfev == 60


def test_what_cannot_be_sent_fails_at_once_with_the_reason():
    with pytest.raises(ValueError, match=r"can be pickled.*_thread.lock.*in args"):
        minimize(bowl, SQUARE, args=(threading.Lock(),), workers=2)


@pytest.mark.slow
def test_so_does_what_cannot_be_loaded():
    class Fragile:
        def __reduce__(self):
            return int, ("not a number",)

    with pytest.raises(ValueError, match=r"cannot load.*not a number.*in args"):
        minimize(bowl, SQUARE, args=(Fragile(),), workers=2)


@pytest.mark.slow
@pytest.mark.parametrize("kind", [KeyError, StopIteration, SystemExit, type("Local", (BaseException,), {})])
def test_the_objectives_exception_comes_through_whatever_it_holds(kind):
    def fail(x):
        raise kind(threading.Lock())

    with pytest.raises(kind) as caught:
        minimize(fail, SQUARE, workers=2)
    assert (caught.value.args[0].locked(), caught.traceback[-1].name) == (False, "fail")
    assert not multiprocessing.active_children()


@pytest.mark.slow
def test_one_that_only_a_worker_raises_comes_as_a_copy():
    with pytest.raises(FussyError, match="code 7 in the mesh") as caught:
        minimize(lambda x, here: os.getpid() == here or raising(x, "fussy"), SQUARE, args=os.getpid(), workers=2)
    assert caught.value.code == 7
    assert "in raising" in str(caught.value.__cause__)
    assert "in args" in str(caught.value.__cause__)


def test_a_copy_keeps_what_it_can():
    class LocalError(Exception):
        pass

    def carried(error):
        return pickle.loads(pickle.dumps(ObjectiveError(error, np.zeros(1)))).original

    assert carried(FileNotFoundError(2, "No such file")).errno == 2
    assert "failed" in carried(KeyError("failed", threading.Lock())).args[0]
    assert "LocalError: lost" in str(carried(LocalError("lost")))


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs CPU affinity")
def test_every_core_means_those_we_may_use(tmp_path):
    code = (
        "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); from central_force import minimize\n"
        "import multiprocessing as m\n"
        "minimize(sum, [(0, 1)], workers=-1, callback=lambda x: print(len(m.active_children())) or True)"
    )
    assert python(code, tmp_path).stdout == "1\n"


def test_workers_override_vectorized_as_in_scipy():
    with pytest.warns(UserWarning, match="overrides vectorized") as caught:
        assert minimize(lambda x: x.ndim, SQUARE, workers=map, vectorized=True, maxfev=9).fun == 1
    assert [warning.filename for warning in caught] == [__file__]


def test_a_map_that_drops_points_is_refused():
    with pytest.raises(ValueError, match="act like map"):
        minimize(bowl, SQUARE, workers=lambda func, points: [func(points[0])])


@pytest.mark.slow
def test_a_search_within_a_worker_stays_in_that_worker():
    def outer(x, caller):
        return os.getpid() == caller or minimize(lambda y: os.getpid(), [(0, 0)], workers=2).fun == os.getpid()

    assert minimize(outer, [(0, 1)], args=os.getpid(), maxfev=2, workers=2).fun == 1


@pytest.mark.parametrize("obstacle", ["no shared memory", "daemonic"])
def test_where_there_can_be_no_workers_this_process_does_it(monkeypatch, obstacle):
    def refuse(*arguments, **keywords):
        raise OSError("Read-only file system")

    if obstacle == "daemonic":
        monkeypatch.setattr(multiprocessing.current_process(), "daemon", True)
    else:
        monkeypatch.setattr(loky, "ProcessPoolExecutor", refuse)
    assert minimize(lambda x: os.getpid(), SQUARE, workers=2, maxfev=5).fun == os.getpid()
