"""A logic grid: its squares are crossed and ticked, and its clues are ticked off."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtGui import QMouseEvent

from workbench.app.playing.carrying import indices
from workbench.app.playing.standing import Removed
from workbench.engine.core.bits import mask_of
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.hands.squares import BLANK, TICK, SquaresHand
from workbench.gui.paint import targets
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.boards.logic_solving import (
    Clue,
    between,
    crossed_by_ticks,
    inferred,
    rivals,
    squares,
)
from workbench.kinds.logic.marks import Mark as Sign
from workbench.kinds.logic.reading import LogicBoard
from workbench.model import play
from workbench.model.play import Mark


class LogicHand(SquaresHand):
    """For the keyboard, the clues are one more column, to the right of the grid."""

    how = (
        "Click or drag for crosses. Click again, or right-click, for a tick. Click a clue to tick "
        "it off. By keyboard: arrows, X, Enter."
    )

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        board = desk.session.layout.board
        assert isinstance(board, LogicBoard)
        self.board, self._squares = board, squares(board)
        self._places = {square: at for at, square in self._squares.items()}
        self._width = board.size * len(board.groups)
        self._left_at = 0, 0

    @property
    def _done(self) -> frozenset[int]:
        listed = enumerate(self.board.listed)
        return frozenset(row for row, each in listed if each.words in self.desk.ticked_off)

    def square_at(self, row: int, column: int) -> Target | None:
        if column == self._width and row < len(self.board.listed):
            return Clue(row, tuple(self.board.listed[row].scope))
        return self._squares.get((row, column))

    def place_of(self, target: Target | None) -> tuple[int, int] | None:
        return self._places.get(target) if target else None

    def step(self, at: tuple[int, int], ahead: tuple[int, int]) -> tuple[int, int]:
        if at[1] == self._width and ahead[1] < at[1]:
            return self._left_at
        if at in self._squares and ahead not in self._squares and ahead[1] > at[1]:
            self._left_at, rows = at, range(len(self.board.listed))
            ahead = next((row for row in rows if row not in self._done), 0), self._width
        return super().step(at, ahead)

    def marks(self, target: Target, sign: Sign) -> list[Mark]:
        if not isinstance(target, targets.Scope):
            return super().marks(target, sign)
        problem, what = self.desk.problem, play.TICK if sign is TICK else play.CROSS
        u, v = (problem.names[x] for x in target.variables)
        return [Mark(what, ((u, p), (v, p))) for p in problem.values[target.variables[0]]]

    def sign(self, target: Target) -> Sign:
        return BLANK if isinstance(target, Clue) else super().sign(target)

    def clicked(self, target: Target, other: bool) -> Sign:
        """A tick that the help shows is taken as the solver's own."""
        shown = self.desk.helped and target in self._places and self.sign(target) is BLANK
        if shown and inferred(self.desk.standing.state, target) is TICK:
            return TICK
        return super().clicked(target, other)

    def square_words(self, target: Target) -> str:
        if isinstance(target, Clue):
            done = "Ticked off. " * (target.row in self._done)
            return f"{done}Clue {target.row + 1}: {self.board.listed[target.row].words}"
        problem, sign = self.desk.problem, self.sign(target)
        items = [problem.names[x] for x in target.lit_variables()]
        if isinstance(target, targets.Value):
            items = [problem.names[target.x], str(self.board.puzzle.categories[0].items[target.a])]
        state = sign.name.lower()
        if sign is BLANK and self.desk.helped:
            shown = inferred(self.desk.standing.state, target)
            state = state if shown is BLANK else f"{shown.name.lower()}, from the help"
        return f"{' and '.join(items)}: {state}"

    def displaced(self, target: Target) -> list[Target]:
        return rivals(self.board, target)

    def write(self, target: Target, sign: Sign) -> None:
        if isinstance(target, Clue):
            done, words = self.desk.ticked_off, {self.board.listed[target.row].words}
            self.desk.ticked_off = done - words if sign is BLANK else done ^ words
            self.desk.changed.emit()
            return
        moved = sign is TICK and any(self.sign(each) is TICK for each in self.displaced(target))
        super().write(target, sign)
        if moved and not (self.desk.standing.clashes or self.desk.standing.finished):
            self.desk.say("A block has one tick to each row and column, so the other gave way.")

    def press(self, target: Target | None, event: QMouseEvent) -> None:
        super().press(target, event)
        if isinstance(target, Clue):
            self.write(target, TICK)

    def dress(self, solving: Solving) -> Solving:
        problem = self.desk.problem
        faulty: set[Target] = set()
        for clash in self.desk.standing.clashes:
            for mark in clash.claim.marks:
                own = indices(problem, mark)
                if len(own) == 2:
                    faulty.add(between(own[0][0], own[1][0]))
                elif found := self.board.square(*own[0]):
                    faulty.add(targets.Value(*found))
        solving = replace(super().dress(solving), faulty=faulty, done=self._done)
        broken = {*solving.broken, *self._denied(crossed_by_ticks(self.board, solving))}
        return replace(solving, broken=broken, parting=self._parting())

    def _denied(self, crossed: set[Target]) -> Iterator[int]:
        """The clues that put two items together, where a tick has crossed their square."""
        state = self.desk.standing.state
        for each in self.board.listed:
            if len(each.scope) == 2 and between(*each.scope) in crossed:
                rows = state.written_relation(*each.scope)
                if not any(row & ~(1 << a) for a, row in enumerate(rows)):
                    yield each.constraint

    def _parting(self) -> set[Target]:
        """The squares of two items that lose the last place that they could share."""
        state, removed, size = self.desk.standing.state, self.desk.removed, self.board.size
        found: set[Target] = set()
        for target in self._places if self.desk.helped and removed != Removed() else ():
            if isinstance(target, targets.Scope):
                u, v = target.variables
                rows, pairs = state.relation(u, v), removed.pairs.get((u, v), 0)
                lost = mask_of(a for a in range(size) if pairs >> a * size + a & 1)
                before = lost | mask_of(a for a in range(size) if rows[a] >> a & 1)
                for x in (u, v):
                    before &= state.domains[x] | removed.values.get(x, 0)
                    lost |= removed.values.get(x, 0)
                if before and not before & ~lost:
                    found.add(target)
        return found
