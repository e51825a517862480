"""Where a forest's nodes go: a row for each depth, and each parent above its children."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.shape import Shape
from workbench.engine.core.problem import Problem
from workbench.gui.paint.fitting import folded, widest_of
from workbench.gui.paint.scene import Viewport
from workbench.gui.paint.sheet import around, clamp
from workbench.gui.pictures.values import chip_width, labels_of

HEIGHT = 26
MOST_CHIPS = 9
STACK, FOLD = 20, 14  # what values under a name add, and a name's second line
SMALLEST_SCALE, LARGEST_SCALE = 0.72, 1.3


class Detail(NamedTuple):
    """What a node shows, and how."""

    values: bool = True
    stacked: bool = False  # the name is above the values
    brief: bool = False
    folded: bool = False

    @property
    def height(self) -> float:
        return HEIGHT + STACK * self.stacked + FOLD * self.folded


BESIDE, STACKED = Detail(), Detail(stacked=True)
NARROWER = (
    Detail(stacked=True, brief=True),
    Detail(stacked=True, brief=True, folded=True),
    Detail(values=False),
    Detail(values=False, folded=True),
)


class Forest:
    def __init__(self, problem: Problem, shape: Shape, rect: QRectF) -> None:
        self.shape, self.rect, self._problem = shape, QRectF(rect), problem
        self._labels = {
            (domain, brief): labels_of(problem, x, brief=brief)
            for domain, x in {problem.domain_ids[x]: x for x in shape.order}.items()
            for brief in (False, True)
            if len(problem.values[x]) <= MOST_CHIPS
        }
        leaves = dict.fromkeys(shape.order, 0)
        for x in reversed(shape.order):
            leaves[x] = leaves[x] or 1
            if x in shape.parent:
                leaves[shape.parent[x]] += leaves[x]
        free: dict[int | None, int] = {None: 0}  # the next column under each parent
        depth: dict[int | None, int] = {None: -1}
        columns = {}
        for x in shape.order:
            above = shape.parent.get(x)
            free[x], depth[x] = free[above], depth[above] + 1
            columns[x] = free[x] + leaves[x] / 2
            free[above] += leaves[x]
        across, rows = free[None], max(depth.values()) + 1
        self._widths: dict[Detail, dict[int, float]] = {}
        widest = max(190, max(self._widths_for(BESIDE).values()) + 20)
        self._cell = min(rect.width() / across, widest), min(rect.height() / rows, 96)
        self._centres = {
            x: rect.center()
            + QPointF(
                (column - across / 2) * self._cell[0], (depth[x] - (rows - 1) / 2) * self._cell[1]
            )
            for x, column in columns.items()
        }

    def labels(self, x: int, detail: Detail) -> list[str]:
        key = self._problem.domain_ids[x], detail.brief
        return self._labels.get(key, []) if detail.values else []

    def lines(self, x: int, detail: Detail) -> tuple[str, ...]:
        name = self._problem.names[x]
        return folded(name) if detail.folded else (name,)

    def _widths_for(self, detail: Detail) -> dict[int, float]:
        if detail not in self._widths:
            self._widths[detail] = {x: self._width(x, detail) for x in self.shape.order}
        return self._widths[detail]

    def _width(self, x: int, detail: Detail) -> float:
        name, labels = min(widest_of(self.lines(x, detail), 12, 600), 240), self.labels(x, detail)
        chips = (chip_width(labels, HEIGHT - 6) + 2) * len(labels)
        return max(name + 12, chips + 8) if detail.stacked else name + 12 + chips

    def places(self, view: Viewport) -> tuple[dict[int, QRectF], float, Detail | None]:
        """The boxes, their scale, and what they have room for, if anything."""
        width, height = (side * view.zoom for side in self._cell)
        centres = {x: view.apply(centre, self.rect) for x, centre in self._centres.items()}

        def scale_of(detail: Detail) -> float:
            scale = min(height / (detail.height + 12), LARGEST_SCALE)
            if min(scale, width / 17) < SMALLEST_SCALE:  # a large forest need not be measured
                return 0
            return min(scale, width / (max(self._widths_for(detail).values()) + 5))

        stacks = scale_of(BESIDE) < min(0.9, scale_of(STACKED))
        for detail in (STACKED if stacks else BESIDE, *NARROWER):
            if (scale := scale_of(detail)) >= SMALLEST_SCALE:
                widths, tall = self._widths_for(detail), detail.height * scale
                boxes = {x: around(c, widths[x] * scale, tall) for x, c in centres.items()}
                return boxes, scale, detail
        side = clamp(min(width, height) * 0.7, 3, 14)
        return {x: around(centre, side) for x, centre in centres.items()}, 1, None
