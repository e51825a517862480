"""The step under way, in whichever form suits it."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.algorithms.backtracking.ordering import Scores
from workbench.engine.core.events import Event
from workbench.engine.core.items import own_number
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, Sheet
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.algorithms import paint_step
from workbench.gui.pictures.arc import paint_arc
from workbench.gui.pictures.constraint_table import paint_constraint
from workbench.gui.pictures.levels import paint_own
from workbench.gui.pictures.matrix import LARGEST_CELL, Matrix, can_draw, legend
from workbench.gui.pictures.scores import paint_scores
from workbench.gui.pictures.solution_list import SolutionList
from workbench.gui.pictures.story_step import paint_story_step
from workbench.gui.pictures.summary import paint_solved, paint_summary
from workbench.gui.pictures.triangle import paint_triangle
from workbench.gui.pictures.triple import paint_matrices, title_of
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Words, conjunction, count, joined


class StepPicture(Picture):
    title = "This step"

    def __init__(self) -> None:
        self._solution = SolutionList()

    def click(self, target: Target) -> bool:
        return self._solution.click(target)

    def reset(self) -> None:
        self._solution.page = 0

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        moment = scene.moment
        if paint_solved(sheet, rect, scene, self._solution):
            return
        if not moment.held and paint_step(sheet, rect, scene):
            return
        if moment.held:  # the story's picture, and a level's own, show outcomes
            if any(x in moment.problem.wide for x in moment.focus[1:]):
                paint_summary(sheet, rect, scene)
                return
        elif paint_story_step(sheet, rect, scene) or paint_own(sheet, rect, scene):
            return
        if isinstance(moment.reason, Scores):
            paint_scores(sheet, rect, scene)
        elif moment.event is Event.VERDICT and not (moment.on_triple or moment.on_arc):
            paint_summary(sheet, rect, scene)
        elif moment.on_triple:
            _, u, v, w = moment.focus
            if all(can_draw(moment, *pair) for pair in ((u, v), (u, w), (v, w))):
                self.paint_triple(sheet, rect, scene)
            else:
                paint_summary(sheet, rect, scene)
        elif moment.on_arc:
            paint_arc(sheet, rect, scene)
        elif len(moment.empty_relation) == 2:
            paint_relation(sheet, rect, scene, *moment.empty_relation)
        else:
            paint_summary(sheet, rect, scene)

    def paint_triple(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        paint_matrices(sheet, rect, scene)

    def hint(self, scene: Scene) -> Words:
        moment = scene.moment
        names = [scene.name(x) for x in moment.focus[1:]]
        if moment.in_shortcut:
            return ""
        if moment.on_triple:
            return ["⟨", joined(names, ", "), "⟩"]
        if moment.on_arc and len(names) > 1:
            return [names[0], " → ", joined(names[1:], ", ", 4)]
        if own_number(moment.focus) is not None:
            return Speaker(moment).label(moment.focus)
        return ""


class TrianglePicture(StepPicture):
    title = "Triangle"

    def paint_triple(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        paint_triangle(sheet, rect, scene)


class RelationPicture(Picture):
    title = "Selected"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        if len(scene.selected) == 2:
            paint_relation(sheet, rect, scene, *scene.selected)
        elif len(scene.selected) > 2:
            paint_constraint(sheet, rect, scene, scene.selected)


def paint_relation(sheet: Sheet, rect: QRectF, scene: Scene, u: int, v: int) -> None:
    theme, moment = sheet.theme, scene.moment
    if not can_draw(moment, u, v):
        sheet.paragraph(
            rect, "These domains are too large for a matrix.", 13, theme.muted, CENTRE, 0.5
        )
        return
    matrix, side = Matrix(scene, u, v), 150
    margin = matrix.label_width(rect.width() * 0.2)
    cell = min(
        (rect.width() - side - margin - 16) / max(len(matrix.across), 1),
        (rect.height() - 26) / max(len(matrix.down), 1),
        LARGEST_CELL,
    )
    width, height = cell * len(matrix.across), cell * len(matrix.down)
    left = rect.left() + margin + (rect.width() - side - margin - 16 - width) / 2
    above = matrix.head_height(cell, rect.height() - 26 - height)
    matrix.paint(sheet, QPointF(left, rect.center().y() - (height - above) / 2), cell)
    matrix.paint_labels(sheet, {}, margin, above)

    at = QPointF(rect.right() - side, max(rect.top() + 16, rect.center().y() - 96))
    sheet.paragraph(
        QRectF(at.x(), rect.top(), side, at.y() + 11 - rect.top()), title_of(matrix), 15, down=1
    )
    about = conjunction(moment.problem.between(u, v))
    if not about:
        about = "No constraint is written on this pair."
        if moment.pairs.is_inferred(min(u, v), max(u, v)):
            about = f"Inferred {moment.pairs.name(min(u, v), max(u, v))}"
    sheet.paragraph(QRectF(at.x(), at.y() + 14, side, 48), about, 12, theme.muted)
    left_text = f"{count(moment.state.pairs_left(u, v), 'pair')} left"
    sheet.text(at + QPointF(0, 76), left_text, 13, weight=600, align=LEFT)
    legend(sheet, at + QPointF(0, 94), 21)
