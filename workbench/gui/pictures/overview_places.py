"""Where each relation goes in All pairs, at any zoom."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate, chain

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.gui.paint.fitting import halves, widest_of
from workbench.gui.paint.scene import Scene, Viewport
from workbench.gui.paint.sheet import around, clamp, text_width
from workbench.gui.paint.stamps import token
from workbench.gui.pictures.values import labels_of

NAMES, VALUES = 16, 12  # the heights of the two lines of labels
LABELLED = 10  # the smallest cell whose value can be written beside it
LARGEST_CELL, FITTED_CELL = 56, 34
MOST_IN_TRIANGLE = 12
SHORT = 18  # a name no wider than this is not worth standing on end


@dataclass
class Lens(Viewport):
    """Never further out than the whole. Keys zoom on the ``middle`` of the grid, not the panel."""

    most: float = 1.0
    middle: QPointF = field(default_factory=QPointF)

    def zoom_at(self, offset: QPointF, factor: float) -> None:
        offset = self.middle if offset.isNull() else offset
        zoom = clamp(self.zoom * factor, 1, self.most)
        self.pan = offset - (offset - self.pan) * (zoom / self.zoom)
        self.zoom = zoom


class Axis:
    """Variables side by side from ``origin``, each in a lane as wide as its share."""

    def __init__(self, variables: range, shares: list[float], origin: float, cell: float) -> None:
        self.variables = variables
        lanes = (shares[x] * cell for x in variables)
        self._edges = list(accumulate(lanes, initial=origin))

    def lane(self, x: int) -> tuple[float, float]:
        i = x - self.variables.start
        return self._edges[i], self._edges[i + 1]

    def middle(self, x: int) -> float:
        return sum(self.lane(x)) / 2

    def at(self, place: float) -> int:
        i = bisect_right(self._edges, place) - 1
        return self.variables[max(0, min(i, len(self.variables) - 1))]

    def between(self, low: float, high: float) -> range:
        return range(self.at(low + 0.01), self.at(high - 0.01) + 1)


def _labels(problem: Problem, x: int, domain: int) -> list[str]:
    values = problem.values[x]
    if isinstance(values, range):
        return _numbers(values, domain)
    return labels_of(problem, x, bits(domain))


@lru_cache(maxsize=1024)
def _numbers(values: range, domain: int) -> list[str]:
    return [str(values[a]) for a in bits(domain)]


class Grid:
    """A small network is a triangle of matrices. A large one is a square of equal blocks.

    ``window`` is the part that shows, with the labels just outside it.
    """

    def __init__(self, scene: Scene, panel: QRectF, area: QRectF, lens: Lens) -> None:
        problem, domains = scene.moment.problem, scene.moment.state.domains
        self.counts = [domain.bit_count() for domain in domains]
        self.labels = [_labels(problem, x, domain) for x, domain in enumerate(domains)]
        self._names = problem.names
        self.widest = widest = widest_of(problem.names, 11, 600)
        if widest > 70 and problem.size <= MOST_IN_TRIANGLE:  # such names take two lines
            widest = max(70, widest_of(chain.from_iterable(map(halves, problem.names)), 11, 600))
        self.name_width = min(widest, max(46, area.width() * 0.36)) + 6
        texts = {label for labels in self.labels for label in labels}
        self._value_width = min(widest_of(texts, 10), max(44, area.width() * 0.2)) + 4
        self._area, self._panel, self._lens = area, panel, lens
        self.name_height: float = NAMES
        self.value_height: float = VALUES
        self._wordy = self._value_width > 24
        self.small = problem.size <= MOST_IN_TRIANGLE and self._fit_triangle()
        if not self.small:
            self._fit_square()
        lens.most = max(1, LARGEST_CELL / self._fitted_cell)
        lens.zoom = min(lens.zoom, lens.most)
        self.zoomed = lens.zoom > 1.001
        self.triangle = self.small and not self.zoomed
        self.cell = self._fitted_cell * lens.zoom
        self.valued = self._labels_values(self.cell) if self.zoomed else self._fits_values
        self.value_width = self._value_width * self.valued
        self._room = self._inside(self.valued)
        whole = self._held_in_view()
        self.window = whole.intersected(self._room)
        self.columns = Axis(self._across, self._shares, whole.left(), self.cell)
        self.rows = Axis(self._down, self._shares, whole.top(), self.cell)
        self.shown_rows = self.rows.between(self.window.top(), self.window.bottom())
        self.shown_columns = self.columns.between(self.window.left(), self.window.right())
        lens.middle = self._room.center() - panel.center()
        places = whole.getRect(), self.window.getRect(), self.cell, *self._shares
        margins = self.name_width, self.name_height, self.value_width, self.value_height
        self.look = token(*places, *margins, self.valued, self.small, self.zoomed)

    def _labels_values(self, cell: float) -> bool:
        """A long domain in small cells has every few values labelled."""
        return cell >= LABELLED or cell * max(self.counts) >= 100

    def _inside(self, valued: bool) -> QRectF:
        left, top = (
            self.name_width + self._value_width * valued,
            self.name_height + self.value_height * valued,
        )
        room = self._area.adjusted(left, top, -2, -2)
        return QRectF(room.left(), room.top(), max(room.width(), 1), max(room.height(), 1))

    def _fit(self, valued: bool) -> float:
        room = self._inside(valued)
        across, down = (sum(self._shares[x] for x in xs) for xs in (self._across, self._down))
        cell = min(room.width() / across, room.height() / down, FITTED_CELL)
        self._fitted = around(room.center(), across * cell, down * cell)
        self._fitted_cell, self._fits_values = cell, valued
        return cell

    def _fit_triangle(self) -> bool:
        size = len(self.counts)
        self._across, self._down = range(1, size), range(size - 1)
        gap = max(0.3, max(self.counts) / 10)
        self._shares = [count + gap for count in self.counts]
        # What is too wide for its column stands on end, where there is the height for that.
        spare = self._area.height() * 0.5 - NAMES - VALUES
        if (
            self._wordy
            and self._fit(valued=True) < self._value_width * 0.9
            and self._value_width < spare
        ):
            self.value_height = self._value_width + 2
        valued = self._fit(valued=True) >= LABELLED
        if not valued:
            self.value_height = VALUES
        cell = self._fit(valued)
        spare = max(spare, self._area.height() - self._fitted.height() - NAMES - VALUES)
        if self.widest > SHORT and self.name_width < spare + NAMES + VALUES - self.value_height:
            widths = ((text_width(self._names[x], 10, 600), self._shares[x]) for x in self._across)
            if any(width > share * cell - 4 for width, share in widths):
                self.name_height = self.name_width
        return self._fit(valued) >= 2.5

    def _fit_square(self) -> None:
        size = len(self.counts)
        self._across = self._down = range(size)
        self._shares = [max(*self.counts, 1) * 1.1 + 0.2] * size
        self.name_height, self.value_height = NAMES, VALUES
        if self._area.height() > 300 and self._area.height() / size < self.name_width:
            self.name_height = self.name_width  # room to stand the names on end
        self._fit(valued=False)

    def _held_in_view(self) -> QRectF:
        """The whole grid. It can't be dragged away from the edges of its room."""
        lens, room = self._lens, self._room
        centre = lens.apply(self._fitted.center(), self._panel)
        width, height = self._fitted.width() * lens.zoom, self._fitted.height() * lens.zoom
        across, down = max(0, width - room.width()) / 2, max(0, height - room.height()) / 2
        off = centre - room.center()
        held = room.center() + QPointF(clamp(off.x(), -across, across), clamp(off.y(), -down, down))
        lens.pan += held - centre
        return around(held, width, height)

    def block(self, u: int, v: int) -> QRectF:
        (top, bottom), (left, right) = self.rows.lane(u), self.columns.lane(v)
        return QRectF(left, top, right - left, bottom - top)

    def matrix(self, u: int, v: int) -> QRectF:
        cell = self.cell
        return around(self.block(u, v).center(), self.counts[v] * cell, self.counts[u] * cell)

    def holds(self, u: int, v: int) -> bool:
        """Whether R(u, v) has a place that shows."""
        shown = u in self.shown_rows and v in self.shown_columns
        return shown and (u < v if self.triangle else u != v)

    def nearness(self, u: int, v: int) -> float:
        """How many times closer one relation could be, with its neighbours still just in sight."""
        block, room = self.block(u, v), self._inside(valued=True)
        fills = 0.9 * min(room.width() / block.width(), room.height() / block.height())
        return min(fills, self._lens.most / self._lens.zoom)

    def close_in(self, u: int, v: int) -> None:
        """Centres a relation. One too small to aim at comes with its neighbours first."""
        block, lens = self.block(u, v), self._lens
        factor = self.nearness(u, v)
        if block.width() < 6:
            factor = min(factor, 26 / block.width())
        factor = max(factor, 1 / lens.zoom)
        middle = (
            self._inside(self._labels_values(self.cell * factor)).center() - self._panel.center()
        )
        lens.pan = middle - (block.center() - self._panel.center() - lens.pan) * factor
        lens.zoom *= factor
