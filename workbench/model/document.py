"""A puzzle as it is opened, edited and saved."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from workbench.model.domain import Value
from workbench.model.network import Network
from workbench.model.plan import Plan

Assignment = tuple[str, Value]
Point = tuple[float, float]


@dataclass(frozen=True)
class Document:
    """A network with its board, the user's choices and the step being viewed.

    ``board`` is plain JSON data that only the puzzle's ``kind`` reads. ``clues`` are the
    assignments that belong to the puzzle, and ``assignments`` the user's own, in the order made.
    ``notes`` are what the reader of a file had to say. ``original`` is an old file's own text,
    where today's rules read that differently. Neither is saved.
    """

    network: Network = field(default_factory=Network)
    kind: str = "graph"
    board: Mapping[str, Any] = field(default_factory=dict)
    caption: str = ""
    positions: Mapping[str, Point] = field(default_factory=dict)
    clues: tuple[Assignment, ...] = ()
    assignments: tuple[Assignment, ...] = ()
    plan: Plan = field(default_factory=Plan)
    step: int = 0
    bookmarks: tuple[int, ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False)
    original: str = field(default="", compare=False, repr=False)

    @property
    def given(self) -> tuple[Assignment, ...]:
        """Every assignment, clues first. The user's value replaces a clue for the same variable."""
        return tuple(dict(self.clues + self.assignments).items())

    def toggled(self, name: str, value: Value) -> Document:
        """With ``name = value`` assigned, or taken back if it already was."""
        others = tuple(pair for pair in self.assignments if pair[0] != name)
        added = () if (name, value) in self.assignments else ((name, value),)
        return replace(self, assignments=others + added, step=0)
