"""No verdict is given in a changed floating-point mode, and our own build never changes it."""

import os
import platform
import shutil
import subprocess
import sys

import pytest

from support import ROOT, command, python

pytestmark = pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64") or not shutil.which("cc"), reason="needs GCC on x86 Linux"
)

X87_AT_53_BITS = "fpu_control_t word = 0x27F; _FPU_SETCW(word)"  # as under WSL 1
FLUSH_TO_ZERO = "_mm_setcsr(_mm_getcsr() | 0x8000)"
ROUND_UP = "_mm_setcsr(_mm_getcsr() | 0x4000)"


def library(folder, change):
    """The path of a library that makes a change when it is loaded."""
    source = (
        f"#include <fpu_control.h>\n#include <xmmintrin.h>\n__attribute__((constructor)) void f(void) {{ {change}; }}"
    )
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-xc", "-", "-o", folder / "mode.so"], input=source, text=True, check=True
    )
    return str(folder / "mode.so")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (FLUSH_TO_ZERO, "flushes"),
        ("_mm_setcsr(_mm_getcsr() | 0x40)", "flushes"),
        (ROUND_UP, "nearest"),
        (X87_AT_53_BITS, "too few bits"),
        ("fpu_control_t word = 0xF7F; _FPU_SETCW(word)", "nearest"),
    ],
)
def test_a_changed_mode_is_refused(tmp_path, change, cause):
    changed = os.environ | {"LD_PRELOAD": library(tmp_path, change)}
    done = command("verify", "F18", env=changed)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr.splitlines()[-1]

    port = [sys.executable, "-m", "ported_basic", "F18", "--max-steps", "1", "--out", tmp_path]
    precision = ["--precision", "x87" if "fpu" in change else "float64"]
    done = subprocess.run([*port, *precision], env=changed, capture_output=True, text=True)
    assert (done.returncode, "floating-point mode" in done.stderr) == (2, True)


def assert_refused(done):
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "floating-point mode" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    "words",
    [
        "optimize model.py:f --bounds=0:1 --precision x87",
        "trace F17 --precision x87",
        "check F17 a.log --csv",
        "plot F17",
        "explore F17 --out new/page.html",
        "audit F17 --out new",
    ],
)
def test_every_command_that_computes_refuses_before_it_writes(tmp_path, words):
    changed = os.environ | {"LD_PRELOAD": library(tmp_path, X87_AT_53_BITS)}
    assert_refused(command(*words.split(), env=changed, cwd=tmp_path))
    assert [path.name for path in tmp_path.iterdir()] == ["mode.so"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "change", "status"),
    [
        ("optimize model.py:f --maxfev 3 --precision x87", X87_AT_53_BITS, 2),
        ("optimize model.py:f --maxfev 3 --precision x87 --jobs 2", X87_AT_53_BITS, 2),
        ("optimize model.py:f --jobs 2", FLUSH_TO_ZERO, 2),
        ("trace model.py:f", ROUND_UP, 2),
        ("check model.py:f a.log", ROUND_UP, 2),
    ],
)
def test_a_mode_that_the_users_file_changes_is_noticed(tmp_path, words, change, status):
    (tmp_path / "a.log").write_text("0 0\n1 1\n")
    (tmp_path / "model.py").write_text(f"import ctypes\nctypes.CDLL({library(tmp_path, change)!r})\nf = sum\n")
    done = command(*words.split(), "--bounds=0:1", cwd=tmp_path)
    assert (done.returncode, "floating-point mode" in done.stderr) == (status, True)


SEARCHES = """
import ctypes
from central_force import maximize, minimize
calls = []
def func(x):
    calls.append(ctypes.CDLL("./mode.so"))
    return x[0] / 3
for search, precision in [(minimize, "x87"), (maximize, "x87"), (minimize, "float64"), (minimize, "mp64")]:
    calls.clear()
    try:
        search(func, [(0, 1)], precision=precision, maxfev=300)
        print("ran")
    except ValueError as error:
        assert "floating-point mode" in str(error) and len(calls) < 300
        print("stopped" if calls else "refused")
"""


@pytest.mark.slow
def test_a_search_in_x87_refuses_a_changed_x87_unit(tmp_path):
    library(tmp_path, X87_AT_53_BITS)
    done = python(SEARCHES, tmp_path)
    assert (done.stdout.split(), done.stderr) == (["stopped", "refused", "ran", "ran"], "")


@pytest.mark.slow
@pytest.mark.parametrize("change", [FLUSH_TO_ZERO, ROUND_UP])
def test_every_search_refuses_changed_doubles(tmp_path, change):
    library(tmp_path, change)
    done = python(SEARCHES, tmp_path)
    assert (done.stdout.split(), done.stderr) == (["stopped", "refused", "refused", "refused"], "")


@pytest.mark.long
def test_fast_math_in_cflags_does_not_reach_the_kernel(tmp_path):
    build = [sys.executable, "setup.py", "-q", "build_ext", "--build-lib", tmp_path, "--build-temp", tmp_path]
    flags = {"CFLAGS": "-ffast-math -Ofast", "LDFLAGS": "-funsafe-math-optimizations -mpc64"}
    subprocess.run(build, cwd=ROOT, env=os.environ | flags, check=True, capture_output=True)
    libraries = [str(path) for path in tmp_path.rglob("*.so")]
    assert any("_compiled" in path for path in libraries)
    code = (
        f"import ctypes; from reference.precision.floating_point import *; [*map(ctypes.CDLL, {libraries})];"
        "require_standard_mode(); print('standard')"
    )
    assert python(code, ROOT / "docs").stdout == "standard\n"
