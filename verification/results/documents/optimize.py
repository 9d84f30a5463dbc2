"""Describes what `cfo optimize --json` prints, which is the fields of a `central_force.Result`."""

from typing import Literal, TypedDict

from .shared import Environment


class OptimizeSettings(TypedDict):
    function: str
    bounds: tuple[tuple[str, str], ...]
    goal: str
    precision: str
    edition: str
    maxfev: int | None
    refine: int | None  # null for as many as are needed
    vectorized: bool
    rescale: bool


class OptimizeRun(TypedDict):
    sweep: int
    probes_per_dim: int
    gamma: str
    last_step: int
    fun: str
    nfev: int


class OptimizeDocument(TypedDict):
    format_version: int
    kind: Literal["optimize"]
    settings: OptimizeSettings
    x: list[str]
    fun: str
    nfev: int
    nit: int
    success: bool
    message: str
    runs: list[OptimizeRun]
    status: int
    environment: Environment
