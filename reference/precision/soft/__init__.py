"""Computes x87 on any machine, in integers.

arithmetic.py has the operations, extended.py makes a Python number of them, and precision.py serves arrays of those.
records.py hands such arrays to compiled code.
"""
