"""A text box for the puzzle language, with line numbers and marks. It knows of no document."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QEvent, QMimeData, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QTextCharFormat,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QFrame, QPlainTextEdit, QTextEdit, QWidget

from workbench.app.edits.draft import with_plain_lines
from workbench.app.edits.merging import changes, lines_of, shared_ends
from workbench.gui.modes.edit.highlighter import Highlighter, units
from workbench.gui.paint import theme
from workbench.model.language import tokens

MOST_LINES = 5000
MOST_CHARACTERS = 200_000
_KEEP = QTextCursor.MoveMode.KeepAnchor


def too_long(text: str) -> bool:
    return len(text) > MOST_CHARACTERS or text.count("\n") > MOST_LINES


class CodeEditor(QPlainTextEdit):
    refused = Signal()  # a paste that would make the text too long

    def __init__(self) -> None:
        self._gutter: _Gutter | None = None
        super().__init__()
        self._fault: QTextCursor | None = None
        self._lit: list[QTextCursor] = []
        self.highlighter = Highlighter(self.document())
        self._gutter = _Gutter(self)
        self.setFont(theme.font(13, mono=True))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabChangesFocus(True)
        self.setTabStopDistance(self.fontMetrics().horizontalAdvance("    "))
        self.blockCountChanged.connect(self._make_room)
        self.updateRequest.connect(self._redraw_numbers)
        self._make_room()

    @property
    def text(self) -> str:
        """Exactly as it stands: ``toPlainText`` would change no-break spaces."""
        return self.document().toRawText().replace("\u2029", "\n")

    def become(self, text: str) -> None:
        """Changes only what differs, so the cursor and the scroll stay."""
        old = lines_of(self.text)
        before, starts = "".join(old), [0, *accumulate(map(len, old))]
        bar, cursor = self.verticalScrollBar(), QTextCursor(self.document())
        scroll, first = bar.value(), QTextCursor(self.firstVisibleBlock())
        top = first.block().firstLineNumber()
        cursor.beginEditBlock()
        # The last line gets its line end for now, to be like the others.
        anchor, place = self.textCursor().anchor(), self.textCursor().position()
        cursor.movePosition(QTextCursor.MoveOperation.End)
        cursor.insertText("\n")
        own = self.textCursor()
        own.setPosition(anchor)
        own.setPosition(place, _KEEP)
        for start, stop, lines in reversed(changes(old, lines_of(text))):
            was, now = before[starts[start] : starts[stop]], "".join(lines)
            head, tail = shared_ends(was, now)
            cursor.setPosition(units(before[: starts[start] + head]))
            cursor.setPosition(units(before[: starts[stop] - tail]), _KEEP)
            cursor.insertText(now[head : len(now) - tail])
        cursor.movePosition(QTextCursor.MoveOperation.End)
        cursor.deletePreviousChar()
        cursor.endEditBlock()
        self.setTextCursor(own)
        bar.setValue(scroll and scroll + first.block().firstLineNumber() - top)

    def mark_fault(self, line: int | None, column: int | None = None) -> None:
        """Squiggles the token at this place, counted from 1 and in characters."""
        self._fault = None
        if line and (block := self.document().findBlockByNumber(line - 1)).isValid():
            text, at = block.text(), (column or 1) - 1
            found = [token for token in tokens(text) if token.kind != "comment"]
            # What is missing at the end of a line is marked on the token before it.
            token = next((one for one in found if one.end > at), found[-1] if found else None)
            start, end = (token.start, token.end) if token else (0, len(text))
            self._fault = QTextCursor(block)
            self._fault.setPosition(block.position() + units(text[:start]))
            self._fault.setPosition(block.position() + units(text[:end]), _KEEP)
        self._mark()

    @property
    def fault_line(self) -> int | None:
        return self._fault.blockNumber() + 1 if self._fault else None

    def go_to_fault(self) -> None:
        if self._fault:
            cursor = self.textCursor()
            cursor.setPosition(self._fault.selectionStart())
            self.setTextCursor(cursor)
            self.centerCursor()

    def light(self, lines: Sequence[int]) -> None:
        blocks = [self.document().findBlockByNumber(line - 1) for line in sorted(set(lines))]
        blocks = [block for block in blocks if block.isValid()]
        self._lit = [QTextCursor(block) for block in blocks]
        for cursor in self._lit:
            cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, _KEEP)
            cursor.movePosition(QTextCursor.MoveOperation.NextCharacter, _KEEP)
        self._mark()
        bar = self.verticalScrollBar()
        shown = range(bar.value(), bar.value() + bar.pageStep())
        if blocks and not any(block.firstLineNumber() in shown for block in blocks):
            bar.setValue(blocks[0].firstLineNumber() - 2)

    def _mark(self) -> None:
        colours, soft, squiggle = theme.current(), QTextCharFormat(), QTextCharFormat()
        soft.setBackground(QColor(theme.mix(colours.blue, colours.card, 0.13)))
        soft.setProperty(QTextFormat.Property.FullWidthSelection, True)
        squiggle.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
        squiggle.setUnderlineColor(QColor(colours.removal))
        squiggle.setBackground(QColor(theme.mix(colours.removal, colours.card, 0.16)))
        marks = [_selection(cursor, soft) for cursor in self._lit]
        self.setExtraSelections(
            marks + ([_selection(self._fault, squiggle)] if self._fault else [])
        )
        self._redraw_numbers()

    def _redraw_numbers(self) -> None:
        if self._gutter:
            self._gutter.update()

    def _make_room(self) -> None:
        if self._gutter:
            width = self.fontMetrics().horizontalAdvance(f"{self.blockCount():02}") + 14
            if width != self.viewportMargins().left():
                self.setViewportMargins(width, 0, 0, 0)
            self._gutter.setGeometry(0, 0, width, self.height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._make_room()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if self._gutter and event.type() in (QEvent.Type.StyleChange, QEvent.Type.PaletteChange):
            self.highlighter.follow_theme()
            self._mark()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # With Shift, Qt would break the line without starting a new one.
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event = QKeyEvent(event.type(), event.key(), Qt.KeyboardModifier.NoModifier)
        super().keyPressEvent(event)

    def insertFromMimeData(self, source: QMimeData) -> None:
        pasted = with_plain_lines(source.text())
        selected = self.textCursor().selectedText().replace("\u2029", "\n")
        if too_long(self.text.replace(selected, "", 1) + pasted):
            self.refused.emit()
        else:
            self.insertPlainText(pasted)
            self.ensureCursorVisible()


def _selection(cursor: QTextCursor, look: QTextCharFormat) -> QTextEdit.ExtraSelection:
    selection = QTextEdit.ExtraSelection()
    selection.cursor, selection.format = cursor, look
    return selection


class _Gutter(QWidget):
    def paintEvent(self, event: QPaintEvent) -> None:
        editor, colours = self.parent(), theme.current()
        assert isinstance(editor, CodeEditor)
        block, height = editor.firstVisibleBlock(), editor.fontMetrics().height()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.card))
            painter.setFont(theme.font(11, mono=True))
            while block.isValid():
                top = editor.blockBoundingGeometry(block).translated(editor.contentOffset()).top()
                if top > self.height():
                    break
                line = block.blockNumber() + 1
                painter.setPen(
                    QColor(colours.removal if line == editor.fault_line else colours.faint)
                )
                right = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                painter.drawText(QRectF(0, top, self.width() - 6, height), right, str(line))
                block = block.next()
