"""Constraint Workbench: load a puzzle, enforce a consistency level, solve it."""

from workbench.api import load, parse, propagate, solve
from workbench.checking import check
from workbench.model.errors import PuzzleError

__all__ = ["PuzzleError", "check", "load", "parse", "propagate", "solve"]
