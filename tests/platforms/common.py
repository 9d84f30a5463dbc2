"""What the scripts for other platforms share."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Of `cfo run F17 --probes-per-dim 2` on x87 hardware.
F17_DIGEST = "61e472f98b433b3a84da4a1ffd281f6539e774cf0149c14eeba3483524298867"


def run(*words, echo=True, **options):
    if echo:
        print("$", *words, flush=True)
    return subprocess.run(list(map(str, words)), check=True, **options)


def pip(*words):
    run(sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *words)


def private_apt(folder, *settings):
    """An apt-get with lists of its own, which only downloads and leaves the system alone."""
    for part in ("lists", "archives"):
        (folder / part / "partial").mkdir(parents=True, exist_ok=True)
    (folder / "status").touch()
    places = (f"Dir::State::lists={folder}/lists", f"Dir::State::status={folder}/status", f"Dir::Cache={folder}")
    words = ["apt-get", "-qq", *(f"-o{setting}" for setting in (*places, "APT::Sandbox::User=root", *settings))]
    run(*words, "update")
    return words


def copy_of_project(target):
    """Leaves a virtual environment that is already there."""
    for old in target.glob("[!.]*"):
        shutil.rmtree(old) if old.is_dir() else old.unlink()
    leave_out = shutil.ignore_patterns(".*", "build", "*.so", "*.pyd", "*.egg-info", "__pycache__")
    return Path(shutil.copytree(ROOT, target, ignore=leave_out, dirs_exist_ok=True))


def check_digest(output, kernel, library):
    result = json.loads(output)
    environment = result["environment"]
    assert (environment["kernel"], environment["libraries"]) == (kernel, {"reference": library}), environment
    assert result["digest"] == F17_DIGEST
    print(f"{environment['system']}, {kernel} with {library}: the digest is the hardware's", flush=True)
