"""`cfo trace --versus` says where two runs part, and names a cause only if they show it."""

import pytest

from verification.engines import causes

pytestmark = pytest.mark.mpmath
PINNED = "--set frep_limit=1.01"


@pytest.fixture
def account(cfo):
    def run(words):
        status, out, err = cfo("trace", *words.split())
        assert (status, err) == (0, "")
        return " ".join(out.split())

    return run


def test_frep_wraps_at_step_5_and_the_probes_part_at_step_6(account):
    words = account("F18 --versus precision=float64")
    assert "Step 0: the first bit differs, in the start of x2 of probe 1." in words
    assert "A: -0.799999999999999999957 B: -0.800000000000000044409 The listing computes that at (A1)." in words
    assert "Step 5: Frep wraps round in A, and not in B. A: 0.05 B: 1 Step 6: the runs visibly part" in words
    assert "x1 of probe 1. A: 1.8936 B: -0.128 The cause is Frep." in words
    assert "A ends at step 96, by the stop test" in words
    assert "B ends at step 108, by the stop test" in words


def test_with_the_wrap_pinned_they_never_part(account):
    words = account("F18 --versus precision=float64 --set frep_limit=0.99")
    assert ("The runs never visibly part" in words, "Frep" in words, "cause" in words) == (True, False, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "finding"),
    [
        (f"F18 --probes-per-dim 4 --versus precision=float64 {PINNED}", "by step 4: two probes are at the same point"),
        (f"F16 --probes-per-dim 4 --versus precision=mp113 {PINNED}", "by step 2: a probe is just outside a wall"),
        (f"F21 --probes-per-dim 4 --versus precision=float64 {PINNED}", "by step 20: two points tie for best"),
        ("F18 --versus precision=mp24", "The cause is rounding errors, which grew step by step"),
        ("F18 --versus G=1", "The cause is the pull, which differs in the move of step 6."),
        ("F18 --versus shrink_every=0", "The cause is the box, whose walls differ from step 20."),
        ("F18 --versus frep_limit=never", "Step 5: the first bit differs, in Frep."),
        ("F18 --versus saturation_window=10", "differs, in whether the run stops. A: goes on B: stops"),
        ("F18 --versus engine=port", "No bit differs in any step. A ends at step 96"),
        (
            "F19 --gamma 0 --bounds=1:9 --versus shrink_every=0",
            "Farthest apart is the box's upper wall of x1. A: 5 B: 9",
        ),
        ("F18 --bounds=-1e60:1e60 --versus precision=float64", "The cause is overflow, by step 2"),
        ("F16 --gamma 0.8 --bounds=0:1e-300 --versus precision=float64", "The cause is underflow, by step 2"),
        ("F16 --bounds=1000:1000.001 --versus precision=mp24", "The cause is the start"),
        ("F18 --bounds=1:1 --versus precision=float64", "A: 0.05 B: 1 The runs never visibly part"),
    ],
)
def test_other_findings(account, words, finding):
    assert finding in account(f"{words} --max-steps 100")


def test_a_wrap_that_moves_no_probe_is_not_blamed(account):
    """Here Frep wraps at another step too, but the probes have already parted for another reason."""
    words = account("F18 --probes-per-dim 4 --versus precision=float64 --max-steps 9")
    assert ("Frep" in words, "two probes are at the same point" in words) == (False, True)


def test_no_cause_is_named_if_none_is_shown(account, monkeypatch):
    monkeypatch.setattr(causes, "_frep_explains", lambda *_: False)
    assert "The two runs do not show why." in account("F18 --versus precision=float64 --max-steps 9")


def test_the_port_is_traced_as_the_reference_is(cfo):
    words = ("trace", "F18", "--max-steps", 31)
    title, _, steps = cfo(*words, "--engine", "port")[1].partition("\n")
    assert title == "F18 (Goldstein-Price), x87, edition v1, FPU intel, on the port"
    assert steps == cfo(*words)[1].partition("\n")[2]
