"""Reproduces the paper's Table 1.

published.py reads the paper's figures from table1.csv. rows.py pairs each with the problem that reproduces it, and
judges a result. comparisons.py has the ways to hold the port against the reference, and depth.py chooses among them.
verify.py computes the rows and writes the document of `cfo verify`, and verdict.py decides what that shows.
"""
