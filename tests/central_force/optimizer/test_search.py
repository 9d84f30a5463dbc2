"""What a search does between and around its runs."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from central_force import RunSummary, maximize, minimize
from central_force.optimizer.undefined import tolerant_gravity
from reference.precision import precision_named
from reference.settings import Settings

NUMBERS = precision_named("float64")


@pytest.fixture
def two_runs(monkeypatch):
    """Cut each sweep down to two runs, with three probes on each axis."""
    monkeypatch.setattr(Settings, "sweep", lambda self, dimensions: [(3, "0.0"), (3, "0.4")])


@pytest.mark.parametrize("optimize", [minimize, maximize])
def test_every_run_is_summarised_and_the_callback_is_told_the_share_done(two_runs, optimize):
    shares = []
    result = optimize(lambda x: 7, [(0, 1), (4, 4)], refine=1, callback=lambda x, done: shares.append(done))
    assert result.runs == tuple(RunSummary(sweep, 3, gamma, 35, 7, 108) for sweep in (0, 1) for gamma in ("0.0", "0.4"))
    assert (result.nfev, result.nit, result.message) == (4 * 108, 4 * 35, "Finished all 4 runs.")
    assert shares == [runs / 4 for runs in range(4) for _ in range(35)]


@pytest.mark.parametrize(
    ("peak", "boxes"),
    [
        (1000, [(900, 1100), (990, 1010), (999, 1001)]),
        (0, [(0, 100), (0, 10), (0, 1)]),
        (2000, [(1900, 2000), (1990, 2000), (1999, 2000)]),
    ],
)
def test_each_refinement_is_ten_times_narrower_and_cut_to_the_bounds(two_runs, peak, boxes):
    batches = []
    result = maximize(lambda x: batches.append(x[1]) or x[1] == peak, [(5, 5), (0, 2000)], vectorized=True, refine=3)
    starts = np.cumsum([run.last_step + 1 for run in result.runs])[1:-1:2]
    assert [list(batches[start]) for start in starts] == [[low, (low + high) / 2, high] for low, high in boxes]


def test_nothing_is_refined_if_nothing_was_finite(two_runs):
    assert [run.sweep for run in minimize(lambda x: math.nan, [(0, 1)], refine=2).runs] == [0, 0]


def test_a_nan_on_the_first_probe_does_not_hide_a_runs_best(two_runs):
    assert [run.fun for run in minimize(lambda x: 7 if x[0] else math.nan, [(0, 1)], refine=0).runs] == [7, 7]


def test_the_latest_of_equal_points_is_the_result():
    assert minimize(lambda x: 0, [(0, 1)], maxfev=2).x == 1
    assert minimize(lambda x: 0, [(0, 1)], maxfev=3).x == 0


@pytest.mark.parametrize(
    ("fitness", "pulls"),
    [
        ([-math.inf, 5, 8], [3 + 6, 3, 0]),  # it stands as far below the worst as that is below the best
        ([-math.inf, 5, 5], [1 + 1, 0, 0]),  # or 1 below, if all the others are level
        ([-math.inf, 0, 1e308], [1e308, 1e308, 0]),  # or beside the worst, if its lead would overflow
        ([-math.inf, 8e307, 1.2e308], [4e307 + 8e307, 4e307, 0]),
        ([-math.inf] * 3, [0, 0, 0]),
    ],
)
@np.errstate(all="ignore")
def test_the_fitness_that_stands_in_for_an_undefined_probe(fitness, pulls):
    found = tolerant_gravity(np.array([[0], [0.5], [1]]), np.array(fitness, float), NUMBERS, "v2")
    assert found[:, 0] == pytest.approx(pulls)


@pytest.mark.parametrize("optimize", [minimize, maximize])
def test_the_defaults_are_v2_in_float64_rescaled_in_this_process(two_runs, optimize):
    def points(**options):
        seen = []
        optimize(lambda x: seen.append(list(x)) or 9 * math.sin(9 * x[0] * x[1]), [(0, 1)] * 2, **options)
        return seen

    defaults = {"vectorized": False, "workers": 1, "precision": "float64", "refine": None, "rescale": True}
    assert [] != points() == points(edition="v2", **defaults) != points(edition="v1")


@pytest.mark.parametrize(
    ("options", "sweeps"), [({}, 4), ({"refine": 0}, 1), ({"refine": 1}, 2), ({"rescale": False}, 1)]
)
def test_the_default_refines_up_to_three_times_while_no_two_runs_agree(two_runs, options, sweeps):
    generator = np.random.default_rng(0)
    result = minimize(lambda x: generator.random(x.shape[1]), [(0, 1)] * 2, vectorized=True, **options)
    assert len(result.runs) == 2 * sweeps


@pytest.mark.parametrize(
    ("bounds", "ends", "sweeps"),
    [
        ((0, 1), [(0.5, 2), (0.5 + 4e-6, 1)], 1),
        ((0, 1), [(0.5, 2), (0.5 + 6e-6, 1)], 2),
        ((0, 1), [(0.1, 2), (0.9, 2)], 1),  # two optima of one value
        ((0, 1), [(1e-7, 2), (2e-7, 1)], 2),  # close in the box, but not for their size
        ((-1, 1), [(0, 2), (1e-9, 1)], 1),
        ((1e9, 1e9 + 1), [(1e9, 2), (1e9 + 1e-3, 1)], 2),
    ],
)
def test_when_two_runs_agree(monkeypatch, bounds, ends, sweeps):
    """Each run evaluates just one point. Those of a refinement repeat the best."""
    script = iter(ends + ends[:1] * 2)

    def fly_to_the_next_end(objective, *settings):
        x, _ = next(script)
        [fitness] = objective(np.array([[x]]))
        yield SimpleNamespace(number=0, best=SimpleNamespace(fitness=fitness))

    monkeypatch.setattr(Settings, "sweep", lambda self, dimensions: [(2, "0.0"), (4, "0.0")])
    monkeypatch.setattr("central_force.optimizer.search.fly_rescaled", fly_to_the_next_end)
    assert len(maximize(lambda x: dict(ends)[x[0]], [bounds]).runs) == 2 * sweeps


@pytest.mark.parametrize("sign", [1, -1])
def test_a_refinement_whose_wall_stops_the_runs_moves_and_does_not_narrow(monkeypatch, sign):
    widths = []

    def fly_uphill(objective, box, probes_per_dim, *settings):
        widths.append(box.upper[0] - box.lower[0])
        wall = box.upper if sign == 1 else box.lower
        [fitness] = objective(np.array([[probes_per_dim] if len(widths) <= 2 else wall]))
        yield SimpleNamespace(number=0, best=SimpleNamespace(fitness=fitness))

    monkeypatch.setattr(Settings, "sweep", lambda self, dimensions: [(2, "0.0"), (4, "0.0")])
    monkeypatch.setattr("central_force.optimizer.search.fly_rescaled", fly_uphill)
    maximize(lambda x: sign * x[0], [(-100, 100)])
    assert widths[::2] == [200, 20, 20, 20]


def test_in_one_dimension_runs_that_differ_only_in_gamma_are_no_witnesses(two_runs):
    assert len(minimize(lambda x: 7, [(0, 1)]).runs) == 4


def test_free_coordinates_keep_their_places_among_fixed_ones():
    seen = []
    minimize(lambda x: seen.append(list(x)) or 0, [(0, 1), (5, 5), (2, 3)], maxfev=4)
    assert seen == [[0, 5, 2], [1, 5, 2], [0, 5, 2], [0, 5, 3]]
