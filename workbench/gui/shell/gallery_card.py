"""A puzzle in the gallery: its picture as it opens, what to watch for, and its level."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent

from workbench.app.document.gallery import Entry
from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.controls.level_choice import chain_title
from workbench.gui.controls.widgets import PaintedButton
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import LEFT, Sheet, grown, text_width
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.document import Document

CARD = QSize(290, 152)
THUMBNAIL = 108
THUMBNAIL_MS = 15


class Card(PaintedButton):
    def __init__(self, entry: Entry, turn: int) -> None:
        super().__init__()
        self.entry, self._turn = entry, turn
        self.setText(entry.title)
        self.setAccessibleDescription(entry.caption)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(CARD.height())
        self._thumbnail: tuple[Picture, Scene] | None = None

    @property
    def document(self) -> Document:
        return self.entry.document

    def _draw_thumbnail(self) -> None:
        if self._thumbnail or not self.isVisible():
            return
        document = self.document
        if document.kind != "graph":  # laying out a graph that isn't drawn would load networkx
            document = replace(document, positions=dict.fromkeys(document.network.index, (0, 0)))
        layout = PuzzleLayout.of(document)
        moment = opening(layout.problem, self.document).seek(0)
        picture = BoardPicture() if layout.board else GraphPicture()
        scene = Scene(self.document, layout, moment)
        self._thumbnail = picture, scene
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture, scene = self._thumbnail or (None, None)
        rect = grown(QRectF(self.rect()), -1)
        with QPainter(self) as painter:
            sheet = Sheet(painter, colours := theme.current(), bool(scene and scene.colourful))
            sheet.thumbnail = True
            active = self.hasFocus() or self.underMouse()
            sheet.box(
                rect, colours.card, colours.blue if active else colours.border, 10, 1 + active
            )
            text = rect.adjusted(THUMBNAIL + 22, 12, -10, -12)
            at = QPointF(text.left(), text.top() + 9)
            size = 14 if text_width(self.text(), 14, 600) <= text.width() else 12
            sheet.text(at, self.text(), size, weight=600, align=LEFT, most=text.width())
            sheet.paragraph(text.adjusted(0, 24, 0, -18), self.entry.caption, 12, colours.muted)
            if not (picture and scene):  # reading its puzzle would hold up the launch
                QTimer.singleShot(self._turn * THUMBNAIL_MS, self, self._draw_thumbnail)
                return
            plan = self.document.plan
            level = "Backjumping" if plan.strategy.backjump else chain_title("+".join(plan.levels))
            at = QPointF(text.left(), text.bottom() - 5)
            sheet.text(at, level, 11, colours.blue, 600, LEFT, text.width())
            shrink = 1.0 if scene.layout.board else 0.55
            painter.translate(12, (self.height() - THUMBNAIL) / 2)
            painter.scale(shrink, shrink)
            picture.paint(sheet, QRectF(0, 0, THUMBNAIL / shrink, THUMBNAIL / shrink), scene)
