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
from workbench.gui.modes.edit.labels import Label, label_of
from workbench.gui.paint import targets
from workbench.gui.paint.sheet import around, grown
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.graph import free_place
from workbench.gui.pictures.graph_edges import distance
from workbench.gui.pictures.graph_places import shapes_of
from workbench.model.family import family_in
from workbench.model.gc_pause import gc_paused
from workbench.model.network import Network

BOW = 64  # between two constraints on one pair
MOST_PLACED = 60  # variables or constraints, past which only boxes look for room
ARROW = 12
MOST_SPOKES = 12  # variables, past which some spoke is always hidden
_BOWS = (0, 70, -70, 110, -110, 160, -160, 220, -220, 290, -290)
_ALONG = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74)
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


def _marks(network: Network) -> list[Mark]:
    place = network.index.__getitem__
    family, others = family_in(network)
    scopes = [*(family.pairs if family else ()), *(tuple(map(place, c.scope)) for c in others)]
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
        self.shapes = shapes_of(problem)
        self.is_whole = len(problem.network.constraints) <= MOST_DRAWN
        with gc_paused():
            self.marks = _marks(problem.network) if self.is_whole else []
        self.on: list[list[int]] = [[] for _ in problem.names]
        for index, mark in enumerate(self.marks):
            for x in mark.scope:
                self.on[x].append(index)
        self._labels: dict[int, Label] = {}
        self._nudges: dict[int, QPointF] = {}
        self._bows: dict[int, float] = {}
        self._along: dict[int, float] = {}
        self.placed: list[int] = []
        self._find_room()

    def _find_room(self) -> None:
        """Edges go round the cards, and labels keep off cards, arrowheads and each other."""
        sizes = [len(mark.scope) for mark in self.marks]
        small = max(len(self.centres), len(sizes)) <= MOST_PLACED
        unary, edges = (
            ([i for i, size in enumerate(sizes) if size == n] for n in (1, 2))
            if small
            else ([], [])
        )
        boxes = [index for index, size in enumerate(sizes) if size > 2][:MOST_PLACED]
        taken = [self.rect(x) for x in range(min(len(self.centres), 200))]
        cards = taken[:]
        taken += map(self.label_rect, unary)
        for index in edges:
            self._bows[index] = self._way_round(index, cards, taken)
        taken += (
            around(sum(self.arrow(i), QPointF()) / 2, ARROW)
            for i in edges
            if self.label(i).directed
        )
        lines = {index: self._points(index) for index in edges}
        for index in boxes:
            if small:
                self._nudges[index] = self._in_view_of_all(index, cards)
            self._step_aside(index, taken)
            lines[index] = self._spokes(index) if small else []
        for index in edges:
            self._slide(index, taken, lines)
        self.placed = unary + edges + boxes

    def _way_round(self, index: int, cards: list[QRectF], taken: list[QRectF]) -> float:
        """The least bow that passes behind no other card and leaves room for its label, or none."""
        scope, label = self.mark(index).scope, self.label(index)
        reach = grown(QRectF(*(self.centres[x] for x in scope)).normalized(), 200)
        others = [
            grown(c, 6) for x, c in enumerate(cards) if x not in scope and c.intersects(reach)
        ]
        for bow in _BOWS:
            self._bows[index] = bow
            line = self._points(index)
            if not any(any(map(card.contains, line)) for card in others):
                room = grown(label.rect(line[len(line) // 2]), ARROW if label.directed else 2)
                if not any(map(room.intersects, taken)):
                    return bow
        return 0

    def _in_view_of_all(self, index: int, cards: list[QRectF]) -> QPointF:
        """The least nudge of a box for which the fewest spokes pass behind a card."""
        scope, anchor = self.mark(index).scope, self.anchor(index)

        def hidden(nudge: QPointF) -> int:
            box = anchor + nudge
            spokes = ((x, (self.centres[x] - box) / 10) for x in scope)
            return sum(
                any(card.contains(box + step * i) for i in range(10))
                for x, step in spokes
                for y, card in enumerate(cards)
                if y != x
            )

        ways = (QPointF(0, 1), QPointF(0, -1), QPointF(1, 0), QPointF(-1, 0))
        nudges = [QPointF(), *(way * far for far in (90, 170) for way in ways)]
        return min(nudges, key=hidden) if len(cards) <= MOST_SPOKES else nudges[0]

    def _slide(self, index: int, taken: list[QRectF], lines: dict[int, list[QPointF]]) -> None:
        """Along its own edge, and if it can be, off the others."""
        path, label = self.path(index), self.label(index)
        rects = {along: label.rect(path.pointAtPercent(along)) for along in _ALONG}
        free = [a for a, rect in rects.items() if not any(map(grown(rect, 2).intersects, taken))]
        if not free:
            self._step_aside(index, taken)
            return
        others = [line for other, line in lines.items() if other != index]
        clear = (a for a in free if not any(any(map(rects[a].contains, o)) for o in others))
        self._along[index] = next(clear, free[0])
        taken.append(rects[self._along[index]])

    def _step_aside(self, index: int, taken: list[QRectF]) -> None:
        wanted = self.label_rect(index)
        taken.append(free_place(wanted, taken, stride=14))
        self._nudges[index] = taken[-1].center() - self.anchor(index)

    def mark(self, index: int) -> Mark:
        """A constraint that is left out of the drawing is still shown while it is selected."""
        if self.is_whole:
            return self.marks[index]
        problem = self.layout.problem
        return Mark(tuple(map(problem.variable, problem.network.constraints[index].scope)), 0, 1)

    def label(self, index: int) -> Label:
        """Made when it is first wanted, since a large drawing shows few or none."""
        if index not in self._labels:
            network = self.layout.problem.network
            self._labels[index] = label_of(network, network.constraints[index])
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

    def extent(self) -> QRectF:
        """The whole drawing, with its labels."""
        extent = self.bounds(range(len(self.centres)))
        for index in self.placed:
            extent = extent.united(self.label_rect(index))
        return extent

    def is_straight(self, index: int) -> bool:
        return self.mark(index).among == 1 and not self._bows.get(index)

    def path(self, index: int) -> QPainterPath:
        scope, rank, among = self.mark(index)
        start, end = self.centres[scope[0]], self.centres[scope[1]]
        reach = (end - start) * (1 if scope[0] < scope[1] else -1)
        side = QPointF(reach.y(), -reach.x()) / max(math.hypot(reach.x(), reach.y()), 1e-6)
        # Side by side, labels need their width; one above the other, only their height.
        bow = (rank - (among - 1) / 2) * BOW * (1 + 1.8 * abs(side.x()))
        path = QPainterPath(start)
        path.quadTo((start + end) / 2 + side * (bow + self._bows.get(index, 0)), end)
        return path

    def _points(self, index: int, pieces: int = 32) -> list[QPointF]:
        path = self.path(index)
        return [path.pointAtPercent(i / pieces) for i in range(pieces + 1)]

    def _spokes(self, index: int) -> list[QPointF]:
        box = self.label_rect(index).center()
        ends = (self.centres[x] for x in self.mark(index).scope[:MOST_SPOKES])
        return [box + (end - box) * i / 16 for end in ends for i in range(16)]

    def arrow(self, index: int) -> tuple[QPointF, QPointF]:
        """An arrowhead's tip and base. It stops at the card, or at the labels that hang from it."""
        x, path = self.mark(index).scope[1], self.path(index)
        hanging = (i for i in self.on[x][:MOST_PLACED] if len(self.marks[i].scope) == 1)
        ends = [grown(rect, 1) for rect in (self.rect(x), *map(self.label_rect, hanging))]

        def arrived(along: float) -> bool:
            point = path.pointAtPercent(along)
            return any(end.contains(point) for end in ends)

        inside = next((i / 48 for i in range(1, 48) if arrived(i / 48)), 1.0)
        outside = max(inside - 1 / 48, 0)
        for _ in range(5):
            middle = (outside + inside) / 2
            outside, inside = (outside, middle) if arrived(middle) else (middle, inside)
        back = max(outside - ARROW / max(path.length(), 1), 0)
        return path.pointAtPercent(outside), path.pointAtPercent(back)

    def anchor(self, index: int) -> QPointF:
        """Where a label belongs. It may have had to step aside."""
        scope, rank, _ = self.mark(index)
        if len(scope) == 2:
            return self.path(index).pointAtPercent(self._along.get(index, 0.5))
        centre = sum((self.centres[x] for x in scope), QPointF()) / len(scope)
        if len(scope) == 1:
            above = [i for i in self.on[scope[0]] if len(self.marks[i].scope) == 1][:rank]
            *stacked, own = (self.label(i).rect(centre).height() + 3 for i in (*above, index))
            centre += QPointF(0, self.shapes[scope[0]].height / 2 + 2 + sum(stacked) + own / 2)
        return centre

    def label_rect(self, index: int) -> QRectF:
        return self.label(index).rect(self.anchor(index) + self._nudges.get(index, QPointF()))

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
                points = self._points(index, 1 if self.is_straight(index) else 12)
                if any(distance(point, *ends) <= reach for ends in pairwise(points)):
                    return Drawn(index)
        return None

    def _is_near(self, mark: Mark, point: QPointF) -> bool:
        """A cheap test that spares most edges the exact one."""
        if len(mark.scope) != 2:
            return True
        (x0, y0), (x1, y1) = (self.layout.positions[x] for x in mark.scope)
        slack = (300 if self._bows else 100) * mark.among
        off_line = abs((x1 - x0) * (point.y() - y0) - (y1 - y0) * (point.x() - x0))
        return off_line <= slack * math.hypot(x1 - x0, y1 - y0) and (
            min(x0, x1) - slack <= point.x() <= max(x0, x1) + slack
        )
