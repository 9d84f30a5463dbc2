"""Has the port sweep some rows of Table 1 at one precision, or sets the saved results of several side by side.

tox runs this. Each precision's environment prints its rows and saves them, and `table` prints one table of them.
The variable CFO_ROWS chooses the rows. toxfile.py lists in CFO_PRECISIONS the precisions that tox was asked for.
"""

import json
import os
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

from central_force.terminal.output import say, say_wrapped
from central_force.terminal.table1 import print_report, print_reports
from central_force.text.wording import listing
from reference.errors import InputError
from verification.engines.libraries import MPMATH, NUMPY
from verification.results.documents.verify import VerifyDocument
from verification.results.provenance import code_fingerprint
from verification.results.saved import read_saved
from verification.system.files import write_atomically
from verification.table1.rows import rows_named

USUAL_ROWS = "F17 F18"  # F17 calls COS, so it also tests the model of Intel's rounding
WITH_64_BITS = ("x87", "soft", "mp64")
PRECISION_AND_KERNEL = {"soft": ("x87", "soft"), "mp64": ("mp64", "mpmath")}


def chosen_rows() -> list[str]:
    names = os.environ.get("CFO_ROWS", "").replace(",", " ").split() or USUAL_ROWS.split()
    return [row.name for row in rows_named(names, "float64")]


def misnamed(name: str, report: VerifyDocument) -> list[str]:
    """Return a failure for each way in which a result was not computed as its name says."""
    precision, _ = PRECISION_AND_KERNEL.get(name, (name, ""))
    if report["settings"]["precision"] != precision:
        return [f"{name} ran in {report['settings']['precision']}"]
    failures = []
    for engine, library in report["environment"]["libraries"].items():
        is_wrong_hardware = name == "soft" and library == NUMPY
        is_wrong_software = name == "mp64" and library != MPMATH
        if is_wrong_hardware or is_wrong_software:
            failures.append(f"in {name}, the {engine} ran on {library}")
    return failures


def _outcome(failures: list[str]) -> int:
    if failures:
        say_wrapped(f"FAILED: {'; '.join(failures)}.")
    return 1 if failures else 0


def verify(name: str, folder: Path) -> int:
    """Save what `cfo verify --json` prints at one precision, print its rows, and return the exit status."""
    precision, kernel = PRECISION_AND_KERNEL.get(name, (name, ""))
    words = ["verify", *chosen_rows(), "--full", "--precision", precision, "--json"]
    result = folder / f"{name}.json"
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(result, "")  # so that a crash leaves no earlier result for the table
    if cores := os.environ.get("PYTEST_XDIST_AUTO_NUM_WORKERS"):
        words += ["--jobs", cores]
    # -I keeps the checkout off the path, so that the installed package is verified.
    command = [sys.executable, "-I", "-m", "central_force", *words]
    done = subprocess.run(command, stdout=subprocess.PIPE, env=os.environ | {"CFO_KERNEL": kernel})
    write_atomically(result, done.stdout)
    if not done.stdout:
        return done.returncode
    report = json.loads(done.stdout)
    print_report(report)
    return _outcome(misnamed(name, report)) or done.returncode


def current_report(path: Path) -> VerifyDocument:
    """Read what today's code saved of the chosen rows, or say why there is none."""
    if not path.exists():
        raise InputError("it saved nothing")
    if read_saved(path).kind != "verify":
        raise InputError(f"{path} is not a result of cfo verify")
    report: VerifyDocument = json.loads(path.read_bytes())
    if report["environment"]["code"] != code_fingerprint():
        raise InputError("the code has changed since it ran")
    if [row["function"] for row in report["rows"]] != chosen_rows():
        raise InputError("it ran other rows")
    return report


def print_matrix(folder: Path) -> int:
    """Print the table of the precisions that were asked for, or else of all that are saved. Return the exit status."""
    asked = os.environ.get("CFO_PRECISIONS", "").split()
    reports = {}
    failures = []
    for name in asked or sorted(path.stem for path in folder.glob("*.json")):
        try:
            reports[name] = current_report(folder / f"{name}.json")
        except (InputError, OSError) as reason:
            if asked:
                failures.append(f"{name} has no result, because {reason}")
            else:
                say(f"{name} is left out, because {reason}.")
    if not reports:
        return _outcome(failures or ["no precision has a result: run one too, as in `tox -e x87,table`"])

    for name, report in reports.items():
        failures += misnamed(name, report)
        if not report["passed"]:
            failures.append(f"{name} failed its verification")
    alike = [name for name in WITH_64_BITS if name in reports]
    runs = [[row["runs"] for row in reports[name]["rows"]] for name in alike]
    if any(each != runs[0] for each in runs):
        failures.append(f"{listing(alike)} must have the same digests, and do not")

    print_reports(reports)
    if len(alike) > 1 and not failures:
        say_wrapped(f"The 64-bit columns, {listing(alike)}, have the same digests.")
    return _outcome(failures)


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="keep the results here")
    parser.add_argument("--verify", metavar="PRECISION", help="print and save this one precision's rows")
    arguments = parser.parse_args()
    try:
        return verify(arguments.verify, arguments.folder) if arguments.verify else print_matrix(arguments.folder)
    except InputError as error:
        parser.exit(2, f"matrix: error: {error}\n")


if __name__ == "__main__":
    sys.exit(main())
