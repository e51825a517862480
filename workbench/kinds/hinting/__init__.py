"""Hints and grades for every kind of puzzle, in players' words where they have them."""
