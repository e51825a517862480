"""The setter's panel: what the clues amount to, worked out afresh after each edit."""

from __future__ import annotations

from html import escape

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QFrame, QScrollArea

from workbench.app.jobs.setting import Reviewing
from workbench.app.jobs.worker import Report
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, column, label, restyle, row
from workbench.gui.paint import theme
from workbench.gui.paint.theme import Theme, font
from workbench.gui.session import Session
from workbench.kinds.setting.clues import as_set
from workbench.kinds.setting.review import Review
from workbench.kinds.setting.words import DOING, findings, headline

_PAUSE = 120  # milliseconds


def colour_of(field: str, colours: Theme) -> str:
    """A finding has the same colour in the panel and on the board."""
    own = {"ambiguous": colours.purple, "redundant": colours.amber, "conflict": colours.removal}
    return own.get(field, colours.ink)


class ReviewPanel(QFrame):
    """It works only while it is on screen. ``review`` is never of an earlier puzzle."""

    reviewed = Signal(object)  # with the review, or None

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("card")
        self._session = session
        self.review: Review | None = None
        self._asked: object = None
        self.worker = JobRunner(self, self._hear)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE)
        self._timer.timeout.connect(self._start)
        self.live = QCheckBox("Check as I edit")
        self.live.setChecked(True)
        self.live.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.live.toggled.connect(self._restart)
        self.stop_button = button("Stop", self._stop)
        room = self.stop_button.sizePolicy()
        room.setRetainSizeWhenHidden(True)
        self.stop_button.setSizePolicy(room)
        self.headline, self.status = label(wrap=True), label(style="muted", wrap=True)
        self.headline.setFont(font(15, 600))
        self.details = label(wrap=True)
        self.details.setTextFormat(Qt.TextFormat.RichText)
        self.details.setAlignment(Qt.AlignmentFlag.AlignTop)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setAccessibleName("What the clues amount to")
        scroll.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        scroll.setMinimumHeight(40)
        scroll.setWidget(self.details)
        self.details.setAutoFillBackground(False)
        scroll.viewport().setAutoFillBackground(False)
        top = row(self.live, None, self.stop_button)
        layout = column(top, self.headline, self.status, scroll, margins=(12, 6, 8, 8), gap=3)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        session.changed.connect(self._follow)
        session.opened.connect(self._follow)
        session.closed.connect(self._timer.stop)
        session.closed.connect(self.worker.close)

    @property
    def is_working(self) -> bool:
        return self._timer.isActive() or self.worker.has_job

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def hideEvent(self, event: QHideEvent) -> None:
        if self.is_working:
            self._halt()
            self._asked = None

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange and self.review:
            self._write(self.review)
        super().changeEvent(event)

    def _question(self) -> object:
        """All that the answer depends on, so that typing a title costs nothing."""
        document = self._session.document
        board = {key: value for key, value in document.board.items() if key != "setter"}
        network = document.network
        return network.variables, network.constraints, document.clues, document.kind, board

    def _follow(self) -> None:
        if self.isVisible() and self._question() != self._asked:
            self._restart()

    def _restart(self) -> None:
        self._halt()
        self._asked, self.review = self._question(), None
        self.details.clear()
        live = self.live.isChecked()
        self.headline.setText("Looking for solutions…" if live else "Not checked.")
        restyle(self.headline, "muted")
        if live:
            self._timer.start()
        self._say("")
        self.reviewed.emit(None)

    def _start(self) -> None:
        self.worker.start(Reviewing(as_set(self._session.document)))

    def _halt(self) -> None:
        self._timer.stop()
        self.worker.stop()

    def _stop(self) -> None:
        self._halt()
        self._end("Stopped. The next edit starts it again.")

    def _end(self, why: str) -> None:
        if self.review is None:
            self.headline.setText("Not checked.")
        self._say(why)

    def _say(self, text: str) -> None:
        self.status.setText(text)
        self.status.setVisible(bool(text))
        self.stop_button.setVisible(self.is_working)

    def _hear(self, report: Report) -> None:
        if isinstance(review := report.payload, Review):
            self.review = review
            self.headline.setText(headline(review))
            restyle(self.headline, {0: "problem", 1: "good"}.get(review.solutions, ""))
            self._write(review)
            self._say(DOING.get(review.doing, ""))
            self.reviewed.emit(review)
        else:
            self._end("" if report.kind == "done" else f"It can’t be worked out: {report.cause}.")

    def _write(self, review: Review) -> None:
        session, parts = self._session, []
        if self._question() != self._asked:
            return
        for field, heading, text in findings(
            review, session.document.network, session.layout.board
        ):
            lines = "".join(f"<br>{escape(line)}" for line in text.splitlines())
            title = f'<b style="color:{colour_of(field, theme.current())}">{escape(heading)}</b>'
            parts.append(f'<p style="margin:0 0 6px 0">{title}{lines}</p>')
        self.details.setText("".join(parts))
