"""Prints what `run` found."""

from verification.engines.sweep import best_run
from verification.results.documents.run import RunDocument
from verification.results.documents.shared import RunRecord

from ..text.wording import departures, library_in_words, listing, outside_the_box, plural, precision_in_words, short
from .output import Output

_HEADINGS = ("probes/dim", "gamma", "last step", "best fitness", "probe", "step", "digest")


def _cells(run: RunRecord) -> list[str]:
    return [
        str(run["probes_per_dim"]),
        run["gamma"],
        str(run["last_step"]),
        short(run["best_fitness"]),
        str(run["best_probe"]),
        str(run["best_step"]),
        run["digest"][:12],
    ]


def print_sweep(sweep: RunDocument, output: Output) -> None:
    say = output.say
    output.print_table(_HEADINGS, map(_cells, sweep["runs"]), left=())
    best = best_run(sweep["runs"])
    say()
    library = library_in_words(sweep["environment"]["libraries"][sweep["engine"]])
    say(f"{sweep['function']} on the {sweep['engine']}, with {library}, in {precision_in_words(sweep['precision'])}")
    constants = tuple(sweep["settings"]["constants"].items())
    if changes := departures(sweep["edition"], sweep["fpu"], constants):
        say(f"changed        {listing(changes)}")
    say(f"best fitness   {sweep['best_fitness']}")
    say(f"best position  {', '.join(short(x) for x in sweep['best_position'])}")
    say(f"found with     {best['probes_per_dim']} probes per dimension and gamma {best['gamma']}")
    say(f"evaluations    {sweep['evaluations']:,} in {plural(len(sweep['runs']), 'run')}")
    say(f"digest         {sweep['digest']}")
    for warning in outside_the_box(sweep["precision"], constants):
        say(f"\n{warning}")
    if sweep["engine"] == "port" and len(sweep["runs"]) > 1:
        say("\nThe port made these runs one at a time, and this command added them up.")
        say("`cfo verify --full` has the port run its own sweep.")
