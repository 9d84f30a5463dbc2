"""Speed, memory and search quality, as ratios measured in one run: `python -m benchmarks [SECTION...]`."""
