"""Where a forest's nodes go: a row for each depth, and each parent above its children."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.shape import Shape
from workbench.engine.core.problem import Problem
from workbench.gui.paint.scene import Viewport
from workbench.gui.paint.sheet import around, clamp, text_width
from workbench.gui.pictures.values import chip_width, labels_of

HEIGHT = 26
MOST_CHIPS = 9
STACKED = 46  # a name above its values
SMALLEST_SCALE, LARGEST_SCALE = 0.72, 1.3


def _height(detail: str) -> float:
    return STACKED if detail == "stacked" else HEIGHT


class Forest:
    def __init__(self, problem: Problem, shape: Shape, rect: QRectF) -> None:
        self.shape, self.rect, self._problem = shape, QRectF(rect), problem
        self._labels = {
            domain: labels_of(problem, x) if len(problem.values[x]) <= MOST_CHIPS else []
            for domain, x in {problem.domain_ids[x]: x for x in shape.order}.items()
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
        names = {x: min(text_width(problem.names[x], 12, 600), 240) + 12 for x in shape.order}
        chips = {x: (self.chip_width(x) + 2) * len(self.labels(x)) for x in shape.order}
        self._widths = {
            "values": {x: names[x] + chips[x] for x in names},
            "stacked": {x: max(names[x], chips[x] + 8) for x in names},
            "names": names,
        }
        widest = max(190, max(self._widths["values"].values()) + 20)
        self._cell = min(rect.width() / across, widest), min(rect.height() / rows, 96)
        self._centres = {
            x: rect.center()
            + QPointF(
                (column - across / 2) * self._cell[0], (depth[x] - (rows - 1) / 2) * self._cell[1]
            )
            for x, column in columns.items()
        }

    def labels(self, x: int) -> list[str]:
        return self._labels[self._problem.domain_ids[x]]

    def chip_width(self, x: int) -> float:
        return chip_width(self.labels(x), HEIGHT - 6)

    def places(self, view: Viewport) -> tuple[dict[int, QRectF], float, str]:
        """The boxes, their scale, and what they have room for, if anything."""
        width, height = (side * view.zoom for side in self._cell)
        centres = {x: view.apply(centre, self.rect) for x, centre in self._centres.items()}
        scales = {
            detail: min(
                width / (max(widths.values()) + 5), height / (_height(detail) + 12), LARGEST_SCALE
            )
            for detail, widths in self._widths.items()
        }
        stacks = scales["values"] < min(0.9, scales["stacked"])
        for detail in ("stacked" if stacks else "values", "names"):
            if (scale := scales[detail]) >= SMALLEST_SCALE:
                widths, tall = self._widths[detail], _height(detail) * scale
                return (
                    {x: around(c, widths[x] * scale, tall) for x, c in centres.items()},
                    scale,
                    detail,
                )
        side = clamp(min(width, height) * 0.7, 3, 14)
        return {x: around(centre, side) for x, centre in centres.items()}, 1, ""
