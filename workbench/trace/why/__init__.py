"""Answers "why": a graph of reasons, worked out from the record a fact at a time."""
