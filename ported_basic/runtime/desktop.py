"""The world outside the program: files, message boxes, the clock and gnuplot. Files stay in memory."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from .numbers import Ext
from .strings import Formatted

IDYES = 6


class File:
    def __init__(self) -> None:
        self.Lines: list[str] = []

    def PRINT(self, Line: str) -> None:
        self.Lines.append(Line)

    def EOF(self) -> bool:
        return not self.Lines

    def LINE_INPUT(self) -> str:
        return self.Lines.pop(0)

    def Text(self) -> str:
        return "".join(f"{Line}\n" for Line in self.Lines)  # departure line-ends

    def Rows(self) -> list[tuple[Ext, ...]]:
        """The numbers in a data file, before they were rounded for printing."""
        return [Line.Values for Line in self.Lines if isinstance(Line, Formatted)]  # harness results


@dataclass
class Desktop:
    Show: Callable[[str], object] = lambda Message: None
    Now: Callable[[], datetime] | None = None  # departure no-clock: without one, equal runs give equal files
    NECfolder: Path | None = None  # harness keep-nec: where to keep each deck and its output
    Files: dict[str, File] = field(default_factory=dict)
    _Plotted: set[str] = field(default_factory=set)

    WIDTH, HEIGHT = 1280, 1024  # departure fixed-screen

    def DATE(self) -> str:
        return f"{self.Now():%m-%d-%Y}" if self.Now else "00-00-0000"

    def TIME(self) -> str:
        return f"{self.Now():%H:%M:%S}" if self.Now else "00:00:00"

    def TIMER(self) -> float:
        return self.Now().timestamp() if self.Now else 0.0

    def MSGBOX(self, Message: str) -> int:
        """Nobody is there to click, so a question counts as answered Yes."""
        self.Show(Message.replace("\r", "\n"))  # departure no-questions
        return IDYES

    @contextmanager
    def OPEN(self, Name: str) -> Iterator[File]:
        self.Files[Name] = File()  # departure files-at-end
        yield self.Files[Name]

    @contextmanager
    def OPEN_FOR_INPUT(self, Name: str) -> Iterator[File]:
        yield self.Files.pop(Name)  # departure no-pbm-files: the program reads only the solver's output

    def KILL(self, Name: str) -> None:
        """Spares a file that a kept command file reads."""
        if Name not in self._Plotted:  # departure kept-files
            self.Files.pop(Name, None)

    def GNUPLOT(self, CommandFile: str) -> None:
        """In place of starting gnuplot: renames the command file, which the next plot would overwrite."""
        Commands = self.Files.pop(CommandFile)  # departure gnuplot-later
        DataFiles = re.findall(r'"([^"]*)"', Commands.Lines[-1])
        self._Plotted.update(DataFiles)
        Subject = DataFiles[0].removesuffix(".DAT").replace(" ", "")
        self.Files[CommandFile.replace(".gp", f"-{Subject}.gp")] = Commands
