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


@pytest.mark.slow
@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("_mm_setcsr(_mm_getcsr() | 0x8000)", "flushes"),
        ("_mm_setcsr(_mm_getcsr() | 0x40)", "flushes"),
        ("_mm_setcsr(_mm_getcsr() | 0x4000)", "nearest"),
        ("fpu_control_t word = 0x27F; _FPU_SETCW(word)", "too few bits"),
        ("fpu_control_t word = 0xF7F; _FPU_SETCW(word)", "nearest"),
    ],
)
def test_a_changed_mode_is_refused(tmp_path, change, cause):
    source = (
        f"#include <fpu_control.h>\n#include <xmmintrin.h>\n__attribute__((constructor)) void f(void) {{ {change}; }}"
    )
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-xc", "-", "-o", tmp_path / "mode.so"], input=source, text=True, check=True
    )
    changed = os.environ | {"LD_PRELOAD": str(tmp_path / "mode.so")}
    done = command("verify", "F18", env=changed)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr.splitlines()[-1]

    port = [sys.executable, "-m", "ported_basic", "F18", "--max-steps", "1", "--out", tmp_path]
    precision = ["--precision", "x87" if "fpu" in change else "float64"]
    done = subprocess.run([*port, *precision], env=changed, capture_output=True, text=True)
    assert (done.returncode, "floating-point mode" in done.stderr) == (2, True)


@pytest.mark.long
def test_fast_math_in_cflags_does_not_reach_the_kernel(tmp_path):
    build = [sys.executable, "setup.py", "-q", "build_ext", "--build-lib", tmp_path, "--build-temp", tmp_path]
    flags = {"CFLAGS": "-ffast-math -Ofast", "LDFLAGS": "-funsafe-math-optimizations -mpc64"}
    subprocess.run(build, cwd=ROOT, env=os.environ | flags, check=True, capture_output=True)
    libraries = [str(path) for path in tmp_path.rglob("*.so")]
    assert any("_force" in path for path in libraries)
    code = (
        f"import ctypes; from reference.precision.floating_point import *; [*map(ctypes.CDLL, {libraries})];"
        "require_standard_mode(); print('standard')"
    )
    assert python(code, ROOT / "docs").stdout == "standard\n"
