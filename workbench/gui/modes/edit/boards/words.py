"""The editors of a cryptarithm and of a crossword."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QHideEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLayout, QLineEdit, QPlainTextEdit, QWidget

from workbench.app.edits.rebuilding import Rebuilt
from workbench.app.edits.word_boards import with_crossword, with_sum
from workbench.gui.controls.widgets import button, column, frame, label, restyle, row
from workbench.gui.dialogs.builders.crossword_form import HOW, CrosswordForm
from workbench.gui.dialogs.builders.dialog import FORM_WIDTH
from workbench.gui.dialogs.builders.preview import Preview
from workbench.gui.modes.edit.boards.base import BoardEditor
from workbench.gui.modes.edit.boards.review import ReviewPanel
from workbench.gui.paint.theme import font
from workbench.gui.session import Session
from workbench.kinds import Board
from workbench.kinds.crossword import CrosswordBoard
from workbench.kinds.cryptarithm import SumBoard
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language.cursor import brief
from workbench.trace.narration.words import listed

MARGINS = (16, 14, 16, 14)
REVIEW_WIDTH = 270


def _card(layout: QLayout) -> QWidget:
    card = frame("card")
    card.setLayout(layout)
    return card


class _Editor(BoardEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.status = label(wrap=True)
        self.review = ReviewPanel(session)

    def eventFilter(self, field: QObject, event: QEvent) -> bool:
        """A field with no typing of its own to undo or redo leaves those keys to the document."""
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return False
        assert isinstance(field, QLineEdit | QPlainTextEdit)
        typing = field if isinstance(field, QLineEdit) else field.document()
        if event.matches(QKeySequence.StandardKey.Undo):
            return not typing.isUndoAvailable()
        return event.matches(QKeySequence.StandardKey.Redo) and not typing.isRedoAvailable()

    def say(self, text: str, style: str = "") -> None:
        self.status.setText(text)
        restyle(self.status, style)

    def refuse(self, error: PuzzleError) -> None:
        text = str(error)
        self.say(f"{text if error.file else text[:1].upper() + text[1:]}.", "problem")

    def rebuild(self, edit: Callable[[Document], Rebuilt]) -> None:
        dropped: list[str] = []

        def made(document: Document) -> Document:
            after, dropped[:] = edit(document)
            return after

        try:
            self.apply(made)
        except PuzzleError as error:
            self.refuse(error)
            return
        self.refresh()
        if dropped:
            gone = listed((f"“{brief(line)}”" for line in dropped), most=3)
            self.say(f"That also removed {gone}. Undo takes it back.", "problem")


class SumEditor(_Editor):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.words, self.preview = QLineEdit(), Preview()
        self.words.setAccessibleName("Words, with +, - and =")
        self.words.setFont(font(18, 600))
        self._shown = ""
        fields = row(label("Sum", "section"), self.words, button("Apply", self._take, "primary"))
        top = _card(column(fields, self.status, margins=MARGINS))
        self.review.setFixedWidth(FORM_WIDTH)
        layout = column(top, row(_card(column(self.preview, margins=MARGINS)), self.review))
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.words)
        self.words.installEventFilter(self)
        self.words.editingFinished.connect(self._take)
        session.held.connect(self._flush)
        session.opened.connect(self._forget)

    @staticmethod
    def fits(document: Document, board: Board | None) -> bool:
        return isinstance(board, SumBoard)

    def refresh(self) -> None:
        document = self.session.document
        if document.board["sum"] != self._shown:
            self._shown = document.board["sum"]
            self.words.setText(self._shown)
        self.preview.show_document(document, self.session.layout)
        self.say("Type words with +, - and =, and press Enter. Each letter is a digit.", "muted")

    def _forget(self) -> None:
        self._shown = ""
        self.words.setModified(False)
        if self.fits(self.session.document, self.session.layout.board):
            self.refresh()

    def _flush(self) -> None:
        if self.words.isModified():
            self._take()

    def _take(self) -> None:
        self.words.setModified(False)
        if self.session.document.board.get("sum") == self._shown:
            self.rebuild(lambda document: with_sum(document, self.words.text()))


class CrosswordEditor(_Editor):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.fields = fields = CrosswordForm()
        self._shown: CrosswordBoard | None = None
        self._words: set[str] | None = None
        side = _card(column(fields, self.status, margins=MARGINS))
        side.setFixedWidth(FORM_WIDTH)
        self.review.setFixedWidth(REVIEW_WIDTH)
        pad = _card(column(fields.pad, label(HOW, "muted", wrap=True), margins=MARGINS))
        self.setLayout(row(pad, side, self.review))
        self.setFocusProxy(fields.pad)
        fields.text.installEventFilter(self)
        fields.changed.connect(self._take)
        fields.refused.connect(self.refuse)
        session.held.connect(fields.flush)

    @staticmethod
    def fits(document: Document, board: Board | None) -> bool:
        return isinstance(board, CrosswordBoard)

    def refresh(self) -> None:
        board = self._shown = self._board()
        self.fields.show_grid(board.grid)
        # The list is left as it was typed, unless something else changed it.
        if {*board.words} != self._words:
            self._words = {*board.words}
            self.fields.show_words(board.words)
        self.say(*self.fields.review(board.words))

    def hideEvent(self, event: QHideEvent) -> None:
        self.fields.flush()

    def _board(self) -> CrosswordBoard:
        board = self.session.layout.board
        assert isinstance(board, CrosswordBoard)
        return board

    def _take(self) -> None:
        def edit(document: Document) -> Rebuilt:
            words = self.fields.words()
            made = with_crossword(document, self._board(), self.fields.pad.grid, words)
            self._words = {*words}
            return made

        if self.session.layout.board == self._shown:
            self.rebuild(edit)
