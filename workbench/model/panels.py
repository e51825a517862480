"""The panels' stable names. Lessons, settings and the command line store them."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.model.errors import one_of

# In the order that they are laid out, each with its title.
PANELS = {
    "board": "Board",  # the graph, for a puzzle that has no board
    "graph": "Graph",
    "story": "The story",
    "pairs": "All pairs",
    "working": "The algorithm’s working",  # of one that has a picture of its own
    "tree": "Search tree",
    "solutions": "Solutions",
    "step": "This step",
    "triangle": "Triangle",
    "table": "Table of domains",
    "algorithm": "Pseudo-code and queue",
}
SEARCH_PANELS = ("working", "tree", "solutions", "table")
USUAL_PANELS = ("board", "story", "step", "algorithm")  # for an audience


def panels_named(names: Iterable[str]) -> tuple[str, ...]:
    """Each once, in the order of ``PANELS``."""
    wanted = {one_of(name, PANELS, "panel") for name in names}
    return tuple(name for name in PANELS if name in wanted)
