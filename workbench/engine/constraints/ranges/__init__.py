"""Reasoning about a constraint over ranges, without listing their values."""
