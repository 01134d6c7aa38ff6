"""The problem, its plans and their evaluator. Private: the public API is what `gvrp` exports."""
