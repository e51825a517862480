"""Tuples as the rows of a table, each looking as its fate is."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.tuple_tables import Row, Scope
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, clamp, text_width
from workbench.trace.record.looks import Look

_NARROWEST = 24


@dataclass
class TupleGrid:
    """``marked`` columns are tinted, and are the last to be left out where there is no room."""

    scene: Scene
    scope: Scope
    marked: Collection[int] = ()

    def natural_width(self, rows: Sequence[Row], size: float) -> float:
        texts = {self.scene.name(x).text for x in self.scope}
        for row in rows[:40]:
            texts.update(self.scene.value(x, a) for x, a in zip(self.scope, row, strict=True))
        widest = max(text_width(text, size, 600) for text in texts)
        return clamp(widest + size, size * 2.2, size * 8) * len(self.scope)

    def paint(
        self,
        sheet: Sheet,
        at: QPointF,
        width: float,
        pitch: float,
        rows: Sequence[tuple[Row, Look]],
    ) -> None:
        """A heading and then the rows. A ``LONELY`` row is one that is wanted, and missing."""
        theme, scene, size = sheet.theme, self.scene, pitch * 0.6
        columns = self._columns(width)
        cell, height = width / len(columns), pitch * (len(rows) + 1)
        sheet.box(QRectF(at.x(), at.y(), width, height), theme.card, theme.border, 5)
        for i, place in enumerate(columns):
            x = None if place is None else self.scope[place]
            head = QRectF(at.x() + i * cell, at.y(), cell, pitch)
            if x in self.marked:
                tint = QRectF(head.x() + 1, at.y() + 1, cell - 2, height - 2)
                sheet.box(tint, sheet.soft(sheet.roles[2]), None, 4)
            name = "…" if x is None else scene.name(x).text
            ink = theme.muted if x is None else sheet.role(scene.name(x).role)
            sheet.text(head.center(), name, size, ink, 600, most=cell - 2)
            if x is not None:
                sheet.spot(head, targets.Variable(x))
        sheet.line(at + QPointF(0, pitch), at + QPointF(width, pitch), theme.faint)
        for line, (row, look) in enumerate(rows, 1):
            band = QRectF(at.x() + 1.5, at.y() + line * pitch + 1.5, width - 3, pitch - 3)
            hot = look in (Look.NOW, Look.LONELY)
            if hot:
                fill = sheet.soft(theme.removal) if look is Look.NOW else None
                sheet.box(band, fill, theme.removal, 4, 1.4, dashed=look is Look.LONELY)
            ink = theme.removal if hot else theme.ink if look is Look.LIVE else theme.muted
            for i, place in enumerate(columns):
                text = "…"
                if place is not None:
                    text = scene.value(self.scope[place], row[place]) if row[place] >= 0 else "?"
                middle = QPointF(at.x() + (i + 0.5) * cell, band.center().y())
                sheet.text(middle, text, size, ink, 700 if hot else 400, most=cell - 2)
            if look in (Look.NOW, Look.GONE):
                colour = theme.removal if hot else sheet.soft(theme.removal, 0.55)
                reach = QPointF(band.width() / 2 - 4, 0)
                sheet.line(band.center() - reach, band.center() + reach, colour, 1.1)

    def _columns(self, width: float) -> list[int | None]:
        """The places in the scope that are drawn, and ``None`` for the rest."""
        places, room = range(len(self.scope)), max(2, int(width / _NARROWEST))
        if len(places) <= room:
            return list(places)
        wanted = sorted(places, key=lambda place: self.scope[place] not in self.marked)
        return [*sorted(wanted[: room - 1]), None]
