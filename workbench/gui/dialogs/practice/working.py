"""Takes a student's own list of revisions, and points to the first wrong line."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import accumulate

from PySide6.QtCore import QCoreApplication, QTimer
from PySide6.QtGui import QColor, QKeySequence, QShortcut, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QWidget

from workbench.engine.levels import LEVELS
from workbench.gui.controls.widgets import button, column, frame, label, restyle, row
from workbench.gui.dialogs.practice.notebook import page_for, read_page, write_page
from workbench.gui.dialogs.practice.window import PracticeWindow
from workbench.gui.paint import theme
from workbench.gui.session import Session
from workbench.trace.practice.marker import Marking
from workbench.trace.practice.working import check_working

_ARCS = "X -> Y: remove 4\n(Y, X)  no change\nrevise(Y, Z), D(Y) = {2, 3}"
_TRIPLES = "X, Y via Z: remove (1, 2), (2, 1)\n<X, Z, Y>  no change"
_KEPT = "What you type is kept for this puzzle."
_NOT_KEPT = "This could not be kept on disk. Copy it before you quit."
_HEADINGS = {
    "right": ("All right", "good"),
    "unfinished": ("Right so far, but not finished", "section"),
    "wrong": ("Line {} is the first that is wrong", "problem"),
    "unreadable": ("Line {} isn’t understood, so it isn’t marked", "section"),
}


def show_working(window: QWidget, session: Session) -> WorkingWindow:
    return WorkingWindow.present(window, session)


class WorkingWindow(PracticeWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Check my working")
        self.marking: Marking | None = None
        self._page = page_for(self.document)
        self.editor = QPlainTextEdit(read_page(self._page))
        self.kept = label(_KEPT, "muted", wrap=True)
        self._unkept = QTimer(self, singleShot=True, interval=400)
        self._unkept.timeout.connect(self._keep)
        self.editor.textChanged.connect(self._unkept.start)
        if application := QCoreApplication.instance():
            application.aboutToQuit.connect(self._flush)
        self.finished.connect(self._flush)
        self.editor.setAccessibleName("Your working, one revision a line")
        self.editor.setFont(theme.font(14, mono=True))
        self.editor.setTabChangesFocus(True)
        self.editor.textChanged.connect(self._edited)
        self.check = button("Check", self._check, "primary")
        self.check.setMinimumWidth(110)
        keys = QKeySequence("Ctrl+Return")
        QShortcut(keys, self, self._check)
        self.feedback.setMinimumHeight(54)
        self.rule = label("", "muted", wrap=True)
        shortcut = label(keys.toString(QKeySequence.SequenceFormat.NativeText), "muted")
        card, foot = frame("card"), row(self.kept, shortcut, self.check)
        foot.setStretch(0, 1)
        parts = self.rule, self.editor, self.heading, self.feedback, foot
        card.setLayout(column(*parts, margins=(14, 12, 14, 12), gap=6))
        self.lay_out(card)
        self.editor.setFocus()
        self.begin()

    def _keep(self) -> None:
        self._unkept.stop()
        written = write_page(self._page, self.editor.toPlainText())
        self.kept.setText(_KEPT if written else _NOT_KEPT)
        restyle(self.kept, "muted" if written else "problem")

    def _flush(self) -> None:
        if self._unkept.isActive():
            self._keep()

    def begin(self) -> None:
        if (page := page_for(self.document)) != self._page:
            self._flush()
            self._page = page
            self.editor.setPlainText(read_page(page))
            self._unkept.stop()
        level, rules, examples = LEVELS[self.topic.currentData()], [], []
        if level.revises_arcs:
            rules.append("The arc X → Y removes values from X.")
            examples.append(_ARCS)
        if level.removes_pairs:
            rules.append("The triple ⟨X, Y, Z⟩ removes pairs from R(X, Y).")
            examples.append(_TRIPLES)
        self.rule.setText(
            "\n".join(["Type one revision a line, in any order, or paste a table.", *rules])
        )
        self.editor.setPlaceholderText("\n".join(examples))
        self.draw()
        self._edited()

    def _edited(self) -> None:
        text, self.marking = self.editor.toPlainText(), None
        self._jobs += 1  # a check still under way is of the old text
        self.editor.setExtraSelections([])
        self.check.setEnabled(bool(text.strip()))
        self.say("")

    def _check(self) -> None:
        if self.check.isEnabled():
            level, text = self.topic.currentData(), self.editor.toPlainText()
            self.work("Checking…", partial(check_working, self.document, level, text), self._show)

    def _show(self, marking: Marking) -> None:
        self.marking, colours = marking, theme.current()
        heading, style = _HEADINGS[marking.status]
        self.say(heading.format(marking.line), marking.text, style)
        self.draw(marking.snapshot, marking.item)
        # Qt counts in UTF-16, and Shift+Enter starts a line but not a block.
        lines = self.editor.toPlainText().split("\n")
        starts = [0, *accumulate(len(s.encode("utf-16-le", "replace")) // 2 + 1 for s in lines)]
        spans = [(starts[n - 1], starts[n] - 1) for n in marking.passed]
        lit = [part for span in spans for part in self._light(*span, colours.good, 0.12)]
        if marking.line:
            start, end = starts[marking.line - 1], starts[marking.line] - 1
            colour = colours.removal if marking.status == "wrong" else colours.muted
            lit += self._light(start, end, colour, 0.25)
            self.editor.setTextCursor(self._cursor(end, end))
        self.editor.setExtraSelections(lit)
        self.editor.setFocus()
        # Once the message has taken its room.
        QTimer.singleShot(0, self.editor, self.editor.centerCursor)

    def _cursor(self, start: int, end: int) -> QTextCursor:
        cursor = QTextCursor(self.editor.document())
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        return cursor

    def _light(
        self, start: int, end: int, colour: str, share: float
    ) -> Iterator[QTextEdit.ExtraSelection]:
        """A selection covers the rows that a line wraps over, and a bare cursor fills its last."""
        for first in (start, end):
            line = QTextEdit.ExtraSelection()
            line.cursor = self._cursor(first, end)
            line.format.setBackground(QColor(theme.mix(colour, theme.current().card, share)))
            line.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
            yield line
