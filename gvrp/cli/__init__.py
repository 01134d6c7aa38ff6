"""The command line. Private: the public API is what `gvrp` exports."""
