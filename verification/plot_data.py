"""The numbers behind `cfo plot`, computed by the port as the listing does."""

from dataclasses import dataclass

import numpy as np

from ported_basic.main import PBMAIN
from ported_basic.plots.data_file import Files
from ported_basic.plots.landscape import Plot1Dfunction, Plot2Dfunction
from ported_basic.plots.results import PlotResults
from ported_basic.plots.trajectories import Show2Dprobes, Show3Dprobes
from reference.precision import Array

from .engines import port_options
from .problem import Run


@dataclass(frozen=True)
class PlotData:
    run: Run
    probes_plotted: int
    _files: Files

    def texts(self) -> dict[str, str]:
        """The listing's data files, by name."""
        return {name: file.Text() for name, file in self._files.items()}

    def numbers(self, name: str) -> Array:
        """A file's rows before they were rounded for printing. What is not finite as a float is NaN."""
        with np.errstate(all="ignore"):
            rows = np.array([[float(value) for value in row] for row in self._files[name].Rows if row])
        return np.where(np.isfinite(rows), rows, np.nan)

    def series(self, prefix: str) -> list[Array]:
        """The files prefix1, prefix2 and so on."""
        return [self.numbers(name) for name in self._files if name[:1] == prefix and name[1:].isdecimal()]


@np.errstate(all="ignore")
def plot_data(run: Run, all_probes: bool) -> PlotData:
    """Replay a sweep's best run on the port."""
    name = run.problem.function
    g, setup, best = PBMAIN(name, port_options(run))
    if not np.isfinite(float(best.BestFitnessOverall)):
        raise ValueError(f"{name} found no fitness within float64's range, so there is nothing to plot")
    probes = run.probes if all_probes else setup.Np
    files = PlotResults(g, name, setup.Nd, probes, best)
    if setup.Nd == 1:
        files |= Plot1Dfunction(g, name)
    elif setup.Nd == 2:
        files |= Plot2Dfunction(g, name) | Show2Dprobes(best.Rbest, run.probes, 0)
    elif setup.Nd == 3:
        files |= Show3Dprobes(g, best.Rbest, run.probes, 0)
    return PlotData(run, probes, files)
