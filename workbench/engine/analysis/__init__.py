"""Questions about a network or a state, answered by running the engine."""
