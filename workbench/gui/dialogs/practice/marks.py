"""A class's marks, beside the chosen student's working."""

from __future__ import annotations

from PySide6.QtGui import QColor, QFontMetricsF, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QTextEdit, QWidget

from workbench.app.teaching.marking import LONGEST_KEPT, Result
from workbench.gui.controls.dialog import set_up_as_list
from workbench.gui.controls.widgets import row
from workbench.gui.paint import theme

MOST_REMARKS = 50


def _colour(status: str) -> str:
    colours = theme.current()
    plain = {"right": colours.good, "unfinished": colours.ink, "missing": colours.muted}
    return plain.get(status, colours.removal)


class Marks(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._results: list[Result] = []
        self.table = table = QTableWidget(0, 3)
        table.setAccessibleName("Marks")
        table.setHorizontalHeaderLabels(["Name", "Status", "Score"])
        set_up_as_list(table, 26)
        table.setWordWrap(False)
        table.horizontalHeader().setHighlightSections(False)
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        table.itemSelectionChanged.connect(self._show_chosen)
        self.working = QTextEdit(readOnly=True, tabChangesFocus=True)
        self.working.setAccessibleName("The chosen student’s remarks and working")
        self.working.document().setDocumentMargin(10)
        layout = row(table, self.working)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def show_results(self, results: list[Result]) -> None:
        """It opens on the first that has something to be read."""
        self.table.clearSelection()
        self._results = results
        self.table.setRowCount(len(results))
        for i, result in enumerate(results):
            own = result.marking
            score = f"{own.score} out of {own.out_of}" if own else ""
            items = [QTableWidgetItem(text) for text in (result.name, result.status, score)]
            items[1].setForeground(QColor(_colour(result.status)))
            for j, item in enumerate(items):
                self.table.setItem(i, j, item)
        self.table.selectRow(next((i for i, own in enumerate(results) if own.remarks), 0))

    def _show_chosen(self) -> None:
        self.working.clear()
        if not (chosen := self.table.selectedItems()):
            return
        result, colours = self._results[chosen[0].row()], theme.current()
        cursor = QTextCursor(self.working.document())

        def write(text: str, colour: str, weight: int = 400, mono: bool = False) -> None:
            shape, look = QTextBlockFormat(), QTextCharFormat()
            shape.setBottomMargin(1 if mono else 8)
            look.setFont(theme.font(13, weight, mono=mono))
            hang = QFontMetricsF(look.font()).horizontalAdvance("10  ") * mono
            shape.setLeftMargin(hang)
            shape.setTextIndent(-hang)
            look.setForeground(QColor(colour))
            (cursor.insertBlock if cursor.position() else cursor.setBlockFormat)(shape)
            cursor.insertText(text, look)

        write(result.file or f"No file is named for {result.name}.", colours.ink, 600)
        for remark in result.remarks[:MOST_REMARKS]:
            write(remark, colours.ink)
        if result.remarks[MOST_REMARKS:]:
            write("The CSV has the rest.", colours.muted)
        wrong = {own.line for own in result.marking.mistakes} if result.marking else set()
        for number, line in enumerate(
            result.working.rstrip().split("\n") if result.working else (), 1
        ):
            colour, weight = (colours.removal, 700) if number in wrong else (colours.muted, 400)
            write(f"{number:>2}  {line}", colour, weight, mono=True)
        if len(result.working) == LONGEST_KEPT:
            write("The file has the rest.", colours.muted)
