"""The board as one level leaves it, with what the weaker level misses marked."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.analysis.comparison import Entry, pairs_beyond, state_of, values_beyond
from workbench.engine.core.bits import bits
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import LEFT, Sheet, Spot, around, text_width
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.still import still
from workbench.kinds.grid import GridBoard
from workbench.model.document import Document

MOST_LINES = 40
MOST_MARKED = 120  # values; more would hide a grid
LEGEND = 22


class PuzzlePicture(Picture):
    """The board, or the graph where there is none."""

    title = "Board"

    def __init__(self) -> None:
        self.viewport = Viewport()
        self._board, self._graph = BoardPicture(), GraphPicture()

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        picture = self._board if scene.layout.board else self._graph
        picture.viewport = self.viewport
        sheet.painter.save()
        sheet.painter.setClipRect(rect.adjusted(-6, -6, 6, 2))
        picture.paint(sheet, rect, scene)
        sheet.painter.restore()


class DifferencePicture(PuzzlePicture):
    def __init__(self) -> None:
        super().__init__()
        self.pairs: list[tuple[int, int, int, int]] = []
        self.shaded: dict[int, int] = {}  # the values that go, where they are too many to mark
        self._weaker = ""

    def scene_for(
        self,
        document: Document,
        layout: PuzzleLayout,
        entry: Entry | None,
        weaker: Entry | None,
        name: str,
    ) -> Scene:
        """Takes up a level, and returns the scene to paint. ``name`` is the weaker level's."""
        scene = still(document, layout, entry.snapshot if entry else None)
        state = scene.moment.state
        other = state_of(state.problem, weaker.snapshot if weaker else None)
        gone, board = values_beyond(state, other), layout.board
        crowded = isinstance(board, GridBoard) and not board.queens
        crowded &= sum(mask.bit_count() for mask in gone.values()) > MOST_MARKED
        self.shaded, scene.moment.values_now = (gone, {}) if crowded else ({}, gone)
        self.pairs, self._weaker = list(pairs_beyond(state, other)), name
        return scene

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        first = len(sheet.spots)
        super().paint(sheet, rect.adjusted(0, 0, 0, -LEGEND - 4), scene)
        places = {
            (spot.target.x, spot.target.a): spot.rect
            for spot in sheet.spots[first:]
            if isinstance(spot.target, targets.Value)
        }
        self._shade(sheet, sheet.spots[first:])
        total = sum(mask.bit_count() for *_, mask in self.pairs)
        pointed = next(iter(scene.pointed), None)
        for u, a, v, mask in self.pairs if total <= MOST_LINES or pointed else ():
            if pointed and pointed != (u, a) and pointed[0] != v:
                continue
            for b in bits(mask):
                wanted = pointed in (None, (u, a), (v, b))
                if wanted and (u, a) in places and (v, b) in places:
                    self._join(sheet, places[u, a], places[v, b], bool(scene.layout.board))
        self._legend(sheet, rect, scene, total if places else 0)

    def _shade(self, sheet: Sheet, spots: list[Spot]) -> None:
        """A bar along the foot of each cell, as long as the number of values that go there."""
        most = max((mask.bit_count() for mask in self.shaded.values()), default=1)
        for spot in spots:
            if isinstance(spot.target, targets.Variable) and spot.target.x in self.shaded:
                bar = spot.rect.adjusted(3, spot.rect.height() - 4, -3, -1.5)
                bar.setWidth(bar.width() * self.shaded[spot.target.x].bit_count() / most)
                sheet.fill(bar, sheet.theme.removal)

    def _join(self, sheet: Sheet, one: QRectF, other: QRectF, board: bool) -> None:
        reach = other.center() - one.center()
        way = reach / max(QPointF.dotProduct(reach, reach) ** 0.5, 1)
        # A chip has a label at its centre, and a large square has room for a dot.
        roomy = board and one.height() > 30
        trim = way * (0 if roomy else one.height() / 2)
        ends = one.center() + trim, other.center() - trim
        sheet.line(*ends, sheet.theme.purple, 1.6, dashed=True)
        for end in ends:
            sheet.dot(end, 4 if roomy else 2, sheet.theme.purple)

    def _legend(self, sheet: Sheet, rect: QRectF, scene: Scene, pairs: int) -> None:
        theme, moment, keys = sheet.theme, scene.moment, {}
        state = moment.state
        left = zip(moment.problem.full, state.domains, state.aside, strict=True)
        if moment.values_now:
            keys["now"] = f"missed by {self._weaker}" if self._weaker else "removed"
        if self.shaded:
            keys["bar"] = f"how many {self._weaker} misses" if self._weaker else "how many go"
        elif any(f ^ d ^ a ^ moment.values_now.get(x, 0) for x, (f, d, a) in enumerate(left)):
            keys["both"] = "removed by both"
        if pairs:
            keys["pair"] = (
                "pair removed" if pairs <= MOST_LINES else "point at a value for its pairs"
            )
        size = 12 if sum(text_width(text, 12) + 36 for text in keys.values()) < rect.width() else 10
        width = sum(text_width(text, size) + 36 for text in keys.values())
        at = QPointF(max(rect.left(), rect.center().x() - width / 2) + 14, rect.bottom() - 9)
        for key, text in keys.items():
            if key == "pair":
                sheet.line(at - QPointF(9, 0), at + QPointF(8, 0), theme.purple, 1.6, dashed=True)
            elif key == "bar":
                sheet.fill(around(at, 14, 3), theme.removal)
            elif key == "now":
                sheet.box(around(at, 14), sheet.soft(theme.removal), theme.removal, 4, 1.6)
                sheet.cross(at, 2.6, theme.removal, 1.6)
            else:
                sheet.cross(at, 3, theme.faint, 1.3)
            used = sheet.text(at + QPointF(13, 0), text, size, theme.muted, align=LEFT)
            at += QPointF(used + 36, 0)
