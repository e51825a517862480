"""One solution, whole: every variable by name, a page at a time if it must be."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import lowest
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, RIGHT, Sheet, text_width
from workbench.trace.narration.words import span_text

SIZES = (15, 13, 12, 11)  # the largest that fits on one page is used
FOOT, GAP = 22, 16
MOST_MEASURED = 1_000


@dataclass(frozen=True)
class Page(targets.Target):
    number: int


class SolutionList:
    """``values`` holds the index of each variable's value, or is ``None`` for the moment's own."""

    def __init__(self) -> None:
        self.page = 0

    def click(self, target: targets.Target) -> bool:
        if isinstance(target, Page):
            self.page = target.number
        return isinstance(target, Page)

    def paint(
        self,
        sheet: Sheet,
        rect: QRectF,
        scene: Scene,
        variables: Sequence[int],
        values: Sequence[int] | None = None,
    ) -> None:
        state, names, theme = scene.moment.state, scene.moment.problem.names, sheet.theme

        def value(x: int) -> tuple[str, str | None]:
            if x in state.spans and values is None:
                return span_text(state.spans[x]), None
            a = values[x] if values else state.assigned[x]
            a = a if a >= 0 else lowest(state.domains[x])
            return scene.value(x, a), scene.swatch(x, a)

        sample = variables[:: len(variables) // MOST_MEASURED + 1]
        longest = max((names[x] for x in sample), key=lambda name: text_width(name, 13))
        widest = max((value(x)[0] for x in sample), key=lambda text: text_width(text, 13, 700))
        for size in SIZES:
            pitch, sign = size * 1.55, size * 1.4
            right = min(text_width(widest, size, 700) + 2, rect.width() * 0.6)
            left = min(text_width(longest, size) + 2, rect.width() - sign - right)
            columns = max(1, int((rect.width() + GAP) / (left + sign + right + GAP)))
            rows = max(1, int(rect.height() / pitch))
            if rows * columns >= len(variables) and left > text_width(longest, size):
                break
        if rows * columns < len(variables):
            rows = max(1, int((rect.height() - FOOT) / pitch))
            variables = self._turned(sheet, rect, scene, variables, rows * columns)
        else:
            rows = max(-(-len(variables) // columns), min(len(variables), rows, 5))
            columns = -(-len(variables) // rows)
        width = min(rect.width() / columns, left + sign + right + 3 * GAP)
        start = rect.center().x() - width * columns / 2
        for i, x in enumerate(variables):
            place = QRectF(start + i // rows * width, rect.top() + i % rows * pitch, width, pitch)
            text, swatch = value(x)
            at = place.center() + QPointF((left - right) / 2, 0)
            if x in scene.marked:
                sheet.box(place, theme.cell, None, 4)
            sheet.text(at - QPointF(sign / 2, 0), names[x], size, align=RIGHT, most=left)
            if swatch:
                sheet.dot(at, size * 0.36, swatch)
            else:
                sheet.text(at, "=", size, theme.faint)
            sheet.text(at + QPointF(sign / 2, 0), text, size, None, 700, LEFT, right)
            sheet.spot(place, targets.Variable(x), f"{names[x]} = {text}")

    def _turned(
        self, sheet: Sheet, rect: QRectF, scene: Scene, variables: Sequence[int], room: int
    ) -> Sequence[int]:
        """The variables of the page on show, with the way to the others at its foot."""
        pages = -(-len(variables) // room)
        page = min(self.page, pages - 1)
        shown = variables[page * room : (page + 1) * room]
        said = f"{page * room + 1:,} to {page * room + len(shown):,} of {len(variables):,}"
        ways = (Page(page - 1) if page else None, Page(page + 1) if page + 1 < pages else None)
        paint_turner(sheet, rect.adjusted(0, rect.height() - FOOT + 2, 0, 0), scene, said, *ways)
        return shown


def paint_turner(
    sheet: Sheet,
    rect: QRectF,
    scene: Scene,
    said: str,
    back: targets.Target | None,
    on: targets.Target | None,
) -> None:
    """A caption between the ways back and on."""
    theme = sheet.theme
    sheet.text(rect.center(), said, 12, theme.muted, most=rect.width() - 124)
    for target, text, left in ((back, "‹ Back", rect.left()), (on, "Next ›", rect.right() - 60)):
        if target and scene.clickable:
            place = QRectF(left, rect.top(), 60, rect.height())
            sheet.box(place, theme.cell if scene.hover == target else None, theme.border, 6)
            sheet.text(place.center(), text, 12, theme.blue, 600)
            sheet.spot(place, target)
