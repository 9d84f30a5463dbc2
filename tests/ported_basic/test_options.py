"""What PBMAIN does with its options, and with its caller's surroundings."""

import decimal
import inspect
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from ported_basic import PBMAIN, Options
from ported_basic.runtime import STR, USING
from ported_basic.runtime.numbers import EmulatedX87Numbers, numbers_for
from reference.force_law import pulls
from reference.frep import frep_schedule
from reference.kernel import accelerations
from reference.precision import precision_named
from reference.settings import Settings
from support import BITS_64, python

SHORT = Options(Precision=BITS_64, NumProbesPerDimension=2, Gamma="0.3", MaxSteps=2)


def test_the_defaults_are_those_of_table_1():
    assert inspect.signature(PBMAIN).parameters["options"].default == Options("x87", "v1", Fpu="intel")


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("Precision", "X87"),
        ("Precision", "mp8"),
        ("Precision", 64),
        ("Edition", "V1"),
        ("Edition", 1),
        ("Literal", "no"),
        ("Seed", 1.0),
        ("Seed", -1),
        ("Bounds", (0, 1)),
        ("Bounds", ()),
        ("Bounds", ("01", "23")),
        ("Bounds", [(1, 0)]),
        ("Bounds", [(0, "inf")]),
        ("Bounds", [(0, 1), (0,)]),
        ("AddNoiseToPBM2", "NO"),
        ("NumCollinearElements", 1),
        ("NumProbesPerDimension", 0),
        ("NumProbesPerDimension", 2.5),
        ("Gamma", ""),
        ("Gamma", 3),
        ("Gamma", True),
        ("MaxSteps", 0),
        ("OnRun", []),
        ("Fpu", "Intel"),
        ("Desktop", True),
        ("PlotAllProbes", None),
        ("LastStep", 0),
        ("OnEvaluation", "print"),
        ("SaturationWindow", 0),
        ("SaturationWindow", 2.5),
        ("FrepLimit", "soon"),
        ("FrepLimit", "-1"),
        ("OnStep", 1),
    ],
)
def test_a_mistake_is_refused_by_name(field, value):
    with pytest.raises(ValueError, match=f"^{field} must be "):
        Options(**{field: value})


@pytest.mark.parametrize(("name", "bounds", "cause"), [("f17", None, "FunctionName"), ("F17", [(0, 1)] * 3, "2 pairs")])
def test_a_wrong_name_or_number_of_walls_is_refused(name, bounds, cause):
    with pytest.raises(ValueError, match=cause):
        PBMAIN(name, replace(SHORT, Bounds=bounds))


@pytest.mark.parametrize("gamma", [0, 0.3])
def test_a_number_stands_for_the_decimal_that_it_prints_as(gamma):
    numbers = replace(SHORT, Gamma=gamma, FrepLimit=0.99, Bounds=[(-1.1, 2)] * 2)
    assert numbers == replace(SHORT, Gamma=str(gamma), FrepLimit="0.99", Bounds=(("-1.1", "2"),) * 2)
    assert PBMAIN("F18", numbers)[2].Neval == 4 * 3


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
