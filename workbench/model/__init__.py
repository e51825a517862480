"""Immutable data: domains, constraints, networks, documents and their language."""
