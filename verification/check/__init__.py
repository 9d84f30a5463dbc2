"""Judges another program by a log of its evaluations, in three stages. docs/check.md derives the error bounds.

1. `reading` turns the file into a table of numbers, each with a bound on what printing did to it.
2. `structure` finds the table's runs, steps and probes.
3. `rules` judges each rule of CFO on its own, and says what a program that breaks one does instead.

Start at `verdict.py`, which calls the three in turn. The `Standard` is what a log is held against, and a `Ball` is
an array of numbers that are each known to within a radius. Steps, probes and coordinates count from 0 in here.
"""
