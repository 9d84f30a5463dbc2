"""Computes FSIN, FCOS and F2XM1 as Intel's processors do.

model.py is the definition, on the operations of micro.py and the tables of constants.py. apply.py is the way in.
The same files run compiled or, where there is no compiler, as they are.
"""
