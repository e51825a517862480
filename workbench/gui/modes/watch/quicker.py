"""The button that offers, when a search runs long, the ways that were found to be shorter."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QPushButton

from workbench.app.jobs.advising import Advice, Advising
from workbench.app.jobs.worker import Report
from workbench.engine.core.events import Event
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.session import Session
from workbench.model.pencil import posed
from workbench.trace.narration.words import count, listed
from workbench.trace.record.record import Record

LONG_SEARCH = 30_000  # steps


class QuickerWays(QPushButton):
    learnt = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__("Quicker ways")
        self.setObjectName("primary")
        self._session = session
        self._runner = JobRunner(self, self._hear)
        self._record: Record | None = None  # whose search the advice is for
        self._trying = False
        self.advice: list[Advice] = []
        self._menu = QMenu(self)
        self.setMenu(self._menu)
        session.closed.connect(self._runner.close)

    def follow(self, waiting: bool) -> None:
        """The trials begin once somebody is ``waiting`` for a long search, or watches it."""
        session, record = self._session, self._session.moment.record
        if self._record is not None and self._record is not record:
            self._runner.close()
            self._record, self.advice = None, []
        wanted = waiting or session.moment.phase.searching
        if wanted and self._record is None and self._is_long(record):
            self._record, self._trying = record, True
            document = session.document
            job = Advising(posed(document), document.given, session.moment.plan, LONG_SEARCH)
            self._runner.start(job)
        self.setVisible(bool(self.advice) and wanted)

    def _is_long(self, record: Record) -> bool:
        session, last = self._session, record.phases[-1] if record.phases else None
        if not (last and last.searching and len(record) - last.start > LONG_SEARCH):
            return False
        answer = Event.END if session.document.network.objective else Event.SOLUTION
        return record.next((answer,), last.start, last.start + LONG_SEARCH) is None

    @property
    def said(self) -> str:
        """What the trials have shown, as a sentence to follow another."""
        if self.advice:
            best = sorted(self.advice, key=lambda each: each.steps)[:3]
            found = listed(f"{each.name} took {count(each.steps, 'step')}" for each in best)
            return f" In a trial, {found}."
        if self._record is None:
            return ""
        return " Trying other ways…" if self._trying else " No other way ended in a brief trial."

    def _hear(self, report: Report) -> None:
        if isinstance(report.payload, Advice):
            self.advice.append(report.payload)
            self._menu.clear()
            for each in sorted(self.advice, key=lambda each: each.steps):
                text = f"Use {each.name}: {count(each.steps, 'step')}"
                self._menu.addAction(text, partial(self._take, each))
        self._trying = self._runner.busy
        self.learnt.emit()

    def _take(self, advice: Advice) -> None:
        session = self._session
        begun = session.moment.record.phases[-1].start
        session.set_plan(replace(advice.plan, story=session.document.plan.story), begun)
