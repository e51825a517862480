"""Graphs to colour. Each reader fills a ``Sketch``."""
