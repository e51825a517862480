"""Constraint Workbench."""
