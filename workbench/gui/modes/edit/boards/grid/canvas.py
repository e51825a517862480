"""The board under the tool: it turns the mouse and the keys into strokes and numbers."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import ceil, dist

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.gui.modes.edit.boards.grid import painting
from workbench.gui.modes.edit.boards.grid.changes import is_waiting, without
from workbench.gui.modes.edit.boards.grid.rule_tools import Clues
from workbench.gui.modes.edit.boards.grid.spoken import spot_words
from workbench.gui.modes.edit.boards.grid.tool import (
    Digits,
    Eraser,
    Outcome,
    Stroke,
    Tool,
    middle,
)
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.speech import Voice
from workbench.gui.pictures.boards.grid_geometry import GridGeometry, fitted_area, margins_of
from workbench.gui.pictures.boards.grid_paper import GridPaper
from workbench.kinds.grid import GridBoard
from workbench.kinds.grids import GridPuzzle, Rule
from workbench.kinds.setting.review import Review
from workbench.model.document import Point
from workbench.model.errors import PuzzleError

Key, Modifier = Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, Point] = {
    Key.Key_Left: (-1, 0),
    Key.Key_Right: (1, 0),
    Key.Key_Up: (0, -1),
    Key.Key_Down: (0, 1),
}
# In cells. A line takes a cell only this near its centre, so that it can cross a corner.
_LINE_REACH = 0.42


class GridCanvas(QWidget):
    """``commit`` makes a puzzle the open one, as a step or as more of the last, or raises.

    ``held`` is the selected rule, and ``spot`` is the cursor. With ``moves_on``, a whole digit
    takes the cursor to the next cell.
    """

    acted = Signal(object)  # with the error, or None
    signed = Signal(str)  # any other character that was typed

    def __init__(
        self, puzzle: GridPuzzle, board: GridBoard, commit: Callable[[GridPuzzle, bool], None]
    ) -> None:
        super().__init__()
        self.setAccessibleName("Board")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 240)
        self.setMouseTracking(True)
        self.puzzle, self.board, self._commit = puzzle, board, commit
        self.tool: Tool = Digits()
        self.spot: Point = (0.5, 0.5)
        self.held: Rule | None = None
        self.moves_on = False
        self.review: Review | None = None
        self._hover: Point | None = None
        self._stroke: Stroke | None = None
        self._pointer: Point = self.spot
        self._number = 0  # as typed so far
        self._amending = self._committing = self._is_chosen = False
        self._voice = Voice(self, lambda: spot_words(self.puzzle, self.spot))

    def show_puzzle(self, puzzle: GridPuzzle, board: GridBoard) -> None:
        changed, self.puzzle, self.board = puzzle != self.puzzle, puzzle, board
        if changed and not self._committing:
            self.use(self.tool)
        self.update()

    def show_review(self, review: Review | None) -> None:
        self.review = review
        self.update()

    def use(self, tool: Tool) -> None:
        """The cursor goes to the nearest place where the tool works."""
        self.tool, self._stroke, self._hover = tool, None, None
        columns, rows = range(-1, self.puzzle.columns + 1), range(-1, self.puzzle.rows + 1)
        points = [self.spot, *((x + 0.5, y + 0.5) for y in rows for x in columns)]
        spots = (tool.snap(self.puzzle, p) for p in sorted(points, key=partial(dist, self.spot)))
        self.go_to(next(filter(None, spots), (0.5, 0.5)))

    def go_to(self, spot: Point) -> None:
        self.spot, self.held = spot, self.tool.at(self.puzzle, spot)
        self._number, self._amending, self._is_chosen = 0, False, False
        self.update()

    def act(self, outcome: Callable[[], Outcome], amend: bool = False) -> bool:
        """Whether it was done. If not, the puzzle is as it was, and ``acted`` says why."""
        self._committing = True
        self.update()
        try:
            puzzle, held = outcome()
            changed = puzzle != self.puzzle
            if changed:
                self._commit(puzzle, amend)
        except PuzzleError as error:
            self.acted.emit(error)
            return False
        finally:
            self._committing = False
        self.held, self._amending, self._is_chosen = held, amend or changed, True
        self.acted.emit(None)
        return True

    def geometry_now(self) -> GridGeometry:
        margins = margins_of(self.board, isinstance(self.tool, Clues) and self.tool.in_margin)
        area = fitted_area(self.board, QRectF(self.rect()).adjusted(6, 2, -6, -4), margins, True)
        side = max(area.width() // self.board.columns, 1)
        whole = QRectF(0, 0, side * self.board.columns, side * self.board.rows)
        whole.moveCenter(area.center())
        whole.moveTo(round(whole.left()), round(whole.top()))
        return GridGeometry(self.board, whole, margins)

    def _point(self, event: QMouseEvent) -> Point:
        grid = self.geometry_now()
        at = (event.position() - grid.area.topLeft()) / grid.cell
        return at.x(), at.y()

    def _begin(self, spot: Point, fresh: bool, lower: bool | None = None) -> None:
        # A rule that merely lies under the cursor is not one that a click goes on from.
        again = lower is None or (self._is_chosen and spot == self.spot)
        again = again or bool(self.held and is_waiting(self.held) and self._is_chosen)
        self._stroke = Stroke((spot,), self.held if again else None, fresh, lower)
        self.spot, self._number = spot, 0
        self.update()

    def _extend(self, spot: Point | None) -> None:
        if not (self._stroke and spot and self.tool.drags) or spot == self._stroke.spots[-1]:
            return
        spots = self._stroke.spots
        if self.tool.is_line and max(abs(a - b) for a, b in zip(spot, spots[-1], strict=True)) > 1:
            return
        back = self.tool.is_line and spots[-2:-1] == (spot,)
        self._stroke = self._stroke._replace(spots=spots[:-1] if back else (*spots, spot))
        self.spot = spot
        self.update()

    def _finish(self) -> None:
        stroke, self._stroke = self._stroke, None
        if stroke:
            self.act(lambda: self.tool.drawn(self.puzzle, stroke))
            self._amending = False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer = x, y = self._point(event)
        if self._stroke:
            self._stroke = None
            self.update()
        elif event.button() == Qt.MouseButton.RightButton:
            if spot := Eraser().snap(self.puzzle, (x, y)):
                self._erase(spot)
        elif spot := self.tool.snap(self.puzzle, (x, y)):
            self._begin(spot, bool(event.modifiers() & Modifier.ControlModifier), y % 1 > x % 1)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        (x, y), (left, top) = point, _ = self._point(event), self._pointer
        # A quick hand skips cells, so the way between two reports is walked.
        steps = ceil(dist(point, self._pointer) * 8) if self._stroke else 0
        for i in range(1, steps + 1):
            at = left + (x - left) * i / steps, top + (y - top) * i / steps
            if dist(at, middle(at)) < (_LINE_REACH if self.tool.is_line else 1):
                self._extend(self.tool.snap(self.puzzle, at))
        self._pointer = point
        if (hover := self.tool.snap(self.puzzle, point)) != self._hover:
            self._hover = hover
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._stroke and self.tool.is_line:
            self._extend(self.tool.snap(self.puzzle, self._point(event)))
        self._finish()

    def leaveEvent(self, event: QEvent) -> None:
        self._hover = None
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, modifiers = event.key(), event.modifiers()
        fresh = bool(modifiers & Modifier.ControlModifier)
        if key in _ARROWS and not modifiers & Modifier.AltModifier:
            self._move(_ARROWS[key], bool(modifiers & Modifier.ShiftModifier), fresh)
            return
        if key == Key.Key_Escape:
            self._stroke = None
            self.go_to(self.spot)
            self.acted.emit(None)
            return
        text = "" if modifiers & (Modifier.ControlModifier | Modifier.AltModifier) else event.text()
        if not text and key != Key.Key_Delete:
            super().keyPressEvent(event)
            return
        drawing = self._stroke is not None
        self._finish()
        if key == Key.Key_Backspace and self._number > 9:
            self._type(self._number // 10, more=True)
        elif key in (Key.Key_Delete, Key.Key_Backspace):
            self._erase(self.spot, self.held)
        elif key in (Key.Key_Return, Key.Key_Enter) and (self._number or drawing):
            self._number = 0
        elif text in " ." and self._is_copying():
            if not self._number:
                self._type(0)
            self._move_on()
        elif key in (Key.Key_Space, Key.Key_Return, Key.Key_Enter):
            self._begin(self.spot, fresh)
            self._finish()
        elif text.isdecimal():
            self._type_digit(int(text))
        elif len(text) == 1 and 0 <= (letter := ord(text.upper()[0]) - ord("A")) < self._letters():
            self._type(letter + 10)
            self._number = 0
            self._move_on()
        else:
            self.signed.emit(text)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Key.Key_Shift:
            self._finish()

    def _move(self, way: Point, drawing: bool, fresh: bool) -> None:
        if not drawing:
            self._finish()
        elif self.tool.drags and not self._stroke:
            self._begin(self.spot, fresh)
        (x, y), step = self.spot, self.tool.step
        # Over whatever the tool has no use for, such as the grid between two margins.
        for far in range(1, 2 * max(self.puzzle.rows, self.puzzle.columns) + 4):
            spot = self.tool.snap(self.puzzle, (x + way[0] * far * step, y + way[1] * far * step))
            if spot and (spot[0] - x) * way[0] + (spot[1] - y) * way[1] > 0:
                break
            # Round a corner of the margin.
            turns = (
                self.tool.snap(
                    self.puzzle, (x + way[0] + side * way[1], y + way[1] + side * way[0])
                )
                for side in ((1, -1) if self.tool.in_margin and far == 1 else ())
            )
            if spot := next(filter(None, turns), None):
                break
        else:
            return
        (self._extend if self._stroke else self.go_to)(spot)

    def _letters(self) -> int:
        """How many letters stand for the digits from 10."""
        return min(len(self.board.symbols) - 9, 26) if self.tool.takes_letters else 0

    def _type_digit(self, digit: int) -> None:
        most, longer = self.tool.most(self.puzzle, self.held), self._number * 10 + digit
        # A number that is too large is refused whole. In copying, its digit is the next cell's.
        more = bool(self._number) and most > 9 and (longer <= most or not self._is_copying())
        if self._number and not more:
            self._move_on()
        if self._type(longer if more else digit, more) and not 0 < self._number * 10 <= most:
            self._move_on()

    def _type(self, number: int, more: bool = False) -> bool:
        typed = partial(self.tool.typed, self.puzzle, self.spot, self.held, number)
        done = self.act(typed, amend=more and self._amending)
        # The rest of a rule's refused number must not start a new one.
        self._number = number if done or (more and self.held) else 0
        return done

    def _is_copying(self) -> bool:
        return self.moves_on and isinstance(self.tool, Digits)

    def _move_on(self) -> None:
        if self._is_copying():
            x, y = self.spot
            spot = (x + 1, y) if x + 1 < self.puzzle.columns else (0.5, y + 1)
            self.go_to(self.tool.snap(self.puzzle, spot) or self.spot)

    def _erase(self, spot: Point, held: Rule | None = None) -> None:
        """Of two clues in one place, the one that is held goes."""
        if held and (held.value is not None or isinstance(self.tool, Clues)):
            puzzle = without(self.puzzle, [held])
        else:
            puzzle = self.tool.erased(self.puzzle, spot)
        if self.act(lambda: Outcome(puzzle)):
            self.go_to(self.spot)

    def paintEvent(self, event: QPaintEvent) -> None:
        self._voice.follow()
        grid, held, stroke = self.geometry_now(), self.held, self._stroke
        if stroke:
            try:
                held = self.tool.drawn(self.puzzle, stroke).held
            except PuzzleError:
                held = stroke.held
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current())
            sheet.pixels = self.devicePixelRatioF()
            paper = GridPaper(sheet, self.board, grid.area, grid.margins)
            painting.paint_places(paper, self.puzzle, self.tool)
            spots = stroke.spots if stroke else ()
            painting.paint_puzzle(paper, self.puzzle, held, spots, self.review)
            if self._hover and not stroke:
                painting.paint_cursor(paper, self._hover, sheet.theme.faint)
            ink = sheet.theme.blue if self.hasFocus() else sheet.theme.faint
            painting.paint_cursor(paper, self.spot, ink)
