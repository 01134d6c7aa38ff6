"""The methods, behind one interface. Private: the public API is what `gvrp` exports."""
