"""Decides what a search does if something has changed how this process rounds.

A library that the objective needs may flush tiny doubles to zero, and the search is still worth having then. But x87 is
chosen for its exact bits.
"""

import logging
from functools import cache

from reference.precision.floating_point import require_standard_x87, trouble_with_doubles


@cache
def _warn_once(trouble: str) -> None:
    logging.getLogger("central_force").warning("The search goes on, but %s.", trouble)


def check_rounding_mode(precision: str) -> None:
    if precision == "x87":
        require_standard_x87()
    if trouble := trouble_with_doubles():
        _warn_once(trouble)
