"""The parts of a move: remove customers, swap the tails of two routes, insert customers."""
