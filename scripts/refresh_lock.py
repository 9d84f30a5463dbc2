"""Checks Table 1 with the newest version of each dependency and, if it is reproduced, lists them in constraints.txt."""

import platform
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
HEADER = """\
# The versions with which `cfo verify` reproduced Table 1, on Python {python}. `scripts/cfo` installs them, and so does
# `pip install -c constraints.txt .`. To refresh this file, run `python scripts/refresh_lock.py`.
"""


def checked_versions(folder: str) -> str | None:
    """Install the project afresh, and return its dependencies as pip lists them, or None if `verify` fails."""
    venv.create(folder, with_pip=True)
    python = str(Path(folder, "Scripts" if sys.platform == "win32" else "bin", "python"))
    pip = [python, "-I", "-m", "pip", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--quiet", f"{ROOT}[gmpy]"], check=True)
    if subprocess.run([python, "-I", "-m", "central_force", "verify"]).returncode:
        return None
    not_dependencies = ["--exclude=central-force", "--exclude=pip", "--exclude=setuptools"]
    return subprocess.check_output([*pip, "list", "--format=freeze", *not_dependencies], text=True)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        versions = checked_versions(scratch)
    if versions is None:
        sys.exit("constraints.txt is left as it was, because `cfo verify` failed with the newest versions.")
    (ROOT / "constraints.txt").write_text(HEADER.format(python=platform.python_version()) + versions)
    print(f"\nconstraints.txt now has:\n{versions}", end="")
