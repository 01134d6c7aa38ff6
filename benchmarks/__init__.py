"""Scripts that measure gvrp. Run each from the checkout as `python -m benchmarks.NAME`."""
