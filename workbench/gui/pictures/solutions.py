"""The solutions recorded so far, a row each, or one at a time where no row could hold them."""

from __future__ import annotations

from fractions import Fraction
from weakref import WeakKeyDictionary

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, text_width
from workbench.gui.pictures.solution_list import SolutionList, paint_turner
from workbench.trace.narration.words import number_text
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import Moment
from workbench.trace.record.record import Record

PITCH = 22


class SolutionsPicture(Picture):
    title = "Solutions"

    def __init__(self) -> None:
        self._rows: WeakKeyDictionary[Record, dict[int, list[int]]] = WeakKeyDictionary()
        self._list = SolutionList()

    def click(self, target: targets.Target) -> bool:
        return self._list.click(target)

    def reset(self) -> None:
        self._list.page = 0

    def _solutions(self, moment: Moment, steps: list[int]) -> list[list[int]]:
        """The assignments at these steps. They are kept, since seeking is too slow for a frame."""
        known = self._rows.get(moment.record, {})
        if missing := [step for step in steps if step not in known]:
            cursor = Cursor(moment.record, moment.problem, moment.plan)
            known |= {step: cursor.seek(step).state.assigned[:] for step in missing}
            self._rows[moment.record] = {step: known[step] for step in steps}
        return [known[step] for step in steps]

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, moment = sheet.theme, scene.moment
        record, problem = moment.record, moment.problem
        total = record.count((Event.SOLUTION,), len(record))
        if not total:
            text = "Solutions are listed here as search finds them."
            sheet.paragraph(rect, text, 13, theme.muted, CENTRE, 0.5)
            return
        steps = _near(scene, max(1, int(rect.height() / PITCH) - 2))
        first = record.count((Event.SOLUTION,), steps[0])
        rows = self._solutions(moment, steps)
        scored = problem.network.objective is not None
        left, right = rect.left() + 36, rect.right() - 54 * scored
        free = [x for x in range(problem.size) if x not in problem.given]
        texts = [problem.names[x] for x in free[:30]] + [
            scene.value(x, rows[0][x]) for x in free[:30]
        ]
        widest = max((text_width(text, 12, 600) for text in texts), default=0)
        width = min(max(70, widest + 9), (right - left) / max(len(free), 1))
        note = f"{total:,} in all" if record.events[-1] == Event.END else f"{total:,} so far"
        if width < max(widest + 4, 18):
            self._paint_one(sheet, rect, scene, note)
            return
        for j, x in enumerate(free):
            at = QPointF(left + (j + 0.5) * width, rect.top() + 9)
            sheet.text(at, problem.names[x], 12, theme.muted, 600, most=width - 2)
        if scored:
            sheet.text(
                QPointF(rect.right(), rect.top() + 9), "objective", 11, theme.muted, 600, RIGHT
            )
        for i, (step, row) in enumerate(zip(steps, rows, strict=True)):
            line = QRectF(rect.left() - 4, rect.top() + 20 + i * PITCH, rect.width() + 8, PITCH - 1)
            target, y = targets.Step(step), line.center().y()
            if step == moment.index or scene.hover == target:
                sheet.box(
                    line, sheet.soft(theme.good) if step == moment.index else theme.cell, None, 5
                )
            sheet.text(QPointF(rect.left(), y), f"{first + i:,}", 11, theme.good, 700, LEFT)
            for j, x in enumerate(free):
                sheet.text(
                    QPointF(left + (j + 0.5) * width, y), scene.value(x, row[x]), most=width - 2
                )
            if isinstance(score := record.details.get(step), int | Fraction):
                sheet.text(QPointF(rect.right(), y), number_text(score), 12, None, 600, RIGHT, 54)
            sheet.spot(line, target, "Click to go to this solution.")
        sheet.text(QPointF(rect.center().x(), rect.bottom() - 5), note, 11, theme.muted)

    def _paint_one(self, sheet: Sheet, rect: QRectF, scene: Scene, total: str) -> None:
        """The latest solution, or the first if none has been reached."""
        moment, record, kinds = scene.moment, scene.moment.record, (Event.SOLUTION,)
        (step,) = _near(scene, 1)
        (values,) = self._solutions(moment, [step])
        said = f"Number {record.count(kinds, step):,} of {total}"
        if isinstance(score := record.details.get(step), int | Fraction):
            said = f"Objective {number_text(score)}, {total}"
        others = record.previous(kinds, step), record.next(kinds, step)
        ways = (None if other is None else targets.Step(other) for other in others)
        heading = QRectF(rect.left(), rect.top(), rect.width(), 20)
        paint_turner(sheet, heading, scene, said, *ways)
        body = rect.adjusted(0, 28, 0, 0)
        self._list.paint(sheet, body, scene, range(moment.problem.size), values)


def _near(scene: Scene, most: int) -> list[int]:
    """The steps of the solutions on either side of the cursor."""
    record, index = scene.moment.record, scene.moment.index
    before: list[int] = []
    after: list[int] = []
    for _ in range(most):
        earlier = record.previous((Event.SOLUTION,), before[-1] if before else index + 1)
        later = record.next((Event.SOLUTION,), after[-1] if after else index)
        if earlier is not None and (later is None or len(before) <= len(after)):
            before.append(earlier)
        elif later is not None:
            after.append(later)
    return before[::-1] + after
