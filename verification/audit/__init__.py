"""Measures what Table 1 depends on, and whether its claims hold. It only measures: the page draws the conclusions.

A *section* asks one question. It is a module whose `survey` takes a `Plan` and returns flat *records*, which become the
lines of a CSV file. A *gap* is how far a fitness is below the known maximum, and a *trial* is one shift of the optimum.

Read audit.py, plan.py and measures.py first. Then read any section, with what it uses:

    quirks.py                       variants.py
    precisions.py, divergence.py
    sensitivity.py                  arithmetic.py
    bias.py                         shifts.py
    ablation.py                     contest.py
    moves.py
    baselines.py, bbob.py           optimisers.py, meter.py

parting.py applies divergence.py to any two runs, for `cfo trace --versus`.
"""
