"""Puts steps, verdicts and comparisons into words."""
