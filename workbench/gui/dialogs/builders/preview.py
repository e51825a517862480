"""A still picture of a document: its board, or else its graph."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent

from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import CENTRE, Sheet
from workbench.gui.paint.view import View
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.document import Document


class Preview(View):
    def __init__(self) -> None:
        super().__init__(GraphPicture(), margins=(4, 4, 4, 4))
        self.setAccessibleName("Preview")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.note = ""

    def show_document(self, document: Document, layout: PuzzleLayout | None = None) -> None:
        layout = layout or PuzzleLayout.of(document)
        self.picture = BoardPicture() if layout.board else GraphPicture()
        self.show_scene(Scene(document, layout, opening(layout.problem, document).seek(0)))

    def show_note(self, note: str) -> None:
        self.note = note
        self.show_scene(None)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.scene is None:
            with QPainter(self) as painter:
                sheet = Sheet(painter, theme.current())
                sheet.paragraph(self._area(), self.note, 13, sheet.theme.muted, CENTRE, 0.5)
