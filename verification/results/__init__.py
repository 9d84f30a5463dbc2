"""Deals with results once they are computed.

documents/ lists the fields of all that the commands save. environment.py records what a result was computed with,
with the help of provenance.py and source.py. saved.py reads a document back, and compare.py compares two.
"""
