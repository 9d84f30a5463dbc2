"""Each rule of the reference on its own, against values worked out by hand."""

import math
from itertools import islice

import numpy as np
import pytest

from reference.best import Best, leader
from reference.box import Box
from reference.force_law import kernel_for, pulls
from reference.frep import frep_schedule
from reference.gravity import gravity
from reference.kernel import accelerations, kernel_name
from reference.precision import precision_named
from reference.saturation import Saturation
from reference.search import fly
from reference.settings import Settings
from support import BITS_64

NUMBERS = precision_named("float64")
BOX = Box(np.array([0.0]), np.array([8.0]), NUMBERS)
NAN = math.nan


def column(*values):
    return np.array(values, float)[:, None]


def test_the_papers_settings():
    papers = Settings()
    assert (papers.edition, papers.max_steps, papers.saturation_tolerance) == ("v1", 1000, "0.000001")
    assert (papers.saturation_window, papers.saturation_delay) == (25, 10)
    assert [step for step in range(45) if papers.shrinks_at(step)] == [20, 30, 40]
    assert [step for step in range(23) if Settings(shrink_every=1).shrinks_at(step)] == [20, 21, 22]


@pytest.mark.parametrize(
    ("dimensions", "most"),
    [(1, 14), (6, 14), (7, 12), (10, 12), (11, 10), (15, 10), (16, 8), (20, 8), (21, 6), (30, 6), (31, 4)],
)
def test_more_dimensions_get_fewer_probes_on_each(dimensions, most):
    gammas = [*(f"0.{tenths}" for tenths in range(10)), "1.0"]
    assert Settings().sweep(dimensions) == [(probes, gamma) for probes in range(2, most + 1, 2) for gamma in gammas]


def test_probes_start_on_lines_that_cross_on_the_diagonal():
    box = Box(np.array([0.0, 10]), np.array([4.0, 18]), NUMBERS)
    assert box.probe_lines(3, "0.25").tolist() == [[0, 12], [2, 12], [4, 12], [1, 10], [1, 14], [1, 18]]


@pytest.mark.parametrize("nan_is_below", [True, False])
def test_only_a_probe_past_a_wall_is_retrieved(nan_is_below):
    retrieved = BOX.retrieve(column(-1, 0, 3, 8, 9, NAN), column(*[4] * 6), 0.25, nan_is_below)
    np.testing.assert_array_equal(retrieved, column(1, 0, 3, 8, 7, 1 if nan_is_below else NAN))


def test_retrieval_keeps_the_quirk_by_default_and_never_leaves_a_probe_outside():
    assert BOX.retrieve(column(NAN, -1, 9), column(4, -4, 12), 0.25).tolist() == [[1], [0], [8]]


@pytest.mark.parametrize(
    ("fitness", "to_beat", "probe"), [([1, 3, 3, 2], 0, 2), ([3, 1], 3, 0), ([1, 2], 3, None), ([1, NAN], 0, 0)]
)
def test_the_leader(fitness, to_beat, probe):
    assert leader(np.array(fitness), to_beat) == probe


@pytest.mark.parametrize(("fitness", "probe"), [([1, 2, 0], 1), ([2, 1, 0], 0), ([NAN, 2, 0], 0)])
def test_the_first_best_starts_from_the_first_probe_even_if_that_is_undefined(fitness, probe):
    best = Best.at_start(column(5, 6, 7), np.array(fitness))
    np.testing.assert_equal(
        (best.fitness, best.position, best.probe, best.step), (fitness[probe], [5 + probe], probe, 0)
    )


def test_only_a_best_of_this_step_follows_its_probe_through_a_shrink():
    best = Best(9, np.array([1.0]), 1, 20)
    assert best.following(20, column(5, 6)) == Best(9, [6], 1, 20)
    assert best.following(30, column(5, 6)) is best


@pytest.mark.parametrize("name", ["float64", BITS_64])
def test_without_its_quirk_frep_reaches_1_in_every_precision(name):
    freps = islice(frep_schedule(precision_named(name), Settings(frep_wraps_by_rounding=False)), 18)
    rising = [0.05 + tenths / 10 for tenths in range(10)]
    assert list(map(float, freps)) == pytest.approx([0.5, 0.6, 0.7, 0.8, 0.9, 1, *rising, 0.05, 0.15])


@pytest.mark.parametrize(("swapped_index", "drift"), [(False, 2), (True, 4)])
def test_the_drift_is_the_distance_of_the_last_best_from_the_windows_mean(swapped_index, drift):
    """The bests are 9, 6, 3 and 1.5, but with the quirk old fitnesses make them 9, 9, 6 and 1.5."""
    saturation = Saturation(NUMBERS, Settings(saturation_window=3, saturation_delay=1, swapped_index=swapped_index))
    steps = [[0, 9], [6, 0], [0, 3], [1.5, 0]]
    assert [saturation.drift(step, np.array(each)) for step, each in enumerate(steps, 1)] == [None, None, None, drift]


def test_without_the_quirk_a_steps_best_starts_from_its_first_probe():
    saturation = Saturation(NUMBERS, Settings(saturation_window=1, saturation_delay=0, swapped_index=False))
    assert saturation.drift(1, np.array([1, NAN])) == 0


@pytest.mark.parametrize("nan_is_below", [True, False])
def test_a_drift_up_to_the_tolerance_stops_a_run(nan_is_below):
    is_reached = Saturation(NUMBERS, Settings(nan_is_below=nan_is_below)).is_reached
    drifts = [None, 0, 1e-6, math.nextafter(1e-6, 1), NAN]
    assert list(map(is_reached, drifts)) == [False, True, True, False, nan_is_below]


def test_each_step_shows_the_state_at_its_end():
    steps = list(fly(lambda x: x[:, 0] / 2, BOX, 2, "0", Settings()))
    start, first, last = steps[0], steps[1], steps[-1]
    assert [step.number for step in steps] == list(range(36))
    assert (start.best, start.frep, start.box, start.acceleration.tolist()) == (
        Best(4, [8], 1, 0),
        0.5,
        BOX,
        [[0], [0]],
    )
    assert (first.best.step, first.frep, first.acceleration.tolist()) == (1, 0.6, [[4], [0]])
    assert (last.box.lower, last.box.upper) == ([6], [8])
    assert [(step.drift, step.saturated) for step in steps] == [(None, False)] * 35 + [(0, True)]


@pytest.mark.parametrize("nan_is_below", [True, False])
def test_the_setting_for_nan_holds_in_both_retrievals(nan_is_below):
    """The fitness is first NaN at step 19, so the positions are at step 20, which also shrinks the box."""
    fitnesses = iter([0.0] * 19 + [NAN] * 2)
    *_, last = fly(
        lambda x: np.full(2, next(fitnesses)), BOX, 2, "0", Settings(max_steps=20, nan_is_below=nan_is_below)
    )
    assert np.isnan(last.positions).any() != nan_is_below


def test_a_shrink_that_moves_the_best_probe_moves_the_best_position(monkeypatch):
    """A box closes in on its best point, so this is rare. Here it is made to close in on the far wall instead."""
    shrunk_toward = Box.shrunk_toward
    monkeypatch.setattr(Box, "shrunk_toward", lambda box, point: shrunk_toward(box, box.lower))
    *_, last = fly(lambda x: np.zeros(2), BOX, 2, "0", Settings(max_steps=20))
    assert (last.best, last.positions.tolist()) == (Best(0, [4], 1, 20), [[0], [4]])


@pytest.mark.parametrize("powers", [{}, {"alpha": "2"}, {"alpha": "0.5"}])
@np.errstate(all="ignore")
def test_in_v2_only_coincident_probes_ignore_each_other_whatever_the_powers(powers):
    positions, fitness = column(0, 0, 0.25), np.array([0.0, 0, 1])
    v1, v2 = (pulls(accelerations, positions, fitness, NUMBERS, Settings(e, **powers)) for e in ("v1", "v2"))
    np.testing.assert_array_equal(v1, column(NAN, NAN, 0))
    np.testing.assert_array_equal(v2, column(1, 1, 0))
    np.testing.assert_array_equal(gravity(positions, fitness, "v2"), v2)


@np.errstate(all="ignore")
def test_a_probe_never_pulls_itself_even_where_distance_does_not_count():
    assert accelerations(column(2), np.array([math.inf]), NUMBERS, "v2", beta="0") == 0


def test_with_no_gravity_even_coincident_probes_stay_still():
    assert pulls(accelerations, column(0, 0), np.zeros(2), NUMBERS, Settings(G="0")).tolist() == [[0], [0]]


@pytest.mark.parametrize(
    ("name", "constants", "kernel"),
    [
        ("float64", {"G": "0"}, "none"),
        ("float64", {"alpha": "15", "beta": "15"}, kernel_name(NUMBERS)),
        ("float64", {"alpha": "2"}, kernel_name(NUMBERS)),
        ("float64", {"beta": "2"}, kernel_name(NUMBERS)),
        ("float64", {"alpha": "0"}, "numpy"),
        ("float64", {"alpha": "16"}, "numpy"),
        ("float64", {"beta": "16"}, "numpy"),
        ("float64", {"beta": "0"}, "numpy"),
        ("mp64", {}, kernel_name(precision_named("mp64"))),
        ("mp64", {"alpha": "2"}, kernel_name(precision_named("mp64"))),
    ],
)
def test_the_fast_kernel_takes_only_small_whole_powers(name, constants, kernel):
    assert kernel_for(precision_named(name), Settings(**constants)) == kernel


def test_a_step_keeps_the_positions_that_were_evaluated_though_a_shrink_moves_them():
    precision, seen = precision_named("float64"), []
    box = Box(precision.array([0, 0]), precision.array([1, 1]), precision)
    steps = list(fly(lambda x: seen.append(x.copy()) or -(x * x).sum(axis=1), box, 4, "0.3", Settings(max_steps=21)))
    assert np.array_equal([step.evaluated for step in steps], seen)
    assert [step.number for step in steps if (step.evaluated != step.positions).any()] == [20]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("max_steps", "100"),
        ("max_steps", -1),
        ("G", "two"),
        ("alpha", -1),
        ("beta", math.nan),
        ("first_frep", None),
        ("frep_increment", "0,1"),
        ("frep_limit", "Never"),
        ("frep_after_wrap", True),
        ("first_shrink", 2.5),
        ("shrink_every", -10),
        ("saturation_window", 0),
        ("saturation_delay", None),
        ("saturation_tolerance", -1),
        ("gammas", "01"),
        ("gammas", ()),
        ("gammas", (0, 2)),
        ("probe_limits", (6, 14)),
        ("probe_limits", ((6, 1),)),
        ("probe_limits", ((10, 12), (6, 14))),
        ("probe_limit_beyond", 1),
        ("nan_is_below", "no"),
        ("swapped_index", None),
        ("frep_wraps_by_rounding", 2),
    ],
)
def test_a_mistake_in_the_settings_is_refused_by_name(field, value):
    with pytest.raises(ValueError, match=f"^{field} must be "):
        Settings(**{field: value})


def test_a_number_stands_for_the_decimal_that_it_prints_as(precision):
    assert Settings(G=0.1, frep_limit=1, gammas=np.array([0, 0.3])) == Settings(G="0.1", gammas=("0.0", "0.3"))
    numbers = precision_named(precision)
    box = Box(numbers.array([0, 0]), numbers.array([1, 1]), numbers)
    assert box.probe_lines(2, 0.3)[0, 1] == numbers.number("0.3")


@pytest.mark.parametrize(("probes", "gamma"), [(1, "0"), (2.0, "0"), (2, 3), (2, "")])
def test_a_start_that_cannot_be_is_refused(probes, gamma):
    with pytest.raises(ValueError, match="must be"):
        next(fly(np.ravel, BOX, probes, gamma, Settings()))
