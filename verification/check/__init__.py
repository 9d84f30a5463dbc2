"""Judges another program by a log of its evaluations, in three stages. docs/check.md is the manual.

1. `reading` turns the file into a table of numbers, each with a bound on what printing did to it.
2. `structure` finds the table's runs, steps and probes.
3. `rules` says what the log proves about each rule of CFO. All of its error analysis is in `bounds`.

Start at `examine.py`, which calls the three in turn. A `Standard` is what a log is held against, `identity` tells
whether a log is the reference's own, and `document` writes the result. Steps, probes and coordinates count from 0.

- ball: a number that is known to within a radius, for its printing and its rounding
- slack: what one operation may add to a radius
- stray: a coordinate that flew past a wall
- share: how far a stray landed from that wall toward its old place, which should be Frep
- reading: one way to take a log, as to its digits, its sign and its box
- program: a description of how probes move, which may have mistakes in it
- form: one of the programs that keep the same rules, and differ in edition, Frep's wrap or the count of steps
- trial: a replay of the log under one program, as far as its misfit, which is the first move that does not follow
- early steps: those before the first shrink is due
- account: a set of known mistakes, with its trials. It is whole if the log follows to the end.
- breach: the first number that is against a rule
- ruling: that a rule holds, is broken or is untested. A suspect is an untested rule that has a breach.

The error bounds are derived. The other thresholds were tuned on trial logs: the limits on searches in `rules`, `LOOSE`,
the shares by which `structure` tells runs and probes, the counts in `reading.digits`, and what `examine` finds vague.
"""
