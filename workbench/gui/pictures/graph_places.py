"""Where the nodes of the graph go on screen, and how large they can be."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.problem import Problem
from workbench.gui.paint.scene import Viewport
from workbench.gui.paint.sheet import around, clamp, text_width
from workbench.gui.pictures.values import chip_width, labels_of

CHIP, GAP, NAME, PAD = 22, 3, 22, 7
MOST_CHIPS = 30
WIDEST_NAME = 240
LARGEST_SCALE = 1.35
# Below this the values can't be read, and a node is a name or a dot.
SMALLEST_SCALE = 0.58
SMALLEST_FOR_WORDS = 0.69  # text stops shrinking there, so a word would outgrow its box


class NodeShape(NamedTuple):
    """A node at full size. With no ``labels``, its domain is a line of text."""

    width: float
    height: float
    labels: Sequence[str]
    chip: float
    across: int


def shapes_of(problem: Problem, brief: bool = False) -> list[NodeShape]:
    labels = {
        domain: tuple(labels_of(problem, x, brief=brief))
        for domain, x in {domain: x for x, domain in enumerate(problem.domain_ids)}.items()
        if len(problem.values[x]) <= MOST_CHIPS
    }
    named = zip(problem.names, problem.domain_ids, strict=True)
    return [_shape(name, labels.get(domain, ())) for name, domain in named]


@lru_cache(maxsize=4096)
def _shape(name: str, labels: Sequence[str]) -> NodeShape:
    least = min(text_width(name, 13, 600), WIDEST_NAME) + 2 * PAD + 4
    if not labels:
        return NodeShape(max(least, 118), NAME + CHIP + PAD, (), 0, 0)
    chip = chip_width(labels, CHIP)
    rows = math.ceil(len(labels) / max(2, int((135 if len(labels) <= 20 else 160) / (chip + GAP))))
    across = 3 if len(labels) == 9 and rows <= 3 else math.ceil(len(labels) / rows)
    rows = math.ceil(len(labels) / across)
    width = max(least, across * (chip + GAP) - GAP + 2 * PAD)
    return NodeShape(width, NAME + rows * (CHIP + GAP) - GAP + PAD, labels, chip, across)


@dataclass
class Places:
    """``scale`` is the nodes' size. Where that is too small, ``radius`` is the size of a dot."""

    centres: list[QPointF]
    shapes: list[NodeShape]
    scale: float
    radius: float = 0.0
    named: bool = False  # whether every name fits inside its dot

    def rect(self, x: int) -> QRectF:
        if self.radius:
            return around(self.centres[x], 2 * self.radius)
        shape = self.shapes[x]
        return around(self.centres[x], shape.width * self.scale, shape.height * self.scale)

    def value_rect(self, x: int, a: int) -> QRectF:
        """A value's chip, or the whole node if it has none."""
        rect, shape, scale = self.rect(x), self.shapes[x], self.scale
        if self.radius or not shape.labels:
            return rect
        row, column = divmod(a, shape.across)
        left = rect.center().x() - (shape.across * (shape.chip + GAP) - GAP) * scale / 2
        return QRectF(
            left + column * (shape.chip + GAP) * scale,
            rect.top() + (NAME + row * (CHIP + GAP)) * scale,
            shape.chip * scale,
            CHIP * scale,
        )


class Fit:
    """The graph stretched over a rectangle, with nodes as large as they can be without touching."""

    def __init__(self, layout: PuzzleLayout, rect: QRectF) -> None:
        self.layout, self.rect = layout, QRectF(rect)
        problem = layout.problem
        self._name_width = max(text_width(name, 10, 600) for name in problem.names)
        self._shapes: list[NodeShape] = []
        self._scale, self._smallest = LARGEST_SCALE, SMALLEST_SCALE
        for brief in (False, True):
            if (shapes := shapes_of(problem, brief)) != self._shapes and self._try(shapes):
                break
        centres = self._spread(self._scale if self._scale > self._smallest else 0.36)
        self._centres = [QPointF(*centre) for centre in centres]
        self._scale = min(self._scale, self._room(centres))

    def _try(self, shapes: list[NodeShape]) -> bool:
        """Takes these shapes, as large as they fit. False if that is too small to read."""
        self._shapes, self._scale = shapes, LARGEST_SCALE
        self._width = max(shape.width for shape in shapes)
        self._height = max(shape.height for shape in shapes)
        wordy = self._name_width > 44 or any(shape.chip > CHIP + 6 for shape in shapes)
        self._smallest = SMALLEST_FOR_WORDS if wordy else SMALLEST_SCALE
        while self._scale > self._smallest and not self._fits(self._scale):
            self._scale -= 0.05
        return self._scale > self._smallest

    def _fits(self, scale: float) -> bool:
        # A node grows past its natural size only where the edges keep room for their labels.
        return self._room(self._spread(scale)) >= scale * (1.5 if scale > 1.01 else 1)

    def _spread(self, scale: float) -> list[tuple[float, float]]:
        xs, ys = zip(*self.layout.positions, strict=True)
        middle = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
        across = max(1, self.rect.width() - self._width * scale - 6) / max(max(xs) - min(xs), 1)
        # Where height can be spared, a constraint on one variable hangs on the outer side.
        hung = 46 if self.layout.unary and self.rect.height() > 320 and scale > 0.5 else 0
        down = max(1, self.rect.height() - self._height * scale - 6 - hung) / max(
            max(ys) - min(ys), 1
        )
        # Some stretch uses the room; too much would spoil a drawing.
        across, down = min(across, down * 2.6, 1.9), min(down, across * 1.5, 1.7)
        p, q = self.rect.center().x(), self.rect.center().y()
        return [
            (p + (x - middle[0]) * across, q + (y - middle[1]) * down)
            for x, y in self.layout.positions
        ]

    def _room(self, centres: list[tuple[float, float]]) -> float:
        """The scale at which the closest nodes, but for a few outliers, still have a gap."""
        points = [(x / (self._width + 16), y / (self._height + 14)) for x, y in centres]
        if len(points) > 150:
            spans = [max(axis) - min(axis) + 0.01 for axis in zip(*points, strict=True)]
            return 0.7 * math.sqrt(spans[0] * spans[1] / len(points))
        nearest = sorted(_nearest(sorted(points)))
        return max(nearest[len(nearest) // 8], 0.01)

    def places(self, view: Viewport) -> Places:
        centres = self._centres
        if view.zoom != 1 or not view.pan.isNull():
            centres = [view.apply(centre, self.rect) for centre in centres]
        scale = min(self._scale * view.zoom, max(LARGEST_SCALE, min(view.zoom, 2)))
        if scale > self._smallest:
            return Places(centres, self._shapes, scale)
        radius = clamp(scale * self._height * 0.42, 1.5, 16)
        named = radius >= 9 and self._name_width < 23
        return Places(centres, self._shapes, scale, radius if named else min(radius, 9), named)


def _nearest(points: list[tuple[float, float]]) -> list[float]:
    """How far each is from another. They are in order of x, so the search can end early."""
    gaps = [math.inf if points[1:] else LARGEST_SCALE] * len(points)
    for i, (x, y) in enumerate(points):
        for others in (points[i + 1 :], reversed(points[:i])):
            for p, q in others:
                if abs(x - p) >= gaps[i]:
                    break
                if abs(y - q) < gaps[i]:
                    gaps[i] = max(abs(x - p), abs(y - q))
    return gaps
