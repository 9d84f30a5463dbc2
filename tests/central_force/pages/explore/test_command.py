"""What `cfo explore` records and refuses, as far as that can be seen without a browser."""

import json
import re
import zlib
from base64 import b64decode

import numpy as np
import pytest

from central_force.pages.explore import logged, sweeps
from central_force.pages.explore.packing import remainders, six_digits
from reference.precision import precision_named
from verification.problems.problem import Problem

ONE_RUN = ("--probes-per-dim", "4", "--gamma", "0.3")


def array(packed):
    return np.frombuffer(zlib.decompress(b64decode(packed["data"])), packed["type"]).reshape(packed["shape"])


def arrays(data, run=0):
    return {name: array(each) for name, each in data["sweeps"][0]["runs"][run]["recording"]["arrays"].items()}


@pytest.fixture
def data(cfo, tmp_path):
    """The data in the page for some words."""

    def read(*words):
        status, _, err = cfo("explore", *words, "--out", tmp_path / "page.html", "--jobs", 1)
        assert (status, err) == (0, "")
        found = re.search(r'id="data">(.*?)</script>', (tmp_path / "page.html").read_text("utf-8"))
        return json.loads(found[1], parse_constant=pytest.fail)

    return read


@pytest.fixture
def our_log(cfo, tmp_path):
    def write(*words):
        assert cfo("run", "F18", *words, "--log", tmp_path / "ours.log")[0] == 0
        return tmp_path / "ours.log"

    return write


def test_the_recording_is_what_cfo_run_evaluates(data, our_log, precision):
    flags = (*ONE_RUN, "--precision", precision, "--max-steps", 31)
    recorded, rows = arrays(data("F18", *flags)), np.loadtxt(our_log(*flags), delimiter=",", skiprows=1)
    assert recorded["shrink_wall"].any()
    # The log's decimal digits are rounded a second time here, which can move a double's last bit.
    np.testing.assert_array_max_ulp(recorded["position"].reshape(-1, 2), rows[:, 2:4], 1)
    np.testing.assert_array_max_ulp(recorded["fitness"].ravel(), rows[:, 4], 1)


def test_a_probe_is_marked_as_past_a_wall_only_if_it_was_retrieved(data):
    page = data("F17", "--probes-per-dim", 4, "--precision", "float64")
    for run in range(11):
        recorded = arrays(page, run)
        np.testing.assert_array_equal(abs(recorded["wall"]), recorded["has_flown_elsewhere"])


def test_a_shortened_number_shows_the_same_six_digits():
    random = np.random.default_rng(0)
    values = random.normal(size=20_000) * 10.0 ** random.integers(-320, 308, 20_000)
    values = np.append(values, [0, np.nan, np.inf, -np.inf, 9.999996, 1e-310])
    assert [f"{x:.6g}" for x in six_digits(values)] == [f"{x:.6g}" for x in values]


@pytest.mark.mpmath
def test_only_close_numbers_keep_their_remainders():
    values = precision_named("mp113").array([["1.00000000000000000001", "0.1", "1.00000000000000000003"]])
    assert remainders(values)[0].tolist() == pytest.approx([1e-20, 0, 3e-20], rel=1e-9, abs=0)


@pytest.mark.parametrize("limit", [{"MOST_BYTES": 50_000}, {"MOST_COORDINATES_RECORDED": 5000}])
def test_a_large_sweep_is_cut_to_its_whole_best_run(data, monkeypatch, limit):
    words = ("F16", "--probes-per-dim", 4, "--precision", "float64", "--versus", "G=0")
    whole = data(*words)
    monkeypatch.setattr(sweeps, *limit.popitem())
    cut, best = data(*words), whole["sweeps"][0]["best"]
    assert (whole["notes"], "cut to its best run" in cut["notes"][0]) == ([], True)
    assert best > 0
    assert cut["divergences"][best] == whole["divergences"][best]
    for before, after in zip(whole["sweeps"], cut["sweeps"], strict=True):
        assert [index for index, run in enumerate(after["runs"]) if run["recording"]] == [best]
        assert after["runs"][best]["recording"]["arrays"] == before["runs"][best]["recording"]["arrays"]
        assert [run["evaluations"] for run in after["runs"]] == [run["evaluations"] for run in before["runs"]]


@pytest.mark.parametrize(
    ("change", "place"),
    [("G=0", (2, "retrieve")), ("shrink_every=0", (20, "settle")), ("seed=5", None)],
)
def test_two_runs_diverge_where_the_change_first_acts(data, change, place):
    [divergence] = data("F18", *ONE_RUN, "--versus", change)["divergences"]
    assert (divergence["place"] and (divergence["place"]["step"], divergence["place"]["phase"])) == place
    assert divergence["first_bit"] == (place and place[0])


def test_table_1_is_quoted_only_for_the_papers_own_sweep():
    published = sweeps.published_evaluations
    assert published(Problem("F18", "float64").runs()) == 100_996
    assert published(Problem("F12", bounds=(("-5", "5"),)).runs()) == 273_780
    others = [Problem("F18", bounds=(("-1", "1"),)), Problem("F18", max_steps=9), Problem("GP")]
    for runs in [Problem("F18").runs(4), *(each.runs() for each in [*others, Problem("F18", constants=(("G", "0"),))])]:
        assert published(runs) is None


@pytest.mark.mpmath
def test_a_users_function_is_sampled_only_in_its_box_and_may_fail_there(data, tmp_path):
    (tmp_path / "gap.py").write_text(
        "def f(x):\n"
        "    assert x[0].context.prec == 113 and 0 <= x[0] <= 1\n"
        "    assert not 0.3 < x[0] < 0.31\n"
        "    return x[0]\n"
    )
    flags = ("--bounds=0:1", "--precision", "mp113", "--probes-per-dim", 2, "--gamma", 0, "--max-steps", 1)
    curve = array(data(f"{tmp_path / 'gap.py'}:f", *flags)["slices"][0]["values"])
    x = np.linspace(0, 1, len(curve))
    np.testing.assert_array_equal(curve, np.where((x > 0.3) & (x < 0.31), np.nan, x))


def test_numbers_beyond_a_double_are_owned_up_to(data):
    assert "beyond 1e308" in data("SPHERE", "--bounds=-1e200:1e200", *ONE_RUN, "--max-steps", 1)["notes"][0]


@pytest.mark.parametrize("arithmetic", ["float64", "x87"])
def test_the_rules_applied_to_a_correct_log_give_the_engines_run(data, our_log, arithmetic):
    flags = (*ONE_RUN, "--precision", arithmetic, "--edition", "v2", "--max-steps", 22)
    page = data("F18", "--from-log", our_log(*flags), "--precision", arithmetic)
    from_log, flown = arrays(page), arrays(data("F18", *flags))
    assert (page["log"]["verdict"][:9], page["log"]["difference"]) == ("IDENTICAL", None)
    for name in ("frep", "settled", "wall", "pull"):
        np.testing.assert_allclose(from_log[name], flown[name], rtol=1e-5, atol=1e-9)
    np.testing.assert_allclose(from_log["by_rule"], flown["position"], atol=1e-9)
    assert not from_log["misfit"].any()


@pytest.mark.slow
@pytest.mark.parametrize("arithmetic", ["float64", "x87"])
@pytest.mark.parametrize("edition", ["v1", "v2"])
def test_after_one_early_slip_a_log_is_not_blamed_for_its_edition_or_its_wrap(data, our_log, arithmetic, edition):
    log = our_log(*ONE_RUN, "--precision", arithmetic, "--edition", edition, "--max-steps", 19)
    rows = [line.split(",")[2:] for line in log.read_text().splitlines()[1:]]  # as text, to keep every digit
    rows[2 * 8][0] = repr(float(rows[2 * 8][0]) + 0.01)
    log.write_text("".join(" ".join(row) + "\n" for row in rows))
    misfits = arrays(data("logged", "--bounds=-2:2", "--from-log", log))["misfit"]
    assert np.flatnonzero(misfits.any(axis=(1, 2))).tolist() == [2, 3]  # step 3 does not follow from the edited row


def test_one_pair_of_bounds_serves_for_every_coordinate_of_a_log(data, our_log):
    page = data("logged", "--bounds=-2:2", "--from-log", our_log(*ONE_RUN, "--max-steps", 3))
    assert page["sweeps"][0]["runs"][0]["recording"]["boxes"][0]["lower"] == [-2, -2]


def test_a_log_of_costs_cut_short_in_a_later_run(data, our_log, refused, monkeypatch, tmp_path):
    log = our_log("--probes-per-dim", 4, "--precision", "float64")
    rows = np.loadtxt(log, delimiter=",", skiprows=1)
    second = np.flatnonzero((rows[:, 0] == 0) & (rows[:, 1] == 1))[1]
    rows = rows[: second + 8 * 3 + 5, 2:] * [1, 1, -1]
    rows[-2, 2] += 1
    np.savetxt(log, rows, "%.17g")

    page = data("F18", "--from-log", log, "--minimize")
    assert page["log"]["difference"] == {"step": 3, "phase": "evaluate", "probe": 3, "axis": 0, "expected": None}
    assert ("run 2 of" in page["notes"][0], "ends within step 3" in page["notes"][1]) == (True, True)
    np.testing.assert_array_equal(arrays(page)["fitness"].ravel(), [*-rows[second:, 2], *[np.nan] * 3])

    monkeypatch.setattr(logged, "MOST_COORDINATES_SHOWN", 160)
    page = data("logged", "--bounds=-2:2,-2:2", "--from-log", log, "--minimize", "--gamma", "0")
    assert ("run 1 of" in page["notes"][0], "first 10 steps" in page["notes"][1], page["slices"]) == (True, True, [])
    assert "no run" in refused("explore", "F18", "--from-log", log, "--gamma", "0.9", "--out", tmp_path / "page.html")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("F18 --versus engine=port", "cannot change 'engine'"),
        ("F18 --minimize", "F18 is maximised"),
        ("F18 --probes 8", "--probes-per-dim"),
        ("F18 --versus G", "KEY=VALUE"),
        ("F18 --versus colour=red", "cannot change 'colour': choose from precision, edition"),
        ("F18 --versus G=2.0", "changes nothing"),
        ("F18 --versus G=0 --versus g=1", "twice"),
        ("F18 --versus edition=v3", "unknown edition"),
        ("F18 --versus seed=-1", "seed"),
        ("F18 --versus G=0 --from-log a.log", "cannot go with"),
        ("F18 --set G=0 --from-log a.log", "cannot go with"),
        ("F18 --from-log missing.log", "cannot read"),
        ("F18 --bounds=0:1e305", "1e300"),
        ("F18 --out .", "is a folder"),
        ("F18 --out model.py", ".html"),
        ("model.py:f", "--bounds"),
        ("model.py:f --bounds=0:1 --resume kept", "miss a change"),
        ("model.py:f --bounds=0:1", "model.py, line 1: ZeroDivisionError"),
        ("logged --bounds=0:1", "cannot be run"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(refused, tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "model.py").write_text("def f(x): return 1 / 0")
    assert cause in refused("explore", "--out", "page.html", *words.split())
    assert [path.name for path in tmp_path.iterdir()] == ["model.py"]


def test_a_resumed_page_is_the_same_file(cfo, tmp_path):
    for name in ("first.html", "again.html"):
        _, _, err = cfo("explore", "F17", *ONE_RUN, "--resume", tmp_path / "kept", "--out", tmp_path / name)
    assert "already done" in err
    assert (tmp_path / "first.html").read_bytes() == (tmp_path / "again.html").read_bytes()
