"""Central Force Optimization, written afresh on NumPy arrays.

Start with `fly` in search.py, which is the whole algorithm on one screen and says what to read next. The files at this
level are all that a student needs. precision/ has the numbers that it computes with, and kernel/ has the fast form of
gravity.py.
"""

import sys
from pkgutil import extend_path

from .precision import old_pickles

__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported
sys.modules[f"{__name__}.multiprecision"] = old_pickles
