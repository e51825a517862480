"""A hint, drawn over any board or graph at the places where that drew its values."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainterPath

from workbench.gui.paint import targets
from workbench.gui.paint.hinting import Chip, Sketch
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around, clamp, grown
from workbench.gui.pictures.boards.grid_figures import GOLD, by_theme
from workbench.gui.pictures.boards.queen_figure import paint_queen
from workbench.gui.pictures.boards.staircase import paint_cross, paint_tick
from workbench.gui.pictures.hint_arrows import paint_arrows
from workbench.kinds.grid import GridBoard
from workbench.kinds.hinting.steps import CAUSE, TARGET, Choice, Pair
from workbench.kinds.logic.reading import LogicBoard
from workbench.kinds.queens import QueensBoard

STRUCK = (Chip.GOES, Chip.LOST)
MOST_BOXED = 2  # more in one cell would bury the candidates that stay


class _Overlay:
    def __init__(self, sheet: Sheet, scene: Scene, sketch: Sketch) -> None:
        self.sheet, self.scene, self.sketch = sheet, scene, sketch
        self.board = board = scene.layout.board
        self.grid = board if isinstance(board, GridBoard) and not board.queens else None
        self.logic = board if isinstance(board, LogicBoard) else None
        self.queens = isinstance(board, QueensBoard | GridBoard) and not self.grid
        self._struck = Counter(x for (x, _), chip in sketch.chips.items() if chip in STRUCK)
        self.values: dict[Choice, QRectF] = {}
        self.cells: dict[int, QRectF] = {}
        self.squares: dict[frozenset[int], QRectF] = {}
        for rect, target, _ in sheet.spots:
            if isinstance(target, targets.Value):
                self.values[target.x, target.a] = rect
            elif isinstance(target, targets.Variable):
                self.cells[target.x] = rect
            elif isinstance(target, targets.Target):
                between = {*target.lit_variables(), *(x for x, _ in target.lit_values())}
                self.squares.setdefault(frozenset(between), rect)
        if self.queens or self.logic:  # a variable is the line of its squares
            lines: dict[int, QRectF] = {}
            for (x, _), rect in self.values.items():
                lines[x] = lines.get(x, rect).united(rect)
            self.cells |= lines

    def paint(self) -> None:
        sheet, sketch = self.sheet, self.sketch
        gold = by_theme(sheet.theme, *GOLD)
        for line in sketch.crossing:
            self._paint_area(line, sheet.roles[TARGET], 0.14, 0)
        for unit in sketch.units:
            wash = 0.04 if sketch.constraints else 0.11
            self._paint_area(unit, gold, wash * sketch.washed, 2.2)
        for x, role in sketch.roles.items():
            if rect := self.cells.get(x):
                with sheet.within(opacity=0 if self.grid else 0.1):  # a grid fills its own cells
                    sheet.box(rect, sheet.roles[role], None, 4)
                sheet.box(grown(rect, -1.2), None, sheet.roles[role], 4, 2)
        for x, _ in sketch.witnesses:
            sheet.dot(self.cells[x].center(), self.cells[x].width() * 0.36, None, sheet.roles[1], 2)
        filled = self.scene.solving.filled if self.scene.solving else {}
        for (x, a), chip in sketch.chips.items():
            if (rect := self._rect((x, a))) and x not in filled:
                with sheet.within(opacity=0.35 if (x, a) in sketch.faint else 1):
                    self._paint_chip(rect, x, a, chip)
        self._paint_squares(sketch.crosses, tick=False)
        self._paint_squares(sketch.ticks, tick=True)
        ends = (end for arrow in sketch.arrows for end in (arrow.start, arrow.end))
        found = {end: rect for end in ends if (rect := self._rect(end) or self.cells.get(end[0]))}
        paint_arrows(sheet, sketch, found, self.grid, self.cells, self.values, filled)

    def _rect(self, choice: Choice) -> QRectF | None:
        square = self.logic.square(*choice) if self.logic else choice
        rect = self.values.get(square) if square else None
        return around(rect.center(), rect.width() * 0.62) if rect and self.queens else rect

    def _paint_area(self, unit: Iterable[int], colour: str, wash: float, width: float) -> None:
        """Cells that touch share one outline."""
        area, plain = QPainterPath(), QPainterPath()
        for x, rect in ((x, self.cells[x]) for x in unit if x in self.cells):
            one, touching = QPainterPath(), self.grid or self.queens or self.logic
            margin, radius = (0.3, 0) if touching else (4, 9)
            one.addRoundedRect(grown(rect, margin), radius, radius)
            area = area.united(one)
            if x not in self.sketch.roles:
                plain = plain.united(one)
        with self.sheet.within(opacity=wash):
            self.sheet.path(plain, colour)
        if width:
            self.sheet.path(area, None, colour, width)

    def _paint_chip(self, rect: QRectF, x: int, a: int, chip: Chip) -> None:
        sheet, theme, role = self.sheet, self.sheet.theme, self.sketch.roles.get(x, CAUSE)
        special = {Chip.PLACED: theme.good, Chip.GOES: theme.removal}
        colour = special.get(chip, sheet.roles[role])
        struck = chip in STRUCK
        if self.scene.swatch(x, a) and not self.grid:  # a fill would hide which colour it is
            ring = colour if chip in (Chip.RESTS, Chip.LOST) else theme.removal
            ring = theme.ink if chip is Chip.PLACED else ring
            sheet.box(grown(rect, 1), None, ring, rect.height() * 0.3, 2)
            if struck:
                sheet.line(rect.bottomLeft(), rect.topRight(), theme.ink, 1.8)
            return
        fill, ink = (theme.card, colour) if struck else (colour, theme.card)
        stroke, weight = colour, 700
        if struck and self.grid and self._struck[x] > MOST_BOXED:
            fill = stroke = sheet.soft(sheet.roles[role], 0.14)
            weight = 400
        elif chip is Chip.GOES:
            fill = sheet.soft(colour, 0.2)
        radius = rect.height() * 0.22
        sheet.box(grown(rect, -0.5), fill, stroke, radius, 1.4)
        if chip is Chip.DOOMED:
            sheet.box(grown(rect, 1.2), None, theme.removal, radius + 1, 2)
        if self.queens or self.logic:
            if struck:
                sheet.cross(rect.center(), rect.width() * 0.2, ink, 1.8)
            elif self.queens:
                paint_queen(sheet, rect.center(), rect.height() * 0.7, ink)
            elif chip is Chip.PLACED:
                paint_tick(sheet, rect, ink)
            else:
                sheet.dot(rect.center(), rect.width() * 0.14, ink)
            return
        if struck:
            inner = grown(rect, -rect.height() * 0.12)
            sheet.line(inner.bottomLeft(), inner.topRight(), sheet.soft(colour, 0.7), 1.2)
        sheet.text(rect.center(), *self._label(rect, x, a), ink, weight, most=rect.width() * 1.1)

    def _label(self, rect: QRectF, x: int, a: int) -> tuple[str, float]:
        text = self.scene.value(x, a)
        if self.grid:
            return text, min(rect.height() * 0.8, rect.width() * 1.3 / len(text))
        return text, clamp(rect.height() * 0.55, 7, 22)

    def _paint_squares(self, pairs: Sequence[Pair], tick: bool) -> None:
        """In a logic grid, where two items meet, and the squares that are the reason."""
        sheet, roles = self.sheet, self.sketch.roles
        for u, v in {(one[0], other[0]) for one, other in pairs}:
            for w in (w for w, role in roles.items() if role == CAUSE):
                for x in (u, v):
                    if self.logic and (rect := self.squares.get(frozenset((x, w)))):
                        sheet.box(rect, None, sheet.roles[CAUSE], 3, 2.2)
            if self.logic and (rect := self.squares.get(frozenset((u, v)))):
                sheet.box(rect, sheet.theme.good if tick else sheet.theme.removal, None, 3)
                (paint_tick if tick else paint_cross)(sheet, rect, sheet.theme.card)


def paint_hint(sheet: Sheet, scene: Scene, sketch: Sketch) -> None:
    """After the board itself, on the same sheet."""
    _Overlay(sheet, scene, sketch).paint()
