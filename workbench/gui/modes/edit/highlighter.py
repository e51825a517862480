"""Colours the puzzle language."""

from __future__ import annotations

from PySide6.QtGui import QColor, QFont, QSyntaxHighlighter, QTextCharFormat, QTextDocument

from workbench.gui.paint import theme
from workbench.model.language import tokens

# A longer line, such as a large table, stays plain so that typing in it keeps up.
LONGEST_COLOURED = 2000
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
    def __init__(self, document: QTextDocument) -> None:
        super().__init__(document)
        self._theme: theme.Theme | None = None
        self._formats: dict[str, QTextCharFormat] = {}
        self.follow_theme()

    def follow_theme(self) -> None:
        if self._theme is theme.current():
            return
        self._theme = theme.current()
        for kind, colour in _COLOURS.items():
            self._formats[kind] = QTextCharFormat()
            self._formats[kind].setForeground(QColor(getattr(self._theme, colour)))
        self._formats["title"].setFontWeight(QFont.Weight.Bold)
        self.rehighlight()

    def highlightBlock(self, text: str) -> None:
        if len(text) <= LONGEST_COLOURED:
            for kind, start, end, _ in tokens(text):
                if kind in self._formats:
                    self.setFormat(units(text[:start]), units(text[start:end]), self._formats[kind])
