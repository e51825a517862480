"""A row for each value of an arc's tail, and where they fit, a column for each of its head's."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import lowest
from workbench.engine.core.items import Item
from workbench.engine.levels.memory import shown_from
from workbench.gui.paint.fitting import write_name
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, around, clamp, text_width
from workbench.gui.pictures.values import chip, chip_width, labels_of, labels_within
from workbench.trace.narration.speaker import Speaker

NARROWEST = 15


class ValueRows:
    """Paints the heading and the chips. ``note`` is the width to keep free right of the grid."""

    def __init__(
        self,
        sheet: Sheet,
        rect: QRectF,
        scene: Scene,
        arc: Item,
        values: Sequence[int],
        wanted: int,
        note: float,
    ) -> None:
        moment, x, y = scene.moment, arc[1], arc[2]
        total, room = len(moment.domain_before(x)), rect.height() - 42
        most = max(2, int(room / NARROWEST) - 1)
        most -= total > most
        first = shown_from(values.index(lowest(wanted)) if wanted else 0, len(values), most)
        self.values = values[first : first + most]
        lines = len(self.values) + 1 + (total > len(self.values))
        self.pitch = pitch = min(room / lines, 34)

        labels = labels_of(scene.moment.problem, x, self.values)
        size = chip_width(labels, pitch - 2)
        margin = min(text_width(scene.name(x).text, 13, 600), 96) + 8
        free = rect.width() - margin - size - note - 14
        fits = len(arc) == 3 and len(moment.problem.values[y]) * NARROWEST <= free
        heads = labels_of(moment.problem, y) if fits else []
        self.step = min(max(chip_width(heads, pitch - 2) + 2, 24), free / (len(heads) or 1))
        short = heads and labels_within(moment.problem, y, range(len(heads)), self.step - 5)
        self.columns = len(short)
        used = self.columns * self.step if self.columns else min(free, 190)
        left = rect.left() + (free - used) / 2 + margin
        self.left, self.note_left = left + size + 5, left + size + used + 14
        self.top = rect.top() + 22 + (room - lines * pitch) / 2
        self.legend_y = self.top + lines * pitch + 11
        self.font = clamp(pitch * 0.5, 11, 14)

        text = Speaker(moment).heading(arc) or "inferred relation"
        heading = QPointF(rect.center().x(), self.top - 13)
        write_name(sheet, heading, text, 13, None, most=rect.width(), tall=0)
        middle = self.top + pitch * (1 + len(self.values) / 2)
        name, ink = scene.name(x).text, sheet.role(scene.name(x).role)
        write_name(sheet, QPointF(left - 7, middle), name, 13, ink, 600, RIGHT, margin)
        for i, a in enumerate(self.values):
            place = around(QPointF(left + size / 2, self.y(i)), size, pitch - 2)
            chip(sheet, place, scene, x, a, labels[i])
        for b, label in enumerate(short):
            place = around(self.cell(-1, b).center(), self.step - 2, min(self.step, pitch) - 2)
            chip(sheet, place, scene, y, b, label)
        if self.columns:
            corner = QPointF(self.left - 4, self.y(-1))
            sheet.words(corner, scene.name(y), 13, None, RIGHT, margin + size)
        if rest := total - len(self.values):
            at = QPointF(left, self.y(len(self.values)))
            sheet.text(at, f"{rest:,} more", 11, sheet.theme.muted, align=LEFT)

    def y(self, row: int) -> float:
        """The middle of a row. Row -1 holds the columns' headings."""
        return self.top + (row + 1.5) * self.pitch

    def cell(self, row: int, column: int) -> QRectF:
        centre = QPointF(self.left + (column + 0.5) * self.step, self.y(row))
        return around(centre, self.step, self.pitch)
