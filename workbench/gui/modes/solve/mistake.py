"""“Where did I go wrong?”, and the way back."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import polled
from workbench.app.playing.mistakes import Finding, first_mistake
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, column, label
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.paint.hinting import Sketch
from workbench.gui.paint.speech import announce
from workbench.trace.narration.words import count


class MistakeFinder(QWidget):
    """It shows only while it has something to say, and ``ask`` goes elsewhere in the panel."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._move = desk, 0
        self._runner = JobRunner(self, self._hear)
        self.ask = button("Where did I go wrong?", self.look)
        self.answer = label(style="section", wrap=True)
        self.back = button("", self._go_back)
        self.setLayout(column(self.answer, self.back))
        desk.moved.connect(self.dismiss)
        desk.session.closed.connect(self._runner.close)
        self.hide()

    def look(self) -> None:
        self._say("Looking for a solution from here…")
        self._runner.start(partial(polled, partial(first_mistake, self._desk.session.document)))

    def dismiss(self) -> None:
        self._runner.stop()
        if not self.isHidden():
            self._desk.show_sketch(None)
        self.hide()

    def _say(self, text: str) -> None:
        self.answer.setText(text)
        self.back.hide()
        self.show()
        announce(self, text)

    def _hear(self, report: Report) -> None:
        if report.kind in ("refused", "failed"):
            self._say(f"That can’t be worked out here: {report.cause}")
        elif isinstance(finding := report.payload, Finding):
            self._say(finding.text)
            if claim := finding.claim:
                desk, self._move = self._desk, claim.move
                desk.select(tuple(map(desk.problem.variable, claim.names)))
                desk.show_sketch(Sketch([desk.selected]))
                later = len(desk.play.made) - claim.move - 1
                more = f", and the {count(later, 'move')} since" if later else ""
                self.back.setText(f"Take it back{more}")
                self.back.show()

    def _go_back(self) -> None:
        self._desk.back_to(self._move)
        self._desk.say("That move is taken back. Redo still has it, and those after it.")
