"""A relation as a matrix: a dot for a pair that is allowed, a cross for one that was removed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits, mask_of
from workbench.gui.paint import targets
from workbench.gui.paint.fitting import size_for, widest_of, write_name, write_on_end
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEAST_SIZE, LEFT, RIGHT, Sheet, around, grown
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.values import labels_of, labels_within
from workbench.trace.record.moment import Moment
from workbench.trace.record.partners import Lost

# A relation with more cells than this takes too long to work out between two frames.
MOST_CELLS = 40_000
LARGEST_CELL = 72
FINE = 6  # a smaller cell is filled, not marked
HEADS = 15  # the height of a line of values above the columns
LEGEND = (
    ("allowed", "allowed"),
    ("now", "removed now"),
    ("earlier", "removed earlier"),
    ("never", "never allowed"),
)


def can_draw(moment: Moment, u: int, v: int) -> bool:
    values = moment.problem.values
    return not {u, v} & moment.problem.wide and len(values[u]) * len(values[v]) <= MOST_CELLS


def removed_now(moment: Moment, u: int, v: int) -> set[tuple[int, int]]:
    if moment.focus[1:3] == (u, v):
        return set(moment.pairs_now)
    return {(b, a) for a, b in moment.pairs_now} if moment.focus[1:3] == (v, u) else set()


def cell_mark(sheet: Sheet, rect: QRectF, kind: str) -> None:
    theme, size = sheet.theme, rect.width()
    if kind == "allowed":
        sheet.dot(rect.center(), size * 0.19 + 0.3, sheet.soft(theme.ink, 0.78))
    elif kind == "now":
        sheet.box(rect, sheet.soft(theme.removal, 0.2))
        sheet.cross(rect.center(), size * 0.23, theme.removal, max(1.5, size * 0.11))
    elif kind == "earlier":
        sheet.cross(rect.center(), size * 0.17, sheet.soft(theme.removal, 0.6), max(1, size * 0.05))


def _fine_colour(sheet: Sheet, kind: str) -> str:
    red = sheet.theme.removal
    return {"allowed": sheet.theme.faint, "now": red, "earlier": sheet.soft(red, 0.5)}[kind]


def legend(sheet: Sheet, corner: QPointF, gap: float = 22, cell: float = FINE) -> None:
    """For a matrix with cells of this size."""
    for i, (kind, label) in enumerate(LEGEND):
        rect = QRectF(corner.x(), corner.y() + i * gap, 16, 16)
        sheet.box(rect, sheet.theme.cell, sheet.theme.border)
        if cell >= FINE:
            cell_mark(sheet, rect, kind)
        elif kind != "never":
            sheet.box(rect, _fine_colour(sheet, kind))
        sheet.text(rect.center() + QPointF(15, 0), label, 12, sheet.theme.muted, align=LEFT)


@dataclass
class Matrix:
    """R(u, v) over the values that remain, u down the side."""

    scene: Scene
    u: int
    v: int

    def __post_init__(self) -> None:
        domains = self.scene.moment.state.domains
        self.down, self.across = bits(domains[self.u]), bits(domains[self.v])
        self.rect, self.cell = QRectF(), 0.0

    def labels(self, x: int, shown: Sequence[int]) -> list[str]:
        return labels_of(self.scene.moment.problem, x, shown)

    def label_width(self, most: float) -> float:
        return min(max(most, 52), widest_of(self.labels(self.u, self.down), 11, 700)) + 7

    def head_height(self, cell: float, spare: float) -> float:
        """More than ``HEADS`` where the columns' values are wide, and can stand on end."""
        widest = widest_of(self.labels(self.v, self.across), 10, 700)
        return widest + 6 if max(cell - 2, HEADS) < widest * 0.9 and widest < spare + 10 else HEADS

    def row_rect(self, a: int) -> QRectF:
        top = self.rect.top() + self.down.index(a) * self.cell
        return QRectF(self.rect.left(), top, self.rect.width(), self.cell)

    def cell_rect(self, a: int, b: int) -> QRectF:
        left = self.rect.left() + self.across.index(b) * self.cell
        return QRectF(left, self.row_rect(a).top(), self.cell, self.cell)

    def paint(
        self,
        sheet: Sheet,
        corner: QPointF,
        cell: float,
        lit_row: int | None = None,
        reach: QRectF | None = None,
    ) -> None:
        """Only the pairs within ``reach``, if it is given, can be pointed at."""
        theme, state = sheet.theme, self.scene.moment.state
        self.cell = cell
        rect = self.rect = QRectF(
            corner.x(), corner.y(), cell * len(self.across), cell * len(self.down)
        )
        if rect.isEmpty():
            return
        sheet.box(rect, theme.cell, theme.border)
        colour = sheet.role(self.scene.moment.roles.get(self.u))
        if lit_row is not None:
            sheet.box(self.row_rect(lit_row), sheet.soft(colour, 0.18))
        allowed, removed = state.relation(self.u, self.v), state.banned_rows(self.u, self.v)
        now = removed_now(self.scene.moment, self.u, self.v)
        if cell < FINE:
            self._paint_fine(sheet, allowed, removed, now)
        else:
            key = (*allowed, *removed, self.down, self.across, *now, lit_row is not None and colour)
            draw = partial(self._paint_cells, sheet, allowed, removed, now, lit_row)
            sheet.stamp(("matrix", key, lit_row), rect, draw)
        if lit_row is not None:
            sheet.box(self.row_rect(lit_row), None, colour, 2, 1.8)
        for a in self.down if len(self.scene.pointed) == 2 else ():
            for b in self.across if (self.u, a) in self.scene.pointed else ():
                if (self.v, b) in self.scene.pointed:
                    sheet.box(self.cell_rect(a, b), None, theme.ink, 2, 1.5)
        self._paint_lost(sheet)
        if not (area := rect if reach is None else rect.intersected(reach)).isEmpty():
            sheet.spot(grown(area, -0.01), self._pair_at)

    def _paint_lost(self, sheet: Sheet) -> None:
        """Outlines the row or column of the value pointed at, and marks what it can't go with."""
        x, a = self.scene.subject or (-1, -1)
        if x == self.u and a in self.down:
            other, cells = self.v, {b: self.cell_rect(a, b) for b in self.across}
        elif x == self.v and a in self.across:
            other, cells = self.u, {b: self.cell_rect(b, a) for b in self.down}
        else:
            return
        theme, (written, removed) = sheet.theme, self.scene.lost.get(other, Lost())
        for b in bits(written | removed):
            dashed, inner = bool(removed >> b & 1), grown(cells[b], -self.cell * 0.12)
            colour = theme.removal if dashed else theme.muted
            if self.cell < FINE:
                sheet.fill(cells[b], colour)
            elif dashed:
                sheet.box(inner, None, colour, 2, 1.2, dashed=True)
            else:
                sheet.box(inner, sheet.soft(colour, 0.2), colour, 2)
                sheet.line(inner.bottomLeft(), inner.topRight(), colour)
        sheet.box(cells[min(cells)].united(cells[max(cells)]), None, theme.ink, 2, 1.2)

    def _paint_cells(
        self,
        sheet: Sheet,
        allowed: list[int],
        removed: list[int],
        now: set[tuple[int, int]],
        lit_row: int | None,
    ) -> None:
        rect, cell, border = self.rect, self.cell, sheet.theme.border
        for i in range(1, len(self.down)):
            y = rect.top() + i * cell
            sheet.line(QPointF(rect.left(), y), QPointF(rect.right(), y), border)
        for j in range(1, len(self.across)):
            x = rect.left() + j * cell
            sheet.line(QPointF(x, rect.top()), QPointF(x, rect.bottom()), border)
        colour = sheet.role(self.scene.moment.roles.get(self.u))
        seen = sheet.visible(rect).translated(-rect.topLeft())
        rows = [*enumerate(self.down)][int(seen.top() / cell) : int(seen.bottom() / cell) + 1]
        columns = [*enumerate(self.across)][int(seen.left() / cell) : int(seen.right() / cell) + 1]
        for i, a in rows:
            for j, b in columns:
                place = QRectF(rect.left() + j * cell, rect.top() + i * cell, cell, cell)
                if allowed[a] >> b & 1 and a == lit_row:
                    sheet.dot(place.center(), cell * 0.23, colour)
                elif allowed[a] >> b & 1:
                    cell_mark(sheet, place, "allowed")
                elif removed[a] >> b & 1:
                    cell_mark(sheet, place, "now" if (a, b) in now else "earlier")

    def _paint_fine(
        self, sheet: Sheet, allowed: list[int], removed: list[int], now: set[tuple[int, int]]
    ) -> None:
        theme, width = sheet.theme, len(self.across)
        for rows, kind in ((allowed, "allowed"), (removed, "earlier")):
            shown = [rows[a] for a in self.down]
            if width != len(self.scene.moment.problem.values[self.v]):
                shown = [mask_of(j for j, b in enumerate(self.across) if r >> b & 1) for r in shown]
            sheet.mask_image(self.rect, shown, width, _fine_colour(sheet, kind))
        for a, b in list(now)[:400]:
            sheet.box(around(self.cell_rect(a, b).center(), max(self.cell, 4)), theme.removal)

    def paint_labels(self, sheet: Sheet, lit: dict[int, int], left: float, above: float) -> None:
        """``left`` is the ``label_width``, and ``above`` the ``head_height``."""
        rect, cell, scene = self.rect, self.cell, self.scene
        if cell < LEAST_SIZE:
            return
        size = max(min(11, cell * 0.85), LEAST_SIZE)
        flat = labels_within(scene.moment.problem, self.v, self.across, cell - 2)
        narrow = size_for(flat, size, cell - 2, 700)
        for x, shown in ((self.u, self.down), (self.v, self.across)):
            colour = sheet.role(scene.moment.roles.get(x), sheet.theme.muted)
            for i, (a, label) in enumerate(zip(shown, self.labels(x, shown), strict=True)):
                strong = lit.get(x) == a or (x, a) in scene.pointed
                weight, along = 700 if strong else 400, (i + 0.5) * cell
                if x == self.u:
                    at = QPointF(rect.left() - 5, rect.top() + along)
                    write_name(sheet, at, label, size, colour, weight, RIGHT, left - 6, cell)
                    place = QRectF(rect.left() - left, at.y() - cell / 2, left, cell)
                else:
                    foot = QPointF(rect.left() + along, rect.top() - 4)
                    place = QRectF(foot.x() - cell / 2, rect.top() - above, cell, above - 1)
                    if above > HEADS:
                        write_on_end(sheet, foot, label, min(size, 10), colour, weight, above)
                    elif flat:
                        sheet.text(place.center(), flat[i], narrow, colour, weight)
                    elif lit.get(x) == a:  # there is room for only the one in play
                        sheet.text(place.center(), label, size, colour, weight)
                sheet.spot(place, targets.Value(x, a))

    def _pair_at(self, point: QPointF) -> Target:
        i = int((point.y() - self.rect.top()) / self.cell)
        j = int((point.x() - self.rect.left()) / self.cell)
        return targets.Pair(self.u, self.down[i], self.v, self.across[j])
