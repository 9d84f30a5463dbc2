import os
import sys
from importlib import import_module

SECTIONS = (
    "check",  # first, because on Linux a child's peak memory is at least that of this process
    "kernels",
    "sines",
    "soft",
    "evaluations",
    "growth",
    "engines",
    "port",
    "refine",
    "rescale",
    "everyday",
    "explore",
)

if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # every contestant gets one core
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"unknown section {unknown.pop()!r}: choose from {', '.join(SECTIONS)}")
    print(import_module("verification.results.environment").processor())
    for name in sorted(sys.argv[1:] or SECTIONS, key=SECTIONS.index):
        section = import_module(f"benchmarks.{name}")
        print(f"\n{section.__doc__}")
        for line in section.measure():
            print(f"  {line}", flush=True)
