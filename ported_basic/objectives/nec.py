"""The antenna solver. Debian's nec2c stands in for the NEC-4 program that the listing runs."""

import hashlib
import re
import shutil
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

from ..constants import Globals

TIME_LIMIT_SECONDS = 300
MOST_REMEMBERED = 50_000

_remembered: dict[str, str] = {}


def Solver() -> str:
    Program = shutil.which("nec2c")  # departure nec2c
    if Program is None:  # departure solver-errors
        raise FileNotFoundError("the antenna benchmarks need nec2c: install it with `sudo apt-get install nec2c`")
    return Program


def CheckNECFiles(g: Globals) -> None:
    Solver()
    for Name, Setting in (("ENDERR.DAT", "NO"), ("FILE_MSG.DAT", "NO"), ("NHSCALE.DAT", "0.00001")):
        with g.os.OPEN(Name) as N:  # for NEC-4; nec2c does not read them
            N.PRINT(Setting)


def TotalGainDB(g: Globals, Name: str, Deck: list[str]) -> str:
    """The end of every PBM function: write the deck, run the solver, and find the gain in its output."""
    Model = "\n".join(Card for Card in Deck if not Card.startswith("CM"))
    # harness keep-nec
    KeepAs = g.os.NECfolder and g.os.NECfolder / f"{Name}-{hashlib.sha256(Model.encode()).hexdigest()[:16]}"
    # departure remembered-gains
    if Model not in _remembered or (KeepAs and not KeepAs.with_suffix(".OUT").exists()):
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        _remembered[Model] = Solve(Deck, KeepAs)
    return _remembered[Model]


def Solve(Deck: list[str], KeepAs: Path | None) -> str:
    with tempfile.TemporaryDirectory(prefix="cfo-port-") as Folder:  # departure no-pbm-files
        Path(Folder, "PBM.NEC").write_text("\n".join(Deck) + "\n")
        Command = [Solver(), "-iPBM.NEC", "-oPBM.OUT"]
        try:
            Process = subprocess.run(Command, cwd=Folder, capture_output=True, timeout=TIME_LIMIT_SECONDS)
        except subprocess.TimeoutExpired:  # departure solver-errors
            raise TimeoutError(f"nec2c did not finish within {TIME_LIMIT_SECONDS} s") from None
        Output = Path(Folder, "PBM.OUT")
        if KeepAs:  # harness keep-nec
            KeepAs.parent.mkdir(exist_ok=True)
            for Made in Path(Folder).iterdir():
                shutil.copyfile(Made, KeepAs.with_suffix(Made.suffix))
        Lynes = Output.read_text(errors="replace").strip().splitlines() if Output.exists() else []

    for Heading, Lyne in pairwise(Lynes):
        if Process.returncode == 0 and Heading.split()[:2] == ["DEGREES", "DEGREES"]:
            GainDB = "".join(Lyne.split()[4:5])  # departure nec2c: by field, since its columns are not NEC-4's
            if re.fullmatch(r"-?\d+\.\d+", GainDB):
                return GainDB
            Lynes = [Lyne]
    Message = Process.stderr.decode(errors="replace").strip() or " ".join(Lynes[-2:])
    # departure solver-errors
    raise ChildProcessError(f"nec2c gave no gain (exit status {Process.returncode}): {' '.join(Message.split())}")
