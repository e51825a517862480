"""Variable elimination: the algorithm, its order and its tables."""
