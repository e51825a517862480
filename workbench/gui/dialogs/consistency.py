"""Says which consistencies the network has at the step on show."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QScrollArea, QSpinBox, QWidget

from workbench.app.jobs.survey import SURVEYED, Finding, Survey
from workbench.app.jobs.worker import Report
from workbench.engine.analysis.witness import Witness
from workbench.engine.levels import LEVELS
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import PaintedButton, column, frame, label, row
from workbench.gui.dialogs.side_window import SideWindow
from workbench.gui.paint import targets, theme
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, grown
from workbench.gui.paint.targets import Target
from workbench.gui.paint.tooltip import tooltip
from workbench.gui.session import Session
from workbench.model.pencil import posed
from workbench.model.plan import Conventions, Plan

# While a run plays, a survey gets this long before the next replaces it.
SETTLE_MS = 120

_VERDICTS = {"holds": "Yes", "fails": "No", "unknown": "Not known", "": "Checking…"}


def show_consistencies(window: QWidget, session: Session) -> Consistencies:
    return Consistencies.present(window, session)


class Row(PaintedButton):
    """One consistency. A ``stale`` finding is an earlier step's, shown faintly until replaced."""

    def __init__(self, level: str) -> None:
        super().__init__()
        self.finding = Finding(level, "")
        self.stale = True
        self.setCheckable(True)
        self.setFixedHeight(38)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_finding(self, finding: Finding, stale: bool) -> None:
        self.finding, self.stale = finding, stale
        self.setEnabled(finding.witness is not None and not stale)
        self.setChecked(False)
        hand = Qt.CursorShape.PointingHandCursor
        self.setCursor(hand if self.isEnabled() else Qt.CursorShape.ArrowCursor)
        self.setAccessibleDescription(f"{self._verdict()}. {finding.text}")
        self.setToolTip(tooltip(finding.text or LEVELS[finding.level].summary))
        self.update()

    def _verdict(self) -> str:
        return _VERDICTS["" if self.stale else self.finding.verdict]

    def paintEvent(self, event: QPaintEvent) -> None:
        rect, colours = grown(QRectF(self.rect()), -1), theme.current()
        verdict, text = self.finding.verdict, self.finding.text
        tone = {"holds": colours.good, "fails": colours.removal}.get(verdict, colours.muted)
        tone = colours.faint if self.stale else tone
        with QPainter(self) as painter:
            sheet = Sheet(painter, colours)
            if self.isEnabled() and (self.isChecked() or self.hasFocus() or self.underMouse()):
                ring = colours.blue if self.hasFocus() else tone if self.isChecked() else None
                sheet.box(rect, colours.cell, ring, 7)
            mark = QPointF(17, rect.center().y())
            sheet.dot(mark, 9, sheet.soft(tone))
            if verdict == "holds":
                for end in (QPointF(-4, 0), QPointF(4.5, -3.5)):
                    sheet.line(mark + QPointF(-1, 3.5), mark + end, tone, 1.8)
            elif verdict == "fails":
                sheet.cross(mark, 3.3, tone, 1.8)
            elif verdict:
                sheet.text(mark, "?", 12, tone, 700)
            y, right = rect.center().y() - (8 if text else 0), rect.right() - 8
            sheet.text(QPointF(35, y), self.text(), 13, None, 600, LEFT, right - 110)
            sheet.text(QPointF(right, y), self._verdict(), 12, tone, 600, RIGHT)
            ink = colours.faint if self.stale else colours.muted
            sheet.words(QPointF(35, y + 16), text, 12, ink, LEFT, right - 35)


class Consistencies(SideWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session)
        self.setWindowTitle("Which consistencies hold now?")
        self.worker = JobRunner(self, self._hear)
        self._survey: Survey | None = None
        self._settle = QTimer(self, interval=SETTLE_MS, singleShot=True)
        self._settle.timeout.connect(self._start)
        self.rows = {level: Row(level) for level in SURVEYED}
        for each in self.rows.values():
            each.clicked.connect(lambda _=False, each=each: self._light(each))
        self.heading = label("", "section")
        self.k = QSpinBox(minimum=1, maximum=99, value=self.session.document.plan.k, prefix="K = ")
        self.k.setAccessibleName("K, for k-consistency")
        self.k.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.k.valueChanged.connect(self._follow)
        card = frame("card", column(*self.rows.values(), None, margins=(5, 5, 5, 5), gap=0))
        scroll = QScrollArea(widgetResizable=True)
        scroll.setAccessibleName("Consistencies")
        scroll.setWidget(card)
        hint = label("Click a failure to light up its witness.", "muted")
        top = row(column(self.heading, hint, gap=1), None, self.k)
        self.setLayout(column(top, scroll, margins=(12, 10, 12, 12)))
        room = self.screen().availableGeometry().height() - 120
        self.resize(480, min(card.sizeHint().height() + 72, room))
        scroll.setFocus()  # not the spin box, which would keep the arrows from the run
        self.session.moved.connect(self._follow)
        self.finished.connect(self._end)
        self._follow()

    def _follow(self) -> None:
        session, k = self.session, self.k.value()
        moment, network = session.moment, posed(session.document)
        self.heading.setText(f"At step {moment.index:,}" if moment.index else "At the start")
        plan = session.document.plan
        conventions = Conventions(normalise=plan.conventions.normalise)
        plan = Plan(conventions=conventions, order=plan.order, k=k)
        survey, before = Survey(network, plan, moment.state.snapshot()), self._survey
        same_network = before is not None and before.network is network
        if before and same_network and (before.plan, before.snapshot) == (plan, survey.snapshot):
            return
        self._survey = survey
        self.worker.stop()
        if any(each.isChecked() for each in self.rows.values()):
            session.point_at(None)
        for level, each in self.rows.items():
            each.setText(LEVELS[level].consistency.format(k=k))
            each.show_finding(each.finding if same_network else Finding(level, ""), stale=True)
        if not self._settle.isActive():
            self._settle.start()

    def _start(self) -> None:
        if self._survey:
            self.worker.start(self._survey)

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if kind == "data":
            self.rows[payload.level].show_finding(payload, stale=False)
        elif kind in ("refused", "failed"):
            for level, each in self.rows.items():
                if each.stale:
                    each.show_finding(Finding(level, "unknown", report.cause), stale=False)

    def _light(self, clicked: Row) -> None:
        for each in self.rows.values():
            each.setChecked(each is clicked and clicked.isChecked())
        witness = clicked.finding.witness if clicked.isChecked() else None
        selected, target = _in_views(witness) if witness else ((), None)
        self.session.select(selected)
        self.session.point_at(target)

    def _end(self) -> None:
        self.session.moved.disconnect(self._follow)
        self._settle.stop()


def _in_views(witness: Witness) -> tuple[tuple[int, ...], Target]:
    """What to select, and what to point at. Several selected variables show their relation."""
    selected, blamed = witness.variables, witness.fails_at
    if len(selected) == 1 and blamed is not None and blamed not in selected:
        selected += (blamed,)
    if not witness.indices:
        return selected, targets.Scope(witness.variables)
    values = tuple(zip(witness.variables, witness.indices, strict=True))
    if len(values) == 1:
        return selected, targets.Value(*values[0])
    if len(values) == 2:
        return selected, targets.Pair(*values[0], *values[1])
    return selected, targets.Combination(values)
