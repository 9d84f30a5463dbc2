"""Builds and tests the project on Debian's 64-bit ARM Python, under qemu: arm.py FOLDER [PYTEST ARGUMENTS]."""

import json
import os
import shutil
import sys
from pathlib import Path
from subprocess import PIPE

from common import ROOT, check_digest, copy_of_project, pip, private_apt, run

PACKAGES = [
    "numpy",
    "mpmath",
    "rich",
    "loky",
    "psutil",
    "gmpy2",
    "boltons",
    "platformdirs",
    "charset-normalizer",
    "cython",
    "setuptools",
    "pip",
    "pytest",
    "pytest-xdist",
    "pytest-timeout",
    "hypothesis",
]
SHORT = (
    "tests/reference/kernel/test_kernels.py",
    "tests/reference/precision/test_soft.py",
    "tests/verification/engines/test_digest.py",
)


def unpack_python(folder):
    root, python = folder / "root", folder / "python"
    apt = private_apt(folder / "apt", "APT::Architecture=arm64", "APT::Architectures=arm64")
    run(
        *apt,
        "install",
        "--yes",
        "--download-only",
        "--no-install-recommends",
        "python3",
        "libpython3-dev",
        "libstdc++6",
    )
    for archive in folder.glob("apt/archives/*.deb"):
        run("dpkg", "--extract", archive, root, echo=False)
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")

    program = (root / "usr/bin/python3").resolve()
    wheels = ("--platform=manylinux_2_28_aarch64", "--platform=manylinux2014_aarch64", "--only-binary=:all:")
    pip("install", "--upgrade", "--target", folder / "site", "--python-version", program.name[6:], *wheels, *PACKAGES)
    # With this script as its name, the emulated Python can start others like itself.
    python.write_text(
        f'#!/bin/sh\nexport PYTHONHOME="{root}/usr" PYTHONPATH="{folder}/installed:{folder}/site"\n'
        f'exec qemu-aarch64 -L "{root}" -0 "$0" "{program}" "$@"\n'
    )
    python.chmod(0o755)


def main(folder, pytest_arguments):
    python, installed = folder / "python", folder / "installed"
    if not python.exists():
        unpack_python(folder)
    project, compiler = copy_of_project(folder / "project"), "aarch64-linux-gnu-gcc"
    shutil.rmtree(installed, ignore_errors=True)
    tools = os.environ | {"CC": compiler, "CPPFLAGS": f"-I{folder}/root/usr/include"}
    install = ("install", "--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--root-user-action=ignore")
    run(python, "-m", "pip", *install, "--target", installed, project, env=tools, cwd=folder)

    cfo = (python, "-m", "central_force")
    check_digest(
        run(*cfo, "run", "F17", "--probes-per-dim", 2, "--json", cwd=folder, stdout=PIPE).stdout,
        "compiled",
        "central-force",
    )
    # Under emulation, the minute that `verify` gives the port would be a quarter of an hour.
    sweep = json.loads(run(*cfo, "run", "F17", "--jobs", 2, "--json", cwd=folder, stdout=PIPE).stdout)
    kept = json.loads((ROOT / "results/table1/port-x87.json").read_bytes())
    assert sweep["digest"] == next(row["digest"] for row in kept["rows"] if row["function"] == "F17")
    one_run = ("--probes-per-dim", 2, "--gamma", 0.3, "--engine", "port", "--literal", "--json")
    [on_the_port] = json.loads(run(*cfo, "run", "F17", *one_run, cwd=folder, stdout=PIPE).stdout)["runs"]
    assert on_the_port in sweep["runs"]
    run(python, "-P", "-m", "pytest", "-q", *(pytest_arguments or SHORT), cwd=project)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2:])
