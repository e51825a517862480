"""A puzzle as it is opened, edited and saved."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from workbench.model.domain import Value
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.model.play import Move, Play, Position

Assignment = tuple[str, Value]
Point = tuple[float, float]


@dataclass(frozen=True)
class Document:
    """A network with its board, the user's choices and the step being viewed.

    ``board`` is plain JSON data that only the puzzle's ``kind`` reads. ``clues`` are the
    assignments that belong to the puzzle, and ``assignments`` the user's own, in the order made.
    ``notes`` are what the reader of a file had to say. ``original`` is an old file's own text,
    where today's rules read that differently. Neither is saved. ``play`` holds the moves made in
    Solve; read it as ``played``, which takes in whatever has changed since.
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
    play: Play = field(default_factory=Play)

    @property
    def given(self) -> tuple[Assignment, ...]:
        """Every assignment, clues first. The user's value replaces a clue for the same variable."""
        return tuple(dict(self.clues + self.assignments).items())

    def toggled(self, name: str, value: Value) -> Document:
        """With ``name = value`` assigned, or taken back if it already was."""
        others = tuple(pair for pair in self.assignments if pair[0] != name)
        added = () if (name, value) in self.assignments else ((name, value),)
        return replace(self, assignments=others + added, step=0)

    @cached_property
    def played(self) -> Play:
        """The moves that still make sense, and then those that lead to ``assignments``."""
        fitting = self.play.following(lambda own: own if self.network.offers(*own) else None)
        return fitting.placing(self.assignments)

    @property
    def position(self) -> Position:
        return self.played.position

    def with_play(self, play: Play) -> Document:
        return replace(self, play=play, assignments=tuple(play.position.placed.items()), step=0)

    def after(self, move: Move) -> Document:
        """With a move made. Clues can't be marked, and a move that changes nothing is no move."""
        clues, play = dict(self.clues), self.played
        allowed = (m for m in move if not (m.on and all(name in clues for name, _ in m.choices)))
        then = play.then(tuple(allowed))
        same = then.position.marks.keys() == play.position.marks.keys()
        return self if same else self.with_play(then)

    def back_to(self, count: int) -> Document:
        """With just so many moves made, and the rest left to redo."""
        return self.with_play(self.played.back_to(count))

    def undone(self) -> Document:
        return self.back_to(len(self.played.made) - 1)

    def redone(self) -> Document:
        return self.back_to(len(self.played.made) + 1)

    def with_help(self, level: str) -> Document:
        return replace(self, play=replace(self.played, help=level))
