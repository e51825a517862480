"""The drawing's geometry: where each variable and each constraint is, in the document's units."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.app.document.layout import PuzzleLayout
from workbench.gui.paint import targets
from workbench.gui.paint.sheet import around, grown, pill_rect
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.graph import free_place
from workbench.gui.pictures.graph_edges import distance
from workbench.gui.pictures.graph_places import node_shape
from workbench.model.constraints import global_of
from workbench.model.expression import Call, Table, Var
from workbench.model.gc_pause import gc_paused
from workbench.model.language import pretty
from workbench.model.network import Constraint, Network

LABEL_SIZE = 12
LONGEST_LABEL = 26
BOW = 64  # between two constraints on one pair
MOST_PLACED_BOXES = 60
MOST_DRAWN = 20_000  # more constraints are a solid patch, and take seconds to paint


@dataclass(frozen=True)
class Drawn(Target):
    """A constraint's line or label."""

    index: int


class Handle(targets.Variable):
    """The knob from which a constraint is dragged out."""


Part = targets.Variable | Drawn


class Mark(NamedTuple):
    """A constraint in the drawing. ``rank`` of ``among`` tells it from others on its variables."""

    scope: tuple[int, ...]
    rank: int
    among: int


class Label(NamedTuple):
    """What is written on a constraint, and whether it points from one variable to the other."""

    text: str
    directed: bool


def _label(constraint: Constraint) -> Label:
    expr, text = constraint.expr, pretty(constraint.text)
    if isinstance(expr, Call) and len(expr.args) == len(constraint.scope) == 2:
        bare = all(isinstance(arg, Var) for arg in expr.args)
        if bare and expr.op in ("=", "!=") and not constraint.name:
            return Label(pretty(expr.op), False)
    if len(text) > LONGEST_LABEL:
        text = text[: LONGEST_LABEL - 1] + "…"
        if isinstance(expr, Table):
            text = f"table of {len(expr.rows):,}"
        elif whole := global_of(expr):
            text = whole.name
        text = constraint.name or text
    return Label(text, isinstance(expr, Call) and expr.op in ("<", "<=", ">", ">="))


def _marks(network: Network) -> list[Mark]:
    place = network.index.__getitem__
    scopes = [tuple(map(place, constraint.scope)) for constraint in network.constraints]
    keys = list(map(frozenset, scopes))
    totals, seen = Counter(keys), Counter[frozenset[int]]()
    marks = []
    for scope, key in zip(scopes, keys, strict=True):
        if (among := totals[key]) == 1:
            marks.append(Mark(scope, 0, 1))
        else:
            marks.append(Mark(scope, seen[key], among))
            seen[key] += 1
    return marks


class Diagram:
    def __init__(self, layout: PuzzleLayout) -> None:
        problem = layout.problem
        self.layout = layout
        self.centres = [QPointF(*point) for point in layout.positions]
        self.shapes = list(map(node_shape, problem.names, problem.values))
        self.is_whole = len(problem.network.constraints) <= MOST_DRAWN
        with gc_paused():
            self.marks = _marks(problem.network) if self.is_whole else []
        self.on: list[list[int]] = [[] for _ in problem.names]
        for index, mark in enumerate(self.marks):
            for x in mark.scope:
                self.on[x].append(index)
        self._labels: dict[int, Label] = {}
        self._nudges: dict[int, QPointF] = {}
        taken = [self.rect(x) for x in range(min(problem.size, 200))]
        boxes = [index for index, mark in enumerate(self.marks) if len(mark.scope) > 2]
        for index in boxes[:MOST_PLACED_BOXES]:
            wanted = self.label_rect(index)
            taken.append(free_place(wanted, taken))
            self._nudges[index] = taken[-1].center() - wanted.center()

    def mark(self, index: int) -> Mark:
        """A constraint that is left out of the drawing is still shown while it is selected."""
        if self.is_whole:
            return self.marks[index]
        problem = self.layout.problem
        return Mark(tuple(map(problem.variable, problem.network.constraints[index].scope)), 0, 1)

    def label(self, index: int) -> Label:
        """Made when it is first wanted, since a large drawing shows few or none."""
        if index not in self._labels:
            self._labels[index] = _label(self.layout.problem.network.constraints[index])
        return self._labels[index]

    def rect(self, x: int) -> QRectF:
        return around(self.centres[x], self.shapes[x].width, self.shapes[x].height)

    def handle(self, x: int) -> QPointF:
        """The knob that a constraint is dragged out of."""
        return self.centres[x] + QPointF(self.shapes[x].width / 2, 0)

    def bounds(self, variables: Iterable[int]) -> QRectF:
        bounds = QRectF()
        for x in variables:
            bounds = bounds.united(self.rect(x))
        return bounds

    def path(self, index: int) -> QPainterPath:
        scope, rank, among = self.mark(index)
        start, end = self.centres[scope[0]], self.centres[scope[1]]
        reach = (end - start) * (1 if scope[0] < scope[1] else -1)
        side = QPointF(reach.y(), -reach.x()) / max(math.hypot(reach.x(), reach.y()), 1e-6)
        # Side by side, labels need their width; one above the other, only their height.
        bow = (rank - (among - 1) / 2) * BOW * (1 + 1.8 * abs(side.x()))
        path = QPainterPath(start)
        path.quadTo((start + end) / 2 + side * bow, end)
        return path

    def label_rect(self, index: int) -> QRectF:
        mark = self.mark(index)
        if len(mark.scope) == 1:
            below = self.shapes[mark.scope[0]].height / 2 + 14 + 23 * mark.rank
            centre = self.centres[mark.scope[0]] + QPointF(0, below)
        elif len(mark.scope) == 2:
            centre = self.path(index).pointAtPercent(0.5)
        else:
            centre = sum((self.centres[x] for x in mark.scope), QPointF()) / len(mark.scope)
            centre += self._nudges.get(index, QPointF())
        return pill_rect(centre, self.label(index).text, LABEL_SIZE)

    def variable_at(self, point: QPointF, skip: int = -1, margin: float = 0) -> int | None:
        px, py = point.x(), point.y()
        for x in reversed(range(len(self.centres))):
            cx, cy = self.layout.positions[x]
            width, height = self.shapes[x][:2]
            if (
                abs(px - cx) <= width / 2 + margin
                and abs(py - cy) <= height / 2 + margin
                and x != skip
            ):
                return x
        return None

    def target_at(self, point: QPointF, reach: float) -> Part | None:
        """``reach`` is how near a line counts as on it."""
        x = self.variable_at(point, margin=2 * reach)
        # Zoomed far out, a handle would cover its whole variable.
        if x is not None and reach < 15 and (point - self.handle(x)).manhattanLength() <= 2 * reach:
            return Handle(x)
        if (x := self.variable_at(point)) is not None:
            return targets.Variable(x)
        near = [i for i, mark in enumerate(self.marks) if mark.scope and self._is_near(mark, point)]
        for index in reversed(near):
            if grown(self.label_rect(index), 1).contains(point):
                return Drawn(index)
        for index in near:
            if len(self.mark(index).scope) == 2:
                path, pieces = self.path(index), 1 if self.mark(index).among == 1 else 8
                points = [path.pointAtPercent(i / pieces) for i in range(pieces + 1)]
                if any(distance(point, *ends) <= reach for ends in pairwise(points)):
                    return Drawn(index)
        return None

    def _is_near(self, mark: Mark, point: QPointF) -> bool:
        """A cheap test that spares most edges the exact one."""
        if len(mark.scope) != 2:
            return True
        (x0, y0), (x1, y1) = (self.layout.positions[x] for x in mark.scope)
        slack = 100 * mark.among
        off_line = abs((x1 - x0) * (point.y() - y0) - (y1 - y0) * (point.x() - x0))
        return off_line <= slack * math.hypot(x1 - x0, y1 - y0) and (
            min(x0, x1) - slack <= point.x() <= max(x0, x1) + slack
        )
