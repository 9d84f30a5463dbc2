"""Has `run`, which makes one benchmark's sweep on one engine, and its result."""

from pathlib import Path

from reference import checks
from reference.errors import InputError
from verification.engines.sweep import run_sweep
from verification.results.documents.run import RunDocument

from ..terminal.output import Output
from ..terminal.sweep import print_sweep
from . import values
from .jobs import PathOrText, runner_for
from .results import Printable, Record, run_record

HOW_TO_NARROW = "give --probes-per-dim, --gamma or --max-steps"


class Sweep(Printable):
    """Holds what `run` found. Printed, it is the text of `cfo run`.

    Attributes:
        evaluations: The count, over all the runs.
        best_fitness: The highest value found, as a float. `best_fitness_exact` has all its digits.
        best_position: Where it was found, as floats. `best_position_exact` has all their digits.
        digest: A hash of every position and fitness, which is the same for equal bits on either engine.
        runs: A record for each run.
        document: What `cfo run --json` prints.
    """

    def __init__(self, document: RunDocument) -> None:
        self.document = document
        self.evaluations = document["evaluations"]
        self.best_fitness = float(document["best_fitness"])
        self.best_fitness_exact = document["best_fitness"]
        self.best_position = [float(x) for x in document["best_position"]]
        self.best_position_exact = document["best_position"]
        self.digest = document["digest"]
        self.runs: list[Record] = [
            run_record(document["function"], document["precision"], document["engine"], run) for run in document["runs"]
        ]

    def show(self, output: Output) -> None:
        print_sweep(self.document, output)

    def __repr__(self) -> str:
        what = f"{self.document['function']} on the {self.document['engine']} in {self.document['precision']}"
        return f"<Sweep of {what}: best fitness {self.best_fitness_exact}, {self.evaluations:,} evaluations>"


def run(
    name: str,
    *,
    engine: str = "reference",
    literal: bool = False,
    precision: str = "x87",
    edition: str = "v1",
    fpu: str = "intel",
    seed: int = 0,
    bounds: values.Bounds | None = None,
    max_steps: int | None = None,
    noise: bool = False,
    elements: int | None = None,
    constants: values.Changes | None = None,
    probes_per_dim: int | None = None,
    gamma: values.Real | None = None,
    log: PathOrText | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    resume: PathOrText | None = None,
    progress: bool = False,
) -> Sweep:
    """Run one benchmark's sweep, or part of it, on one engine.

    Args:
        name: A benchmark that `cfo list` shows, such as "F18".
        engine: "reference" or "port".
        literal: Whether the port takes the listing's slow loops throughout.
        precision: "float64", "x87", or "mpN" for N bits.
        edition: "v1", which made Table 1, or "v2", the listing as printed.
        fpu: How SIN, COS and EXP round at 64 bits: "intel", which made Table 1, or "rounded".
        seed: The seed for the noise in F7 and PBM_2, and for the coin of {"pull": "coin"}.
        bounds: Another box: one (lower, upper) pair for all coordinates, or a list with one for each.
        max_steps: A limit on each run's steps.
        noise: Whether to add Gaussian noise to PBM_2.
        elements: The number of dipoles in PBM_5.
        constants: Other values for the paper's constants, in a dictionary with the keys of `cfo run --set`.
        probes_per_dim: The only number of probes per dimension to try.
        gamma: The only crossing point of the probe lines to try, from 0 to 1.
        log: A file in which to write every evaluation, for `cfo check`.
        jobs: The number of cores to use. The default is all.
        scheduler: The address of a Dask cluster to compute on.
        resume: A folder in which to keep finished work, and from which to reuse it.
        progress: Whether to show notes and progress on standard error.

    Raises:
        ValueError: An argument is wrong, or the port's loops for the pull have been edited and `literal` is false.
    """
    fields = values.problem_fields(
        edition=edition,
        fpu=fpu,
        seed=seed,
        constants=constants,
        bounds=bounds,
        max_steps=max_steps,
        noise=noise,
        elements=elements,
    )
    problem = values.benchmark_problem(name, precision, fields)
    runs = problem.runs(values.whole_or_none("probes_per_dim", probes_per_dim), None if gamma is None else str(gamma))
    engine, literal = values.word("engine", engine), checks.switch("literal", literal)
    if log and (resume or scheduler):
        raise InputError("--log makes every run here and in order, so it cannot go with --resume or --scheduler")
    with runner_for((runs, engine, literal), [problem], HOW_TO_NARROW, jobs, scheduler, resume, progress) as runner:
        return Sweep(run_sweep(runs, engine, literal, runner, Path(log) if log else None))
