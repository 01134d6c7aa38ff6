"""Files in and out. Private: the public API is what `gvrp` exports."""
