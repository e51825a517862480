"""Runs every algorithm in a worker, and sets each beside backtracking as it reports."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from workbench.app.jobs.comparing import Comparing
from workbench.app.jobs.worker import Report
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.analysis.contest import AlgorithmComparison
from workbench.engine.levels import LEVELS
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import column, frame, label, row
from workbench.gui.dialogs.compare.algorithm_chart import AlgorithmChart, Watch
from workbench.gui.dialogs.compare.chart import short_name
from workbench.gui.dialogs.compare.controls import run_controls
from workbench.gui.dialogs.compare.saving import export_button
from workbench.gui.dialogs.side_window import WorkWindow
from workbench.gui.paint.targets import Target
from workbench.gui.paint.view import View
from workbench.gui.session import Session
from workbench.model.pencil import pencilled
from workbench.trace.narration.comparisons import who_answers
from workbench.trace.narration.parts import about_parts


def show_algorithms(window: QWidget, session: Session) -> AlgorithmsWindow:
    return AlgorithmsWindow.present(window, session)


class AlgorithmsWindow(WorkWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Compare algorithms", 1000, 560)
        self.worker = JobRunner(self, self._hear)
        self.picture = AlgorithmChart()
        self.chart = View(self.picture, Watch)
        self.chart.picked.connect(self._watch)
        self.verdict, self.caption = label("", "title", wrap=True), label("", "muted", wrap=True)
        self.goal, self.limit, self.stop = run_controls(
            "algorithm", self._restart, self._stop_or_rerun
        )
        card = frame("card", column(self.chart, margins=(10, 10, 10, 4)))
        foot = row(
            *(label("Search for", "muted"), self.goal, None, label("Time for each", "muted")),
            *(self.limit, export_button(self.chart), self.stop),
        )
        layout = column(self.verdict, self.caption, card, foot, margins=(12, 12, 12, 12))
        layout.setStretch(2, 1)
        self.setLayout(layout)
        session.changed.connect(self._follow)
        self.finished.connect(self._end)
        self._restart()

    def _inputs(self) -> object:
        """All that the figures depend on. Which algorithm is being watched is not part of it."""
        document = self.session.document
        plan = replace(document.plan, algorithm="", revisions=(), decisions=())
        return self.session.layout.problem.network, document.given, plan, pencilled(document)

    def _follow(self) -> None:
        if self._inputs() != self._compared:
            self._restart()

    def _restart(self, *_: object) -> None:
        document, self._compared = self.session.document, self._inputs()
        plan, self.picture.attempts = document.plan, {}
        levels = "+".join(name for name in plan.levels if LEVELS[name].propagates)
        before = f"Each runs after {short_name(levels, plan.k)}. " if levels else ""
        maintains = f"Backtracking maintains {LEVELS[plan.strategy.maintain].short}. "
        self.caption.setText(before + maintains + about_parts(self.session.moment.problem))
        self.chart.show_scene(self.session.scene())
        choices = self.limit.value(), self.goal.currentData()
        self.worker.start(Comparing(AlgorithmComparison(document, [*ALGORITHMS], *choices)))
        self._fill()

    def _stop_or_rerun(self) -> None:
        if self.worker.has_job:
            self.worker.close()
            self._fill()
        else:
            self._restart()

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if kind == "data":
            self.picture.attempts[payload.algorithm] = payload
        self._fill()
        if kind in ("refused", "failed"):
            self.verdict.setText(report.cause)

    def _fill(self) -> None:
        running, attempts = self.worker.has_job, [*self.picture.attempts.values()]
        self.stop.setText("Stop" if running else "Run again")
        self.picture.blank = "…" if running else "Not run"
        waiting = "Comparing…" if running else "Stopped before every algorithm had run."
        self.verdict.setText(who_answers(attempts) if len(attempts) == len(ALGORITHMS) else waiting)
        self.chart.update()

    def _watch(self, target: Target | None) -> None:
        if isinstance(target, Watch):
            self.session.set_search(replace(self.session.document.plan, algorithm=target.algorithm))
            self.accept()

    def _end(self) -> None:
        self.session.changed.disconnect(self._follow)
