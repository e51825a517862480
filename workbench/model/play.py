"""A puzzle being solved by hand: the moves so far, and the position that they make."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from workbench.model.domain import Value

Choice = tuple[str, Value]

# A note is a reminder and claims nothing. A strike says that a value is impossible, a cross that
# two values can't go together, and a tick that either goes only with the other.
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
class Claim:
    """The marks of one sort that one move put on the same variables. They stand or fall as one."""

    move: int = field(compare=False)
    marks: tuple[Mark, ...]

    @property
    def what(self) -> str:
        return self.marks[0].what

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.marks[0].choices)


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

    @cached_property
    def claims(self) -> tuple[Claim, ...]:
        """Oldest first. A value that is placed overrules a strike through it."""
        groups: dict[tuple[object, ...], list[Mark]] = {}
        for mark, move in self.marks.items():
            overruled = mark.what == STRIKE and Mark(PLACE, mark.choices) in self.marks
            if mark.what != NOTE and not overruled:
                names = (name for name, _ in mark.choices)
                groups.setdefault((move, mark.what, *names), []).append(mark)
        return tuple(Claim(self.marks[marks[0]], tuple(marks)) for marks in groups.values())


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

    def placing(self, values: Iterable[Choice]) -> Play:
        """With the further moves, if any, that leave just these values placed."""
        wanted, placed = dict(values), self.position.placed
        if wanted == placed:
            return self
        gone = tuple(Mark(PLACE, (old,), False) for old in placed.items() if old[0] not in wanted)
        new = [(Mark(PLACE, (own,)),) for own in wanted.items() if own not in placed.items()]
        return replace(self, moves=(*self.made, *filter(None, [gone]), *new), undone=0)

    def following(self, moved: Callable[[Choice], Choice | None]) -> Play:
        """Each choice as it now is. A mark goes with its choice, and a move with its last mark."""
        now = {c: moved(c) for c in {c for move in self.moves for m in move for c in m.choices}}
        if all(old == new for old, new in now.items()):
            return self

        def follow(moves: Iterable[Move]) -> list[Move]:
            kept = (
                tuple(
                    replace(mark, choices=choices)
                    for mark in move
                    if len(choices := tuple(filter(None, map(now.get, mark.choices))))
                    == len(dict(choices))
                    == len(mark.choices)
                )
                for move in moves
            )
            return list(filter(None, kept))

        made, undone = follow(self.made), follow(self.moves[len(self.made) :])
        return replace(self, moves=(*made, *undone), undone=len(undone))
