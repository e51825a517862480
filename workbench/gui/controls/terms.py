"""The glossary's terms in rich text: underlined with dots, and explained on hover."""

from __future__ import annotations

from PySide6.QtGui import QColor, QTextCharFormat, QTextCursor, QTextDocument

from workbench.formats.glossary import mentions
from workbench.gui.controls.blocks import blocks_of
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import utf16_length
from workbench.gui.paint.tooltip import tooltip


def explain_terms(document: QTextDocument) -> None:
    """Every mention has the tip. Only a term's first is underlined, to keep the text calm."""
    cursor, seen = QTextCursor(document), set()
    cursor.beginEditBlock()
    for block in blocks_of(document):
        text = block.text()
        for start, end, term in mentions(text):
            style = QTextCharFormat()
            style.setToolTip(tooltip(term.tip))
            if term not in seen:
                seen.add(term)
                style.setUnderlineStyle(QTextCharFormat.UnderlineStyle.DotLine)
                style.setUnderlineColor(QColor(theme.current().blue))
            cursor.setPosition(block.position() + utf16_length(text[:start]))
            cursor.setPosition(cursor.position() + end - start, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(style)
    cursor.endEditBlock()
