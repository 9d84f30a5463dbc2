"""The antenna solver. Debian's nec2c stands in for the NEC-4 program that the listing runs."""

import re
import shutil
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

TIME_LIMIT_SECONDS = 300
MOST_REMEMBERED = 50_000

_remembered: dict[str, str] = {}


def CheckNECFiles() -> str:
    Program = shutil.which("nec2c")
    if Program is None:
        raise FileNotFoundError("the antenna benchmarks need nec2c: install it with `sudo apt-get install nec2c`")
    return Program


def TotalGainDB(Deck: list[str]) -> str:
    Model = "\n".join(Card for Card in Deck if not Card.startswith("CM"))
    if Model not in _remembered:
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        _remembered[Model] = Solve(Deck)
    return _remembered[Model]


def Solve(Deck: list[str]) -> str:
    with tempfile.TemporaryDirectory(prefix="cfo-port-") as Folder:
        Path(Folder, "PBM.NEC").write_text("\n".join(Deck) + "\n")
        Command = [CheckNECFiles(), "-iPBM.NEC", "-oPBM.OUT"]
        try:
            Process = subprocess.run(Command, cwd=Folder, capture_output=True, timeout=TIME_LIMIT_SECONDS)
        except subprocess.TimeoutExpired:
            raise TimeoutError(f"nec2c did not finish within {TIME_LIMIT_SECONDS} s") from None
        Output = Path(Folder, "PBM.OUT")
        Lynes = Output.read_text(errors="replace").strip().splitlines() if Output.exists() else []

    for Heading, Lyne in pairwise(Lynes):
        if Process.returncode == 0 and Heading.split()[:2] == ["DEGREES", "DEGREES"]:
            GainDB = "".join(Lyne.split()[4:5])  # by field: nec2c's columns are not NEC-4's
            if re.fullmatch(r"-?\d+\.\d+", GainDB):
                return GainDB
            Lynes = [Lyne]
    Message = Process.stderr.decode(errors="replace").strip() or " ".join(Lynes[-2:])
    raise ChildProcessError(f"nec2c gave no gain (exit status {Process.returncode}): {' '.join(Message.split())}")
