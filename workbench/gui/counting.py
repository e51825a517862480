"""Counts the solutions, with the tally on show as it grows."""

from __future__ import annotations

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QWidget

from workbench.app.counting import Counting, Tally
from workbench.app.playback import WorkerFailure
from workbench.app.worker import Worker
from workbench.gui.widgets import button, column, label, row
from workbench.model.document import Document
from workbench.trace.words import count


class CountDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Count the solutions")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(440)
        self.total, self.cost = label("Counting…", "heading"), label("", "muted", wrap=True)
        self.end = button("Stop", self.reject, "primary")
        self.setLayout(
            column(self.total, self.cost, 8, row(None, self.end), margins=(20, 18, 20, 16))
        )
        self._worker = Worker()
        self._worker.start(Counting(document))
        self._timer = QTimer(self, interval=50)
        self._timer.timeout.connect(self._take_reports)
        self._timer.start()
        self.finished.connect(self._finish)

    def _finish(self) -> None:
        self._timer.stop()
        self._worker.close()
        self.end.setText("Close")

    def _take_reports(self) -> None:
        for kind, payload in self._worker.reports():
            if kind != "data":
                self._finish()
            if isinstance(payload, Tally):
                work = payload.counters
                self.total.setText(
                    count(payload.solutions, "solution") + " so far" * (kind == "data")
                )
                figures = {"node": work.nodes, "dead end": work.dead_ends, "check": work.checks}
                self.cost.setText(", ".join(count(n, noun) for noun, n in figures.items()))
            elif kind == "refused":
                self.total.setText("Can’t count")
                self.cost.setText(str(payload))
            else:
                raise WorkerFailure(payload)
