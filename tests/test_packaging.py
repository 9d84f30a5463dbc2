"""What is declared can be installed."""

import os
import platform
import re
import runpy
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from importlib import metadata
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import numpy as np
import pytest
from packaging.requirements import Requirement
from packaging.version import Version

import central_force
from reference.kernel import compiled
from support import ROOT, python

PROJECT = (ROOT / "pyproject.toml").read_text("utf-8")
DECLARED = [Requirement(text) for text in re.findall(r'"([\w-]+>=[^"]*)"', PROJECT)]


def test_the_version_is_exported():
    assert central_force.__version__ == metadata.version("central-force")
    assert f"version: {central_force.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_the_oldest_python_gets_every_declared_minimum():
    pins = re.findall(r"^(.*)==(.*)", (ROOT / "tests/platforms/oldest.txt").read_text(), re.MULTILINE)
    minimums = {(each.name, Version(s.version)) for each in DECLARED for s in each.specifier if s.operator == ">="}
    assert minimums == {(name, Version(version)) for name, version in pins}


def test_the_same_oldest_tox_is_asked_for_everywhere():
    oldest = re.search(r"min_version = (.*)", (ROOT / "tox.ini").read_text())[1]
    assert f'"tox>={oldest}"' in PROJECT
    assert f'"tox>={oldest}"' in (ROOT / "scripts/launch.py").read_text()


@pytest.mark.skipif(not compiled or platform.machine() != "x86_64", reason="needs every extension")
def test_the_wheels_test_imports_every_extension(capsys):
    assert "tests/platforms/extensions.py" in PROJECT
    runpy.run_path(str(ROOT / "tests/platforms/extensions.py"))
    assert set(capsys.readouterr().out.split()) == set(runpy.run_path(str(ROOT / "setup.py"))["SOURCES"])


@pytest.mark.parametrize(
    ("system", "machine", "version", "wanted"),
    [
        ("linux", "x86_64", "3.12", {"gmpy2", "coco-experiment"}),
        ("linux", "x86_64", "3.13", {"gmpy2", "coco-experiment"}),
        ("linux", "x86_64", "3.14", {"gmpy2", "coco-experiment"}),
        ("linux", "x86_64", "3.16", set()),
        ("linux", "aarch64", "3.12", {"gmpy2"}),
        ("linux", "x86", "3.12", set()),
        ("darwin", "arm64", "3.12", {"gmpy2", "coco-experiment"}),
        ("darwin", "x86_64", "3.12", {"gmpy2"}),
        ("win32", "x86", "3.12", {"ziglang"}),
        ("win32", "AMD64", "3.12", {"ziglang", "coco-experiment"}),
    ],
)
def test_packages_are_asked_for_only_where_they_have_wheels(system, machine, version, wanted):
    place = {"sys_platform": system, "platform_machine": machine, "python_version": version}
    assert {each.name for each in DECLARED if each.marker and each.marker.evaluate(place)} == wanted


@pytest.mark.versions
@pytest.mark.skipif(not compiled or sys.platform == "win32", reason="needs the ordinary build to compare with")
def test_a_kernel_built_by_zig_finds_the_same_instruction_sets(tmp_path):
    pytest.importorskip("ziglang")
    build = (
        "import runpy, setuptools; made = runpy.run_path('setup.py')\n"
        "command = made['Build'](setuptools.Distribution()); command.ensure_finalized()\n"
        f"command.build_lib = {str(tmp_path)!r}\n"
        "command.build_with_zig(setuptools.Extension('_force', ['reference/kernel/force.c']))"
    )
    done = python(build, ROOT)
    assert done.returncode == 0, done.stderr
    assert (
        python("import _force; print(_force.instruction_sets())", tmp_path).stdout == f"{compiled.instruction_sets()}\n"
    )


@pytest.mark.slow
@pytest.mark.skipif(not compiled or sys.platform != "linux", reason="needs the ordinary build to compare with")
def test_the_kernel_needs_no_extension_of_gcc_and_gives_the_same_bits_without_them(tmp_path):
    """MSVC has no attributes, and defines none of these macros. This is as near to it as GCC comes."""
    (tmp_path / "plain.c").write_text(
        "#define PY_SSIZE_T_CLEAN\n#include <Python.h>\n#include <float.h>\n"
        "#undef __GNUC__\n#undef __clang__\n#undef __x86_64__\n"
        "#undef PyMODINIT_FUNC\n#define PyMODINIT_FUNC PyObject *\n"
        '#define __attribute__(...) @\n#include "force.c"\n'
    )
    includes = [f"-I{sysconfig.get_path('include')}", f"-I{ROOT / 'reference/kernel'}"]
    build = ["cc", "-shared", "-fPIC", "-ffp-contract=off", *includes, "plain.c", "-o", "_force.so"]
    subprocess.run(build, cwd=tmp_path, check=True)
    plain = module_from_spec(spec_from_file_location("_force", tmp_path / "_force.so"))

    positions, fitness = np.random.default_rng(0).random((11, 7)), np.random.default_rng(1).random(11)
    ours, theirs = np.zeros_like(positions), np.ones_like(positions)
    compiled.accelerate(positions, fitness, ours, False, "baseline", 2, 2)
    plain.accelerate(positions, fitness, theirs, False, "baseline", 2, 2)
    assert ours.tobytes() == theirs.tobytes()


@pytest.mark.slow
def test_the_sdist_has_all_that_a_build_needs_and_no_tests(tmp_path):
    not_source = shutil.ignore_patterns(".*", "build", "node_modules", "*.egg-info", "*.so", "__pycache__")
    copy = shutil.copytree(ROOT, tmp_path / "copy", ignore=not_source)
    done = python("from setuptools import build_meta; build_meta.build_sdist('..')", copy)
    assert done.returncode == 0, done.stderr
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    assert not [name for name in names if name.startswith("tests")]
    packages = [path.parent for path in copy.glob("*/py.typed")]
    needed = {path.relative_to(copy).as_posix() for package in packages for path in package.rglob("*")}
    assert needed - names == set()


@pytest.mark.slow
@pytest.mark.skipif(not compiled or sys.platform == "win32", reason="needs a build to replace")
def test_a_rebuild_in_place_that_fails_leaves_no_old_extension(tmp_path):
    copy = shutil.copytree(ROOT, tmp_path / "copy", ignore=shutil.ignore_patterns(".*", "tests", "results", "docs"))
    shutil.copytree(ROOT / "verification/results", copy / "verification/results")
    (copy / "reference/kernel" / Path(compiled.__file__).name).write_text("an earlier build")
    build = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    subprocess.run(build, cwd=copy, env=os.environ | {"CC": "false"}, check=True, capture_output=True)
    assert list(copy.rglob(f"*{sysconfig.get_config_var('EXT_SUFFIX')}")) == []


@pytest.mark.parametrize("engine", ["reference.precision.libmp", "ported_basic.runtime.libmp"])
def test_an_mpmath_that_lacks_a_function_is_met_with_the_locked_version(engine, tmp_path):
    [pin] = re.findall(r"^mpmath==.*", (ROOT / "constraints.txt").read_text(), re.MULTILINE)
    done = python(f"import mpmath.libmp; del mpmath.libmp.mpf_sin; import {engine}", tmp_path)
    assert f'run `pip install "{pin}"`' in done.stderr.splitlines()[-1]


def test_every_extension_says_that_it_needs_no_gil():
    for source in runpy.run_path(str(ROOT / "setup.py"))["SOURCES"].values():
        assert "create_module(&definition)" in (ROOT / source).read_text("utf-8"), source


def test_a_command_reports_such_an_mpmath_in_one_line(tmp_path):
    code = (
        "import mpmath.libmp; del mpmath.libmp.mpf_sin; from central_force.cli.main import main; exit(main(['verify']))"
    )
    done = python(code, tmp_path)
    assert (done.returncode, done.stderr.count("\n"), "mpmath==" in done.stderr) == (2, 1, True)
