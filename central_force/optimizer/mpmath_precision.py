"""Lends mpmath's one process-wide precision to users' code, so that their mpmath.sin keeps the working precision.

Threads that want the same precision share it. A thread that wants another waits until they are done.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from reference.precision.names import native_precision


class _Loan:
    def __init__(self) -> None:
        self.borrowers: dict[int, int] = {}  # the bits that each thread is using
        self._changed = threading.Condition()
        self._original_bits = 0

    def switch_to(self, bits: int | None) -> None:
        """Give back what this thread holds, and then borrow `bits` unless that is None."""
        from mpmath import mp

        with self._changed:
            held = self.borrowers.pop(threading.get_ident(), None)
            if held and not self.borrowers:
                mp.prec = self._original_bits
                self._changed.notify_all()
            if bits is None:
                return
            self._changed.wait_for(lambda: all(theirs == bits for theirs in self.borrowers.values()))
            if not self.borrowers:
                self._original_bits = mp.prec
                mp.prec = bits
            self.borrowers[threading.get_ident()] = bits


_loan = _Loan()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_loan.__init__)  # type: ignore[misc]  # the parent's threads are gone


@contextmanager
def mpmath_at(precision: str) -> Iterator[None]:
    if not precision.startswith("mp"):
        yield
        return
    outer = _loan.borrowers.get(threading.get_ident())  # set if this is a search within a search
    _loan.switch_to(native_precision(precision).bits)
    try:
        yield
    finally:
        _loan.switch_to(outer)


def restore_lent_precision() -> None:
    """Undo any change that users' code has made to the precision, so that no value depends on an earlier call."""
    from mpmath import mp

    if bits := _loan.borrowers.get(threading.get_ident()):
        mp.prec = bits
