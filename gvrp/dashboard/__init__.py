"""What the pages are made of. Private: the public API is what `gvrp` exports."""
