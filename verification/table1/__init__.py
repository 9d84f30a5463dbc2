"""Reproduces the paper's Table 1.

published.py reads the paper's figures from table1.csv. rows.py pairs each with the problem that reproduces it, and
judges a result. checks.py chooses what the port flies of each. verify.py computes the rows and writes the document of
`cfo verify`.
"""
