"""Puts results into words and rows of text. Nothing here prints.

wording.py writes numbers and lists, for all the others. verify.py and table1.py word the result of `cfo verify`,
check.py that of `cfo check`, trace.py a run for `cfo trace`, and parting.py two runs for its --versus. records.py
writes CSV.
"""
