"""Trace tables, worksheets, the search tree as text, and the replay page. None needs Qt."""
