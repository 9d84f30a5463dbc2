"""gmpy2's exponents have a limit and mpmath's have none, which never changes a result."""

import pytest

from ported_basic.runtime.mpfr import stand_in_for
from ported_basic.runtime.numbers import numbers_for
from reference.precision import fastest_form, precision_named

pytestmark = [pytest.mark.mpmath, pytest.mark.versions]
pytest.importorskip("gmpy2")


@pytest.fixture(autouse=True)
def with_gmpy2(monkeypatch):
    monkeypatch.delenv("CFO_KERNEL", raising=False)


@pytest.mark.parametrize("base", ["2", "0.5"])
def test_a_whole_run_on_gmpy2_does_not_overflow_or_underflow_in_silence(base):
    with pytest.raises(ValueError, match="CFO_KERNEL=mpmath"), fastest_form(precision_named("mp64")) as numbers:
        numbers.number(base) ** 2**31
    numbers = stand_in_for(numbers_for("mp64"))
    with pytest.raises(ValueError, match="CFO_KERNEL=mpmath"), numbers.rounding():
        numbers.parse(base) ** 2**31
