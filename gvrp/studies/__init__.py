"""Benchmarks, sweeps, what-ifs and the generator. Private: `gvrp` exports the public API."""
