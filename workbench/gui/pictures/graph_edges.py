"""The edges of the graph: which are drawn, how they look, and what they say."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, islice, pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainterPath

from workbench.engine.core.items import own_number
from workbench.engine.core.links import Link
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around, grown, text_width
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.algorithms import Reshaping
from workbench.gui.pictures.graph_labels import (
    LINE,
    Lines,
    foldings,
    label_rect,
    place_near,
    write_lines,
)
from workbench.gui.pictures.graph_places import Places
from workbench.model.distances import JUST_BEFORE, distance_in
from workbench.model.expression import Call, Var
from workbench.model.language import pretty
from workbench.trace.narration.words import count

MOST_LABELLED = 24
MOST_ROUTED_AROUND = 30
MOST_WIDE = 150
MOST_DRAWN = 1500
MOST_INFERRED = 60
LONGEST_LABEL = 20
STOPS = (0.5, 0.36, 0.64, 0.43, 0.57, 0.28, 0.72)  # where along its edge a label may sit
UNCHANGED = Reshaping()

Pair = tuple[int, int]
_labels: WeakKeyDictionary[Link, str] = WeakKeyDictionary()


class Edge(NamedTuple):
    pair: Pair
    colour: str
    width: float
    dashed: bool
    label: str
    tail: int | None = None  # the arc under revision points away from it
    pairs: str = ""  # how many are left, where they are being removed


def label_of(links: Sequence[Link], most: int | None = LONGEST_LABEL) -> str:
    """The constraints in a few characters: a bare ≠ or = needs no names."""
    labels = []
    for link in links:
        expr = link.expr
        bare = isinstance(expr, Call) and all(isinstance(arg, Var) for arg in expr.args)
        symmetric = isinstance(expr, Call) and bare and {"!=": "≠", "=": "="}.get(expr.op)
        labels.append(symmetric or link.written.name or _formula_or_words(link))
    text = ", ".join(dict.fromkeys(labels))
    return text if most is None or len(text) <= most else ""


def _formula_or_words(link: Link) -> str:
    """Long names make “next to” a long formula, and word values make it a table."""
    if link not in _labels:
        text = pretty(link.text)
        is_long = len(text) > LONGEST_LABEL and link.expr is link.written.expr
        distance = distance_in(link.problem.network, link.written) if is_long else None
        # These edges have no direction.
        _labels[link] = distance.title if distance and distance != JUST_BEFORE else text
    return _labels[link]


def counts_pairs(scene: Scene) -> bool:
    moment = scene.moment
    return moment.level.removes_pairs and moment.table.available


def _in_play(sheet: Sheet, scene: Scene) -> dict[Pair, str]:
    moment, theme = scene.moment, sheet.theme
    ends: list[tuple[int, int, str]] = []
    if moment.on_triple:
        _, u, v, w = moment.focus
        first = theme.removal if moment.pairs_now else theme.ink
        ends = [(u, v, first), (u, w, sheet.roles[0]), (v, w, sheet.roles[1])]
    elif len(moment.focus) == 3:
        failing = moment.values_now or moment.wipeout
        ends = [(moment.focus[1], moment.focus[2], theme.removal if failing else theme.ink)]
    elif own_number(moment.focus) is not None and len(moment.roles) <= 6:
        linked = (pair for pair in combinations(moment.roles, 2) if moment.problem.between(*pair))
        ends = [(u, v, theme.muted) for u, v in linked]
    if len(scene.marked) == 2:
        ends.insert(0, (min(scene.marked), max(scene.marked), theme.ink))
    return {(min(u, v), max(u, v)): colour for u, v, colour in ends}


def edges_of(sheet: Sheet, scene: Scene) -> Iterator[Edge]:
    """The edges that are drawn one by one, those in play last."""
    moment, theme, written = scene.moment, sheet.theme, scene.layout.edges
    in_play, counting = _in_play(sheet, scene), counts_pairs(scene)
    inferred = []
    if len(moment.state.banned) <= 10 * MOST_INFERRED:
        inferred = [pair for pair in moment.state.banned if moment.pairs.is_inferred(*pair)]
    most = LONGEST_LABEL if scene.layout.board else None  # a board shows its own rules
    plain = [*written] if len(written) <= MOST_LABELLED else []
    for pair in dict.fromkeys([*plain, *inferred[:MOST_INFERRED], *in_play]):
        links = moment.problem.between(*pair)
        new = not links and moment.pairs.is_inferred(*pair) if moment.state.banned else False
        label, left = moment.pairs.name(*pair) if new else label_of(links, most), ""
        if counting and (links or new):
            pairs = moment.pairs.relations[pair]
            if pairs.left < pairs.total:
                left = f"{pairs.total:,} → {count(pairs.left, 'pair')}"
            elif pair in in_play or not label:
                left = count(pairs.left, "pair")
        elif new and not label:
            left = count(moment.state.pairs_left(*pair), "pair")
        if pair in in_play:
            tail = moment.focus[1] if moment.on_arc and set(moment.focus[1:]) == set(pair) else None
            # A pair with no constraint allows everything: it is in play, but it is no edge.
            yield Edge(
                pair, in_play[pair], 2.6 if links or new else 1, not links, label, tail, left
            )
        else:
            labelled = len(written) + len(inferred) <= MOST_LABELLED
            colour = theme.muted if new and labelled else theme.faint
            label, left = (label, left) if labelled else ("", "")
            yield Edge(pair, colour, 1.8 if new and labelled else 1.2, new, label, None, left)


def _reshaped(sheet: Sheet, edges: Iterable[Edge], reshaped: Reshaping) -> list[Edge]:
    theme, drawn = sheet.theme, {edge.pair: edge for edge in edges}
    for pair, edge in drawn.items():
        if edge.width < 2 and any(x in reshaped.faded for x in pair):
            drawn[pair] = Edge(pair, theme.border, 1, False, "")
    for pair in islice(reshaped.added, MOST_INFERRED):
        if pair not in drawn or drawn[pair].dashed:
            drawn[pair] = Edge(pair, theme.muted, 1.8, True, "")
    for pair in islice(reshaped.lit, MOST_INFERRED):
        edge = drawn.pop(pair, Edge(pair, "", 0, False, ""))
        drawn[pair] = edge._replace(colour=theme.removal, width=2.6)
    return [*drawn.values()]


def is_crowded(scene: Scene) -> bool:
    """Whether drawing every edge would make a grey blot."""
    return len(scene.layout.edges) > min(MOST_DRAWN, max(100, 6 * scene.moment.problem.size))


def paint_crowd(
    sheet: Sheet, scene: Scene, places: Places, reshaped: Reshaping = UNCHANGED
) -> None:
    """The edges of a dense graph, all alike. Past a limit, only the marked variable's."""
    edges, centres = scene.layout.edges, places.centres
    if len(edges) > MOST_LABELLED and not is_crowded(scene):
        colour = sheet.theme.faint if len(edges) < 120 else sheet.theme.border
        left = ((u, v) for u, v in edges if u not in reshaped.faded and v not in reshaped.faded)
        lines = [QLineF(centres[u], centres[v]) for u, v in left]
        # On screen, many edges are hairlines: any wider, they take many times as long to draw.
        sheet.lines(lines, colour, 0 if sheet.pixels and len(lines) > MOST_WIDE else 1)
        sheet.spot(QRectF(-1e6, -1e6, 2e6, 2e6), lambda point: _nearest(point, edges, centres))
    if len(scene.marked) == 1:
        (x,) = scene.marked
        for y in range(min(len(centres), 2000)):
            if y != x and scene.moment.problem.between(x, y):
                sheet.line(centres[x], centres[y], sheet.theme.muted, 1.2)


def _nearest(
    point: QPointF, pairs: dict[Pair, list[Link]], centres: list[QPointF]
) -> Target | None:
    gap, pair = min((distance(point, centres[u], centres[v]), (u, v)) for u, v in pairs)
    return targets.Edge(pair) if gap < 5 else None


def distance(point: QPointF, start: QPointF, end: QPointF) -> float:
    """From a point to a line segment."""
    reach, offset = end - start, point - start
    along = QPointF.dotProduct(offset, reach) / max(QPointF.dotProduct(reach, reach), 1e-9)
    offset -= reach * max(0.0, min(along, 1.0))
    return math.hypot(offset.x(), offset.y())


def route(places: Places, u: int, v: int) -> QPainterPath:
    """A straight line, or a bow where that would run through another node."""
    start, end = places.centres[u], places.centres[v]
    reach = end - start
    length = max(math.hypot(reach.x(), reach.y()), 1e-6)
    side = QPointF(reach.y(), -reach.x()) / length
    # Among many dots, most edges would meet one, and looking costs more than a frame.
    bow = min(length * 0.25, 40.0) if len(places.centres) > MOST_ROUTED_AROUND else 0.0
    for x, centre in enumerate(() if bow else places.centres):
        rect = places.rect(x)
        clearance = (abs(side.x()) * rect.width() + abs(side.y()) * rect.height()) / 2
        if x not in (u, v) and distance(centre, start, end) < clearance * 0.7:
            away = -1 if QPointF.dotProduct(centre - start, side) > 1 else 1
            bow = away * (clearance + 12) * 2
    path = QPainterPath(start)
    path.quadTo((start + end) / 2 + side * bow, end)
    return path


def paint_edges(
    sheet: Sheet, scene: Scene, places: Places, reshaped: Reshaping = UNCHANGED
) -> list[tuple[Edge, QPainterPath]]:
    edges = _reshaped(sheet, edges_of(sheet, scene), reshaped)
    routed = [(edge, route(places, *edge.pair)) for edge in edges]
    for edge, path in routed:
        sheet.path(path, None, edge.colour, edge.width, edge.dashed)
        points = [path.pointAtPercent(i / 24) for i in range(25)]
        if edge.tail is not None:
            towards = points if edge.tail == edge.pair[0] else points[::-1]
            paint_arrow(sheet, towards, places.rect(sum(edge.pair) - edge.tail), edge.colour)

        def hit(
            at: QPointF, points: list[QPointF] = points, pair: Pair = edge.pair
        ) -> Target | None:
            near = any(distance(at, *ends) < 6 for ends in pairwise(points))
            return targets.Edge(pair) if near else None

        sheet.spot(grown(path.boundingRect(), 6), hit)
    return routed


def paint_arrow(sheet: Sheet, points: list[QPointF], head: QRectF, colour: str) -> None:
    head = grown(head, 1)
    last = max((i for i, point in enumerate(points[:-1]) if not head.contains(point)), default=0)
    outside, inside = points[last], points[last + 1]
    for _ in range(6):
        middle = (outside + inside) / 2
        outside, inside = (outside, middle) if head.contains(middle) else (middle, inside)
    sheet.arrowhead(inside, points[max(0, last - 1)], colour, 12)


def paint_labels(
    sheet: Sheet,
    routed: list[tuple[Edge, QPainterPath]],
    taken: list[QRectF],
    handles: list[QRectF],
    places: Places,
    bounds: QRectF,
) -> None:
    """Each label slides along its edge to a free place, and folds if it must.

    With none, it stands beside a short edge, says less, or says nothing.
    """
    size = max(10, min(13, 11 * places.scale))
    middles = {edge.pair: path.pointAtPercent(0.5) for edge, path in routed}
    turns = routed[::-1]  # those in play first, and long labels last
    turns.sort(key=lambda turn: turn[0].width < 2 and len(turn[0].label) > LONGEST_LABEL)
    for edge, path in turns:
        # An arrowhead needs room, and among dots, labels that touch read as one.
        slack = 8 if edge.tail is not None else 3 if places.radius else -1
        quiet = places.radius and edge.width < 1.5  # among dots, only the edges in play count
        wordings = _wordings(edge._replace(pairs="") if quiet else edge)
        stops = [path.pointAtPercent(along) for along in STOPS] if wordings else []
        for lines, pairs in wordings:
            rects = [_label_rect(stop, lines, pairs, size) for stop in stops]
            free = [r for r in rects if not any(map(grown(r, slack).intersects, taken))]
            free = [rect for rect in free if bounds.contains(rect)]
            clear = [rect for rect in free if not any(map(rect.intersects, handles))]
            if free := clear or (free if edge.width > 2 else []):
                others = [middle for pair, middle in middles.items() if pair != edge.pair]
                rect = next((r for r in free if not any(map(r.contains, others))), free[0])
                _paint_label(sheet, rect, edge, lines, pairs, size)
                taken.append(rect)
                break
        else:
            if wordings and wordings[0][0] and not places.radius and len(edge.label) > 1:
                _paint_beside(sheet, edge, wordings[0], stops[0], taken, bounds, size)


def _paint_beside(
    sheet: Sheet,
    edge: Edge,
    wording: tuple[Lines, str],
    middle: QPointF,
    taken: list[QRectF],
    bounds: QRectF,
    size: float,
) -> None:
    if rect := place_near(_label_rect(middle, *wording, size), taken, bounds, stride=8):
        ink = edge.colour if edge.width > 1.5 else sheet.theme.faint
        crossed = QLineF(middle, rect.center())
        if not any(other.contains(crossed.pointAt(t / 4)) for other in taken for t in range(4)):
            sheet.line(middle, rect.center(), ink, 1, dashed=True)
            sheet.dot(middle, 2.2, ink)
            _paint_label(sheet, rect, edge, *wording, size)
            taken.append(rect)


def _wordings(edge: Edge) -> list[tuple[Lines, str]]:
    """The longest first. A bare number would read as a value, so a count keeps its arrow."""
    change = edge.pairs.rpartition(" ")[0] if "→" in edge.pairs else ""
    folded = (foldings(edge.label) if edge.label else None) or [()]
    wordings = [(lines, pairs) for pairs in (edge.pairs, change, "") for lines in folded]
    return [wording for wording in dict.fromkeys(wordings) if any(wording)]


def _label_rect(centre: QPointF, lines: Lines, pairs: str, size: float) -> QRectF:
    if not pairs:
        return label_rect(centre, lines, size)
    width = max([text_width(pairs, size - 1, 500), *(text_width(t, size, 600) for t in lines)])
    return around(centre, width + size, size * (1.5 + LINE * len(lines)))


def _paint_label(
    sheet: Sheet, rect: QRectF, edge: Edge, lines: Lines, pairs: str, size: float
) -> None:
    strong = edge.width > 1.5
    ink = edge.colour if strong else sheet.theme.muted
    sheet.box(rect, sheet.theme.card, ink if strong else sheet.theme.border, size * 0.8, 1.2)
    write_lines(sheet, rect.adjusted(0, 0, 0, -size * 1.1 * bool(pairs)), lines, size, ink)
    if pairs:
        sheet.text(
            QPointF(rect.center().x(), rect.bottom() - size * 0.77), pairs, size - 1, ink, 500
        )
    sheet.spot(rect, targets.Edge(edge.pair))
