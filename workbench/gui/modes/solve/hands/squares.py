"""Boards of squares that are ticked or crossed: queens, and logic grids."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import ERASERS, RETURNS, Hand
from workbench.gui.paint import targets
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.speech import sentences
from workbench.gui.paint.targets import Target
from workbench.gui.paint.view import ARROWS
from workbench.kinds.grid import GridBoard
from workbench.kinds.logic.marks import Mark as Sign
from workbench.kinds.queens import QueensBoard
from workbench.model.domain import Value
from workbench.model.play import PLACE, STRIKE, Mark

BLANK, CROSS, TICK = Sign.BLANK, Sign.CROSS, Sign.TICK


class SquaresHand(Hand):
    """A click goes from blank to a cross to a tick, and a drag crosses every blank on its way."""

    drags = True
    has_pencil = False
    tick_key = "o"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.at: tuple[int, int] | None = None  # the keyboard's row and column
        self._ringed = desk.pencilling = False
        self._stroke: tuple[Sign, Sign] | None = None  # what a drag turns into what

    def square_at(self, row: int, column: int) -> Target | None:
        raise NotImplementedError

    def place_of(self, target: Target | None) -> tuple[int, int] | None:
        raise NotImplementedError

    def marks(self, target: Target, sign: Sign) -> list[Mark]:
        """Those that put a tick or a cross on a square."""
        assert isinstance(target, targets.Value)
        problem = self.desk.problem
        choice = problem.names[target.x], problem.values[target.x][target.a]
        return [Mark(PLACE if sign is TICK else STRIKE, (choice,))]

    def _standing(self, target: Target, sign: Sign) -> list[Mark]:
        there = self.desk.position.marks
        either = (m for own in self.marks(target, sign) for m in (own, _turned(own)))
        return [mark for mark in dict.fromkeys(either) if mark in there]

    def sign(self, target: Target) -> Sign:
        """The solver's own."""
        for sign in (TICK, CROSS):
            if len(self._standing(target, sign)) >= len(self.marks(target, sign)):
                return sign
        return BLANK

    def displaced(self, target: Target) -> list[Target]:
        """The squares whose ticks give way to one here."""
        return []

    def write(self, target: Target, sign: Sign) -> None:
        desk = self.desk
        if isinstance(target, targets.Value) and target.x in desk.problem.given:
            name = desk.problem.names[target.x]
            if name not in desk.position.placed:
                desk.say(f"{name} is a clue.")
                return
        old = [
            m for each in (TICK, CROSS) if each is not sign for m in self._standing(target, each)
        ]
        if sign is TICK:
            old += [m for other in self.displaced(target) for m in self._standing(other, TICK)]
        new = [] if sign is BLANK else self.marks(target, sign)
        desk.make([*(replace(mark, on=False) for mark in old), *new])

    def clicked(self, target: Target, other: bool) -> Sign:
        """What a click leaves on a square."""
        now = self.sign(target)
        if other:
            return BLANK if now is TICK else TICK
        return {BLANK: CROSS, CROSS: TICK, TICK: BLANK}[now]

    def spoken(self) -> str:
        if not (self.at and (target := self.square_at(*self.at))):
            return ""
        clash = self.desk.clashes.get(target.x) if isinstance(target, targets.Value) else None
        wrong = f"A clash: {clash}" if clash and self.sign(target) is TICK else ""
        return sentences(self.square_words(target), wrong)

    def square_words(self, target: Target) -> str:
        assert self.at and isinstance(target, targets.Value)
        desk, state = self.desk, "empty"
        if desk.filled.get(target.x) == target.a:
            state = "queen"
        elif self.sign(target) is CROSS:
            state = "cross"
        elif desk.helped and not desk.standing.state.domains[target.x] >> target.a & 1:
            state = "ruled out"
        return f"Row {self.at[0] + 1}, column {self.at[1] + 1}: {state}"

    def pad(self) -> Sequence[Value]:
        return ()

    def dress(self, solving: Solving) -> Solving:
        return replace(
            solving, cursor=self.square_at(*self.at) if self.at and self._ringed else None
        )

    def point(self, target: Target | None) -> None:
        """A square that has its mark previews nothing, so that what is said of it stays."""
        self.desk.session.point_at(target)
        if isinstance(target, targets.Value) and self.sign(target) is BLANK:
            self.desk.suppose((target.x, target.a))
        else:
            self.desk.suppose(None)

    def press(self, target: Target | None, event: QMouseEvent) -> None:
        self._stroke, self._ringed = None, False
        self.desk.select(())
        if target and (at := self.place_of(target)):
            shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            was = self.sign(target)
            now = self.clicked(target, shifted or event.button() == Qt.MouseButton.RightButton)
            self.at, self._stroke = at, None if TICK in (was, now) else (was, now)
            self.write(target, now)

    def drag(self, target: Target | None) -> None:
        if self._stroke and target and self.place_of(target):
            was, now = self._stroke
            if self.sign(target) is was:
                self.write(target, now)

    def key(self, event: QKeyEvent) -> bool:
        key, wanted = event.key(), {"x": CROSS, self.tick_key: TICK}.get(event.text().lower())
        way, target = ARROWS.get(key), self.square_at(*self.at) if self.at else None
        if not (way or wanted or key in (*ERASERS, *RETURNS, Qt.Key.Key_Space)):
            return False
        self._ringed = True
        self.desk.select(())
        if not (self.at and target):
            self.at = 0, 0
        elif way:
            ahead = self.at[0] + round(way.y()), self.at[1] + round(way.x())
            self.at = self.step(self.at, ahead)
        elif key in ERASERS:
            self.write(target, BLANK)
        elif key == Qt.Key.Key_Space:
            self.write(target, self.clicked(target, False))
        else:
            wanted = wanted or TICK
            self.write(target, BLANK if self.sign(target) is wanted else wanted)
        if way:
            self.point(self.square_at(*self.at))
        self.desk.changed.emit()
        return True

    def step(self, at: tuple[int, int], ahead: tuple[int, int]) -> tuple[int, int]:
        return ahead if min(ahead) >= 0 and self.square_at(*ahead) else at

    def takes(self, letter: str) -> bool:
        return letter.lower() in ("x", self.tick_key)


def _turned(mark: Mark) -> Mark:
    return replace(mark, choices=mark.choices[::-1])


class QueensHand(SquaresHand):
    how = "Click for a queen, right-click for a cross. By keyboard: arrows, Enter and X."
    tick_key = "q"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, QueensBoard)
        self._columns = board.columns

    def square_at(self, row: int, column: int) -> Target | None:
        inside = max(row, column) < len(self._columns)
        return targets.Value(self._columns[column], row) if inside else None

    def place_of(self, target: Target | None) -> tuple[int, int] | None:
        if isinstance(target, targets.Value) and target.x in self._columns:
            return target.a, self._columns.index(target.x)
        return None

    def clicked(self, target: Target, other: bool) -> Sign:
        wanted = CROSS if other else TICK
        return BLANK if self.sign(target) is wanted else wanted


class RegionQueensHand(SquaresHand):
    how = "Click or drag for crosses, and click again for a queen. By keyboard: arrows, X, Enter."
    tick_key = "q"

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, GridBoard)
        self._squares: dict[tuple[int, int], Target] = {}
        for cell, x in enumerate(board.cells):
            symbol = board.symbols[cell % board.columns]
            if x is not None and symbol in (values := desk.problem.values[x]):
                self._squares[divmod(cell, board.columns)] = targets.Value(x, values.index(symbol))

    def square_at(self, row: int, column: int) -> Target | None:
        return self._squares.get((row, column))

    def place_of(self, target: Target | None) -> tuple[int, int] | None:
        return next((at for at, square in self._squares.items() if square == target), None)
