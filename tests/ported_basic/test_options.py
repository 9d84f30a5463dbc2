"""What PBMAIN does with its options, and with its caller's surroundings."""

import decimal
import pickle
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from ported_basic.main import PBMAIN
from ported_basic.options import Options
from ported_basic.runtime import STR, USING
from ported_basic.runtime.numbers import EmulatedX87Numbers, numbers_for
from reference.force_law import pulls
from reference.frep import frep_schedule
from reference.kernel import accelerations
from reference.precision import precision_named
from reference.settings import Settings
from support import BITS_64, python

SHORT = Options(Precision=BITS_64, NumProbesPerDimension=2, Gamma="0.3", MaxSteps=2)


@pytest.mark.parametrize("options", [SHORT, replace(SHORT, Seed=1), pickle.loads(pickle.dumps(SHORT))])
def test_an_fpu_that_was_not_given_gets_one_warning_that_names_both(options, caplog):
    PBMAIN("F17", options)
    [record] = caplog.records
    assert (record.levelname, options.Fpu) == ("WARNING", "rounded")
    assert 'Fpu="rounded"' in record.message
    assert 'Fpu="intel"' in record.message


@pytest.mark.parametrize(
    ("name", "change"),
    [("F17", {"Fpu": "rounded"}), ("F17", {"Fpu": "intel"}), ("F17", {"Precision": "float64"}), ("F18", {})],
)
def test_no_warning_if_the_fpu_was_given_or_makes_no_difference(name, change, caplog):
    PBMAIN(name, replace(SHORT, **change))
    assert caplog.records == []


@pytest.mark.long
@pytest.mark.x87
def test_the_default_fpu_keeps_its_bits():
    _, _, overall = PBMAIN("F17", Options())
    assert overall.Neval == 82_296


@pytest.mark.parametrize(
    "bad", [{"SaturationWindow": 0}, {"SaturationWindow": 2.5}, {"FrepLimit": "soon"}, {"FrepLimit": "-1"}]
)
def test_a_bad_window_or_limit_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        Options(**bad)


def test_the_port_computes_x87_in_software_when_asked(monkeypatch):
    monkeypatch.setenv("CFO_KERNEL", "soft")
    assert isinstance(numbers_for("x87"), EmulatedX87Numbers)


def test_neither_engine_rounds_in_the_callers_decimal_context(monkeypatch):
    monkeypatch.setattr(decimal.DefaultContext, "rounding", decimal.ROUND_DOWN)
    hostile = decimal.Context(prec=1, rounding=decimal.ROUND_DOWN, traps=[decimal.Inexact, decimal.InvalidOperation])
    numbers = precision_named("float64")
    with decimal.localcontext(hostile):
        assert (STR(2 / 3), STR(123456.0)) == (" .6666666666666666", " 123456")
        assert USING("#.##^^^ #.###", 2 / 3, 2 / 3) == "6.67E-1 0.667"
        freps = frep_schedule(numbers, Settings(frep_wraps_by_rounding=False))
        assert [round(next(freps), 9) for _ in range(8)] == [0.5, 0.6, 0.7, 0.8, 0.9, 1, 0.05, 0.15]
        pull = pulls(
            accelerations, numbers.array([[0], [2]]), numbers.array([0, 2]), numbers, Settings(alpha="10", beta="0")
        )
    assert pull.tolist() == [[2048], [0]]


@pytest.mark.x87
@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("cc"), reason="needs GCC on x86 Linux")
def test_pbmain_refuses_an_x87_unit_that_is_set_to_53_bits(tmp_path):
    source = "#include <fpu_control.h>\nvoid to_53_bits(void) { fpu_control_t word = 0x27F; _FPU_SETCW(word); }"
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", "mode.so"], input=source.encode(), cwd=tmp_path)
    code = (
        "import ctypes; from ported_basic.main import PBMAIN; from ported_basic.options import Options\n"
        "ctypes.CDLL('./mode.so').to_53_bits(); PBMAIN('F17', Options(Fpu='intel', MaxSteps=1))"
    )
    assert python(code, tmp_path).stderr.splitlines()[-1].startswith("ValueError: this process's floating-point mode")
