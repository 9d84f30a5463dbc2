"""What the listing leaves to its dialog, its clock or an edit of the source. None of this is in the original."""

import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .runtime import Array2, Array3, Ext, desktop
from .runtime.unchosen_fpu import UnchosenFpu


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
    LastAccelerations: Sequence[Ext] = ()  # A at the last step, in memory order


@dataclass(frozen=True)
class Options:
    """The settings for one call of PBMAIN. Only `Precision`, `Fpu`, `SaturationWindow` and `FrepLimit` are checked.

    Args:
        Precision: The number type: "float64", "x87", or "mpN" for N bits.
        Edition: "v1" made Table 1. "v2" is the printed listing, in which coincident probes ignore each other.
        Literal: Whether step (E) and CopyBestMatrices run the listed loops. They are slower and give the same bits.
        Seed: The seed for the noise in F7 and PBM_2. Each run derives its own from it.
        Bounds: A (low, high) pair of decimal strings for each dimension, or None for the listing's box.
        AddNoiseToPBM2: Whether PBM_2 adds Gaussian noise to the directivity.
        NumCollinearElements: The number of dipoles in PBM_5, which has one dimension fewer.
        NumProbesPerDimension: The only number of probes per dimension to try, or None for all that the listing tries.
        Gamma: The only crossing point of the probe lines to try, as a decimal string, or None for all eleven.
        MaxSteps: A limit on each run's steps. It can lower the listing's 1000, or 100 for F7, but not raise it.
        OnRun: A function that is called with a FinishedRun as each run ends.
        Fpu: How SIN, COS and EXP round at 64 bits: "intel" or "rounded". The default here, "rounded", does not
            reproduce Table 1, and logs a warning if the search calls one of them.
        Desktop: The receiver of the files and message boxes. With None, PBMAIN only searches.
        PlotAllProbes: Whether the plots read the best run's probes, and not the original's fixed number.
        LastStep: The step at which an earlier run last saturated, if a narrowed sweep leaves that run out.
            The plots end there if no run of this sweep saturates before or with the best one.
        OnEvaluation: A function that is called with the step, probe, position and fitness of each evaluation.
            With a Desktop, it also gets the grid of a two-dimensional function's plot, as probe 1 at step 0.
        SaturationWindow: The number of steps that the stop test averages.
        FrepLimit: The value that Frep has to pass to wrap, as a decimal string, or "never".
        Gmpy2Numbers: Whether to compute on gmpy2's numbers in place of mpmath's, if gmpy2 is installed. They give the
            same bits far sooner. But the results are then gmpy2's too, and round to its precision in your own sums.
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
    Fpu: str = UnchosenFpu("rounded")
    Desktop: desktop.Desktop | None = None
    PlotAllProbes: bool = False
    LastStep: int | None = None
    OnEvaluation: Callable[[int, int, list[Ext], Ext], None] | None = None
    SaturationWindow: int = 25
    FrepLimit: str = "1"
    Gmpy2Numbers: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.SaturationWindow, int) or self.SaturationWindow < 1:
            raise ValueError(f"SaturationWindow must be a whole number from 1 up, not {self.SaturationWindow!r}")
        if not re.fullmatch(r"never|[0-9]+\.?[0-9]*|\.[0-9]+", str(self.FrepLimit)):
            raise ValueError(f'FrepLimit must be a decimal string such as "0.99", or "never", not {self.FrepLimit!r}')

    def ProbesAmong(self, Listed: range) -> Sequence[int]:
        """Return the numbers of probes per dimension to try: the listing's, or the one that was asked for."""
        return [self.NumProbesPerDimension] if self.NumProbesPerDimension else Listed

    def GammasAmong(self, Listed: range) -> Sequence[int]:
        """Return the turns of the loop over gamma: the listing's, or just one if a gamma was asked for."""
        return Listed[:1] if self.Gamma else Listed

    def SeedOfRun(self, NumProbesPerDimension: int, Gamma: Ext) -> int:
        label = f"{self.Seed} {NumProbesPerDimension} {float(Gamma):.6f}"
        return int(hashlib.sha256(label.encode()).hexdigest()[:8], 16)
