"""Grid puzzles: one description for them all, every type of rule, and their networks."""
