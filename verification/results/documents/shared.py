"""Describes the parts that several documents have. A real number is a decimal string."""

from typing import TypedDict


class Environment(TypedDict):
    """With --scheduler, only `kernel` and `libraries` describe the workers. Resumed work may be another processor's."""

    python: str
    system: str
    processor: str
    kernel: str  # the form of the force sum that ran: see docs/performance.md
    libraries: dict[str, str]  # by engine, what did the arithmetic: numpy, gmpy2, mpmath, or central-force itself
    packages: dict[str, str]  # the versions of the modules that were imported
    code: str  # a SHA-256 of the source
    commit: str | None  # null if cfo cannot tell, as when the code has been edited since its last commit


class RunRecord(TypedDict):
    probes_per_dim: int
    gamma: str
    last_step: int
    evaluations: int
    best_fitness: str
    best_probe: int
    best_step: int
    digest: str


class Sweep(TypedDict):
    best_fitness: str
    best_position: list[str]
    evaluations: int
    digest: str
    runs: list[RunRecord]
