"""Draw a benchmark, and the best run of its sweep."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from central_force.harness.sweep import HOW_TO_NARROW
from central_force.terminal.encoding import printable
from central_force.text.wording import listing, plural
from reference.errors import InputError
from verification.engines.plot_data import PlotData, last_saturation, plot_data
from verification.engines.sweep import best_run, run_sweep
from verification.system.extras import require_extra
from verification.system.files import prepare_folder, require_replaceable, write_atomically

from .. import options, parallel


def configure(parser: ArgumentParser) -> None:
    options.add_problem(parser)
    options.add_choice_of_runs(parser)
    parser.add_argument(
        "--out", type=Path, default=Path("cfo-plots"), metavar="DIR", help="write the files here (default: %(default)s)"
    )
    parser.add_argument(
        "--format",
        type=str.lower,
        choices=("png", "svg", "pdf"),
        default="png",
        help="save the pictures in this format (default: png)",
    )
    parser.add_argument("--animate", action="store_true", help="also make a GIF of the probes in flight")
    parser.add_argument("--data", action="store_true", help="also write the original's data files, with their quirks")
    parser.add_argument(
        "--all-probes",
        action="store_true",
        help="make the files of --data read the run's probes, not the original's fixed number. The pictures always do",
    )
    parallel.add_jobs(parser)


def _notes_on_the_files(original: PlotData, whole: PlotData) -> Iterator[str]:
    if original.probes_plotted != whole.probes_plotted:
        yield (
            f"like the original's, the data files read {original.probes_plotted} probes, though the run has "
            f"{whole.probes_plotted}: --all-probes reads the run's"
        )
    if original.last_step != whole.last_step:
        yield (
            f"like the original's, the data files end at step {original.last_step}, an earlier run's length, "
            f"though the run ends at step {whole.last_step}"
        )
    if original.extra_files:
        yield f"the original has code for {listing(original.extra_files)}, but never runs it"


def _load_matplotlib() -> None:
    # No picture needs a backend, and matplotlib would refuse one that is not installed here, such as a notebook's.
    os.environ.pop("MPLBACKEND", None)
    try:
        import_module("matplotlib.style")
    except UnicodeDecodeError:
        raise InputError("matplotlib cannot read your matplotlibrc or one of your styles: save it as UTF-8") from None


def _save(files: dict[str, str | bytes], folder: Path) -> None:
    for name in files:  # which data files there are is known only now
        require_replaceable(folder / name)
    for name, content in files.items():
        write_atomically(folder / name, content)
        print(printable(str(folder / name)))


def run(arguments: Namespace) -> int:
    problem = options.problem_from(arguments)
    runs = problem.runs(arguments.probes_per_dim, arguments.gamma)
    if any(problem.box().lower.astype(float) == problem.box().upper.astype(float)):
        raise InputError("a plot needs a box with some width in every coordinate")
    runner = parallel.runner_from(arguments, HOW_TO_NARROW, problem)
    require_extra("plot", "cfo plot")
    _load_matplotlib()
    prepare_folder(arguments.out)
    from central_force.plots import picture_names, pictures

    for name in picture_names(problem.benchmark.dimensions, arguments.format, arguments.animate):
        require_replaceable(arguments.out / name)

    with runner:
        results = run_sweep(runs, "reference", False, runner)["runs"]
        index = results.index(best_run(results))
        best = runs[index]
        whole = plot_data(best, all_probes=True)
        files: dict[str, str | bytes] = dict(pictures(whole, arguments.format, arguments.animate))
        if arguments.data:
            last_step = last_saturation(runs[: index + 1], results[: index + 1])
            original = plot_data(best, arguments.all_probes, last_step)
            files |= original.texts()
            for note in _notes_on_the_files(original, whole):
                runner.watcher.note(note)
        _save(files, arguments.out)
    if others := sum(path.name not in files for path in arguments.out.iterdir()):
        runner.watcher.note(f"{arguments.out} also holds {plural(others, 'file')} that this run did not write")
    return 0
