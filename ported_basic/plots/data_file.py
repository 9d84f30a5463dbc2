"""A data file, kept as numbers until it is written."""

from dataclasses import dataclass
from typing import TypeAlias

from ..runtime import USING, Ext


@dataclass(frozen=True)
class DataFile:
    Mask: str
    Rows: list[tuple[Ext, ...]]  # an empty row is a blank line
    Header: str = ""

    def Text(self) -> str:
        return self.Header + "".join(USING(self.Mask, *Row) + "\n" for Row in self.Rows)


Files: TypeAlias = dict[str, DataFile]
