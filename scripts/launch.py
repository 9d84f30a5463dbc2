"""Does the work of `scripts/cfo` and `scripts/test` on any system: it sets up .cfo-venv, then runs a command.

An old Python has to get as far as the version test, so nothing here may use syntax newer than 3.6.
"""

import hashlib
import os
import re
import runpy
import shutil
import signal
import subprocess
import sys
import venv
from functools import lru_cache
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
VENV = ROOT / ".cfo-venv"  # not .venv, which is the user's
PROGRAMS = VENV / ("Scripts" if sys.platform == "win32" else "bin")
PYTHON = str(PROGRAMS / "python")

EXTRAS_OF_COMMAND = {"plot": ["plot"], "audit": ["peers"]}
LOCK = ROOT / "constraints.txt"
VENV_PARTS = ("bin", "etc", "include", "lib", "lib64", "share", "Include", "Lib", "Scripts", "pyvenv.cfg", "installed*")
OLDEST_TOX = "tox>=4.46.1"


class SetupError(Exception):
    """The environment cannot be set up, for a reason that the user can mend."""


def recorded(name: str) -> bytes:
    """Return what an earlier call noted in the environment under this name, or nothing."""
    path = VENV / name
    return path.read_bytes() if path.exists() else b""


def place() -> bytes:
    """Describe what the environment depends on. Its programs name its whole path, so a copy would run the original."""
    return os.fsencode(f"{ROOT}\n{os.path.realpath(PYTHON)}")


def remove_our_environment() -> None:
    """Remove what venv and pip made, and leave whatever else the user has put in the folder."""
    for pattern in VENV_PARTS:
        for path in VENV.glob(pattern):
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink()


def prepare_venv() -> None:
    if shutil.which("python", path=PROGRAMS) and recorded("location") == place():
        return
    if not os.access(ROOT, os.W_OK):
        raise SetupError(f"cannot install, because {ROOT} is read-only: copy the clone to a folder of your own")
    if VENV.is_symlink() or VENV.is_file():
        raise SetupError(f"{VENV} has to be made afresh, but a link or a file has its name: move that away")
    if (VENV / "location").is_file():
        remove_our_environment()
    elif VENV.exists() and any(VENV.iterdir()):
        raise SetupError(f"{VENV} is where this installs, but it did not make that folder: move it away")
    VENV.mkdir(exist_ok=True)
    (VENV / "location").write_bytes(b"")  # which marks the folder as ours, even if what follows is interrupted
    venv.create(VENV, with_pip=True, symlinks=sys.platform != "win32")
    (VENV / "location").write_bytes(place())


def pip_environment() -> dict[str, str]:
    """Return the variables for pip, without those that would make it skip a package or install it elsewhere."""
    misleading = ("PYTHONPATH", "PIP_TARGET", "PIP_PREFIX", "PIP_ROOT", "PIP_PYTHON")
    variables = {name: value for name, value in os.environ.items() if name not in misleading}
    variables["PIP_USER"] = "0"  # which also overrides pip's configuration files
    return variables


@lru_cache
def pip_install() -> list[str]:
    """Return the command that installs into the environment, once pip's configuration is known to allow that."""
    pip = [PYTHON, "-I", "-m", "pip"]
    settings = subprocess.check_output([*pip, "config", "list"], env=pip_environment(), text=True, errors="replace")
    elsewhere = re.search(r"^(global|install)\.(target|prefix|root)=.*", settings, re.MULTILINE)
    if elsewhere:
        raise SetupError(f"pip is configured to install elsewhere, by {elsewhere[0]}: set PIP_CONFIG_FILE={os.devnull}")
    return [*pip, "install", "--quiet", "--disable-pip-version-check", "--no-warn-conflicts"]


def install(*requirements: str) -> None:
    status = subprocess.run([*pip_install(), *requirements], stdout=sys.stderr, env=pip_environment()).returncode
    if status:
        sys.exit(status)


def install_wheels(requirements: list[str], *flags: str) -> list[str]:
    """Install as many of some packages as can be, and return the others."""
    # Wheels only, so that none starts a compiler; and one retry, so that being offline costs little time.
    words = [*pip_install(), "--only-binary=:all:", "--retries=1", *flags, *requirements]
    if subprocess.run(words, capture_output=True, env=pip_environment()).returncode == 0:
        return []
    if len(requirements) <= 1:
        return requirements
    return [failed for requirement in requirements for failed in install_wheels([requirement], *flags)]


def install_locked_versions() -> None:
    pins = [line for line in LOCK.read_text().splitlines() if "==" in line and not line.startswith("#")]
    missing = install_wheels(pins, "--no-deps")
    if missing:
        names = ", ".join(pin.partition(";")[0] for pin in missing)
        print(
            f"Table 1 was checked with {names}, of which pip found no wheel for this Python. "
            "Taking the newest instead.",
            file=sys.stderr,
        )
    else:
        print("Using the versions with which Table 1 was checked, where this Python can take them.", file=sys.stderr)


def declared(extra: str) -> list[str]:
    """List an extra's requirements. The extra "" is what the project cannot do without."""
    code = "from importlib.metadata import requires; print(*requires('central-force'), sep='\\n')"
    lines = subprocess.check_output([PYTHON, "-I", "-c", code], text=True).splitlines()
    if not extra:
        return [line for line in lines if "extra ==" not in line]
    marker = f'extra == "{extra}"'
    always = 'python_version > "3"'  # pip is not told of the extra, but it has to weigh the rest of the marker
    return [line.replace(marker, always) for line in lines if marker in line and "central-force" not in line]


def build_inputs() -> list[Path]:
    """List the files whose changes take effect only on installing again. The others are read where they are."""
    sources = runpy.run_path(str(ROOT / "reference/precision/extension.py"))["SOURCES"]
    compiled = [ROOT / path for paths in sources.values() for path in paths]
    return [ROOT / "pyproject.toml", ROOT / "setup.py", LOCK, *compiled]


def install_project(*extras: str) -> None:
    # By content, because a file that was restored or unpacked can be older than the installation.
    fingerprint = hashlib.sha256(b"".join(path.read_bytes() for path in build_inputs())).hexdigest().encode()
    if recorded("installed") != fingerprint:
        print(f"Installing into {VENV.name} ...", file=sys.stderr)
        install("--no-deps", "--editable", str(ROOT))
        install_locked_versions()
        install(*declared(""))
        (VENV / "installed").write_bytes(fingerprint)
    for extra in extras:
        if recorded(f"installed-{extra}") != fingerprint:
            print(f"Installing the {extra} extra into {VENV.name} ...", file=sys.stderr)
            missing = install_wheels(declared(extra))
            if missing:  # the command goes on, and the next one tries again
                names = ", ".join(requirement.partition(";")[0] for requirement in missing)
                print(f"Carrying on without {names}, which pip could not install here.", file=sys.stderr)
            else:
                (VENV / f"installed-{extra}").write_bytes(fingerprint)


def run(*words: str, variables: "dict[str, str] | None" = None) -> int:
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl-C reaches the program too, which decides what it means
    return subprocess.run(words, env=variables).returncode


def cfo(arguments: list[str]) -> int:
    command = arguments[0] if arguments else ""
    extras = ["gmpy", *EXTRAS_OF_COMMAND.get(command, [])]
    if any(word.partition("=")[0] == "--scheduler" for word in arguments):
        extras.append("cluster")
    install_project(*extras)
    program = str(PROGRAMS / "cfo")
    if sys.platform != "win32":
        os.execv(program, [program, *arguments])
    return run(program, *arguments)


def tox(*arguments: str) -> int:
    if recorded("installed-tox") != OLDEST_TOX.encode():
        install(OLDEST_TOX)
        (VENV / "installed-tox").write_bytes(OLDEST_TOX.encode())
    return run(PYTHON, "-m", "tox", *arguments, variables=pip_environment())  # tox runs pip too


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
        install_project("gmpy", "plot", "peers", "cluster", "test-core", "test")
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
    launch = {"cfo": cfo, "test": test}[sys.argv[1]]
    try:
        prepare_venv()
        sys.exit(launch(sys.argv[2:]))
    except (SetupError, OSError, subprocess.CalledProcessError) as error:
        print(f"cfo: error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
