"""The search tree: a circle for a choice, a square for a dead end, a diamond for a solution."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QPainterPath

from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.sheet import CENTRE, LEFT, Sheet, around, clamp, grown, text_width
from workbench.gui.paint.targets import Target
from workbench.gui.paint.theme import solid
from workbench.gui.pictures.values import labels_of
from workbench.trace.narration.words import count, number_text
from workbench.trace.record.tree import (
    ROOT,
    Branch,
    decision_text,
    jumped_from,
    tree_of,
    values_kept,
)

MOST_MEASURED = 200  # names
WORDY = 20  # a column any wider holds more than a digit or two


@dataclass(frozen=True)
class _Fold(Target):
    """A subtree that is drawn as one mark."""

    node: int


class _Placed(NamedTuple):
    branch: Branch
    parent: int  # an index into the same list
    depth: int


class TreePicture(Picture):
    title = "Search tree"

    def __init__(self) -> None:
        self.viewport = Viewport()
        self._opened: set[int] = set()
        self._record: object = None

    def reset(self) -> None:
        super().reset()
        self._opened.clear()

    def click(self, target: Target) -> bool:
        if isinstance(target, _Fold):
            self._opened.add(target.node)
        return isinstance(target, _Fold)

    def hint(self, scene: Scene) -> str:
        record = scene.moment.record
        found = record.previous((Event.SOLUTION,), scene.moment.index + 1)
        best = record.details.get(found or 0)
        return f"best {number_text(best)}" if isinstance(best, int | Fraction) else ""

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        moment, view = scene.moment, self.viewport or Viewport()
        if self._record is not moment.record:  # the nodes of another run
            self._record, self._opened = moment.record, set()
        if not moment.counters.nodes:
            text = "The tree grows here as search tries values."
            sheet.paragraph(rect, text, 13, sheet.theme.muted, CENTRE, 0.5)
            return
        jump = jumped_from(moment)
        placed, across, labels, least = self._fit(scene, jump, rect.width() - 52)
        names = max(text_width(name, 11, 600) for name in moment.problem.names[:MOST_MEASURED])
        free = rect.width() - 14 - least * (max(across) + 1)
        margin = clamp(names + 4, 24, max(free, min(rect.width() * 0.35, 110)))
        area = rect.adjusted(margin + 6, 10, -8, -14)
        dx = clamp(area.width() / (max(across) + 1), least, max(52, least + 24))
        dy = clamp(area.height() / max(node.depth for node in placed), 23, 58)
        current = max(i for i, node in enumerate(placed) if node.branch.on_path)
        followed = next(
            (i for i, node in enumerate(placed) if [node.branch.node] == jump[:1]), current
        )
        # Where the tree doesn't fit, it slides to keep the current node in sight.
        spare = area.width() - dx * (max(across) + 1)
        left = (
            spare / 2 if spare >= 0 else clamp(area.width() * 0.6 - across[followed] * dx, spare, 0)
        )
        levels = int(area.height() / dy + 1e-6)  # whole ones, so that no node is cut in two
        top = min(0, levels - placed[followed].depth - bool(jump)) * dy
        origin = area.topLeft() + QPointF(left + dx / 2, top)
        points = [
            view.apply(origin + QPointF(x * dx, node.depth * dy), rect)
            for node, x in zip(placed, across, strict=True)
        ]
        radius = clamp(min(dx * 0.46, dy * 0.38) * view.zoom, 2, 12)
        visible, inside = grown(rect, 30), rect.adjusted(margin + least / 2, 0, -least / 4, 0)
        for node, point in zip(placed[1:], points[1:], strict=True):
            if visible.contains(point) or visible.contains(points[node.parent]):
                on_path = node.branch.on_path
                colour, width = (sheet.theme.ink, 2) if on_path else (sheet.theme.faint, 1)
                sheet.line(points[node.parent], point, colour, width)
        for i, (node, point) in enumerate(zip(placed, points, strict=True)):
            if visible.contains(point):
                room = dx * view.zoom - 3 if inside.contains(point) else 0
                _paint_node(sheet, scene, node.branch, point, radius, labels[i], room, i == current)
        if jump:
            at = {node.branch.node: point for node, point in zip(placed, points, strict=True)}
            _paint_jump(sheet, at[jump[0]] + QPointF(0, dy * view.zoom / 2), at[jump[-1]], radius)
        if dy * view.zoom >= 12:
            _paint_levels(sheet, rect, scene, placed, points, margin)

    def _fit(
        self, scene: Scene, jump: list[int], width: float
    ) -> tuple[list[_Placed], list[float], list[str], float]:
        """The nodes, their columns and labels, and the narrowest column that holds any label."""
        opened = {*self._opened, *jump}
        placed, across = _lay_out(tree_of(scene.moment, int(width / 9), opened))
        labels, least = _labels(scene, placed, brief=False)
        if least > WORDY and least * (max(across) + 1) > width - 60:
            placed, across = _lay_out(tree_of(scene.moment, int(2 * width / least), opened))
            labels, least = _labels(scene, placed, brief=True)
        return placed, across, labels, least


class WholeTreePicture(Picture):
    """Every node, unfolded and with its decision written out, at whatever size that takes."""

    title = "Search tree"
    ROW = 66

    def _measure(self, scene: Scene) -> tuple[list[_Placed], list[float], list[str], float]:
        moment, nodes = scene.moment, scene.moment.counters.nodes
        placed, across = _lay_out(tree_of(moment, nodes + 1, siblings=nodes))
        labels = ["", *(decision_text(moment, node.branch.node) for node in placed[1:])]
        return (
            placed,
            across,
            labels,
            clamp(max(text_width(t, 11, 500) for t in labels) + 12, 36, 320),
        )

    def size(self, scene: Scene) -> QSize:
        placed, across, _, column = self._measure(scene)
        depth = max(node.depth for node in placed)
        return QSize(max(420, round((max(across) + 1) * column)), depth * self.ROW + 50)

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        placed, across, labels, column = self._measure(scene)
        origin = QPointF(rect.center().x() - max(across) * column / 2, rect.top() + 12)
        points = [
            origin + QPointF(x * column, node.depth * self.ROW)
            for node, x in zip(placed, across, strict=True)
        ]
        for node, point in zip(placed[1:], points[1:], strict=True):
            below = QPointF(0, 30 * bool(node.parent))  # clear of the parent's label
            ink = (sheet.theme.ink, 2) if node.branch.on_path else (sheet.theme.faint, 1)
            sheet.line(points[node.parent] + below, point, *ink)
        shorts, _ = _labels(scene, placed, brief=True)
        for node, point, label, short in zip(placed, points, labels, shorts, strict=True):
            _paint_node(sheet, scene, node.branch, point, 11, short, column - 4)
            sheet.text(point + QPointF(0, 22), label, 11, None, 500, most=column - 4)


def _lay_out(root: Branch) -> tuple[list[_Placed], list[float]]:
    """The nodes in preorder, with each leaf in its own column and a parent over its children."""
    placed: list[_Placed] = []
    across, leaves = [], 0
    pending = [_Placed(root, -1, 0)]
    while pending:
        node = pending.pop()
        children = node.branch.children
        pending += [_Placed(child, len(placed), node.depth + 1) for child in reversed(children)]
        placed.append(node)
        across.append(float(leaves))
        leaves += not children
    spans: dict[int, tuple[float, float]] = {}
    for i in reversed(range(len(placed))):
        if i in spans:
            across[i] = sum(spans[i]) / 2
        spans[placed[i].parent] = (across[i], spans.get(placed[i].parent, (0, across[i]))[1])
    return placed, across


def _labels(scene: Scene, placed: list[_Placed], brief: bool) -> tuple[list[str], float]:
    """Each node's value or half, and the narrowest column that holds any of them."""
    record, problem = scene.moment.record, scene.moment.problem
    known: dict[tuple[int, tuple[int, ...]], str] = {}
    labels = [""]
    for node in placed[1:]:
        x, kept = record.node(node.branch.node).variable, values_kept(record, node.branch.node)
        if (key := (problem.domain_ids[x], kept)) not in known:
            known[key] = "..".join(labels_of(problem, x, kept, brief))
        labels.append(known[key])
    widest = max(known.values(), key=len, default="")
    if len(widest) <= 2:
        return labels, 15 + 3 * (len(widest) - 1)
    return labels, max(text_width(label, 11, 600) for label in {*labels}) + 18


def _paint_node(
    sheet: Sheet,
    scene: Scene,
    branch: Branch,
    at: QPointF,
    radius: float,
    label: str,
    room: float,
    current: bool = False,
) -> None:
    """A node widens to hold its label, up to ``room``. A value that is a colour fills it."""
    theme, size = sheet.theme, clamp(radius * 1.2, 9, 14 if len(label) < 3 else 11)
    width = text_width(label, size, 600)
    if branch.folded or radius < 6.5 or width > room:
        label, width = "", 0
    box = around(at, max(2 * radius, min(width + 12, room) * (len(label) > 2)), 2 * radius)
    if current:
        sheet.box(grown(box, 4), sheet.soft(theme.amber, 0.3), theme.amber, radius + 4, 1.5)
    if branch.node == ROOT:
        sheet.dot(at, radius * 0.55, theme.ink)
        return
    node = scene.moment.record.node(branch.node)
    colour = {"failed": theme.removal, "solved": theme.good}.get(branch.fate, theme.blue)
    if scene.colourful and not (branch.folded and branch.fate == "solved"):
        colour = theme.muted
    tip = decision_text(scene.moment, branch.node)
    if branch.folded:
        corners = [
            QPointF(0, -radius),
            QPointF(radius, radius * 1.2),
            QPointF(-radius, radius * 1.2),
        ]
        sheet.polygon([at + corner for corner in corners], sheet.soft(colour, 0.35), colour)
        tip += f", and {count(branch.size - 1, 'node')} below it. Click to unfold."
        sheet.spot(around(at, radius * 2.2), _Fold(branch.node), tip)
        return
    swatch = scene.swatch(node.variable, node.value) if node.value >= 0 else None
    colour, ink = solid(swatch) if swatch else (colour, theme.card)
    if branch.fate == "failed":
        sheet.box(grown(box, -radius * 0.1), colour, None, 2)
        if scene.colourful:  # red is taken
            sheet.cross(at + QPointF(0, radius * 1.4), radius * 0.28, theme.ink, 1.5)
    elif branch.fate == "solved":
        sheet.polygon(_stretched_diamond(box), colour)
    else:
        sheet.box(box, colour, None, radius)
    if label:
        sheet.text(at, label, size, ink, 600)
    sheet.spot(grown(box, radius * 0.1), targets.Step(node.step), f"{tip}. Click to go there.")


def _stretched_diamond(box: QRectF) -> list[QPointF]:
    flat = (box.width() - box.height()) / 2
    reach = box.height() * (0.5 if flat > 2 else 0.65)
    half = [QPointF(-flat, -reach), QPointF(flat, -reach), QPointF(flat + box.height() * 0.65, 0)]
    return [box.center() + corner * way for way in (1, -1) for corner in half]


def _paint_jump(sheet: Sheet, start: QPointF, end: QPointF, radius: float) -> None:
    end += QPointF(radius + 3, 0)
    bend = QPointF(max(start.x(), end.x()) + 60, (start.y() + end.y()) / 2)
    path = QPainterPath(start + QPointF(radius + 3, 0))
    path.quadTo(bend, end)
    sheet.path(path, None, sheet.theme.purple, 2.4, dashed=True)
    sheet.arrowhead(end, bend, sheet.theme.purple, 11)
    sheet.pill(
        path.pointAtPercent(0.7) + QPointF(24, -8), "jump", sheet.theme.purple, sheet.theme.purple
    )


def _paint_levels(
    sheet: Sheet,
    rect: QRectF,
    scene: Scene,
    placed: list[_Placed],
    points: list[QPointF],
    width: float,
) -> None:
    """Names the variable at each depth: the current path's, where branches differ."""
    names: dict[int, tuple[int, float]] = {}
    for node, point in zip(placed[1:], points[1:], strict=True):
        if rect.top() < point.y() < rect.bottom() and (
            node.branch.on_path or node.depth not in names
        ):
            names[node.depth] = scene.moment.record.node(node.branch.node).variable, point.y()
    sheet.box(
        QRectF(rect.left() - 14, rect.top() - 4, width + 14, rect.height() + 16), sheet.theme.card
    )
    for x, y in names.values():
        sheet.words(QPointF(rect.left(), y), scene.name(x), 11, sheet.theme.muted, LEFT, width)
