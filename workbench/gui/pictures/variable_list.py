"""A few words on each of some variables, in as many columns as fit."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.bits import bits
from workbench.engine.core.state import State
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, Sheet, clamp, text_width
from workbench.trace.narration.words import listed, span_text, values

PITCH, MOST_VALUES = 22, 10
MOST = 160  # more lines than any panel holds


def _line(state: State, x: int, gone: int) -> str:
    """What is left of x, or else what has gone, where that is shorter."""
    problem, name = state.problem, state.problem.names[x]
    if x in state.spans:
        return f"{name} is {'within ' if state.size(x) > 1 else ''}{span_text(state.spans[x])}"
    left, size = state.domains[x], state.domains[x].bit_count()
    if 0 < gone.bit_count() < size:
        return f"{name} can’t be {values(problem, x, gone, ' or ')}"
    if size > MOST_VALUES:
        return f"{name} has {size:,} values"
    each = (str(problem.values[x][a]) for a in bits(left))
    return f"{name} is {listed(each, ' or ', MOST_VALUES)}"


def paint_variables(
    sheet: Sheet,
    rect: QRectF,
    scene: Scene,
    variables: Sequence[int],
    gone: dict[int, int] | None = None,
) -> None:
    """The settled ones, then the open ones, and last a count of those that there is no room for."""
    state, theme = scene.moment.state, sheet.theme
    settled = [x for x in variables if state.size(x) == 1]
    unsettled = [x for x in variables if state.size(x) > 1]
    top, unlisted = rect.top(), list[str]()
    for group, ink, weight, kind in (
        (settled, theme.ink, 600, "settled"),
        (unsettled, theme.muted, 400, "narrowed, but still open" if gone else "still open"),
    ):
        if not group:
            continue
        lines = [_line(state, x, gone[x] if gone else 0) for x in group[:MOST]]
        widest = max(text_width(text, 13, weight) for text in lines) + 14
        rows = 0 if unlisted else int((rect.bottom() - top) / PITCH)
        columns = int(clamp(rect.width() // widest, 1, -(-len(group) // clamp(rows, 1, 5))))
        last = group is unsettled or not unsettled
        if not last or len(group) > min(rows * columns, MOST):
            lines = lines[: max(rows - 1, 0) * columns]
        down, width = -(-len(lines) // columns), rect.width() / columns
        for i, (x, text) in enumerate(zip(group, lines, strict=False)):
            place = QRectF(rect.left() + i // down * width, top + i % down * PITCH, width, PITCH)
            at = QPointF(place.left() + max(0, width - widest) / 2 + 7, place.center().y())
            sheet.text(at, text, 13, ink, weight, LEFT, width - 8)
            sheet.spot(place, targets.Variable(x), text)
        top += down * PITCH
        if more := len(group) - len(lines):
            unlisted.append(f"{more:,} {'more ' if lines else ''}{kind}")
        elif top + PITCH + 8 <= rect.bottom():
            top += 8
    if unlisted and top + PITCH <= rect.bottom() + 1:
        at = QPointF(rect.center().x(), top + PITCH / 2)
        said = f"{'and ' if top > rect.top() else ''}{'; '.join(unlisted)}"
        sheet.words(at, said, 12, theme.muted, most=rect.width())
