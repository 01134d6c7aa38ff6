"""Real roads, from OSRM: a server of the user's, or one that gvrp runs on a map extract."""
