"""Does the work of `scripts/cfo` and `scripts/test` on any system: it sets up .venv, then runs a command from it.

An old Python has to get as far as the version test, so nothing here may use syntax newer than 3.6.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

OLDEST_PYTHON = (3, 10)
if sys.version_info < OLDEST_PYTHON:
    print(
        f"cfo: error: this needs Python 3.10 or later, but {sys.executable} is {sys.version.split()[0]}. "
        "Set the variable PYTHON to a newer one.",
        file=sys.stderr,
    )
    sys.exit(2)

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if sys.platform == "win32" else "bin")
PYTHON = str(PROGRAMS / "python")
PIP_INSTALL = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-warn-conflicts"]


def prepare_venv() -> None:
    """Make .venv, replacing one that is unfinished, or whose Python is too old or has been removed."""
    if shutil.which("pip", path=PROGRAMS) and shutil.which("python", path=PROGRAMS):
        version = re.search(r"^version\w* = (\d+)\.(\d+)", (VENV / "pyvenv.cfg").read_text("utf-8"), re.MULTILINE)
        if not version or (int(version[1]), int(version[2])) >= OLDEST_PYTHON:
            return
    venv.create(VENV, clear=True, with_pip=True, symlinks=sys.platform != "win32")


def install(*requirements: str) -> None:
    status = subprocess.run([*PIP_INSTALL, *requirements], stdout=sys.stderr).returncode
    if status:
        sys.exit(status)


def install_if_possible(requirements: list[str]) -> None:
    """Install optional packages from wheels only, so that none starts a compiler, and do without any that fails."""
    if subprocess.run([*PIP_INSTALL, "--only-binary=:all:", *requirements], capture_output=True).returncode == 0:
        return
    if len(requirements) == 1:
        print(f"Carrying on without {requirements[0]}, which pip could not install here.", file=sys.stderr)
        return
    for requirement in requirements:
        install_if_possible([requirement])


def declared(extra: str) -> list[str]:
    """List an extra's requirements without their markers. The extra "" is what the project cannot do without."""
    code = "from importlib.metadata import requires; print(*requires('central-force'), sep='\\n')"
    lines = subprocess.check_output([PYTHON, "-I", "-c", code], text=True).splitlines()
    if not extra:
        return [line for line in lines if ";" not in line]
    return [line.partition(";")[0] for line in lines if f'extra == "{extra}"' in line and "central-force" not in line]


def build_inputs() -> list[Path]:
    packages = [path.parent for path in ROOT.glob("*/__init__.py")]
    return [ROOT / "pyproject.toml", ROOT / "setup.py", *(path for each in packages for path in each.rglob("*.[ch]"))]


def is_older(stamp: Path, sources: list[Path]) -> bool:
    return not stamp.exists() or any(path.stat().st_mtime > stamp.stat().st_mtime for path in sources)


def install_project(*extras: str) -> None:
    if is_older(VENV / "installed", build_inputs()):
        print("Installing into .venv ...", file=sys.stderr)
        install("--no-deps", "--editable", str(ROOT))
        install(*declared(""))
        (VENV / "installed").touch()
    for extra in extras:
        if is_older(VENV / f"tried-{extra}", [ROOT / "pyproject.toml"]):
            print(f"Installing the {extra} extra into .venv ...", file=sys.stderr)
            install_if_possible(declared(extra))
            (VENV / f"tried-{extra}").touch()


def run(program: str, arguments: list[str]) -> int:
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C reaches the program too, which decides what it means
    return subprocess.run([str(PROGRAMS / program), *arguments]).returncode


def cfo(arguments: list[str]) -> int:
    if "verify" in arguments:
        install_project("gmpy")
    else:
        install_project("gmpy", "plot", "peers")
    if sys.platform != "win32":
        os.execv(PROGRAMS / "cfo", [str(PROGRAMS / "cfo"), *arguments])
    return run("cfo", arguments)


def tox(*arguments: str) -> int:
    if not shutil.which("tox", path=PROGRAMS):
        install("tox>=4.21")
    return run("tox", ["run", *arguments])


def reveal_pyenv() -> None:
    """Put all of pyenv's Pythons on the path, since its shims hide those that are not selected."""
    if sys.platform != "win32" and shutil.which("pyenv"):
        home = Path(subprocess.check_output(["pyenv", "root"], text=True).strip())
        os.environ["PATH"] = os.pathsep.join([*map(str, home.glob("versions/3.1*/bin")), os.environ["PATH"]])


def test(arguments: list[str]) -> int:
    os.chdir(ROOT)
    speed, rest = arguments[:1], arguments[1:]
    if speed == ["--quick"]:
        install_project("gmpy", "plot", "peers", "cluster", "test")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        return run("pytest", ["-q", "-n", "auto", "-m", "not slow and not long", *rest])

    if not shutil.which("nec2c"):
        print("nec2c is not installed, so the antenna solver's tests will be skipped.", file=sys.stderr)
    reveal_pyenv()
    if speed == ["--all"]:
        return tox(*rest) or test(["--rest", *rest])
    if speed == ["--rest"]:
        long_tests = tox("-e", "tests", "--override", "testenv:tests.commands_pre=", *rest, "--", "-m", "long")
        return tox("-m", "elsewhere", *rest) or long_tests
    return tox(*arguments)


if __name__ == "__main__":
    prepare_venv()
    sys.exit({"cfo": cfo, "test": test}[sys.argv[1]](sys.argv[2:]))
