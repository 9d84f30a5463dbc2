"""Chooses how much of each row the port runs: as much as fits in a minute or so, or with `full` its whole sweep.

The choice goes by estimates and not by the clock, so the same command always makes the same runs on one machine.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..engines.port_sweep import PortSweep
from ..engines.runs import EngineRun
from ..problems.problem import Run
from .comparisons import Comparison, LoopComparison, RunComparison, SweepComparison
from .rows import Row

PORT_SECONDS = 45  # of processor time, besides the spot checks
_FIRST_STEPS = 3
_STEPS_TO_A_TIE = 4  # by then two runs of F1 share the best fitness, so the rule for ties is checked too


@dataclass
class Depth:
    """Says what the port runs of one row: its own sweep, or a sample of single runs, and any short spot checks."""

    sweep: SweepComparison | None = None
    sample: list[RunComparison] = field(default_factory=list)
    spot_checks: dict[str, Comparison] = field(default_factory=dict)  # each under its description

    @property
    def comparisons(self) -> list[Comparison]:
        if self.sweep:
            return [self.sweep, *self.spot_checks.values()]
        return [*self.sample, *self.spot_checks.values()]


def _dimensions(row: Row) -> int:
    return row.problem.benchmark.dimensions


def _what_fits(rows: Sequence[Row], literal: bool) -> dict[Row, Depth]:
    """Spend the port's time on one sweep by the literal loops, then on samples, and then on other sweeps."""
    depths = {row: Depth() for row in rows}
    seconds_left: float = PORT_SECONDS
    sweep_seconds = {row: PortSweep(row.problem, literal).seconds for row in rows}
    sample_seconds = {row: sum(EngineRun(run, "port", literal).seconds for run in row.sample()) for row in rows}

    quickest = min(reversed(rows), key=sweep_seconds.__getitem__)
    literal_sweep = SweepComparison(quickest.problem, literal=True)
    if literal_sweep.on_the_port.seconds <= seconds_left:
        depths[quickest].sweep = literal_sweep
        seconds_left -= literal_sweep.on_the_port.seconds

    others = [row for row in rows if not depths[row].sweep]
    for row in sorted(others, key=sample_seconds.__getitem__):
        if sample_seconds[row] <= seconds_left:
            depths[row].sample = [RunComparison(run, literal) for run in row.sample()]
            seconds_left -= sample_seconds[row]
    for row in sorted(others, key=sweep_seconds.__getitem__):
        if sweep_seconds[row] <= seconds_left:
            depths[row] = Depth(SweepComparison(row.problem, literal))
            seconds_left -= sweep_seconds[row]
    return depths


def _short_run(row: Row) -> Run:
    """At gamma 0 some probes coincide, so this also divides 0 by 0. Two on a line can be too alike to pull."""
    probes_per_dim, steps = (4, 40) if _dimensions(row) <= 6 else (3, 1)
    return Run(row.problem, probes_per_dim, "0").but(max_steps=steps)


def _add_spot_checks(depths: dict[Row, Depth], literal: bool) -> None:
    for row, depth in depths.items():
        if not depth.comparisons:
            run = Run(row.problem, 2, "0.3").but(max_steps=_FIRST_STEPS)
            depth.spot_checks[f"the first {_FIRST_STEPS} steps of one run of {row.name}"] = RunComparison(run, literal)

    for dimensions in sorted(set(map(_dimensions, depths))):
        row = next(row for row in depths if _dimensions(row) == dimensions)
        words = f"one short run of {row.name} through the listing's literal loops and the reference's plain force sum"
        depths[row].spot_checks[words] = LoopComparison(_short_run(row))

    # How far the port's outer loops go depends on the number of dimensions.
    largest = max(depths, key=_dimensions)
    is_covered = any(depth.sweep and _dimensions(row) == _dimensions(largest) for row, depth in depths.items())
    steps = min(_STEPS_TO_A_TIE, largest.problem.settings.max_steps)
    short_sweep = SweepComparison(replace(largest.problem, max_steps=steps), literal)
    if not is_covered and short_sweep.on_the_port.seconds <= PORT_SECONDS:
        words = f"the port's own sweep of {largest.name}, with every run cut off at step {steps}"
        depths[largest].spot_checks[words] = short_sweep


def depths_of(rows: Sequence[Row], full: bool, literal: bool) -> dict[Row, Depth]:
    """Choose for each row. `full` only adds to the usual choice, and `literal` takes the listing's loops throughout."""
    depths = _what_fits(rows, literal)
    if full:
        for row in rows:
            sweep = depths[row].sweep or SweepComparison(row.problem, literal)
            depths[row] = Depth(replace(sweep, whole=True))
    _add_spot_checks(depths, literal)
    return depths
