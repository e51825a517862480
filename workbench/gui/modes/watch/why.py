"""The chain of reasons for a removal, as a tree of sentences that opens a click at a time."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Signal
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QFrame,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from workbench.app.jobs.conflict import FindConflict
from workbench.app.jobs.worker import Report
from workbench.app.watching.playback import WorkerFailure
from workbench.engine.analysis.conflict import part_text
from workbench.engine.core.events import Event
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import ElidedLabel, IconButton, button, column, label, row
from workbench.gui.mode import WATCH
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import Sheet, paragraph_height
from workbench.gui.paint.targets import Target
from workbench.gui.session import Session
from workbench.trace.narration.words import Sentence, sentence
from workbench.trace.why.explainer import Explainer
from workbench.trace.why.facts import Fact
from workbench.trace.why.supports import standing

OPENED_AT_FIRST = 10
MOST_ROOTS = 30

Index = QModelIndex | QPersistentModelIndex


class Reason(QTreeWidgetItem):
    def __init__(self, said: Sentence, fact: Fact | None = None) -> None:
        super().__init__([said.text])
        self.said, self.fact = said, fact


class _Sentences(QStyledItemDelegate):
    def __init__(self, tree: QTreeWidget, session: Session) -> None:
        super().__init__(tree)
        self._tree, self._session = tree, session

    def _size(self) -> int:
        return round(13 * max(1, self._session.scale))

    def _reason(self, index: Index) -> Reason:
        item = self._tree.itemFromIndex(index)
        assert isinstance(item, Reason)
        return item

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        depth, above = 1, index.parent()
        while above.isValid():
            depth, above = depth + 1, above.parent()
        width = max(170, self._tree.viewport().width() - depth * self._tree.indentation())
        height = paragraph_height(self._reason(index).said.phrases, self._size(), width - 10)
        return QSize(width, round(height) + 11)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        painter.save()
        sheet = Sheet(painter, theme.current(), self._session.scene().colourful)
        rect, said = QRectF(option.rect), self._reason(index).said
        if option.state & QStyle.StateFlag.State_Selected:
            sheet.box(rect.adjusted(0, 1, 0, -1), sheet.theme.cell, sheet.theme.faint, 6)
        ink = sheet.theme.removal if said.tone == "bad" else None
        sheet.paragraph(rect.adjusted(5, 5, -5, -4), said.phrases, self._size(), ink)
        painter.restore()


class WhyPanel(QFrame):
    toggled = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setMinimumSize(280, 170)
        self._session = session
        self.is_open = False
        self._explainer: Explainer | None = None
        self._reasons: list[Reason] = []  # Qt doesn't keep the Python side of an item alive
        self._worker = JobRunner(self, self._hear)
        self.title = ElidedLabel("section")
        self.tree = QTreeWidget()
        self.tree.setIndentation(14)
        self.tree.setHeaderHidden(True)
        self.tree.setExpandsOnDoubleClick(False)
        self.tree.setObjectName("reasons")
        self.tree.setAccessibleName("Reasons")
        self.tree.setItemDelegate(_Sentences(self.tree, session))
        self.tree.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.tree.itemExpanded.connect(self._unfold)
        self.tree.itemClicked.connect(self._go)
        self.tree.itemActivated.connect(self._go)
        self.hint = label("", "muted", wrap=True)
        self.conflict = button("Find the constraints that conflict", self.find_conflict)
        self.close_button = IconButton("close", "Close", self.dismiss)
        heading = row(self.title, self.close_button)
        heading.setStretchFactor(self.title, 1)
        self.setLayout(
            column(heading, self.tree, self.hint, self.conflict, margins=(13, 6, 6, 10), gap=5)
        )
        session.asked.connect(self.ask)
        session.changed.connect(self._follow)
        session.closed.connect(self._worker.close)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.tree.scheduleDelayedItemsLayout()

    def _follow(self) -> None:
        """Reasons belong to one run."""
        if self.is_open and (self._session.playback.catching_up or not self._session.is_in(WATCH)):
            self.dismiss()

    def dismiss(self) -> None:
        self._worker.close()
        self.is_open, self._explainer = False, None
        self.toggled.emit()

    def ask(self, target: Target | None) -> None:
        """About a value, a pair, or with none the step on show."""
        scene, moment = self._session.scene(), self._session.moment
        if self._explainer is None or self._explainer.record is not moment.record:
            self._explainer = Explainer(moment.record, moment.problem, moment.plan)
        self._worker.close()
        step = moment.index - bool(moment.check)
        failed = moment.event is Event.END and Event.SOLUTION not in moment.record.events
        hopeless = failed or (
            bool(moment.wipeout) and not moment.counters.nodes and moment.event is not Event.REFUTED
        )
        self.conflict.setVisible(hopeless)
        if target and (values := list(target.lit_values())):
            name = " with ".join(scene.choice(x, a).text for x, a in values)
            variables, indices = zip(*values, strict=True)
            gone, said = standing(self._explainer, moment, variables, indices)
            if gone:
                self._show(f"Why did {name} go?", gone)
            else:
                self._show(
                    f"{name} and its supports" if len(values) == 1 else name,
                    said,
                    "Click any other value or pair.",
                )
        elif failed:
            self.find_conflict()
        else:
            self._show("Why?", self._explainer.at_step(step)[:MOST_ROOTS])

    def _show(self, title: str, roots: Sequence[Fact | Sentence], hint: str = "") -> None:
        self.title.setText(title)
        self.hint.setText(
            hint or "Each reason rests on those under it. Click one to go to its step."
        )
        self.tree.clear()
        self._reasons = []
        self.tree.addTopLevelItems([self._reason(root) for root in roots])
        for reason in self._reasons:  # it grows as they open, so this goes level by level
            if len(self._reasons) < OPENED_AT_FIRST:
                reason.setExpanded(True)
        self.is_open = True
        self.toggled.emit()

    def _reason(self, about: Fact | Sentence) -> Reason:
        if isinstance(about, Sentence):
            reason = Reason(about)
        else:
            assert self._explainer
            reason = Reason(self._explainer.sentence(about), about)
            if about.kind != "chosen":
                reason.setChildIndicatorPolicy(Reason.ChildIndicatorPolicy.ShowIndicator)
        self._reasons.append(reason)
        return reason

    def _unfold(self, reason: QTreeWidgetItem) -> None:
        if (
            isinstance(reason, Reason)
            and reason.fact
            and self._explainer
            and not reason.childCount()
        ):
            reason.addChildren(
                [self._reason(f) for f in self._explainer.because(reason.fact)[:200]]
            )
            reason.setChildIndicatorPolicy(
                Reason.ChildIndicatorPolicy.DontShowIndicatorWhenChildless
            )

    def _go(self, reason: QTreeWidgetItem) -> None:
        if isinstance(reason, Reason) and reason.fact:
            self._session.seek(reason.fact.step)

    def find_conflict(self) -> None:
        self.conflict.hide()
        self._show("Why is there no solution?", [], "Looking for constraints that conflict…")
        self._worker.start(FindConflict(self._session.document))

    def _hear(self, report: Report) -> None:
        kind, payload = report
        self._worker.close()
        if kind == "failed":
            raise WorkerFailure(payload)
        if kind == "refused" or not payload:
            self.hint.setText(str(payload or "A variable has no value to begin with."))
            return
        hint = "No solution meets all of these. Drop any one, and the rest can be met."
        self._show(
            "Why is there no solution?",
            [sentence("", part_text(p)[:400]) for p in payload],
            hint,
        )
