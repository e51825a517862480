"""A puzzle in the gallery: its picture as it opens, what to watch for, and its level."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent

from workbench.app.document.gallery import Entry
from workbench.gui.controls.widgets import PaintedButton
from workbench.gui.paint import theme
from workbench.gui.paint.sheet import LEFT, Sheet, grown, text_width
from workbench.gui.paint.speech import speakable

if TYPE_CHECKING:
    from workbench.gui.shell.gallery_thumbnail import Thumbnail
    from workbench.model.document import Document

CARD = QSize(290, 152)
THUMBNAIL = 108
THUMBNAIL_MS = 15
_RELATION = re.compile(" ([=<>≠≤≥→]) ")  # no line breaks inside A → B


class Card(PaintedButton):
    def __init__(self, entry: Entry, turn: int) -> None:
        super().__init__()
        self.entry, self._turn = entry, turn
        self.setText(entry.title)
        self.setAccessibleDescription(speakable(entry.caption))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(CARD.height())
        self._thumbnail: Thumbnail | None = None
        self._illustrator: Callable[[Document], Thumbnail] | None = None

    @property
    def document(self) -> Document:
        return self.entry.document

    def illustrate_with(self, illustrator: Callable[[Document], Thumbnail]) -> None:
        """Until then it has only its words, which take no engine."""
        self._illustrator = illustrator
        self.update()

    def _draw_thumbnail(self) -> None:
        if self._illustrator and self.isVisible() and not self._thumbnail:
            self._thumbnail = self._illustrator(self.document)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        thumbnail = self._thumbnail
        rect = grown(QRectF(self.rect()), -1)
        with QPainter(self) as painter:
            sheet = Sheet(
                painter, colours := theme.current(), bool(thumbnail and thumbnail.colourful)
            )
            sheet.thumbnail = True
            active = self.hasFocus() or self.underMouse()
            sheet.box(
                rect, colours.card, colours.blue if active else colours.border, 10, 1 + active
            )
            text = rect.adjusted(THUMBNAIL + 22, 12, -10, -12)
            at = QPointF(text.left(), text.top() + 9)
            size = 14 if text_width(self.text(), 14, 600) <= text.width() else 12
            sheet.text(at, self.text(), size, weight=600, align=LEFT, most=text.width())
            caption = _RELATION.sub("\u00a0\\1\u00a0", self.entry.caption)
            sheet.paragraph(text.adjusted(0, 24, 0, -18), caption, 12, colours.muted)
            if not thumbnail:  # reading its puzzle would hold up the launch
                QTimer.singleShot(self._turn * THUMBNAIL_MS, self, self._draw_thumbnail)
                return
            at = QPointF(text.left(), text.bottom() - 5)
            sheet.text(at, thumbnail.level, 11, colours.blue, 600, LEFT, text.width())
            painter.translate(12, (self.height() - THUMBNAIL) / 2)
            thumbnail.paint(sheet, THUMBNAIL)
