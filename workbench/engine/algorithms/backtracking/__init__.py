"""Backtracking search, with its orderings, backjumping, and branch and bound."""
