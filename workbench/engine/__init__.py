"""Propagation and search, as the textbook gives them."""
