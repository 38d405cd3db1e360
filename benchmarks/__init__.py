"""Benchmarks. `python -m benchmarks --help` runs them, and docs/performance.md has the current figures."""
