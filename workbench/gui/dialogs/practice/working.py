"""Takes a student's own list of revisions, scores it and points to each wrong line."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import accumulate, pairwise
from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt, QTimer
from PySide6.QtGui import QColor, QKeySequence, QShortcut, QTextCursor, QTextFormat
from PySide6.QtWidgets import (
    QCheckBox,
    QFileDialog,
    QListWidget,
    QPlainTextEdit,
    QTextEdit,
    QWidget,
)

from workbench.app.teaching.marking import read_working
from workbench.engine.algorithms.backtracking.ordering import VARIABLE_ORDERS
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.none import NoPropagation
from workbench.formats.atomic import write_atomically
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import button, column, frame, label, restyle, row
from workbench.gui.dialogs.practice.notebook import page_for, read_page, write_page
from workbench.gui.dialogs.practice.window import PracticeWindow
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import utf16_length
from workbench.gui.session import Session
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count
from workbench.trace.practice.marker import Marking
from workbench.trace.practice.working import MAX_WORKING_CHARACTERS, check_working

_ARCS = "X -> Y: remove 4\n(Y, X)  no change\nrevise(Y, Z), D(Y) = {2, 3}"
_TRIPLES = "X, Y via Z: remove (1, 2), (2, 1)\n<X, Z, Y>  no change"
_KEPT = "What you type is kept for this puzzle."
_NOT_KEPT = "This could not be kept on disk. Copy it before you quit."
_SEARCH = "X = 1\nY = 1 fails\nY = 2\nbacktrack\nX = 2: Y = {1, 3}, Z = {3}"
_SEARCHING = "search "
_SEARCHES = {_SEARCHING + NoPropagation.name: "Backtracking"} | {
    _SEARCHING + level.name: f"Backtracking with {level.short}" for level in (ForwardChecking, AC3)
}
_FILES = "Working (*.txt *.md *.csv *.tsv *.tex);;All files (*)"
MOST_LISTED = 200


def _heading(marking: Marking) -> tuple[str, str]:
    wrong = sum(own.understood for own in marking.mistakes)
    unread = len(marking.mistakes) - wrong
    parts = [count(wrong, "mistake")] * bool(wrong)
    parts += [f"{count(unread, 'line')} not understood"] * bool(unread)
    if marking.ends_right is not None:
        lead = "Final domains"
        parts = parts or ["right so far, but not all there"] * (not marking.ends_right)
    else:
        lead = f"{marking.score} out of {marking.out_of}"
        if not marking.finished:
            parts.append("not finished" if parts else "right so far, but not finished")
    style = "problem" if wrong else "section" if parts else "good"
    return f"{lead}: {', '.join(parts) or 'all right'}", style


def show_working(window: QWidget, session: Session) -> WorkingWindow:
    return WorkingWindow.present(window, session)


class WorkingWindow(PracticeWindow):
    def __init__(self, window: QWidget, session: Session) -> None:
        super().__init__(window, session, "Check my working", _SEARCHES)
        self.marking: Marking | None = None
        self._spans: list[tuple[int, int]] = []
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
        self.mistakes = QListWidget()
        self.mistakes.setObjectName("mistakes")
        self.mistakes.setWordWrap(True)
        self.mistakes.setAccessibleName("Mistakes")
        self.mistakes.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.mistakes.setFixedHeight(112)
        self.mistakes.currentRowChanged.connect(self._point)
        self.queue = QCheckBox("Check the queue too")
        self.queue.toggled.connect(self._edited)
        self.opener, self.saver = button("Open…", self._open), button("Save…", self._save)
        self._file = Path.home() / "working.txt"
        self.rule = label("", "muted", wrap=True)
        self.check.setToolTip(keys.toString(QKeySequence.SequenceFormat.NativeText))
        foot = row(self.kept, self.check, stretch=self.kept)
        tools = row(self.opener, self.saver, None, self.queue)
        parts = tools, self.rule, self.editor, self.heading, self.mistakes, self.feedback, foot
        card = frame("card", column(*parts, margins=(14, 12, 14, 12), gap=6))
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

    def _open(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self, "Open working", str(self._file.parent), _FILES)
        if not name:
            return
        try:
            if len(text := read_working(name)) > MAX_WORKING_CHARACTERS:
                raise PuzzleError(f"it has over {MAX_WORKING_CHARACTERS:,} characters", file=name)
        except PuzzleError as error:
            return complain(self, "That could not be opened.", error.sentence)
        self._file = Path(name)
        self.editor.selectAll()
        self.editor.insertPlainText(text)  # as an edit, so that Undo brings back what was there
        self._check()

    def _save(self) -> None:
        name, _ = QFileDialog.getSaveFileName(self, "Save working", str(self._file), _FILES)
        if not name:
            return
        try:
            write_atomically(name, self.editor.toPlainText().encode(errors="replace"))
        except PuzzleError as error:
            return complain(self, "That could not be saved.", error.sentence)
        self._file = Path(name)
        self.kept.setText(f"Saved as {self._file.name}.")

    @property
    def _task(self) -> tuple[str, bool]:
        """The level, and whether search maintains it."""
        topic = self.topic.currentData()
        return topic.removeprefix(_SEARCHING), topic in _SEARCHES

    def begin(self) -> None:
        if (page := page_for(self.document)) != self._page:
            self._flush()
            self._page = page
            self.editor.setPlainText(read_page(page))
            self._unkept.stop()
        level, searching = LEVELS[self._task[0]], self._task[1]
        ends = ", or just the final domains" * (level.revises_arcs and level is not ForwardChecking)
        rules, examples = [f"Type one revision a line, in any order{ends}. A table will do."], []
        self.queue.setVisible(level.has_queue and level.revises)
        if searching:
            order = VARIABLE_ORDERS[self.document.plan.strategy.variables]
            rules = [f"Type each assignment as search tries it. Variables: {order}."]
            examples.append(_SEARCH if level.revises else _SEARCH.rpartition(":")[0])
        if level.revises_arcs:
            rules.append("The arc X → Y removes values from X.")
            examples.append(_ARCS)
        if level.removes_pairs:
            rules.append("The triple ⟨X, Y, Z⟩ removes pairs from R(X, Y).")
            examples.append(_TRIPLES)
        self.rule.setText("\n".join(rules))
        self.editor.setPlaceholderText("\n".join(examples))
        self.draw()
        self._edited()

    def _edited(self) -> None:
        text, self.marking = self.editor.toPlainText(), None
        self._jobs += 1  # a check still under way is of the old text
        self.editor.setExtraSelections([])
        self.check.setEnabled(bool(text.strip()))
        self.saver.setEnabled(bool(text.strip()))
        self.mistakes.hide()
        self.say("")

    def _check(self) -> None:
        if self.check.isEnabled():
            (level, search), text = self._task, self.editor.toPlainText()
            queue = self.queue.isChecked() and not self.queue.isHidden()
            job = partial(check_working, self.document, level, text, queue, search)
            self.work("Checking…", job, self._show)

    def _show(self, marking: Marking) -> None:
        self.marking, colours = marking, theme.current()
        heading, style = _heading(marking)
        ending = marking.ending if not marking.mistakes or not marking.finished else ""
        self.say(heading, ending, style)
        self.draw(marking.snapshot, marking.item)
        # Qt counts in UTF-16, and Shift+Enter starts a line but not a block.
        lines = self.editor.toPlainText().split("\n")
        starts = [0, *accumulate(utf16_length(line) + 1 for line in lines)]
        self._spans = [(start, end - 1) for start, end in pairwise(starts)]
        shades = dict.fromkeys(marking.passed, (colours.good, 0.12)) | {
            own.line: (colours.removal if own.understood else colours.muted, 0.25)
            for own in marking.mistakes
        }
        lit = (self._light(*self._spans[number - 1], *shade) for number, shade in shades.items())
        self.editor.setExtraSelections([part for parts in lit for part in parts])
        self.mistakes.clear()
        self.mistakes.addItems(
            [
                f"Line {own.line}{' (not read)' * (not own.understood)}: {own.why}"
                for own in marking.mistakes[:MOST_LISTED]
            ]
        )
        self.mistakes.setVisible(bool(marking.mistakes))
        self.mistakes.setCurrentRow(0)
        self.editor.setFocus()

    def _point(self, chosen: int) -> None:
        """Shows a mistake's line, and the domains that it started from."""
        if self.marking and 0 <= chosen < len(self.marking.mistakes):
            mistake = self.marking.mistakes[chosen]
            self.draw(mistake.snapshot, mistake.item)
            _, end = self._spans[mistake.line - 1]
            self.editor.setTextCursor(self._cursor(end, end))
            # Once the list has taken its room.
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
