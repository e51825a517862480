"""A network in the terms that other solvers share: whole numbers, and nothing undefined."""
