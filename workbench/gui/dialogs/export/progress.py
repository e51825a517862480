"""Waits for an export in its own process, so the window stays alive and Cancel works at once."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QProgressBar, QWidget

from workbench.app.jobs.exporting import Exporting
from workbench.app.jobs.worker import Report
from workbench.app.watching.playback import WorkerFailure
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import button, column, label, row


class ExportProgress(Dialog):
    def __init__(
        self, parent: QWidget, name: str, job: Exporting[Any], then: Callable[[list[bytes]], None]
    ) -> None:
        super().__init__(parent, "Export")
        self.setMinimumWidth(380)
        self._window, self._then = parent, then
        self.cancel = button("Cancel", self.reject)
        bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        parts = (label(f"Making “{name}”…", wrap=True), bar, row(None, self.cancel))
        self.setLayout(column(*parts, margins=(20, 18, 20, 16), gap=12))
        self.worker = JobRunner(self, self._hear)
        self.worker.start(job)

    def _hear(self, report: Report) -> None:
        kind, payload = report
        self.accept()
        if kind == "done":
            self._then(payload)
        elif kind == "refused":
            complain(self._window, "That could not be exported.", payload.sentence)
        else:
            raise WorkerFailure(payload)
