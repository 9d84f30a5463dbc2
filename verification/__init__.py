"""Holds the two engines against each other and against the paper. No other package knows both.

Each folder uses only those above it in this list, which is also the order in which to read them:

    system/     safe file writing, optional extras and the floating-point state
    problems/   what is run: a function, its box, the constants and the quirks
    results/    the documents that are saved, the environment that they record, and comparing two
    jobs/       many tasks at once, here or on a cluster, and resuming them
    engines/    running a problem on either engine: runs, sweeps, digests and the cross-check
    table1/     the paper's published values, and `verify`
    check/      judging another program by its log
    audit/      what Table 1 depends on
"""

from pkgutil import extend_path

from .results import source  # noqa: F401  (which hashes the source before any of it can change)

__path__ = extend_path(__path__, __name__)  # a user's own plain folder of this name can still be imported
