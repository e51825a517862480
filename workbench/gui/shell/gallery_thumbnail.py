"""The picture on a gallery card: the puzzle as it opens."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QRectF

from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.controls.level_choice import chain_title
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.model.document import Document


class Thumbnail:
    def __init__(self, document: Document) -> None:
        placed, plan = document, document.plan
        if document.kind != "graph":  # laying out a graph that isn't drawn would load networkx
            placed = replace(document, positions=dict.fromkeys(document.network.index, (0, 0)))
        layout = PuzzleLayout.of(placed)
        self._scene = Scene(document, layout, opening(layout.problem, document).seek(0))
        self._picture = BoardPicture() if layout.board else GraphPicture()
        self.colourful = self._scene.colourful
        self.level = "Backjumping" if plan.strategy.backjump else chain_title("+".join(plan.levels))

    def paint(self, sheet: Sheet, side: float) -> None:
        shrink = 1.0 if self._scene.layout.board else 0.55
        sheet.painter.scale(shrink, shrink)
        self._picture.paint(sheet, QRectF(0, 0, side / shrink, side / shrink), self._scene)
