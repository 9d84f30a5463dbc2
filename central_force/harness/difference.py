"""Has `first_difference`, which says where two runs first differ, and its result."""

from collections.abc import Mapping

from reference import checks
from reference.precision.floating_point import require_standard_mode
from verification.engines.disagreement import saved_difference
from verification.engines.parting import Contrast, contrast_of
from verification.engines.runs import EngineRun

from ..terminal.output import Output
from ..text.parting import account
from . import values
from .results import Printable
from .versus import compared

PROBES_PER_DIM = 2  # this and the next choose the run that `cfo trace` shows
GAMMA = "0.3"


class FirstDifference(Printable):
    """Holds where two runs first differ. Printed, it is the text of `cfo trace --versus`.

    Attributes:
        step: The step at which the first bit differs.
        quantity: What differs first: "start", "position", "fitness", "pull", "best", "Frep", "box" or "stop".
        values: What each run has there, as exact decimal strings, or as words for "best" and "stop".
        probe: The probe, counted from 1, or None. So is `coordinate`.
        letter: The listing's letter for the step that computes the quantity.
        in_the_port: The procedures that compute it, with their files. So is `in_the_reference`.
        parts_at: The step at which a probe or a wall is first over a millionth of the box's width off, or None.
        cause: A word for what made them part, or None if the runs do not show it.
        document: The first difference in the form that a row of `cfo verify --json` has.
    """

    def __init__(self, runs: Mapping[str, EngineRun], contrast: Contrast, is_a_cost: bool) -> None:
        assert contrast.first_bit
        self._lines = list(account(runs, contrast, is_a_cost))
        self.document = saved_difference(next(iter(runs.values())).run, contrast.first_bit)
        self.step = contrast.first_bit.step
        self.quantity = contrast.first_bit.quantity
        self.values = contrast.first_bit.values
        self.probe = contrast.first_bit.probe
        self.coordinate = contrast.first_bit.coordinate
        self.letter = self.document["letter"]
        self.in_the_port = self.document["in_the_port"]
        self.in_the_reference = self.document["in_the_reference"]
        visible = contrast.parting.visible
        self.parts_at = visible.step if visible else None
        self.cause = contrast.parting.cause if visible else None

    def show(self, output: Output) -> None:
        for line in self._lines:
            output.say(line)

    def __repr__(self) -> str:
        return f"<FirstDifference at step {self.step}, in {self.quantity}: {' against '.join(self.values)}>"


def first_difference(
    name: values.Function,
    *,
    versus: values.Changes | None = None,
    engine: str = "reference",
    literal: bool = False,
    precision: str | None = None,
    edition: str = "v1",
    fpu: str = "intel",
    seed: int = 0,
    bounds: values.Bounds | None = None,
    max_steps: int | None = None,
    noise: bool = False,
    elements: int | None = None,
    constants: values.Changes | None = None,
    probes_per_dim: int = PROBES_PER_DIM,
    gamma: values.Real = GAMMA,
    minimize: bool = False,
) -> FirstDifference | None:
    """Make one run in two ways, and find the first quantity that differs. Return None if every bit agrees.

    The quantities are compared in the order in which the listing computes them. Arguments that are not described here
    are those of `run`, and are for the first way.

    Args:
        name: A benchmark, such as "F18". With `bounds`, it may be a function of one point, or "FILE.py:FUNCTION".
        versus: What the second way changes, in a dictionary: "engine", "precision", "edition", "fpu", "seed" or a
            constant. The default is {"engine": "port"}.
        precision: The default is "x87", but "float64" for a function of your own.
        minimize: Whether a function of your own returns a cost.

    Raises:
        ValueError: An argument is wrong.
    """
    require_standard_mode()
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
    run = values.one_run(values.any_problem(name, precision, minimize, fields), probes_per_dim, gamma, minimize)
    changes = values.changes("versus", {"engine": "port"} if versus is None else versus)
    runs = compared(run, changes, values.word("engine", engine), checks.switch("literal", literal))
    contrast = contrast_of(*runs.values())
    return FirstDifference(runs, contrast, minimize) if contrast.first_bit else None
