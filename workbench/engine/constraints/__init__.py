"""Reasoning about one constraint: its supports, its ranges and its tuples."""
