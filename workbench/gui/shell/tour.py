"""The first-run tour: a strip over the real window, which it steps through the chain puzzle."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from workbench import formats
from workbench.engine.core.events import Event
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.pc2 import PC2
from workbench.gui.controls.settings import recall, remember
from workbench.gui.controls.widgets import button, frame, label, row
from workbench.gui.mode import WATCH
from workbench.gui.modes.watch.page import WatchPage
from workbench.gui.modes.watch.panels import GAP
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.session import Session
from workbench.gui.shell.header import Header
from workbench.paths import PUZZLES
from workbench.trace.record.moment import REMOVALS
from workbench.trace.record.record import Record

SEEN = "tour seen"
INVITATION = "New here? A one-minute tour shows how propagation removes a pair of values."


class Stop(NamedTuple):
    """The run is shown at the first of ``events``, or at its start if there are none."""

    level: str
    events: tuple[Event, ...]
    place: Callable[[WatchPage, Header], QWidget]
    text: str

    def step(self, record: Record) -> int | None:
        return record.next(self.events, 0) if self.events else 0


STOPS = (
    Stop(
        AC3.name,
        (),
        lambda watch, _: watch.panels.graph,
        "This is a constraint graph. Each variable takes 1 or 2, and each edge says that its "
        "ends differ. Nothing is written between x1 and x3.",
    ),
    Stop(
        AC3.name,
        (Event.VERDICT,),
        lambda _, header: header.level,
        "You choose how hard to look before search. Arc consistency tests single values, and "
        "here it removes none: each has a support.",
    ),
    Stop(
        PC2.name,
        tuple(REMOVALS),
        lambda watch, _: watch.panels.step,
        "Path consistency tests pairs. With x1 = 1 and x3 = 2, nothing is left for x2, so that "
        "pair goes. Click a struck pair to ask why.",
    ),
    Stop(
        PC2.name,
        (Event.VERDICT,),
        lambda watch, _: watch.panels.graph,
        "The dashed edge is a constraint that nobody wrote: x1 = x3. Search will start from "
        "this tighter network.",
    ),
    Stop(
        PC2.name,
        (),
        lambda watch, _: watch.transport,
        "Your turn. Space plays, and the arrow keys step forward and back. Edit lets you draw, "
        "and Puzzles has maps, queens and Sudokus.",
    ),
)


def invitation(start: Callable[[], object]) -> QFrame:
    """The gallery's offer, which stays until the tour is taken or skipped."""
    strip = QFrame()
    strip.setObjectName("tour")

    def close(then: Callable[[], object]) -> None:
        remember(SEEN, True)
        strip.hide()
        then()

    take = button("Take the tour", lambda: close(start), "primary")
    skip = button("Skip", lambda: close(lambda: None))
    strip.setLayout(row(label(INVITATION), None, take, skip, margins=(14, 7, 8, 7)))
    strip.setHidden(recall(SEEN) is True)
    return strip


class Ring(QWidget):
    """Marks a part of the window, and follows it as the panels move."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.around: QWidget | None = None
        self._window = window
        self.hide()

    def mark(self, around: QWidget | None) -> None:
        if self.around:
            self.around.removeEventFilter(self)
        self.around = around
        if around:
            around.installEventFilter(self)
        self._place()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Paint, QEvent.Type.Hide):
            QTimer.singleShot(0, self, self._place)
        return False

    def _place(self) -> None:
        self.setVisible(self.around is not None and self.around.isVisible())
        if self.around:
            rect = QRect(self.around.mapTo(self._window, QPoint()), self.around.size())
            self.setGeometry(rect.adjusted(-4, -4, 4, 4))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current())
            sheet.box(grown(QRectF(self.rect()), -2), None, sheet.theme.blue, 11, 3)


class Tour(QWidget):
    ended = Signal()  # at its last stop

    def __init__(
        self,
        window: QWidget,
        session: Session,
        may_close: Callable[[], bool],
        watch: WatchPage,
        header: Header,
    ) -> None:
        super().__init__()
        self._session, self._may_close, self._parts = session, may_close, (watch, header)
        self._chain = session.document
        self.number = 0
        self.ring = Ring(window)
        self.count, self.text = label("", "section"), label(wrap=True)
        self.back = button("Back", lambda: self._go(self.number - 1))
        self.next = button("Next", lambda: self._go(self.number + 1), "primary")
        self.skip = button("Skip", self.end)
        parts = (self.count, 4, self.text, self.back, self.next, self.skip)
        layout = row(*parts, margins=(14, 6, 8, 6))
        layout.setStretchFactor(self.text, 1)
        strip = frame("tour")
        strip.setLayout(layout)
        self.setLayout(row(strip, margins=(10, GAP, 10, 0)))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.hide()
        session.changed.connect(self._follow)

    def start(self) -> None:
        self._chain = formats.load(PUZZLES / "chain.puzzle")
        self._go(0)
        if self.isVisible():
            self.next.setFocus()

    def end(self) -> None:
        self.hide()
        self.ring.mark(None)

    def _follow(self) -> None:
        """Its words are about the chain as it is, so it ends when the user does something else."""
        session = self._session
        if not session.is_in(WATCH) or session.document.network is not self._chain.network:
            self.end()

    def _go(self, number: int) -> None:
        if number == len(STOPS):
            self.end()
            self.ended.emit()
            return
        if not self._may_close():  # each stop opens the chain afresh
            return
        self.number, stop, session = number, STOPS[number], self._session
        focus = self.focusWidget() if self.isAncestorOf(self.window().focusWidget()) else None
        plan = replace(self._chain.plan, levels=(stop.level,))
        session.open(replace(self._chain, plan=plan))
        session.navigate(lambda playback: playback.go(stop.step))
        last = number == len(STOPS) - 1
        self.count.setText(f"{number + 1} of {len(STOPS)}")
        self.text.setText(stop.text)
        self.next.setText("Done" if last else "Next")
        self.back.setEnabled(number > 0)
        self.skip.setVisible(not last)
        self.show()
        self.ring.mark(stop.place(*self._parts))
        self.ring.raise_()
        if focus and not last:  # at the last stop, Space has to play
            (focus if focus.isEnabled() else self.next).setFocus()
