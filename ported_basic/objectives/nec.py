"""The antenna solver. Debian's nec2c stands in for the NEC-4 program that the listing runs."""

import hashlib
import re
import shutil
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

from ..constants import Globals
from ..saving import save

TIME_LIMIT_SECONDS = 300
MOST_REMEMBERED = 50_000
NO_SOLVER = "the antenna benchmarks need nec2c: install it with `sudo apt-get install nec2c`"

_remembered: dict[str, list[str]] = {}


def CheckNECFiles(g: Globals) -> str:
    NECfileError = "NO"
    if not shutil.which("nec2c"):  # departure nec2c
        g.os.MSGBOX("WARNING!  'nec2c' not found.  Run terminated.")
        NECfileError = "YES"
        return NECfileError

    # These are for NEC-4, and nec2c does not read them.
    with g.os.OPEN("ENDERR.DAT") as N:
        N.PRINT("NO")
    with g.os.OPEN("FILE_MSG.DAT") as N:
        N.PRINT("NO")
    with g.os.OPEN("NHSCALE.DAT") as N:
        N.PRINT("0.00001")
    return NECfileError


def FIELD(Lyne: str, Number: int) -> str:
    """In place of MID$, since nec2c's columns are not NEC-4's."""
    return "".join(Lyne.split()[Number - 1 : Number])


def SHELL(g: Globals, Name: str) -> None:
    """Run the solver, which reads the deck Name.NEC and writes Name.OUT."""
    Deck = g.os.Files.pop(f"{Name}.NEC").Lines  # departure no-pbm-files
    Model = "\n".join(Card for Card in Deck if not Card.startswith("CM"))
    # harness keep-nec
    KeepAs = g.os.NECfolder and g.os.NECfolder / f"{Name}-{hashlib.sha256(Model.encode()).hexdigest()[:16]}"
    # departure remembered-gains
    if Model not in _remembered or (KeepAs and not KeepAs.with_suffix(".OUT").exists()):
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        _remembered[Model] = Solve(Deck, KeepAs)
    with g.os.OPEN(f"{Name}.OUT") as N:
        N.Lines += _remembered[Model]


def Solve(Deck: list[str], KeepAs: Path | None) -> list[str]:
    """Return the two lines of the solver's output that the program needs: a heading, and the gain's line below it."""
    Program = shutil.which("nec2c")  # departure nec2c
    if Program is None:  # departure solver-errors
        raise FileNotFoundError(NO_SOLVER)
    with tempfile.TemporaryDirectory(prefix="cfo-port-") as Folder:  # departure no-pbm-files
        Path(Folder, "PBM.NEC").write_text("\n".join(Deck) + "\n")
        Command = [Program, "-iPBM.NEC", "-oPBM.OUT"]
        try:
            Process = subprocess.run(Command, cwd=Folder, capture_output=True, timeout=TIME_LIMIT_SECONDS)
        except subprocess.TimeoutExpired:  # departure solver-errors
            raise TimeoutError(f"nec2c did not finish within {TIME_LIMIT_SECONDS} s") from None
        Output = Path(Folder, "PBM.OUT")
        if KeepAs:  # harness keep-nec
            KeepAs.parent.mkdir(exist_ok=True)
            Made = {KeepAs.name + File.suffix: File.read_text(errors="replace") for File in Path(Folder).iterdir()}
            save(Made, KeepAs.parent)
        Lynes = Output.read_text(errors="replace").strip().splitlines() if Output.exists() else []

    for Heading, Lyne in pairwise(Lynes):
        if Process.returncode == 0 and Heading.split()[:2] == ["DEGREES", "DEGREES"]:
            if re.fullmatch(r"-?\d+\.\d+", FIELD(Lyne, 5)):
                return [" ".join(Heading.split()), Lyne]
            Lynes = [Lyne]
    Message = Process.stderr.decode(errors="replace").strip() or " ".join(Lynes[-2:])
    # departure solver-errors
    raise ChildProcessError(f"nec2c gave no gain (exit status {Process.returncode}): {' '.join(Message.split())}")
