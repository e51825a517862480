"""Min-conflicts: the conflicts over time, each candidate's count, and moves made by hand."""

from __future__ import annotations

from dataclasses import replace
from math import ceil

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath, QPolygonF

from workbench.engine.algorithms.min_conflicts import Repair
from workbench.engine.core.events import Event
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, Spot, around, clamp, grown
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.algorithms import Reshaping
from workbench.gui.pictures.values import chip, chip_width, labels_of
from workbench.kinds.grid import GridBoard
from workbench.kinds.queens import QueensBoard
from workbench.model.plan import Decision
from workbench.trace.narration.words import Words, count
from workbench.trace.record import repairs
from workbench.trace.record.looks import Look

MOST_POINTS = 400
SMALLEST_COUNTED = 32  # a count would hide a smaller value, so This step alone has it
SHORTEST_AXIS = 10  # moves


class ConflictsPicture(Picture):
    title = "Conflicts over time"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, history = sheet.theme, repairs.history(scene.moment, MOST_POINTS)
        self._paint_seed(sheet, rect, scene)
        plot = rect.adjusted(32, 34, -10, -20)
        if not history:
            waiting = "The plot begins once every variable has its first value."
            sheet.paragraph(rect.adjusted(8, 28, -8, 0), waiting, 13, theme.muted, CENTRE, 0.45)
            return
        made, top = max(history), max(*history.values(), 1)
        across = max(made, SHORTEST_AXIS)

        def at(move: float, conflicts: float) -> QPointF:
            return plot.bottomLeft() + QPointF(
                plot.width() * move / across, -plot.height() * conflicts / top
            )

        for level in {0, top // 2, top} if plot.height() > 50 else {0, top}:
            sheet.line(at(0, level), at(across, level), theme.border if level else theme.faint)
            sheet.text(at(0, level) - QPointF(8, 0), str(level), 11, theme.muted, align=RIGHT)
        for move, text, align in ((0, "0", CENTRE), (across, f"{across:,} moves", RIGHT)):
            sheet.text(at(move, 0) + QPointF(0, 13), text, 11, theme.muted, align=align)
        points = [at(*point) for point in history.items()]
        sheet.polygon([at(0, 0), *points, at(made, 0)], sheet.soft(theme.removal, 0.1))
        line = QPainterPath()
        line.addPolygon(QPolygonF(points))
        sheet.path(line, None, theme.removal, 2 if len(points) < 100 else 1)
        sheet.dot(points[-1], 4.5, theme.removal if history[made] else theme.good, theme.card)
        first, width = repairs.step_of(scene.moment, 0), plot.width() / max(len(points), 10)
        for (move, total), point in zip(history.items(), points, strict=True):
            column = around(QPointF(point.x(), plot.center().y()), width, plot.height())
            tip = f"{count(total, 'conflict')} after {count(move, 'move')}"
            sheet.spot(column, targets.Step(first + 2 * move), tip)

    def _paint_seed(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, plan, moment = sheet.theme, scene.document.plan, scene.moment
        at = rect.topLeft() + QPointF(4, 12)
        width = sheet.text(at, f"Seed {plan.seed}", 13, None, 600, LEFT, rect.width() - 120)
        if scene.clickable:
            box = sheet.pill(
                at + QPointF(width + 58, 0), "Another seed", theme.blue, theme.blue, 12
            )
            begun = moment.record.previous((Event.SEARCH,), moment.index + 1) or 0
            filled = begun + moment.problem.size - len(moment.problem.given)
            other = targets.Replan(replace(plan, seed=plan.seed + 1, decisions=()), filled)
            sheet.spot(box, other, "Start again with other random choices. Options takes any seed.")

    def hint(self, scene: Scene) -> Words:
        made = repairs.moves_made(scene.moment)
        return f"one move in {made // MOST_POINTS + 1:,}" if made >= MOST_POINTS else ""


PICTURE = ConflictsPicture


def _in_play(scene: Scene) -> int | None:
    return scene.moment.item[1] if isinstance(scene.moment.reason, Repair) else None


def paint(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """The values of the selected variable, or of the one in play, each over its count."""
    x = scene.selected[0] if len(scene.selected) == 1 else _in_play(scene)
    if x is None or x in scene.moment.problem.given:
        return False
    theme, counts = sheet.theme, repairs.counts_at(scene.moment, x)
    labels, least = labels_of(scene.moment.problem, x), min(counts.values(), default=0)
    area = rect.adjusted(0, 24, 0, -18)
    for height in (34, 28, 24, 20, 18):
        width, pitch = chip_width(labels, height) + 5, height * 1.75 + 3
        across, down = max(1, int(area.width() / width)), max(1, int(area.height() / pitch))
        if across * down >= len(counts):
            break
    now = scene.moment.state.assigned[x]
    shown = sorted(sorted(counts, key=lambda a: (a != now, counts[a]))[: across * down])
    which = "each value" if len(shown) == len(counts) else f"{len(shown)} best values"
    heading = QPointF(rect.center().x(), rect.top() + 9)
    sheet.words(heading, [f"Conflicts for {which} of ", scene.name(x)], 13, most=rect.width())
    rows = max(1, ceil(len(shown) / across))
    across = max(1, ceil(len(shown) / rows))
    corner = area.center() - QPointF(across * width - 5, rows * pitch - 3) / 2
    for i, a in enumerate(shown):
        at = corner + QPointF(i % across * width, i // across * pitch)
        box, best = QRectF(at.x(), at.y(), width - 5, height), counts[a] == least
        chip(sheet, box, scene, x, a, labels[a], None if a == now else Look.LIVE)
        under = QPointF(box.center().x(), box.bottom() + height * 0.4)
        ink = theme.good if best else theme.muted
        sheet.text(under, str(counts[a]), max(11, height * 0.5), ink, 700 if best else 400)
        box.setHeight(pitch - 3)
        sheet.spot(box, targets.Value(x, a))
    movable = scene.clickable and repairs.can_move(scene.moment)
    foot = "green: the fewest" + " · click a value to move there" * movable
    sheet.words(QPointF(heading.x(), rect.bottom() - 7), foot, 11, theme.muted, most=rect.width())
    return True


def paint_over(sheet: Sheet, scene: Scene, spots: list[Spot], on_board: bool) -> None:
    """Rings what is in conflict, and counts for the variable that is pointed at or in play."""
    theme, moment = sheet.theme, scene.moment
    values: dict[tuple[int, int], QRectF] = {}
    places: dict[int, QRectF] = {}
    for rect, target, _ in spots:
        if isinstance(target, targets.Value):
            values[target.x, target.a] = rect
        elif isinstance(target, targets.Variable):
            places[target.x] = rect
    conflicts = repairs.conflicts_at(moment)
    squares = on_board and isinstance(scene.layout.board, QueensBoard)
    board = scene.layout.board
    cells = on_board and isinstance(board, GridBoard) and not board.queens
    for y, a in enumerate(conflicts.assigned):
        whole = None if squares else places.get(y)
        if conflicts.of[y] and (box := (whole if cells else None) or values.get((y, a), whole)):
            with sheet.within(opacity=0.14):
                sheet.box(box, theme.removal, None, 5)
            sheet.box(grown(box, -1 if box.height() > 26 else 1.5), None, theme.removal, 5, 2)
    x = scene.subject[0] if scene.subject else _in_play(scene)
    if x is None or x in moment.problem.given:
        return
    counts = repairs.counts_at(moment, x)
    least, boxes = min(counts.values(), default=0), [values.get((x, a), QRectF()) for a in counts]
    if any(box.height() < (1 if squares else SMALLEST_COUNTED) for box in boxes):
        return
    for (a, number), box in zip(counts.items(), boxes, strict=True):
        ink = theme.good if number == least else theme.muted
        if squares and a != conflicts.assigned[x]:
            at, size = box.center(), clamp(box.height() * 0.36, 11, 16)
        else:
            at, size = box.bottomRight() - QPointF(3, 0), 9
        sheet.pill(at, str(number), ink, ink if number == least else theme.border, size)


def reshape(scene: Scene) -> Reshaping:
    return Reshaping(lit=repairs.broken_pairs(scene.moment))


def click(scene: Scene, target: Target) -> Target | None:
    """A value becomes the next move. Once the run is over, it only selects its variable."""
    moment, plan = scene.moment, scene.document.plan
    if not isinstance(target, targets.Value) or target.x in moment.problem.given:
        return None
    if not moment.state.domains[target.x] >> target.a & 1:
        return None
    if not repairs.can_move(moment):
        return targets.Variable(target.x)
    turn = moment.record.count((Event.MOVE,), moment.index)
    move = Decision(turn, moment.problem.names[target.x], target.a)
    step = repairs.last_turn(moment) + (1 if -1 in moment.state.assigned else 2)
    if move in plan.decisions:
        return targets.Step(step)
    earlier = (each for each in plan.decisions if each.after < turn)
    return targets.Replan(replace(plan, decisions=(*earlier, move)), step)
