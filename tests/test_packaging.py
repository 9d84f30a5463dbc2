"""What is declared can be installed, and the launcher copes when it cannot."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

import central_force
from reference.kernel import compiled
from support import ROOT, python

PROJECT = (ROOT / "pyproject.toml").read_text("utf-8")
DECLARED = [Requirement(text) for text in re.findall(r'"([\w-]+>=[^"]*)"', PROJECT)]


def test_the_version_and_the_warning_are_exported():
    assert central_force.__version__ == metadata.version("central-force")
    assert f"version: {central_force.__version__}\n" in (ROOT / "CITATION.cff").read_text()
    assert issubclass(central_force.UnitsWarning, UserWarning)


def test_the_oldest_python_gets_every_declared_minimum():
    pins = re.findall(r"^(.*)==(.*)", (ROOT / "tests/platforms/oldest.txt").read_text(), re.MULTILINE)
    minimums = {(each.name, Version(s.version)) for each in DECLARED for s in each.specifier if s.operator == ">="}
    assert minimums == {(name, Version(version)) for name, version in pins}


@pytest.mark.parametrize(
    ("system", "machine", "version", "wanted"),
    [
        ("linux", "x86_64", "3.12", {"gmpy2", "coco-experiment"}),
        ("linux", "x86_64", "3.13", {"gmpy2"}),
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


@pytest.fixture
def launcher(tmp_path):
    """The launcher's globals, in an empty clone."""
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    return runpy.run_path(str(tmp_path / "scripts/launch.py"))["cfo"].__globals__


def test_the_launcher_refuses_an_old_python_before_it_makes_anything(launcher, tmp_path):
    code = "import runpy, sys; sys.version_info = (3, 9); runpy.run_path('scripts/launch.py', run_name='__main__')"
    done = python(code, tmp_path)
    assert (done.returncode, "3.10 or later" in done.stderr, launcher["VENV"].exists()) == (2, True, False)


@pytest.mark.parametrize(("version", "is_replaced"), [("3.9.18", True), ("3.10.1", False)])
def test_the_launcher_replaces_a_venv_whose_python_is_too_old(launcher, monkeypatch, version, is_replaced):
    launcher["VENV"].mkdir()
    (launcher["VENV"] / "pyvenv.cfg").write_text(f"home = somewhere\nversion = {version}\n")
    made = []
    monkeypatch.setattr("shutil.which", lambda *_, **__: "found")
    monkeypatch.setattr("venv.create", lambda folder, **options: made.append(options["clear"]))
    launcher["prepare_venv"]()
    assert made == ([True] if is_replaced else [])


def test_the_launcher_watches_every_c_source():
    watched = runpy.run_path(str(ROOT / "scripts/launch.py"))["build_inputs"]()
    sources = runpy.run_path(str(ROOT / "setup.py"))["SOURCES"].values()
    assert {(ROOT / source).resolve() for source in sources} <= set(watched)


@pytest.mark.parametrize("command", ["verify", "audit"])
def test_no_optional_package_stops_the_launcher(launcher, tmp_path, monkeypatch, capsys, command):
    installed, started = [], []

    def run(words, **_):
        fails = any(word.startswith(("gmpy2", "coco")) for word in words)
        installed.extend([] if fails else words)
        return subprocess.CompletedProcess(words, int(fails))

    launcher["VENV"].mkdir()
    launcher["run"] = lambda *call: started.append(call)
    monkeypatch.setattr(os, "execv", lambda *_: None)
    monkeypatch.setattr(subprocess, "check_output", lambda *_, **__: "\n".join(metadata.requires("central-force")))
    monkeypatch.setattr(subprocess, "run", run)
    launcher["cfo"]([command])
    assert started == [("cfo", [command])]
    assert "Carrying on without gmpy2" in capsys.readouterr().err
    assert ("numpy>=1.26.1" in installed, "cma>=3.4" in installed) == (True, command == "audit")
