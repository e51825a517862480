"""Exercises, and setting and marking homework for a class."""
