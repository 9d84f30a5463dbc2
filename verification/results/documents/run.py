"""Describes what `cfo run --json` prints."""

from typing import Any, Literal

from .shared import Environment, Sweep


class RunDocument(Sweep):
    format_version: int
    kind: Literal["run"]
    function: str
    engine: str
    precision: str
    edition: str
    fpu: str
    settings: dict[str, Any]  # the fields of a Problem and, for an antenna, a hash of the `solver`
    environment: Environment
