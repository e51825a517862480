"""Where each region's tag goes: its name over its colours, as large as fits, never overlapping."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPolygonF

from workbench.gui.paint.sheet import around, clamp, grown, text_width
from workbench.kinds.map import MapBoard

# The side of a value and the size of the name, largest first.
SIZES = ((24, 14), (20, 13), (17, 12), (15, 12), (10, 11), (8, 10), (6, 9), (5, 9), (4, 9))
SMALLEST_CHIP = 15
MOST_VALUES = 16
# On a map with more regions, a tag that doesn't fit is left out rather than moved aside.
MOST_TO_ARRANGE = 80
_RASTER = 400
_WAYS = [QPointF(math.cos(i * math.pi / 8), math.sin(i * math.pi / 8)) for i in range(16)]


class Tag(NamedTuple):
    """``aside`` means that it is not wholly on its region, and so needs a backing."""

    rect: QRectF
    side: int
    font: int
    values: int
    aside: bool = False

    @property
    def across(self) -> int:
        return self.values if self.values <= 5 else math.ceil(math.sqrt(2 * self.values))

    @property
    def pitch(self) -> int:
        return self.side + (2 if self.side >= SMALLEST_CHIP else 1)

    def place(self, a: int) -> QRectF:
        row, column = divmod(a, self.across)
        x = self.rect.center().x() + (column - (self.across - 1) / 2) * self.pitch
        y = self.rect.top() + self.font + 2 + (row + 0.5) * self.pitch
        return around(QPointF(x, y), self.side)


def tag_of(name: str, values: int, side: int, font: int) -> Tag:
    """Centred on the origin. Past ``MOST_VALUES`` there is one line, for a count."""
    tag = Tag(QRectF(), side, font, values)
    if values > MOST_VALUES:
        width, height = text_width(f"{values} left", font), font + 2.0
    else:
        width, height = tag.across * tag.pitch, math.ceil(values / tag.across) * tag.pitch
    width = max(width, min(text_width(name, font, 700) + 1, font * 7))
    return tag._replace(rect=around(QPointF(), width + 2, height + font + 3))


class Land:
    """A board's outlines, and its tags at the scales seen lately."""

    def __init__(self, board: MapBoard) -> None:
        self.board = board
        self.paths = [QPainterPath() for _ in board.regions]
        for path, region in zip(self.paths, board.regions, strict=True):
            for ring in region.rings:
                path.addPolygon(QPolygonF([QPointF(*point) for point in ring]))
                path.closeSubpath()
        self._fine = _RASTER / max(board.width, board.height)
        self._tags: dict[object, list[Tag | None]] = {}

    @cached_property
    def _owners(self) -> memoryview:
        """Each pixel holds its region's number plus one, which is quicker to ask than a path."""
        image = QImage(_RASTER, _RASTER, QImage.Format.Format_RGB32)
        image.fill(0)
        with QPainter(image) as painter:
            painter.scale(self._fine, self._fine)
            for i, path in enumerate(self.paths):
                painter.fillPath(path, QColor(i + 1))
        return memoryview(bytes(image.constBits())).cast("I")

    @cached_property
    def outposts(self) -> list[tuple[int, QRectF]]:
        """The pieces of a region that its anchor is not on, each with the region's number."""
        found = []
        for i, (path, region) in enumerate(zip(self.paths, self.board.regions, strict=True)):
            for ring in path.toSubpathPolygons() if len(region.rings) > 1 else ():
                box = ring.boundingRect()
                if not box.contains(QPointF(*region.anchor)) and path.contains(box.center()):
                    found.append((i, box))
        return found

    @cached_property
    def _islands(self) -> dict[int, QRectF]:
        """On a map with room to spare, the bounds of each region that has only sea around it."""
        boxes = [path.boundingRect() for path in self.paths] if len(self.paths) <= 20 else []
        return {
            i: box
            for i, box in enumerate(boxes)
            if sum(path.intersects(grown(box, 1 / self._fine)) for path in self.paths) == 1
        }

    def _offshore(self, i: int, tag: Tag, scale: float) -> QRectF | None:
        """Level with an island that it would hide, and on the same side at every scale."""
        if (box := self._islands.get(i)) is None or self._under(tag.rect, scale).count(i) >= 8:
            return None
        inwards = -1 if box.center().x() > self.board.width / 2 else 1
        reach = (box.width() * scale + tag.rect.width()) / 2 + 6
        rect = QRectF(tag.rect)
        rect.moveCenter(box.center() * scale + QPointF(inwards * reach, 0))
        rect.moveTop(max(rect.top(), box.top() * scale))
        return rect

    def _under(self, rect: QRectF, scale: float) -> list[int]:
        """The regions under nine points of a tag, with -1 for the sea."""
        fine, owners = self._fine / scale, self._owners
        xs = [(rect.left() + rect.width() * t) * fine for t in (0.04, 0.5, 0.96)]
        ys = [(rect.top() + rect.height() * t) * fine for t in (0.15, 0.5, 0.9)]
        return [
            (owners[int(y) * _RASTER + int(x)] & 0xFFFFFF) - 1
            if 0 <= x < _RASTER and 0 <= y < _RASTER
            else -1
            for x in xs
            for y in ys
        ]

    def tags(
        self, scale: float, frame: QRectF, labels: tuple[tuple[str, int], ...]
    ) -> list[Tag | None]:
        """``labels`` are the names, with how many values. The map's corner is the origin."""
        key = (round(scale, 6), round(frame.width()), round(frame.height()), labels)
        if key not in self._tags:
            if len(self._tags) > 8:
                self._tags.clear()
            self._tags[key] = self._arrange(scale, frame, labels)
        return self._tags[key]

    def _arrange(
        self, scale: float, frame: QRectF, labels: Sequence[tuple[str, int]]
    ) -> list[Tag | None]:
        regions = self.board.regions
        anchors = [QPointF(*region.anchor) * scale for region in regions]
        # Long names on small regions would hide the map.
        excess = sorted(
            tag_of(*label, *SIZES[-1]).rect.width() / (2 * region.room * scale)
            for label, region in zip(labels, regions, strict=True)
            if len(label[0]) > 4 and len(regions) <= MOST_TO_ARRANGE
        )
        smothered = len(excess) > 20 and excess[len(excess) // 2] > 2.5
        crowded = len(regions) > MOST_TO_ARRANGE or smothered

        def at_home(i: int, size: int) -> Tag:
            tag = tag_of(*labels[i], *SIZES[size])
            return tag._replace(rect=tag.rect.translated(anchors[i]))

        def fits(i: int, size: int) -> bool:
            rect = at_home(i, size).rect
            if math.hypot(rect.width(), rect.height()) <= 2 * regions[i].room * scale:
                return True
            return not crowded and self._under(rect, scale).count(i) >= 8

        last = len(SIZES) - 1
        best = [next((s for s in range(last) if fits(i, s)), last) for i in range(len(regions))]
        # Sizes stay near the typical one, so that the map reads evenly.
        largest = min(sorted(best)[len(best) // 2], last - 2 * (not crowded))
        # Chips and pips are not mixed.
        largest += SIZES[largest][0] == SMALLEST_CHIP
        smallest = min(largest + 2, last)
        while SIZES[largest][0] >= SMALLEST_CHIP > SIZES[smallest][0]:
            smallest -= 1
        tags: list[Tag | None] = [None] * len(regions)
        taken: list[QRectF] = []
        order = sorted(range(len(regions)), key=lambda i: (best[i], -regions[i].room))
        for i in sorted(order, key=lambda i: i not in self._islands):
            tag = at_home(i, min(max(best[i], largest), smallest))
            if crowded:
                tags[i] = tag if fits(i, last) else None
            elif moved := self._clear(i, tag, scale, frame, taken, anchors):
                tags[i] = moved
                taken.append(grown(moved.rect, 1.5 if moved.aside else 0))
        return tags

    def _clear(
        self,
        i: int,
        tag: Tag,
        scale: float,
        frame: QRectF,
        taken: list[QRectF],
        anchors: list[QPointF],
    ) -> Tag | None:
        """The nearest free place. It prefers the sea to a neighbour, and hides no region."""
        if rect := self._offshore(i, tag, scale):
            rect.moveTop(clamp(rect.top(), frame.top(), frame.bottom() - rect.height() - 0.5))
            at_sea = self._under(rect, scale).count(-1) >= 8
            if at_sea and frame.contains(rect) and not any(map(rect.intersects, taken)):
                return tag._replace(rect=rect, aside=True)
        found, least, step = None, math.inf, tag.rect.height() / 6
        reach = grown(tag.rect, step * 46)
        taken = [rect for rect in taken if rect.intersects(reach)]
        others = [point for j, point in enumerate(anchors) if j != i and reach.contains(point)]
        # With room to spare, a tag stands beside a region that it would cover.
        room = self.board.regions[i].room * scale
        covers = (
            len(anchors) <= 20 and room < tag.rect.height() * 0.8 and room < tag.rect.width() / 3
        )
        heart = around(anchors[i], 2 * room + 6) if covers else QRectF()
        for far in (0, 1, 2, 3, 4, 6, 8, 10, 13, 16, 19, 23, 27, 32, 38, 45):
            if far >= least:
                break
            for way in _WAYS if far else _WAYS[:1]:
                rect = tag.rect.translated(way * far * step)
                if not frame.contains(rect) or any(map(rect.intersects, taken)):
                    continue
                under = self._under(rect, scale)
                own, sea = under.count(i), under.count(-1)
                hides = any(map(rect.contains, others)) or (own < 7 and rect.intersects(heart))
                cost = far + 1.5 * (9 - own - sea) + 0.3 * sea + 20 * hides
                if cost < least:
                    found, least = tag._replace(rect=rect, aside=own < 6 or sea + own < 7), cost
        return found


_lands: dict[int, Land] = {}


def land_of(board: MapBoard) -> Land:
    if id(board) not in _lands:
        if len(_lands) > 8:
            _lands.clear()
        _lands[id(board)] = Land(board)  # it holds the board, which keeps the id its own
    return _lands[id(board)]
