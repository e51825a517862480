"""The counters, each with its definition a hover away."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet
from workbench.trace.record.counters import counters_at

DEFINITIONS = {
    "values gone": "Values removed by constraints, not those that an assignment passes over.",
    "pairs gone": "Pairs of values removed from the relations.",
    "tuples gone": "Pairs and longer tuples removed.",
    "ranges cut": "Ranges too long to list, or real ones, that have been narrowed.",
    "revisions": "A revision is one call of revise, on an arc, or of revise-3, on a triple.",
    "checks": "A check tests one tuple against one constraint: values in order, stopping at the "
    "first support. In revise-3 it is one value of w tried for one pair.",
}


class CountersPicture(Picture):
    title = "Counters"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, counters = sheet.theme, counters_at(scene.moment)
        definitions = {**DEFINITIONS, **scene.moment.algorithm.counters}
        width = rect.width() / len(counters)
        for i, (name, number) in enumerate(counters.items()):
            place = QRectF(rect.left() + i * width, rect.top(), width, rect.height())
            colour = (
                theme.removal if number and name.endswith(("gone", "ends", "cut")) else theme.ink
            )
            text = f"{number:,}" if number < 10**8 else f"{number:.1e}"
            size = 20 if len(text) < 6 else 15 if len(text) < 8 else 12
            sheet.text(place.center() - QPointF(0, 8), text, size, colour, 700)
            sheet.text(place.center() + QPointF(0, 14), name, 11, theme.muted)
            sheet.spot(place, targets.Note(), f"{number:,} {name}. {definitions[name]}")
