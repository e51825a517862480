"""The list of levels to tick, with room for chains."""

from __future__ import annotations

from collections.abc import Iterable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QFrame, QLineEdit, QWidget

from workbench.engine.analysis.comparison import by_strength
from workbench.engine.levels import LEVELS
from workbench.gui.controls.level_choice import ARCS_THEN_PAIRS, chain_title
from workbench.gui.controls.widgets import column, label, scrolling
from workbench.gui.paint.tooltip import tooltip
from workbench.model.errors import PuzzleError, one_of


class Picker(QFrame):
    changed = Signal()
    refused = Signal(str)

    def __init__(self, ticked: Iterable[str]) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setFixedWidth(224)
        self.boxes: dict[str, QCheckBox] = {}
        self._list = column(None, gap=3)
        inside = QWidget()
        inside.setLayout(self._list)
        self.chain = QLineEdit(placeholderText="Add a chain: gac+pc2")
        self.chain.setAccessibleName("Add a chain of levels")
        self.chain.returnPressed.connect(self._add_typed)
        heading = label("Levels, weakest first", "section")
        self.setLayout(column(heading, scrolling(inside), self.chain, margins=(12, 10, 8, 10)))
        for level in by_strength([*LEVELS, ARCS_THEN_PAIRS, *(ticked := list(ticked))]):
            self._add(level).setChecked(level in ticked)

    @property
    def levels(self) -> list[str]:
        return [level for level, box in self.boxes.items() if box.isChecked()]

    def _add(self, level: str) -> QCheckBox:
        box = self.boxes[level] = QCheckBox(chain_title(level))
        box.setToolTip(tooltip(LEVELS[level].summary if level in LEVELS else level))
        box.clicked.connect(self.changed)
        self._list.insertWidget(by_strength(self.boxes).index(level), box)
        return box

    def _add_typed(self) -> None:
        names = self.chain.text().lower().replace("+", " ").replace(",", " ").split()
        try:
            level = "+".join(one_of(name, LEVELS, "level") for name in names)
        except PuzzleError as error:
            self.refused.emit(error.sentence)
            return
        if level:
            box = self.boxes.get(level) or self._add(level)
            box.setChecked(True)
            self.chain.clear()
            self.changed.emit()
