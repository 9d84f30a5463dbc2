"""Offers the harness to Python. The commands `verify`, `run` and `trace --versus` are thin callers of it.

Start with reproduction.py, which has `verify`; sweep.py has `run`, and difference.py `first_difference`. results.py
has what their results share. values.py reads the arguments, versus.py makes a second run out of the first, and
user_file.py loads a user's own function. jobs.py says where a job is computed.
"""
