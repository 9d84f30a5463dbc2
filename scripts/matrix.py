"""Has the port sweep some rows of Table 1 at one precision, or sets the saved results of all precisions side by side.

tox runs this. Each precision's environment saves a result, and the `table` environment prints the table.
The variable CFO_ROWS chooses the rows.
"""

import json
import os
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

from central_force.cli.output import say
from central_force.cli.table1 import print_reports
from central_force.text.wording import listing
from reference.errors import InputError
from verification.results.documents.verify import VerifyDocument
from verification.results.provenance import code_fingerprint
from verification.results.saved import read_saved
from verification.system.files import write_atomically
from verification.table1.rows import rows_named

USUAL_ROWS = "F17 F18"  # F17 calls COS, so it also tests the model of Intel's rounding
USUAL_PRECISIONS = ("x87", "soft", "mp64", "float64", "mp256")
SAME_AS_X87 = ("soft", "mp64")  # two more ways to compute with 64-bit significands
PRECISION_AND_KERNEL = {"soft": ("x87", "soft"), "mp64": ("mp64", "mpmath")}


def chosen_rows() -> list[str]:
    names = os.environ.get("CFO_ROWS", "").replace(",", " ").split() or USUAL_ROWS.split()
    return [row.name for row in rows_named(names, "float64")]


def verify(name: str, folder: Path) -> int:
    """Save what `cfo verify --json` prints at one precision, and return its exit status."""
    precision, kernel = PRECISION_AND_KERNEL.get(name, (name, ""))
    words = ["verify", *chosen_rows(), "--engine", "port", "--precision", precision, "--json"]
    result = folder / f"{name}.json"
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(result, "")  # which tells the table that this was tried, if it crashes
    # -I keeps the checkout off the path, so that the installed package is verified.
    command = [sys.executable, "-I", "-m", "central_force", *words]
    done = subprocess.run(command, stdout=subprocess.PIPE, env=os.environ | {"CFO_KERNEL": kernel})
    write_atomically(result, done.stdout)
    print(f"cfo {' '.join(words)} {'failed' if done.returncode else 'passed'}; what it printed is in {result}")
    return done.returncode


def why_not_current(report: VerifyDocument) -> str | None:
    if report["environment"]["code"] != code_fingerprint():
        return "the code has changed since it ran"
    if [row["function"] for row in report["rows"]] != chosen_rows():
        return "it ran other rows"
    return None


def current_reports(folder: Path) -> tuple[dict[str, VerifyDocument], list[str]]:
    """Return what today's code saved of the chosen rows, by precision, and a failure for each result that is owed."""
    reports = {}
    failures = []
    for name in dict.fromkeys([*USUAL_PRECISIONS, *sorted(path.stem for path in folder.glob("*.json"))]):
        path = folder / f"{name}.json"
        try:
            if read_saved(path).kind != "verify":
                raise InputError(f"{path} is not a result of cfo verify")
        except (InputError, OSError) as error:
            failures.append(f"{name} has no result: run `tox -e {name}`" + (f" ({error})" if path.exists() else ""))
            continue
        report = json.loads(path.read_bytes())
        if not (reason := why_not_current(report)):
            reports[name] = report
        elif name in USUAL_PRECISIONS:
            failures.append(f"{name} has no result, because {reason}: run `tox -e {name}`")
        else:
            say(f"{name} is left out, because {reason}.")
    return reports, failures


def print_matrix(folder: Path) -> int:
    """Print the table across precisions, then the verdict, and return the exit status."""
    reports, failures = current_reports(folder)
    failures += [f"{name} failed its verification" for name, report in reports.items() if not report["passed"]]
    runs = {name: [row["runs"] for row in report["rows"]] for name, report in reports.items()}
    for name in SAME_AS_X87:
        if name in runs and "x87" in runs and runs[name] != runs["x87"]:
            failures.append(f"{name} and x87 must have the same digests, and do not")

    if reports:
        print_reports(reports)
    if failures:
        say(f"\nFAILED: {'; '.join(failures)}.")
        return 1
    say(f"\nPASSED at every precision, and {listing(SAME_AS_X87)} have the digests of x87.")
    return 0


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="keep the results here")
    parser.add_argument("--verify", metavar="PRECISION", help="save this precision's result, and print no table")
    arguments = parser.parse_args()
    try:
        return verify(arguments.verify, arguments.folder) if arguments.verify else print_matrix(arguments.folder)
    except InputError as error:
        parser.exit(2, f"matrix: error: {error}\n")


if __name__ == "__main__":
    sys.exit(main())
