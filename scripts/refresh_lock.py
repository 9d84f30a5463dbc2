"""Checks Table 1 with the newest version of each dependency and, if it is reproduced, lists them in constraints.txt."""

import json
import platform
import subprocess
import sys
import venv
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

Package: TypeAlias = dict[str, Any]  # its metadata, as `pip inspect` gives it

ROOT = Path(__file__).resolve().parents[1]
PYTHONS = ("3.10", "3.11", "3.12", "3.13", "3.14")
HEADER = """\
# The versions with which `cfo verify` reproduced Table 1, on Python {python}. `scripts/cfo` installs them, and so does
# `pip install -c constraints.txt .`. A marker frees a Python that cannot take that version to have another.
# To refresh this file, run `python scripts/refresh_lock.py`.
"""


def checked_packages(folder: str) -> list[Package] | None:
    """Install the project afresh, and return all that is then installed, or None if `verify` fails."""
    venv.create(folder, with_pip=True)
    python = str(Path(folder, "Scripts" if sys.platform == "win32" else "bin", "python"))
    pip = [python, "-I", "-m", "pip", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--quiet", f"{ROOT}[gmpy]"], check=True)
    if subprocess.run([python, "-I", "-m", "central_force", "verify"]).returncode:
        return None
    report = json.loads(subprocess.check_output([*pip, "inspect"]))
    return [entry["metadata"] for entry in report["installed"]]


def can_take(python: str, package: Package, requirements: list[Requirement]) -> bool:
    """Tell whether this version of a package runs on a Python, and no requirement forbids it there."""
    allowed = SpecifierSet()
    for requirement in requirements:
        applies = not requirement.marker or requirement.marker.evaluate({"python_version": python, "extra": ""})
        if applies and requirement.name == package["name"]:
            allowed &= requirement.specifier
    return python in SpecifierSet(package.get("requires_python", "")) and package["version"] in allowed


def pins(packages: list[Package]) -> list[str]:
    """Pin each dependency, with a marker that leaves out the Pythons which cannot take that version."""
    requirements = [Requirement(text) for package in packages for text in package.get("requires_dist", [])]
    lines = []
    for package in packages:
        if package["name"] in ("central-force", "pip", "setuptools"):
            continue
        pin = f"{package['name']}=={package['version']}"
        others = [python for python in PYTHONS if not can_take(python, package, requirements)]
        marker = " and ".join(f'python_version != "{python}"' for python in others)
        lines.append(f"{pin}; {marker}\n" if marker else f"{pin}\n")
    return sorted(lines, key=str.lower)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        installed = checked_packages(scratch)
    if installed is None:
        sys.exit("constraints.txt is left as it was, because `cfo verify` failed with the newest versions.")
    versions = "".join(pins(installed))
    (ROOT / "constraints.txt").write_text(HEADER.format(python=platform.python_version()) + versions)
    print(f"\nconstraints.txt now has:\n{versions}", end="")
