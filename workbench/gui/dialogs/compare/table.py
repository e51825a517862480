"""The comparison's figures, a row for each level."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from workbench.engine.analysis.comparison import Entry
from workbench.gui.controls.dialog import set_up_as_list
from workbench.gui.dialogs.compare.chart import MEASURES, figures
from workbench.gui.paint.tooltip import tooltip

MOST_IN_VIEW = 8
ROW = 24

_RESULTS = {"open": "Needs search", "solved": "Solves it", "wipeout": "No solution"}
_RESULTS |= {"stopped": "Out of time", "refused": "Refused"}
_TIPS = (
    "Values that the level removes before search. Those an assignment passes over don't count.",
    "All the pairs that it removes, and the longer tuples whose values all remain.",
    "The checks that it makes before search.",
    "The values that search then tries.",
    "Propagation and search together.",
)


class Results(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, 2 + len(MEASURES))
        self.setAccessibleName("Results. Choose a row to see it on the board.")
        for i, title in enumerate(("Level", "Result", *MEASURES)):
            self.setHorizontalHeaderItem(i, _cell(title, ("", "", *_TIPS)[i], right=i > 1))
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(58)
        set_up_as_list(self, ROW)
        self.setShowGrid(False)
        self.setWordWrap(False)

    def fill(
        self, rows: Sequence[tuple[str, Entry | None]], tell: Callable[[Entry], str], running: bool
    ) -> None:
        self.setRowCount(len(rows))
        self.setFixedHeight(min(len(rows), MOST_IN_VIEW) * ROW + 28)
        for i, (name, entry) in enumerate(rows):
            awaited = running and not (entry and (entry.search or not entry.snapshot))
            blank, tip = "…" if awaited else "–", tell(entry) if entry else ""
            texts = [name, _RESULTS[entry.status] if entry else blank]
            texts += [figure.text if figure else blank for figure in figures(entry)]
            for j, text in enumerate(texts):
                self.setItem(i, j, _cell(text, tip, right=j > 1))


def _cell(text: str, tip: str, right: bool) -> QTableWidgetItem:
    cell = QTableWidgetItem(text)
    side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
    cell.setTextAlignment(side | Qt.AlignmentFlag.AlignVCenter)
    cell.setToolTip(tooltip(tip))
    return cell
