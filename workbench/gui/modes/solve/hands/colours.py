"""A map: a colour is picked up, and painted on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtGui import QKeyEvent

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.base import Hand
from workbench.gui.modes.solve.hands.keys import is_plain, is_shifted, typed_by
from workbench.gui.paint import targets
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.boards.map import Paint, palette
from workbench.kinds.map import MapBoard
from workbench.model.domain import Value


class ColoursHand(Hand):
    how = (
        "Pick a colour under the map, and click regions to paint them; right-click pencils. "
        "By keyboard: arrows, and the colour’s number."
    )

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, MapBoard)
        self._colours = list(palette(desk.problem, board))
        self._brush = next(iter(self._colours), None)

    def pad(self) -> Sequence[Value]:
        """The palette under the map takes its place, unless that is too short."""
        values = super().pad()
        return () if set(values) <= set(self._colours) else values

    def dress(self, solving: Solving) -> Solving:
        return replace(super().dress(solving), brush=self._brush)

    def point(self, target: Target | None) -> None:
        if isinstance(target, targets.Variable) and self._brush is not None:
            values = self.desk.problem.values[target.x]
            self.desk.session.point_at(target)
            offered = self._brush in values
            self.desk.suppose((target.x, values.index(self._brush)) if offered else None)
        else:
            super().point(target)

    def click(self, target: Target | None, other: bool = False) -> None:
        if isinstance(target, Paint):
            self._brush = self._colours[target.number]
            self.desk.changed.emit()
        elif isinstance(target, targets.Variable) and self._brush is not None:
            self.desk.select((target.x,))
            self.desk.enter(self._brush, other)
        else:
            super().click(target, other)

    def key(self, event: QKeyEvent) -> bool:
        text = typed_by(event)
        if self.typed or not (
            is_plain(event) and text.isdecimal() and 0 < int(text) <= len(self._colours)
        ):
            return super().key(event)
        self._brush = self._colours[int(text) - 1]
        if self.desk.selected:
            self.desk.enter(self._brush, is_shifted(event))
        self.desk.changed.emit()
        return True

    def confirm(self, other: bool) -> None:
        if self.desk.selected and self._brush is not None:
            self.desk.enter(self._brush, other)
