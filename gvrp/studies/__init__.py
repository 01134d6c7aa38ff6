"""Benchmarks, sweeps and the generator. Private: the public API is what `gvrp` exports."""
