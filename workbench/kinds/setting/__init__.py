"""For those who set puzzles: what the clues amount to, and a generator."""
