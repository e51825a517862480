"""Takes a student's own list of revisions, and points to the first wrong line."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QColor, QKeySequence, QShortcut, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from workbench.gui import theme
from workbench.gui.practice.desk import PracticeDesk
from workbench.gui.widgets import button, column, frame, label, row
from workbench.trace.practice.working import Marking, check_working

if TYPE_CHECKING:
    from workbench.gui.window import Window

_ARCS = "X -> Y: remove 4\n(Y, X)  no change\nrevise(Y, Z), D(Y) = {2, 3}"
_TRIPLES = "X, Y via Z: remove (1, 2), (2, 1)\n<X, Z, Y>  no change"
_EXAMPLES = {"pc2": _TRIPLES, "strong-pc": f"{_ARCS}\n{_TRIPLES}"}
_HEADINGS = {
    "right": ("All right", "good"),
    "unfinished": ("Right so far, but not finished", "section"),
    "wrong": ("Line {} is the first that is wrong", "problem"),
    "unreadable": ("Line {} can’t be read", "problem"),
}


def show_working(window: Window) -> WorkingWindow:
    return WorkingWindow.present(window)


class WorkingWindow(PracticeDesk):
    def __init__(self, window: Window) -> None:
        super().__init__(window, "Check my working")
        self.marking: Marking | None = None
        # It outlives this window, so that a stray Esc doesn't lose what was typed.
        self._window = window
        self.editor = QPlainTextEdit(window.property("working") or "")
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
        card = frame("card")
        parts = self.rule, self.editor, self.heading, self.feedback, row(None, shortcut, self.check)
        card.setLayout(column(*parts, margins=(14, 12, 14, 12), gap=6))
        self.lay_out(card)
        self.editor.setFocus()
        self.begin()

    def begin(self) -> None:
        level = self.topic.currentData()
        rules = ["The arc X → Y removes values from X."] * (level != "pc2")
        rules += ["The triple ⟨X, Y, Z⟩ removes pairs from R(X, Y)."] * level.endswith(
            ("pc", "pc2")
        )
        self.rule.setText(" ".join(["Type one revision a line, in any order.", *rules]))
        self.editor.setPlaceholderText(_EXAMPLES.get(level, _ARCS))
        self.draw()
        self._edited()

    def _edited(self) -> None:
        text, self.marking = self.editor.toPlainText(), None
        self._window.setProperty("working", text)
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
        lit = [self._light(number, colours.good, 0.12) for number in marking.passed]
        if marking.line:
            lit.append(self._light(marking.line, colours.removal, 0.25))
            self.editor.setTextCursor(self._line(marking.line))
            self.editor.moveCursor(QTextCursor.MoveOperation.EndOfBlock)
        self.editor.setExtraSelections(lit)
        self.editor.setFocus()

    def _line(self, number: int) -> QTextCursor:
        return QTextCursor(self.editor.document().findBlockByNumber(number - 1))

    def _light(self, number: int, colour: str, share: float) -> QTextEdit.ExtraSelection:
        line = QTextEdit.ExtraSelection()
        line.cursor = self._line(number)
        line.format.setBackground(QColor(theme.mix(colour, theme.current().card, share)))
        line.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
        return line
