"""Shows a lesson's Markdown. It runs no HTML, loads nothing and follows no link."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QRegularExpression, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextListFormat,
    QTextTable,
)
from PySide6.QtWidgets import QFrame, QTextBrowser

from workbench.gui.controls.blocks import blocks_of
from workbench.gui.controls.formulas import superscripted, with_formulas
from workbench.gui.controls.terms import explain_terms
from workbench.gui.paint import theme
from workbench.gui.paint.subscripts import subscripted
from workbench.gui.paint.tooltip import tooltip

SIZE = 15
_RELATION = QRegularExpression(r" ([<>!]?=|[<>≠≤≥→]) |\(\w{1,3}(, \w{1,3}){1,2}\)")
_NUMBERED = QTextListFormat.Style.ListDecimal
_Feature, _Property = QTextDocument.MarkdownFeature, QTextFormat.Property


class _Sealed(QTextDocument):
    def loadResource(self, type: int, name: QUrl | str) -> object:
        return None


def note_document(markdown: str, size: int = SIZE) -> QTextDocument:
    document = _Sealed()
    document.setUndoRedoEnabled(False)
    document.setDefaultFont(theme.font(size))
    document.setDocumentMargin(0)
    document.setIndentWidth(size * 1.5)
    document.setMarkdown(
        with_formulas(markdown), _Feature.MarkdownDialectGitHub | _Feature.MarkdownNoHTML
    )
    _bind_relations(document)
    cursor = QTextCursor(document)
    pieces: list[tuple[int, int, QTextCharFormat]] = []
    for block in blocks_of(document):
        shape = block.blockFormat()
        shape.setLineHeight(118, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
        close = block.textList() or shape.hasProperty(_Property.BlockCodeLanguage)
        shape.setTopMargin(0)
        shape.setBottomMargin(size * (0.25 if close else 0.7))
        shape.setNonBreakableLines(False)
        cursor.setPosition(block.position())
        cursor.setBlockFormat(shape)
        if (items := block.textList()) and items.format().style() != _NUMBERED:
            # Qt leaves one space of this font after a bullet.
            bullet = QTextCharFormat()
            bullet.setFont(theme.font(size, mono=True))
            cursor.setBlockCharFormat(bullet)
        pieces += [
            (block.position() + run.start, run.length, QTextCharFormat(run.format))
            for run in block.textFormats()
        ]
    for start, length, look in reversed(pieces):
        cursor.setPosition(start)
        cursor.setPosition(start + length, QTextCursor.MoveMode.KeepAnchor)
        _restyle(cursor, look, size)
    for table in document.rootFrame().childFrames():
        if isinstance(table, QTextTable):
            _rule(table, size)
    return document


def _rule(table: QTextTable, size: int) -> None:
    shape = table.format()
    shape.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    shape.setBorderBrush(QColor(theme.LIGHT.faint))
    shape.setCellPadding(size * 0.35)
    shape.setTopMargin(size * 0.7)
    shape.setBottomMargin(size * 0.7)
    table.setFormat(shape)


def _bind_relations(document: QTextDocument) -> None:
    """So that no line breaks inside A < B or R(A, C)."""
    found = QTextCursor(document)
    while not (found := document.find(_RELATION, found)).isNull():
        found.insertText(found.selectedText().replace(" ", "\u00a0"))


def _restyle(cursor: QTextCursor, look: QTextCharFormat, size: int) -> None:
    if look.isImageFormat():
        words = look.stringProperty(_Property.ImageAltText) or "picture"
        cursor.insertText(f"[{words}]", QTextCharFormat())
    elif look.fontFixedPitch():
        code = QTextCharFormat()
        code.setFont(theme.font(size - 1, look.fontWeight(), mono=True))
        cursor.setCharFormat(code)
    elif look.isAnchor():
        look.setToolTip(tooltip(look.anchorHref()))
        look.setAnchor(False)
        look.clearProperty(_Property.AnchorHref)
        cursor.setCharFormat(look)
    elif (text := superscripted(subscripted(cursor.selectedText()))) != cursor.selectedText():
        cursor.insertText(text, look)


class NoteView(QTextBrowser):
    def __init__(self) -> None:
        self.markdown, self._size = "", SIZE
        super().__init__()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setOpenLinks(False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName("Note")

    def show_note(self, markdown: str) -> None:
        self.markdown = markdown
        self._render()

    def set_scale(self, scale: float) -> None:
        if (size := round(SIZE * scale)) != self._size:
            self._size = size
            self._render()

    def _render(self) -> None:
        document = note_document(self.markdown, self._size)
        explain_terms(document)
        self.setDocument(document)
        self._shown = document  # the view doesn't own it

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.markdown:
            self._render()
        super().changeEvent(event)
