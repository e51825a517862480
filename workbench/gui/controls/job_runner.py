"""Runs jobs in a worker process for a widget, and hands it their reports."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QDialog

from workbench.app.jobs.worker import Report, Worker
from workbench.app.jobs.worker_process import Job

LOOK_MS = 20


class JobRunner(Worker):
    """``hear`` is called on the window's thread. A dialog's process ends when the dialog does."""

    def __init__(self, owner: QObject, hear: Callable[[Report], object]) -> None:
        super().__init__()
        self._hear = hear
        self._timer = QTimer(owner, interval=LOOK_MS)
        self._timer.timeout.connect(self._deliver)
        if isinstance(owner, QDialog):
            owner.finished.connect(self.close)

    def start(self, job: Job) -> None:
        super().start(job)
        self._timer.start()

    def close(self) -> None:
        self._timer.stop()
        super().close()

    def _deliver(self) -> None:
        reports = self.reports()
        if not self.busy:  # first, since hearing may start another job or delete the owner
            self._timer.stop()
        for report in reports:
            self._hear(report)
