"""Immutable data: domains, constraints, networks, documents and their language."""

import sys

# Comparing or pickling an expression takes a few frames for each level of nesting it may have.
sys.setrecursionlimit(max(sys.getrecursionlimit(), 5000))
