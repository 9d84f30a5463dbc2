"""Has the port compute the numbers behind `cfo plot`, as the listing does."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ported_basic.fast_forms import LoopsDifferError
from ported_basic.main import PBMAIN
from ported_basic.plots.snapshots import Show2Dprobes, Show3Dprobes
from ported_basic.runtime.desktop import Desktop, File
from reference.errors import InputError
from reference.precision import Array
from reference.search import Step

from ..problems.problem import Run
from ..results.documents.shared import RunRecord
from .runs import options_of_run, reference_steps


@dataclass(frozen=True)
class PlotData:
    """Holds the data files that the port wrote for one run."""

    run: Run
    probes_plotted: int
    _files: dict[str, File]
    extra_files: list[str]  # from routines that the original never calls

    @property
    def last_step(self) -> int:
        return len(self._files["Fitness"].Rows()) - 1

    def texts(self) -> dict[str, str]:
        """Return the text of each data file, by name."""
        return {name: file.Text() for name, file in self._files.items()}

    def numbers(self, name: str) -> Array:
        """Return a file's rows before they were rounded for printing. What is not finite as a float is NaN."""
        with np.errstate(all="ignore"):
            rows = np.array([[float(value) for value in row] for row in self._files[name].Rows()])
        return np.where(np.isfinite(rows), rows, np.nan)

    def series(self, prefix: str) -> list[Array]:
        """Return the numbers of the files prefix1, prefix2 and so on."""
        return [self.numbers(name) for name in self._files if name[:1] == prefix and name[1:].isdecimal()]


def _last_step_of(run: Run) -> Step:
    return deque(reference_steps(run), maxlen=1)[0]


def last_saturation(runs: Sequence[Run], results: Sequence[RunRecord]) -> int | None:
    """Return the step at which the latest of these runs to saturate did so: quirk stale-last-step."""
    for run, result in reversed(list(zip(runs, results, strict=True))):
        stopped_early = result["last_step"] < run.problem.settings.max_steps
        if stopped_early or _last_step_of(run).saturated:
            return result["last_step"]
    return None


@np.errstate(all="ignore")
def plot_data(run: Run, all_probes: bool, last_step: int | None = None) -> PlotData:
    """Replay a run on the port. With `all_probes` and no `last_step`, the data are those of the whole run.

    The original's files read a fixed number of probes, and end at the `last_saturation` of the sweep up to this run.
    """
    name = run.problem.function
    desktop = Desktop()
    options = options_of_run(run, Desktop=desktop, PlotAllProbes=all_probes, LastStep=last_step)
    try:
        g, setup, best = PBMAIN(name, options)
    except LoopsDifferError:
        raise InputError(
            "the port's loops for the pull have been edited, so it cannot replay the reference's run"
        ) from None
    if not np.isfinite(float(best.BestFitnessOverall)):
        raise InputError(f"{name} found no fitness within float64's range, so there is nothing to plot")

    originals = set(desktop.Files)
    if setup.Nd in (2, 3):
        show = Show2Dprobes if setup.Nd == 2 else Show3Dprobes
        show(g, best.Rbest, run.probes, setup.Nt, 0, setup.Frep, best, name, setup.RepositionFactor, best.BestGamma)
    files = {name: file for name, file in desktop.Files.items() if file.Rows()}
    probes_plotted = run.probes if all_probes else setup.Np
    extra_files = [name for name in files if name not in originals]
    return PlotData(run, probes_plotted, files, extra_files)
