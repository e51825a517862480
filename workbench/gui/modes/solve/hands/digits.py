"""A grid of digits: cells are selected, and then typed in."""

from __future__ import annotations

import time
from collections.abc import Sequence

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import ERASERS, MOST_ON_PAD, RETURNS, Hand
from workbench.gui.modes.solve.hands.keys import is_shifted, typed_by
from workbench.gui.paint import targets
from workbench.gui.paint.targets import Target
from workbench.gui.paint.view import ARROWS
from workbench.kinds.grid import GridBoard
from workbench.model.domain import Value

Modifier = Qt.KeyboardModifier
EXTENDING = Modifier.ShiftModifier | Modifier.ControlModifier
REST_MS = 250
RUN_ON = 1.0  # seconds within which a second digit joins the first


class DigitsHand(Hand):
    how = "Select cells, and type. Shift pencils a digit; Ctrl keeps only the digits you type."
    drags = True

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, GridBoard)
        self.board = board
        self._symbols = {str(symbol).lower(): symbol for symbol in board.symbols}
        self._adding = True
        self._typed, self._before, self._until = "", desk.play, 0.0
        self._after: object = None
        self._resting: Target | None = None

    def pad(self) -> Sequence[Value]:
        return self.board.symbols if len(self.board.symbols) <= MOST_ON_PAD else ()

    def _cell(self, target: Target | None) -> int | None:
        on_cell = isinstance(target, targets.Value | targets.Variable)
        return getattr(target, "x", None) if on_cell else None

    def point(self, target: Target | None) -> None:
        """The mouse has to rest on a candidate, or the board would flicker as it passed."""
        if not isinstance(target, targets.Value):
            super().point(target)
        elif target != self._resting:
            super().point(None)
            wait = REST_MS if target.x in self.desk.selected else 2 * REST_MS
            self.desk.suppose_soon((target.x, target.a), wait)
        self._resting = target

    def press(self, target: Target | None, event: QMouseEvent) -> None:
        desk, x, self._adding = self.desk, self._cell(target), True
        if event.button() == Qt.MouseButton.RightButton:
            if isinstance(target, targets.Value) and x not in desk.filled:
                self.click(target, other=True)
        elif x is None:
            desk.select(target.variables if isinstance(target, targets.Scope) else ())
        elif event.modifiers() & EXTENDING:
            self._adding = x not in desk.selected
            self.drag(target)
        elif event.type() != QEvent.Type.MouseButtonDblClick:
            desk.select((x,))
        elif x in desk.filled:
            alike = (y for y in desk.filled if y != x and desk.value(y) == desk.value(x))
            desk.select((*alike, x))
        elif isinstance(target, targets.Value):
            desk.select((x,))
            desk.place(desk.problem.values[x][target.a])

    def drag(self, target: Target | None) -> None:
        if (x := self._cell(target)) is not None:
            others = tuple(y for y in self.desk.selected if y != x)
            self.desk.select((*others, x) if self._adding else others)

    def key(self, event: QKeyEvent) -> bool:
        desk, key, modifiers = self.desk, event.key(), event.modifiers()
        if way := ARROWS.get(key):
            self._step(round(way.x()), round(way.y()), bool(modifiers & EXTENDING))
        elif event.matches(QKeySequence.StandardKey.SelectAll):
            desk.select(tuple(self.board.cell_of))
        elif key in ERASERS:
            desk.erase()
        elif key in RETURNS:
            self._typed = ""
        elif modifiers & Modifier.ControlModifier:
            return typed_by(event).isdigit() and self._type(typed_by(event), narrowing=True)
        else:
            return self._type(typed_by(event).lower(), is_shifted(event))
        return True

    def _step(self, across: int, down: int, extending: bool) -> None:
        """Round the edges, and over black cells."""
        board, selected = self.board, self.desk.selected
        if not selected or selected[-1] not in board.cell_of:
            self.desk.select(tuple(board.cell_of)[:1])
            return
        (row, column), x = divmod(board.cell_of[selected[-1]], board.columns), None
        while x is None:
            row, column = (row + down) % board.rows, (column + across) % board.columns
            x = board.cells[row * board.columns + column]
        self.desk.select((*(y for y in selected if extending and y != x), x))

    def _type(self, text: str, shifted: bool = False, narrowing: bool = False) -> bool:
        """A value of two digits is one move, which takes the place of its first digit's."""
        desk = self.desk
        if not text:
            return False
        fresh = time.monotonic() < self._until and self._after == (desk.play, desk.selected)
        striking, instead = narrowing and desk.helped, False
        if fresh and self._typed and self._begins(self._typed + text):
            text, instead = self._typed + text, self._typed in self._symbols
            if not striking:
                desk.keep(self._before)
        elif self._begins(text):
            self._before = desk.play
        elif text == "0":
            desk.erase()
            return True
        else:
            if text.isdigit():
                desk.say(f"This puzzle has no {text}.")
            return text.isdigit()
        if text in self._symbols and narrowing:
            desk.narrow(self._symbols[text], instead)
        elif text in self._symbols:
            desk.enter(self._symbols[text], shifted)
        self._typed, self._until = text, time.monotonic() + RUN_ON
        self._after = desk.play, desk.selected
        return True

    def _begins(self, text: str) -> bool:
        return any(symbol.startswith(text) for symbol in self._symbols)

    def takes(self, letter: str) -> bool:
        return self._begins(letter.lower())
