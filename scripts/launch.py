"""Does the work of `scripts/cfo` and `scripts/test` on any system: it sets up .venv, then runs a command from it.

An old Python has to get as far as the version test, so nothing here may use syntax newer than 3.6.
"""

import hashlib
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

EXTRAS_OF_COMMAND = {"plot": ["plot"], "audit": ["peers"]}
OLDEST_TOX = "tox>=4.29"


def recorded(name: str) -> bytes:
    """Return what an earlier call noted in .venv under this name, or nothing."""
    path = VENV / name
    return path.read_bytes() if path.exists() else b""


def is_usable_venv() -> bool:
    """Tell whether .venv is finished, has a Python that is new enough, and was made for this very folder."""
    if not (shutil.which("pip", path=PROGRAMS) and shutil.which("python", path=PROGRAMS)):
        return False
    version = re.search(r"^version\w* = (\d+)\.(\d+)", (VENV / "pyvenv.cfg").read_text("utf-8"), re.MULTILINE)
    if version and (int(version[1]), int(version[2])) < OLDEST_PYTHON:
        return False
    # The programs in a venv name its whole path, so those in a copy would run the original's code.
    is_users_own = not (VENV / "location").exists() and not (VENV / "installed").exists()
    return is_users_own or recorded("location") == bytes(ROOT)


def prepare_venv() -> None:
    if VENV.is_file():  # tox leaves such a file, to point editors to one of its environments
        VENV.unlink()
    if not is_usable_venv():
        venv.create(VENV, clear=True, with_pip=True, symlinks=sys.platform != "win32")
    if not recorded("location"):
        (VENV / "location").write_bytes(bytes(ROOT))


def install(*requirements: str) -> None:
    status = subprocess.run([*PIP_INSTALL, *requirements], stdout=sys.stderr).returncode
    if status:
        sys.exit(status)


def install_if_possible(requirements: list[str]) -> bool:
    """Install optional packages, do without any that fails, and tell whether all are now there."""
    # Wheels only, so that none starts a compiler; and one retry, so that being offline costs little time.
    words = [*PIP_INSTALL, "--only-binary=:all:", "--retries=1", *requirements]
    if subprocess.run(words, capture_output=True).returncode == 0:
        return True
    if len(requirements) == 1:
        print(f"Carrying on without {requirements[0]}, which pip could not install here.", file=sys.stderr)
        return False
    outcomes = [install_if_possible([requirement]) for requirement in requirements]
    return all(outcomes)


def declared(extra: str) -> list[str]:
    """List an extra's requirements without their markers. The extra "" is what the project cannot do without."""
    code = "from importlib.metadata import requires; print(*requires('central-force'), sep='\\n')"
    lines = subprocess.check_output([PYTHON, "-I", "-c", code], text=True).splitlines()
    if not extra:
        return [line for line in lines if ";" not in line]
    return [line.partition(";")[0] for line in lines if f'extra == "{extra}"' in line and "central-force" not in line]


def build_inputs() -> list[Path]:
    """List the files whose changes take effect only on installing again. Python files are read where they are."""
    packages = [path.parent for path in ROOT.glob("*/__init__.py")]
    c_sources = sorted(path for package in packages for path in package.rglob("*.[ch]"))
    return [ROOT / "pyproject.toml", ROOT / "setup.py", *c_sources]


def install_project(*extras: str) -> None:
    # By content, because a file that was restored or unpacked can be older than the installation.
    fingerprint = hashlib.sha256(b"".join(path.read_bytes() for path in build_inputs())).hexdigest().encode()
    if recorded("installed") != fingerprint:
        print("Installing into .venv ...", file=sys.stderr)
        install("--no-deps", "--editable", str(ROOT))
        install(*declared(""))
        (VENV / "installed").write_bytes(fingerprint)
    for extra in extras:
        if recorded(f"installed-{extra}") != fingerprint:
            print(f"Installing the {extra} extra into .venv ...", file=sys.stderr)
            if install_if_possible(declared(extra)):  # if not, the command goes on, and the next one tries again
                (VENV / f"installed-{extra}").write_bytes(fingerprint)


def run(*words: str) -> int:
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C reaches the program too, which decides what it means
    return subprocess.run(words).returncode


def cfo(arguments: list[str]) -> int:
    command = arguments[0] if arguments else ""
    install_project("gmpy", *EXTRAS_OF_COMMAND.get(command, []))
    program = str(PROGRAMS / "cfo")
    if sys.platform != "win32":
        os.execv(program, [program, *arguments])
    return run(program, *arguments)


def tox(*arguments: str) -> int:
    if recorded("installed-tox") != OLDEST_TOX.encode():
        install(OLDEST_TOX)
        (VENV / "installed-tox").write_bytes(OLDEST_TOX.encode())
    return run(PYTHON, "-m", "tox", *arguments)


def reveal_pyenv() -> None:
    """Put all of pyenv's Pythons on the path, since its shims hide those that are not selected."""
    if sys.platform != "win32" and shutil.which("pyenv"):
        home = Path(subprocess.check_output(["pyenv", "root"], text=True).strip())
        os.environ["PATH"] = os.pathsep.join([os.environ["PATH"], *map(str, home.glob("versions/3.1*/bin"))])


def test(arguments: list[str]) -> int:
    os.chdir(ROOT)
    choice = arguments[0] if arguments else ""
    others = arguments[1:]
    if choice == "--quick":
        install_project("gmpy", "plot", "peers", "cluster", "test")
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        return run(PYTHON, "-m", "pytest", "-q", "-n", "auto", "-m", "not slow and not long", *others)

    if not shutil.which("nec2c"):
        print("nec2c is not installed, so the antenna solver's tests will be skipped.", file=sys.stderr)
    reveal_pyenv()
    # Two at a time, because several of these spend long on one core: installing, or under emulation.
    the_rest = ["run-parallel", "--parallel", "2", "--parallel-no-spinner", "-m", "rest", *others]
    if choice == "--all":
        return tox(*others) or tox(*the_rest)
    if choice == "--rest":
        return tox(*the_rest)
    return tox(*arguments)


if __name__ == "__main__":
    prepare_venv()
    launch = {"cfo": cfo, "test": test}[sys.argv[1]]
    sys.exit(launch(sys.argv[2:]))
