"""Says what is to be computed.

Start with problem.py. A problem is a function with its box, precision and edition, and a run is one flight of probes on
it. alterations.py has the ways to depart from the paper: other constants, and changed quirks, for some of which
altered_precision.py changes the arithmetic. controls.py has the two stand-ins for gravity. decimals.py reads the
numbers that users type. wrap.py finds where Frep first wraps.
"""
