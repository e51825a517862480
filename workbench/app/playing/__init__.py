"""Solving by hand: what the help makes of a position, its clashes, and where it went wrong."""
