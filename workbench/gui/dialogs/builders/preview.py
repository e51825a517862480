"""A still picture of a document: its board, or else its graph."""

from __future__ import annotations

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, Sheet, grown
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.document import Document


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Preview")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.scene: Scene | None = None
        self.note = ""
        self._picture: Picture = GraphPicture()

    def show_document(self, document: Document, layout: PuzzleLayout | None = None) -> None:
        layout = layout or PuzzleLayout.of(document)
        self.scene = Scene(document, layout, opening(layout.problem, document).seek(0))
        self._picture = BoardPicture() if layout.board else GraphPicture()
        self.update()

    def show_note(self, note: str) -> None:
        self.scene, self.note = None, note
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        rect = grown(QRectF(self.rect()), -4)
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current(), bool(self.scene and self.scene.colourful))
            if self.scene:
                self._picture.paint(sheet, rect, self.scene)
            else:
                sheet.paragraph(rect, self.note, 13, sheet.theme.muted, CENTRE, 0.5)
