"""The 39 benchmarks, vectorised and signed so that higher is better.

A formula takes one row per point and a precision. Its order of operations is the original's, because
any other order rounds differently.
"""

from .benchmark import Benchmark
from .catalogue import CATALOGUE, benchmark_named

__all__ = ["CATALOGUE", "Benchmark", "benchmark_named"]
