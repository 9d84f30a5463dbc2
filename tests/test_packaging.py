"""What is declared can be installed."""

import os
import platform
import re
import runpy
import shutil
import subprocess
import sys
import tarfile
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

import central_force
from reference.precision.extension import JOINED, SOURCES
from reference.precision.machine import compiled
from support import ROOT, python

PROJECT = (ROOT / "pyproject.toml").read_text("utf-8")
DECLARED = [Requirement(text) for text in re.findall(r'"([\w-]+>=[^"]*)"', PROJECT)]
A_SHORT_RUN = """
from verification.engines.runs import EngineRun
from verification.problems.problem import Problem, Run
result = EngineRun(Run(Problem("F17", max_steps=9), 2, "0.3")).compute()
print(result["kernel"], result["digest"])
"""


def copy_of_the_source(folder):
    not_source = shutil.ignore_patterns(".*", "build", "node_modules", "*.egg-info", "*.so", "*.pyd", "__pycache__")
    return shutil.copytree(ROOT, folder / "copy", ignore=not_source)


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
    assert set(capsys.readouterr().out.split()) == set(SOURCES)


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
def test_with_no_compiler_zig_builds_code_that_gives_the_same_bits(tmp_path):
    pytest.importorskip("ziglang")
    copy = copy_of_the_source(tmp_path)
    build = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    subprocess.run(build, cwd=copy, env=os.environ | {"CC": "false"}, check=True, capture_output=True)
    by_zig = python(A_SHORT_RUN, copy)
    assert (by_zig.stdout, by_zig.stderr) == (python(A_SHORT_RUN, tmp_path).stdout, "")
    assert by_zig.stdout.startswith("compiled ")


@pytest.mark.slow
def test_the_sdist_has_all_that_a_build_needs_and_no_tests(tmp_path):
    copy = copy_of_the_source(tmp_path)
    done = python("from setuptools import build_meta; build_meta.build_sdist('..')", copy)
    assert done.returncode == 0, done.stderr
    with tarfile.open(next(tmp_path.glob("*.tar.gz"))) as archive:
        names = {name.partition("/")[2] for name in archive.getnames()}
    assert not [name for name in names if name.startswith("tests")]
    packages = [path.parent for path in copy.glob("*/py.typed")]
    needed = {path.relative_to(copy).as_posix() for package in packages for path in package.rglob("*")}
    assert needed - names == set()


@pytest.mark.slow
@pytest.mark.skipif(not compiled, reason="needs a build")
def test_a_build_of_other_source_never_runs(tmp_path):
    """This is how things stand after an edit, and after a rebuild that failed."""
    copy = copy_of_the_source(tmp_path)
    shutil.copy(compiled.__file__, copy / "reference")
    kernel, digest = python(A_SHORT_RUN, copy).stdout.split()
    assert kernel == "compiled"

    with (copy / "reference/kernel/force.py").open("a") as file:
        file.write("# An edit.\n")
    after = python(A_SHORT_RUN, copy)
    assert after.stdout.split() == ["numpy", digest]
    assert (after.stderr.count("\n"), "install central-force again" in after.stderr) == (1, True)


def test_the_joined_files_have_no_name_in_common():
    """Once they are joined, the later one would win in silence."""
    names = []
    for path in JOINED:
        names += re.findall(r"^(?:def |class )(\w+)|^(\w+) = ", (ROOT / path).read_text("utf-8"), re.MULTILINE)
    assert len(names) == len(set(names)) > len(JOINED)


@pytest.mark.parametrize("engine", ["reference.precision.libmp", "ported_basic.runtime.libmp"])
def test_an_mpmath_that_lacks_a_function_is_met_with_the_locked_version(engine, tmp_path):
    [pin] = re.findall(r"^mpmath==.*", (ROOT / "constraints.txt").read_text(), re.MULTILINE)
    done = python(f"import mpmath.libmp; del mpmath.libmp.mpf_sin; import {engine}", tmp_path)
    assert f'run `pip install "{pin}"`' in done.stderr.splitlines()[-1]


def test_a_command_reports_such_an_mpmath_in_one_line(tmp_path):
    code = (
        "import mpmath.libmp; del mpmath.libmp.mpf_sin; from central_force.cli.main import main; exit(main(['verify']))"
    )
    done = python(code, tmp_path)
    assert (done.returncode, done.stderr.count("\n"), "mpmath==" in done.stderr) == (2, 1, True)
