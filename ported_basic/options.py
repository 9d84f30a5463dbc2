"""What the listing leaves to its dialog, its clock or an edit of the source. None of this is in the original."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from . import checks
from .runtime import Array1, Array2, Array3, Ext, SearchArray, desktop

OBSERVERS = ("OnRun", "OnStep", "OnEvaluation")


@dataclass(frozen=True)
class FinishedStep:
    """The variables of SUB CFO when a step ends. R, A and M have that step's cells, in memory order."""

    StepNumber: int
    R: list[Ext]
    A: list[Ext]
    M: list[Ext]
    Frep: Ext
    XiMin: list[Ext]
    XiMax: list[Ext]
    Best: tuple[Ext, int, int]  # the run's best fitness, with its probe and step; the listing first looks at step 1

    @classmethod
    def of(
        cls,
        j: int,
        R: SearchArray,
        A: SearchArray,
        M: SearchArray,
        Frep: Ext,
        XiMin: Array1,
        XiMax: Array1,
        Best: tuple[Ext, int, int],
    ) -> "FinishedStep":
        Rj, Aj, Mj = (list(array.step(j).flat) for array in (R, A, M))
        return cls(j, Rj, Aj, Mj, Frep, list(XiMin.values()), list(XiMax.values()), Best)


@dataclass(frozen=True)
class FinishedRun:
    """The variables of SUB CFO when a run ends."""

    NumProbesPerDimension: int
    Gamma: Ext
    StepsTaken: int
    R: Array3
    M: Array2
    BestFitness: Ext
    BestProbeNumber: int
    BestTimeStep: int
    Last: FinishedStep


@dataclass(frozen=True)
class Options:
    """The settings for one call of PBMAIN. The defaults made Table 1, and a mistake raises ValueError.

    A real is a decimal string, or a number, which stands for the decimal that it prints as.

    Args:
        Precision: The number type: "float64", "x87", or "mpN" for N bits.
        Edition: "v1" made Table 1. "v2" is the printed listing, in which coincident probes ignore each other.
        Literal: Whether step (E) and CopyBestMatrices run the listed loops throughout, and not just on a sample.
        Seed: The seed for the noise in F7 and PBM_2. Each run derives its own from it.
        Bounds: A (low, high) pair for each dimension, or None for the listing's box.
        AddNoiseToPBM2: Whether PBM_2 adds Gaussian noise to the directivity.
        NumCollinearElements: The number of dipoles in PBM_5, which has one dimension fewer.
        NumProbesPerDimension: The only number of probes per dimension to try, or None for all that the listing tries.
        Gamma: The only crossing point of the probe lines to try, or None for all eleven.
        MaxSteps: A limit on each run's steps. It can lower the listing's 1000, or 100 for F7, but not raise it.
        OnRun: A function that is called with a FinishedRun as each run ends.
        Fpu: How SIN, COS and EXP round at 64 bits: "intel", which made Table 1, or "rounded".
        Desktop: The receiver of the files and message boxes. With None, PBMAIN only searches.
        PlotAllProbes: Whether the plots read the best run's probes, and not the original's fixed number.
        LastStep: The step at which an earlier run last saturated, if a narrowed sweep leaves that run out.
            The plots end there if no run of this sweep saturates before or with the best one.
        OnEvaluation: A function that is called with the step, probe, position and fitness of each evaluation.
            With a Desktop, it also gets the grid of a two-dimensional function's plot, as probe 1 at step 0.
        SaturationWindow: The number of steps that the stop test averages.
        FrepLimit: The value that Frep has to pass to wrap, or "never".
        OnStep: A function that is called with a FinishedStep for each step but a run's last, which its FinishedRun has.
    """

    Precision: str = "x87"
    Edition: str = "v1"
    Literal: bool = False
    Seed: int = 0
    Bounds: tuple[tuple[str, str], ...] | None = None
    AddNoiseToPBM2: bool = False
    NumCollinearElements: int = 6
    NumProbesPerDimension: int | None = None
    Gamma: str | None = None
    MaxSteps: int | None = None
    OnRun: Callable[[FinishedRun], None] | None = None
    Fpu: str = "intel"
    Desktop: desktop.Desktop | None = None
    PlotAllProbes: bool = False
    LastStep: int | None = None
    OnEvaluation: Callable[[int, int, list[Ext], Ext], None] | None = None
    SaturationWindow: int = 25
    FrepLimit: str = "1"
    OnStep: Callable[[FinishedStep], None] | None = None

    def __post_init__(self) -> None:
        checks.precision(self.Precision)
        checks.one_of("Edition", self.Edition, "v1", "v2")
        checks.one_of("Fpu", self.Fpu, "intel", "rounded")
        for name in ("Literal", "AddNoiseToPBM2", "PlotAllProbes"):
            checks.switch(name, getattr(self, name))
        for name, least in (("Seed", 0), ("NumCollinearElements", 2), ("SaturationWindow", 1)):
            checks.whole_number(name, getattr(self, name), least)
        for name, least in (("NumProbesPerDimension", 2), ("MaxSteps", 1), ("LastStep", 1)):
            if getattr(self, name) is not None:
                checks.whole_number(name, getattr(self, name), least)
        for name in OBSERVERS:
            observer = getattr(self, name)
            checks.require(observer is None or callable(observer), name, "a function", observer)
        checks.require(isinstance(self.Desktop, desktop.Desktop | None), "Desktop", "a Desktop", self.Desktop)

        if self.Bounds is not None:
            object.__setattr__(self, "Bounds", checks.sides(self.Bounds))
        if self.Gamma is not None:
            object.__setattr__(self, "Gamma", checks.decimal("Gamma", self.Gamma, "a number from 0 to 1", "0", "1"))
        if self.FrepLimit != "never":
            limit = checks.decimal("FrepLimit", self.FrepLimit, 'a number from 0 up, or "never"', least="0")
            object.__setattr__(self, "FrepLimit", limit)

    def ProbesAmong(self, Listed: range) -> Sequence[int]:
        """Return the numbers of probes per dimension to try: the listing's, or the one that was asked for."""
        return [self.NumProbesPerDimension] if self.NumProbesPerDimension else Listed

    def GammasAmong(self, Listed: range) -> Sequence[int]:
        """Return the turns of the loop over gamma: the listing's, or just one if a gamma was asked for."""
        return Listed[:1] if self.Gamma else Listed

    def SeedOfRun(self, NumProbesPerDimension: int, Gamma: Ext) -> int:
        label = f"{self.Seed} {NumProbesPerDimension} {float(Gamma):.6f}"
        return int(hashlib.sha256(label.encode()).hexdigest()[:8], 16)


DEFAULTS = Options()
