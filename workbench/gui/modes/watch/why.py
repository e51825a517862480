"""The reasons for a removal, as a tree of sentences that opens a click at a time."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import inf

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, Signal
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
from workbench.app.jobs.why import OPENED_AT_FIRST, AskWhy
from workbench.app.jobs.worker import Report
from workbench.app.watching.playback import WorkerFailure
from workbench.engine.analysis.conflict import part_text
from workbench.engine.core.events import Event
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import ElidedLabel, IconButton, button, column, label, row
from workbench.gui.mode import WATCH
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import Sheet, paragraph_height
from workbench.gui.paint.speech import announce, is_listening, speakable
from workbench.gui.paint.targets import Target
from workbench.gui.session import Session
from workbench.trace.narration.words import Sentence, count, sentence
from workbench.trace.why.answers import Answer, Fold, Key, Question, Told
from workbench.trace.why.explainer import Explainer

# Work that takes longer than this starts again in the worker.
SECONDS_HERE = 0.05
LONGEST_DOMAIN_HERE = 200  # one relation of longer ones is slow to list, and can't be interrupted
MOST_PREMISES = 200

Index = QModelIndex | QPersistentModelIndex


class _TooSlow(Exception):
    pass


@dataclass(frozen=True)
class _Subject(Target):
    """What a reason is about."""

    variables: tuple[int, ...]
    values: tuple[tuple[int, int], ...]
    links: tuple[int, ...]

    def lit_links(self) -> tuple[int, ...]:
        return self.links

    def lit_variables(self) -> Iterable[int]:
        return self.variables

    def lit_values(self) -> Iterable[tuple[int, int]]:
        return self.values


class Reason(QTreeWidgetItem):
    def __init__(self, told: Told, about: Key | Fold | None = None) -> None:
        super().__init__([told.said.text])
        self.told, self.said, self.about = told, told.said, about
        if is_listening():
            self.setData(0, Qt.ItemDataRole.AccessibleTextRole, speakable(told.said.text))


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
        if isinstance(self._reason(index).about, Fold):
            ink = sheet.theme.muted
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
        self._deadline, self._title, self._hint = inf, "", ""
        self._answer, self._shows_own = Answer(), False
        self._then: Callable[[Answer], None] | None = None  # what waits for the worker's answer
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
        self.other = button("", self._switch)
        self.conflict = button("Find the constraints that conflict", self.find_conflict)
        self.close_button = IconButton("close", "Close", self.dismiss)
        heading = row(self.title, self.close_button, stretch=self.title)
        self.setLayout(
            column(
                heading,
                self.tree,
                self.hint,
                self.other,
                self.conflict,
                margins=(13, 6, 6, 10),
                gap=5,
            )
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

    @property
    def is_working(self) -> bool:
        return self._worker.has_job

    def dismiss(self) -> None:
        self._worker.close()
        self._unlight()
        self.is_open, self._explainer, self._then = False, None, None
        self.toggled.emit()

    def ask(self, target: Target | None) -> None:
        """About a value, a pair, or with none the step on show."""
        scene, moment = self._session.scene(), self._session.moment
        if self._explainer is None or self._explainer.record is not moment.record:
            self._explainer = Explainer(
                moment.record, moment.problem, moment.plan, self._poll, moment.story
            )
        step = moment.last_done
        failed = moment.event is Event.END and Event.SOLUTION not in moment.record.events
        hopeless = failed or (
            bool(moment.wipeout) and not moment.counters.nodes and moment.event is not Event.REFUTED
        )
        self.conflict.setVisible(hopeless)
        values = list(target.lit_values()) if target else []
        if failed and not values:
            self.find_conflict()
            return
        name = " with ".join(scene.choice(x, a).text for x, a in values)

        def tell(found: Answer) -> None:
            # A story is short already, and other pairs than its own would seem to contradict it.
            self._answer, self._shows_own = found, moment.in_shortcut
            if found.is_partnerless:
                self._tell(f"Why does {name} have no partner?")
            elif found.own or not values:
                self._tell(f"Why did {name} go?" if values else "Why?")
            else:
                title = f"{name} and its supports" if len(values) == 1 else name
                self._show(title, found.remarks, "Click any other value or pair.")

        if not self._work_out(Question(step, *zip(*values, strict=True)), tell):
            self._show(name or "Why?", [], "Working out the reasons…")

    def _poll(self) -> None:
        if time.thread_time() > self._deadline:
            raise _TooSlow

    def _work_out(self, asked: Question | Key, then: Callable[[Answer], None]) -> bool:
        """Says whether it was done at once."""
        run = self._explainer
        assert run
        job = AskWhy(self._session.document, run.plan, run.record, asked)
        self._worker.stop()
        is_long = max(run.problem.full, default=0).bit_length() > LONGEST_DOMAIN_HERE
        self._deadline = -inf if is_long else time.thread_time() + SECONDS_HERE
        try:
            self._poll()
            found = job.put_to(run)
        except _TooSlow:
            self._then = then
            self._worker.start(job)
            return False
        then(found)
        return True

    def _switch(self) -> None:
        self._shows_own = not self._shows_own
        self._tell(self._title)

    def _tell(self, title: str) -> None:
        found = self._answer
        roots, differ = (
            found.own if self._shows_own else found.shortest,
            found.own != found.shortest,
        )
        hint = "Each reason rests on those under it. Click one to go to its step."
        if differ and not self._shows_own:
            hint = (
                "The shortest reason, in an order of its own. Click a line to see it on the board."
            )
        if found.left_out:
            hint = (
                f"The first {len(roots)} of {count(len(roots) + found.left_out, 'removal')}. {hint}"
            )
        self._show(title, roots, hint)
        story = self._session.moment.in_shortcut
        own = f"Show the {'story' if story else 'run'}’s own chain"
        self.other.setText("Show the shortest reason" if self._shows_own else own)
        self.other.setVisible(differ)

    def _show(self, title: str, roots: Sequence[Key | Sentence], hint: str) -> None:
        self._title, self._hint = title, hint
        self.title.setText(title)
        self.hint.setText(hint)
        self.other.hide()
        self._unlight()
        self.tree.clear()
        self._reasons = []
        self.tree.addTopLevelItems([self._reason(root) for root in roots])
        for reason in self._reasons:  # it grows as they open, so this goes level by level
            known = isinstance(reason.about, Key) and reason.about in self._answer.because
            if known and len(self._reasons) < OPENED_AT_FIRST:
                reason.setExpanded(True)
        self.is_open = True
        self.toggled.emit()
        announce(self, title, self._reasons[0].said.text if self._reasons else hint)

    def _reason(self, about: Key | Fold | Sentence) -> Reason:
        if isinstance(about, Sentence):
            reason, opens = Reason(Told(about, (), (), None)), False
        elif isinstance(about, Fold):
            reason, opens = Reason(about.told, about), True
        else:
            reason = Reason(self._answer.told[about], about)
            opens = about.fact.kind != "chosen" and self._answer.because.get(about) != []
        if opens:
            reason.setChildIndicatorPolicy(Reason.ChildIndicatorPolicy.ShowIndicator)
        self._reasons.append(reason)
        return reason

    def _unfold(self, reason: QTreeWidgetItem) -> None:
        if not isinstance(reason, Reason) or not reason.about or reason.childCount():
            return
        about, found = reason.about, self._answer

        def add(more: Answer) -> None:
            found.told.update(more.told)
            found.because.update(more.because)
            found.folds.update(more.folds)
            self.hint.setText(self._hint)
            for shown in self._reasons[:]:  # those opened meanwhile have been waiting too
                if shown.isExpanded():
                    self._unfold(shown)

        under: list[Key | Fold]
        if isinstance(about, Fold):
            under = [*about.keys]
        elif about in found.because:
            under = [*found.shown_under(about), *filter(None, [found.folds.get(about)])]
        else:
            if not self.is_working and not self._work_out(about, add):
                self.hint.setText("Working out the reasons…")
            return
        reason.addChildren([self._reason(each) for each in under[:MOST_PREMISES]])
        reason.setChildIndicatorPolicy(Reason.ChildIndicatorPolicy.DontShowIndicatorWhenChildless)

    def _go(self, reason: QTreeWidgetItem) -> None:
        """A shorter way's reasons stay put: the run's step would give another cause."""
        if not isinstance(reason, Reason) or not reason.about:
            return
        if isinstance(reason.about, Key) and not reason.about.source:
            self._session.seek(reason.about.fact.step)
        told = reason.told
        self._session.point_at(_Subject(told.variables, told.values, told.links))

    def _unlight(self) -> None:
        if isinstance(self._session.hover, _Subject):
            self._session.point_at(None)

    def find_conflict(self) -> None:
        self.conflict.hide()
        self._show("Why is there no solution?", [], "Looking for constraints that conflict…")
        self._then = None
        self._worker.start(FindConflict(self._session.document))

    def _hear(self, report: Report) -> None:
        kind, payload = report
        if kind == "failed":
            raise WorkerFailure(payload)
        if kind == "done" and self._then:
            self._then(payload)
            return
        if kind == "refused" or not payload:
            self.hint.setText(str(payload or "A variable has no value to begin with."))
            return
        hint = "No solution meets all of these. Drop any one, and the rest can be met."
        self._show(
            "Why is there no solution?",
            [sentence("", part_text(p)[:400]) for p in payload],
            hint,
        )
