"""The tools of a kind of grid, and the switches for its rules of the whole grid."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from workbench.gui.controls.widgets import PaintedButton, Part, column, label
from workbench.gui.modes.edit.boards.grid.painting import paint_icon
from workbench.gui.modes.edit.boards.grid.rule_tools import tools_for, types_for
from workbench.gui.modes.edit.boards.grid.tool import Tool
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import LEFT, Sheet, around, grown, text_width
from workbench.gui.paint.tooltip import tooltip
from workbench.kinds.grids import GridPuzzle


class ToolButton(PaintedButton):
    def __init__(self, tool: Tool) -> None:
        super().__init__()
        self.tool = tool
        self.setText(tool.title)
        self.setToolTip(tooltip(tool.summary))
        self.setCheckable(True)
        self.setAutoExclusive(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter goes back to the board, which is this tool's by then."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.clearFocus()
        super().keyPressEvent(event)

    def sizeHint(self) -> QSize:
        return QSize(round(text_width(self.text(), 12, 600)) + 36, 27)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            sheet, rect = Sheet(painter, colours := theme.current()), QRectF(self.rect())
            if self.isChecked():
                width = 2 if self.hasFocus() else 1
                sheet.box(grown(rect, -1), sheet.soft(colours.blue, 0.12), colours.blue, 6, width)
            elif self.underMouse() or self.hasFocus():
                sheet.box(grown(rect, -1), colours.cell, colours.border, 6)
            y, weight = rect.center().y(), 600 if self.isChecked() else 400
            sheet.text(QPointF(31, y), self.text(), 12, colours.ink, weight, align=LEFT)
            paint_icon(sheet, self.tool, around(QPointF(16, y), 20))


class Palette(QWidget):
    """``buttons`` are by their title, and ``switches`` by their type of rule."""

    def __init__(
        self, puzzle: GridPuzzle, use: Callable[[Tool], None], switch: Callable[[str, bool], None]
    ) -> None:
        super().__init__()
        self.offered = {own.key for own in types_for(puzzle)}
        self.buttons = {tool.title: ToolButton(tool) for tool in tools_for(puzzle)}
        tools = QGridLayout()
        tools.setSpacing(0)
        for i, each in enumerate(self.buttons.values()):
            tools.addWidget(each, *divmod(i, 2))
            each.clicked.connect(lambda _, tool=each.tool: use(tool))
        self.switches: dict[str, QCheckBox] = {}
        for own in types_for(puzzle):
            if own.gesture == "whole":
                box = self.switches[own.key] = QCheckBox(own.title)
                box.setToolTip(tooltip(own.summary))
                box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
                box.clicked.connect(lambda on, key=own.key: switch(key, on))
        whole: list[Part] = [6, label("Whole grid", "section")] if self.switches else []
        boxes = column(*self.switches.values(), margins=(6, 0, 0, 0), gap=1)
        self.setLayout(column(label("Tools", "section"), tools, *whole, boxes, None, gap=4))

    def show_puzzle(self, puzzle: GridPuzzle) -> None:
        for key, box in self.switches.items():
            box.setChecked(bool(puzzle.of_type(key)))
