"""Colours the puzzle language."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtGui import (
    QColor,
    QFont,
    QSyntaxHighlighter,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
)

from workbench.gui.paint import theme
from workbench.model.language import tokens

# A longer line, such as a large table, stays plain so that typing in it keeps up.
LONGEST_COLOURED = 2000
LINES_A_TURN = 100
_SHORT_LINE = 30  # a longer one counts as several
_COLOURS = {
    "keyword": "purple",
    "function": "blue",
    "operator": "blue",
    "number": "amber",
    "quoted": "good",
    "title": "ink",
    "comment": "muted",
    "marker": "muted",
    "error": "removal",
}


def units(text: str) -> int:
    """The length as Qt counts it, in UTF-16 units."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


class Highlighter(QSyntaxHighlighter):
    """A long text gets its colours over several turns of the event loop."""

    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._theme: theme.Theme | None = None
        self._formats: dict[str, QTextCharFormat] = {}
        self._allowed = LINES_A_TURN
        self._first_plain: QTextCursor | None = None  # a cursor follows edits
        self._next_turn = QTimer(self, singleShot=True, interval=1)
        self._next_turn.timeout.connect(self._catch_up)
        self.follow_theme()

    def follow_theme(self) -> None:
        if self._theme is theme.current():
            return
        self._theme = theme.current()
        for kind, colour in _COLOURS.items():
            self._formats[kind] = QTextCharFormat()
            self._formats[kind].setForeground(QColor(getattr(self._theme, colour)))
        self._formats["title"].setFontWeight(QFont.Weight.Bold)
        self._first_plain = QTextCursor(self.document())
        self._first_plain.setKeepPositionOnInsert(True)
        self._catch_up()

    def _catch_up(self) -> None:
        self._allowed, start, self._first_plain = LINES_A_TURN, self._first_plain, None
        if start is not None:
            block = start.block()
            while block.isValid() and self._first_plain is None:
                self.rehighlightBlock(block)
                block = block.next()

    def highlightBlock(self, text: str) -> None:
        if self._allowed == LINES_A_TURN:
            self._next_turn.start()
        self._allowed -= 1 + min(len(text), LONGEST_COLOURED) // _SHORT_LINE
        if self._allowed < 0:
            block = self.currentBlock()
            if self._first_plain is None or block.position() < self._first_plain.position():
                self._first_plain = QTextCursor(block)
                self._first_plain.setKeepPositionOnInsert(True)
        elif len(text) <= LONGEST_COLOURED:
            for kind, start, end, _ in tokens(text):
                if kind in self._formats:
                    self.setFormat(units(text[:start]), units(text[start:end]), self._formats[kind])
