"""The hint in the side panel: where to look, the idea, and the move, one press after another."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QKeySequence, QPainter, QPaintEvent, QShortcut
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.app.jobs.worker import Report
from workbench.app.jobs.worker_process import polled
from workbench.gui.controls.job_runner import JobRunner
from workbench.gui.controls.widgets import button, column, label, restyle, row
from workbench.gui.modes.solve.desk import Desk
from workbench.gui.modes.solve.mistake import MistakeFinder
from workbench.gui.modes.solve.sketches import Page, digit_grid, nudge_of, pages_of
from workbench.gui.paint import theme
from workbench.gui.paint.hinting import Sketch
from workbench.gui.paint.sheet import Sheet, paragraph_height
from workbench.gui.paint.speech import announce
from workbench.gui.paint.tooltip import tooltip
from workbench.kinds.hinting import finder
from workbench.kinds.hinting.steps import Hint
from workbench.model.errors import PuzzleError
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.words import Phrase, sentence

SIZE = 14
ASK, SHOW, MAKE, FIND = "Hint", "Show me", "Make the move", "Find the move"
SKIP = "Skip to the digit"
WRONG = "There is no solution from here, so any hint would mislead. One of your moves is wrong."


class _Said(QWidget):
    """A sentence whose variables have the colours that they have on the board."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._phrases = desk, list[Phrase]()
        policy = QSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Minimum)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def say(self, phrases: list[Phrase]) -> None:
        self._phrases = phrases
        self.setAccessibleName(plain_text(phrases))
        self.updateGeometry()
        self.update()

    def heightForWidth(self, width: int) -> int:
        return round(paragraph_height(self._phrases, SIZE, width)) + 2

    def sizeHint(self) -> QSize:
        return QSize(100, SIZE)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current(), self._desk.session.scene().colourful)
            sheet.paragraph(QRectF(self.rect()), self._phrases, SIZE)


class HintCard(QWidget):
    """It shows only while there is a hint, and ``ask`` goes elsewhere in the panel."""

    def __init__(self, desk: Desk, mistake: MistakeFinder) -> None:
        super().__init__()
        self._desk, self._mistake = desk, mistake
        self._runner = JobRunner(self, self._hear)
        self.hint: Hint | None = None
        self.pages: list[Page] = []
        self.at = 0
        self.ask = button(ASK, self.press, "primary")
        self.ask.setToolTip(tooltip("Where to look, then the idea, then the move (H)"))
        self.headline, self.said = label("", "title", wrap=True), _Said(desk)
        self.place = label(style="muted")
        self.place.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.back = button("‹ Back", partial(self.turn, -1))
        self.next = button("Next ›", partial(self.turn, 1))
        self.put_away = button("Hide", self.dismiss)
        for each, key in ((self.back, ","), (self.next, "."), (self.put_away, "Esc")):
            each.setToolTip(tooltip(f"Key: {key}"))
            QShortcut(QKeySequence(key), each).activated.connect(each.click)
        self._turning = QWidget()
        self._turning.setLayout(row(self.back, None, self.place, None, self.next, gap=0))
        top = row(self.headline, self.put_away, stretch=self.headline)
        self.setLayout(column(top, self._turning, self.said, gap=6))
        desk.moved.connect(self.dismiss)
        desk.session.closed.connect(self._runner.close)
        mistake.ask.clicked.connect(self.dismiss)
        self.hide()

    def press(self) -> None:
        """Goes on to the next size."""
        desk, asked = self._desk, self.ask.text()
        if asked == FIND:
            self.dismiss()
            self._mistake.look()
        elif self.hint and asked in (MAKE, SKIP):
            last = self.hint.steps[-1].said
            desk.make(self.hint.move)
            self.dismiss()
            if not desk.standing.finished:
                desk.say(f"{last.headline}. {last.text}")
        elif self.hint:
            desk.select(())
            self._show(pages_of(self.hint, desk.scene()), MAKE)
        elif not (self._runner.busy or desk.standing.finished):
            self._look()

    def turn(self, by: int) -> None:
        if 0 <= self.at + by < len(self.pages):
            self.at += by
            said, sketch, place, leads_on = self.pages[self.at]
            if self.ask.text() in (MAKE, SKIP):
                self.ask.setText(SKIP if leads_on else MAKE)
            self.headline.setText(said.headline)
            restyle(self.headline, "titleProblem" if said.tone == "bad" else "title")
            self.said.say(said.phrases)
            self.place.setText(place)
            announce(self, said.headline, said.text, place)
            self.back.setEnabled(self.at > 0)
            self.next.setEnabled(self.at < len(self.pages) - 1)
            self._desk.show_sketch(sketch)

    def dismiss(self) -> None:
        self._runner.stop()
        self.hint, self.pages = None, []
        self.ask.setText(ASK)
        self.hide()
        self._desk.show_sketch(None)

    def _look(self) -> None:
        desk, document = self._desk, self._desk.session.document
        self._mistake.dismiss()
        left = list(desk.standing.state.domains) if desk.helped else ()
        position = finder.position_of(document, desk.position, left)
        # With no candidates on show, removing one would be no move. Other boards show crosses.
        to_value = not desk.helped and digit_grid(desk.scene()) is not None
        find = partial(finder.hint, document, position, to_value=to_value)
        job = partial(finder.refuse, document) if desk.standing.clashes else find
        self._say("Looking for a hint…", "You needn’t wait for it.")
        self._runner.start(partial(polled, job))

    def _hear(self, report: Report) -> None:
        if isinstance(report.payload, Hint):
            self.hint = report.payload
            self._show([nudge_of(self.hint)], SHOW)
        elif report.kind == "refused" and finder.LOST in report.cause:
            self._say("Something went wrong earlier", WRONG, FIND)
        elif report.kind == "refused" and finder.IMPOSSIBLE in report.cause:
            self._say("No hint", "This puzzle has no solution, whatever you do. Watch shows why.")
        elif isinstance(report.payload, PuzzleError):  # its fix is for a run, not for a solver
            self._say("No hint", f"That can’t be worked out here: {report.payload.cause}.")
        elif report.kind == "failed":
            self._say("No hint", f"That can’t be worked out here: {report.cause}")

    def _say(self, headline: str, text: str, onward: str = ASK) -> None:
        self._show([Page(sentence(headline, text), Sketch())], onward)

    def _show(self, pages: list[Page], onward: str) -> None:
        self.pages, self.at = pages, 0
        self.ask.setText(onward)
        self._turning.setVisible(len(pages) > 1)
        self.show()
        self.turn(0)
