"""A puzzle being solved by hand: the moves so far, and the position that they make."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from workbench.model.domain import Value

Choice = tuple[str, Value]

# A note is a reminder and claims nothing. A strike says that a value is impossible, a cross that
# two values can't go together, and a tick that they do.
PLACE, NOTE, STRIKE, CROSS, TICK = "place", "note", "strike", "cross", "tick"
ARITY = {PLACE: 1, NOTE: 1, STRIKE: 1, CROSS: 2, TICK: 2}


@dataclass(frozen=True)
class Mark:
    """Something written on the board, or with ``on`` false, rubbed out."""

    what: str
    choices: tuple[Choice, ...]
    on: bool = True


Move = tuple[Mark, ...]


@dataclass(frozen=True)
class Position:
    """The marks that stand, oldest first, each with the number of its move, from 0."""

    marks: Mapping[Mark, int] = field(default_factory=dict)

    @classmethod
    def after(cls, moves: Iterable[Move]) -> Position:
        marks: dict[Mark, int] = {}
        placed: dict[str, Mark] = {}
        for number, move in enumerate(moves):
            for mark in move:
                if not mark.on:
                    marks.pop(replace(mark, on=True), None)
                elif mark not in marks:
                    if mark.what == PLACE:
                        name = mark.choices[0][0]
                        marks.pop(placed.get(name, mark), None)
                        placed[name] = mark
                    marks[mark] = number
        return cls(marks)

    def of(self, what: str) -> list[tuple[Choice, ...]]:
        return [mark.choices for mark in self.marks if mark.what == what]

    @cached_property
    def placed(self) -> dict[str, Value]:
        return dict(choices[0] for choices in self.of(PLACE))


@dataclass(frozen=True)
class Play:
    """The last ``undone`` moves have been taken back. ``help`` is a level, or the kind's usual."""

    moves: tuple[Move, ...] = ()
    undone: int = 0
    help: str = ""

    @property
    def made(self) -> tuple[Move, ...]:
        return self.moves[: len(self.moves) - self.undone]

    @cached_property
    def position(self) -> Position:
        return Position.after(self.made)

    def then(self, move: Move) -> Play:
        return replace(self, moves=(*self.made, move), undone=0) if move else self

    def back_to(self, count: int) -> Play:
        """With just so many moves made, and the rest left to redo."""
        return replace(self, undone=len(self.moves) - max(0, min(count, len(self.moves))))
