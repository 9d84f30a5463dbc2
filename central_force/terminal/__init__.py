"""Writes to the terminal, for the commands and for the results that the harness gives to Python.

output.py prints prose, tables, JSON and CSV, and table1.py and sweep.py lay out what `verify` and `run` found.
encoding.py makes text safe to print. watcher.py tells how a job is going, with the bar of progress.py.
"""
