"""Helpers shared by the tests."""

import csv
import os
import subprocess
import sys
import sysconfig
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

from ported_basic.main import PBMAIN
from ported_basic.objectives import CASES, ObjectiveFunction
from ported_basic.options import Options
from ported_basic.runtime import Array3
from reference.box import Box
from reference.precision import libmp, precision_named, x87_is_available
from reference.precision.exact import to_raw
from reference.search import fly
from reference.settings import Settings
from verification.engines import port_steps
from verification.engines.runs import EngineRun, options_of_run
from verification.problems.problem import Problem, Run
from verification.table1.published import TABLE_1

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
CFO = str(Path(sysconfig.get_path("scripts"), "cfo"))
BITS_64 = "x87" if x87_is_available() else "mp64"


def is_complete_machine():
    """`.ci/run` installs every tool, so under it a missing one fails its tests and does not skip them."""
    return bool(os.environ.get("CFO_EVERY_TOOL"))


def expected_runs(precision, edition, fpu="rounded"):
    suffix = "-intel" if fpu == "intel" else ""
    with (DATA / f"runs-{precision}-{edition}{suffix}.csv").open() as file:
        return list(csv.DictReader(file))


def outcome(run, engine="reference", literal=False):
    """Everything about a run that must not depend on the engine or the number type."""
    return EngineRun(run, engine, literal).compute() | {"kernel": None, "library": None}


def for_port(machine, x):
    """The engines' number types differ where x87 is in software."""
    negative, mantissa, exponent, _ = raw = to_raw(x)
    if not mantissa:
        return machine.ONE * libmp.to_float(raw)
    return machine.numbers.pack(libmp.from_man_exp(-mantissa if negative else mantissa, exponent))


def started(precision, **options):
    """The port's globals, once PBMAIN has set the constants."""
    return PBMAIN("SPHERE", Options(Precision=precision, NumProbesPerDimension=2, Gamma="0", MaxSteps=1, **options))[0]


def port_value(name, point, precision):
    g = started(precision)
    g.AddNoiseToPBM2 = "NO"
    positions = Array3(g.pb.ZERO, 1, len(point))
    for i, x in enumerate(point, start=1):
        positions[1, i, 0] = g.pb.NAN if x == "nan" else g.pb.VAL(str(x))
    with np.errstate(all="ignore"):
        return ObjectiveFunction(g, positions, len(point), 1, 0, name)


def _for_the_port(function):
    def objective(g, positions, dimensions, p, j):
        return g.pb.ONE * function([positions[p, i + 1, j] for i in range(dimensions)], p, j)

    return objective


def port_sweep(function, bounds, **options):
    """PBMAIN on `function(x, probe, step)`, with its finished runs."""
    runs = []
    with patch.dict(CASES, SPHERE=_for_the_port(function)):
        return *PBMAIN("SPHERE", Options(Bounds=bounds, OnRun=runs.append, **options)), runs


def flight(engine, function, bounds, precision=BITS_64, edition="v1", probes=2, gamma="0.3", steps=1000, literal=False):
    """Every step of one run on `function(x, probe, step)`, with probes counted from 1."""
    if engine == "port":
        run = Run(Problem("SPHERE", precision, edition, max_steps=steps), probes, gamma)
        observer = port_steps._Observer(run.problem)
        with patch.dict(CASES, SPHERE=_for_the_port(function)):
            PBMAIN("SPHERE", observer.watching(replace(options_of_run(run, Literal=literal), Bounds=bounds)))
        return observer.steps

    numbers, clock = precision_named(precision), iter(range(steps + 1))

    def objective(positions):
        step = next(clock)
        values = [numbers.number(1) * function(list(x), p, step) for p, x in enumerate(positions, start=1)]
        return np.array(values, numbers.dtype)

    box = Box(*numbers.array(bounds).T, numbers)
    return list(fly(objective, box, probes, gamma, Settings(edition=edition, max_steps=steps)))


def command(*words, **options):
    """The installed command, in a process of its own."""
    return subprocess.run([CFO, *map(str, words)], capture_output=True, text=True, timeout=240, **options)


def python(code, cwd):
    return subprocess.run([sys.executable, "-c", code], cwd=cwd, capture_output=True, text=True, timeout=240)


def flowed(page):
    """A page of the manual on one line, so that a quotation is found wherever its lines break."""
    return " ".join((ROOT / page).read_text("utf-8").split())


def score(rows):
    """Tell which counts match, but for F7's, and which fitnesses, among the 23 rows of the table proper."""
    judged = [row for row in rows if row["function"] in TABLE_1 and not TABLE_1[row["function"]].is_rerun]
    counts = [row["evaluations_match"] for row in judged if row["function"] != "F7"]
    return counts, [row["fitness_matches"] for row in judged]
