"""The step panel between revisions: what is about to happen, or what has."""

from __future__ import annotations

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.core.events import Event
from workbench.engine.core.outcome import is_solved
from workbench.engine.levels import LEVELS
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import LEFT, Sheet, paragraph_height, text_width
from workbench.gui.pictures.domain_rows import paint_rows, room_in
from workbench.gui.pictures.solution_list import SolutionList
from workbench.gui.pictures.values import chip
from workbench.gui.pictures.variable_list import paint_variables
from workbench.trace.narration.parts import about_parts
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.verdict import verdict_of
from workbench.trace.narration.words import phrases_of
from workbench.trace.record.counters import still_open, unary_removals
from workbench.trace.record.looks import Look

MOST_FOR_NEIGHBOURS = 2000  # variables
KEY_HEIGHT = 30
_KEY = ((Look.LIVE, "left"), (Look.CHOSEN, "assigned"), (Look.NOW, "goes now"), (Look.GONE, "gone"))


def paint_summary(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    moment = scene.moment
    if moment.event is Event.VERDICT:
        ends_story = moment.story and moment.index == moment.story.end and not moment.wipeout
        if ends_story and not scene.layout.board and rect.height() > 220:
            _paint_verdict(sheet, rect, scene, rect.top() + 72)
            paint_variables(sheet, rect.adjusted(0, 136, 0, 0), scene, range(moment.problem.size))
        else:
            _paint_verdict(sheet, rect, scene, rect.center().y())
    elif moment.event in (Event.START, Event.BEGIN):
        _paint_introduction(sheet, rect.adjusted(2, 4, -2, 0), scene)
    else:
        _paint_domains(sheet, rect, scene)


def _paint_domains(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    """Every domain if they fit, or else those that the step is about, or else a count."""
    moment, problem = scene.moment, scene.moment.problem
    everyone = range(problem.size)
    rows = [*dict.fromkeys((*moment.roles, *moment.values_now, *moment.values_back))]
    if 0 < problem.size <= room_in(rect):
        paint_rows(sheet, rect, scene, "Each variable’s values", [*everyone])
    elif len(rows) == 1 and (near := _neighbours(scene, rows[0])):
        paint_rows(sheet, rect, scene, [scene.name(rows[0]), " and its neighbours"], rows + near)
    elif rows:
        paint_rows(sheet, rect, scene, "The variables of this step", rows)
    else:
        state = moment.state
        settled = sum(state.assigned[x] >= 0 or state.size(x) == 1 for x in everyone)
        figures = [(settled, "variable", "settled"), (problem.size - settled, "", "still open")]
        _paint_figures(sheet, rect, figures, sheet.theme.ink, rect.center().y() + 16)
        if moment.event is Event.SOLUTION:
            sheet.text(rect.center() + QPointF(0, 44), "A solution", 20, sheet.theme.good, 700)


def _neighbours(scene: Scene, x: int) -> list[int]:
    """Those that have no value yet come first."""
    problem, state = scene.moment.problem, scene.moment.state
    if problem.size > MOST_FOR_NEIGHBOURS:
        return []
    near = (y for y in range(problem.size) if y != x and problem.between(x, y))
    return sorted(near, key=lambda y: state.assigned[y] >= 0 or state.size(y) == 1)


def paint_solved(sheet: Sheet, rect: QRectF, scene: Scene, solution: SolutionList) -> bool:
    """At a solution, lists what no board shows. Says whether there was anything to list."""
    moment, listed = scene.moment, scene.layout.off_board
    by_level = moment.event is Event.VERDICT and not moment.wipeout and is_solved(moment.state)
    if not (listed and (by_level or moment.event is Event.SOLUTION)):
        return False
    if by_level and rect.height() > 330 and len(listed) <= 16:
        _paint_verdict(sheet, rect, scene, rect.top() + 72)
        top = 136
    else:
        whole = len(listed) == moment.problem.size
        heading = "Solved" if by_level else "A solution"
        heading += "" if whole else ": the values beside the board"
        at = QPointF(rect.center().x(), rect.top() + 10)
        sheet.text(at, heading, 15, sheet.theme.good, 700, most=rect.width())
        top = 28
    solution.paint(sheet, rect.adjusted(0, top, 0, 0), scene, listed)
    return True


def _paint_introduction(sheet: Sheet, rect: QRectF, scene: Scene) -> None:
    theme, level = sheet.theme, scene.moment.level
    parts = [(level.title, level.summary)]
    if scene.watch_for:
        parts.append(("What to watch for", scene.watch_for))
    if apart := about_parts(scene.moment.problem, ahead=True):
        parts.append(("Independent parts", apart))
    # The text shrinks evenly, and then takes the key's room.
    for size in (13, 12, 11):
        heights = [paragraph_height(phrases_of(text), size, rect.width()) for _, text in parts]
        if (spare := rect.height() - sum(heights) - 30 * len(parts)) >= KEY_HEIGHT:
            break
    top, share = rect.top(), min(1, 1 + spare / sum(heights))
    for (heading, text), height in zip(parts, heights, strict=True):
        sheet.text(QPointF(rect.left(), top + 9), heading, 14, weight=600, align=LEFT)
        body = QRectF(rect.left(), top + 22, rect.width(), height * share + 1)
        top += sheet.paragraph(body, text, size, theme.muted) + 30
    if spare >= KEY_HEIGHT and scene.moment.problem.size and scene.moment.problem.full[0]:
        _paint_key(sheet, QPointF(rect.left(), rect.bottom() - 16), scene)


def _paint_key(sheet: Sheet, at: QPointF, scene: Scene) -> None:
    spots = len(sheet.spots)
    plain = Scene(scene.document, scene.layout, scene.moment)
    for look, label in _KEY:
        chip(
            sheet,
            QRectF(at.x(), at.y() - 10, 20, 20),
            plain,
            0,
            0,
            plain.value(0, 0)[0].upper(),
            look,
        )
        sheet.text(at + QPointF(26, 0), label, 12, sheet.theme.muted, align=LEFT)
        at += QPointF(text_width(label, 12) + 42, 0)
    del sheet.spots[spots:]  # samples, not values to click


def _paint_verdict(sheet: Sheet, rect: QRectF, scene: Scene, middle: float) -> None:
    theme, moment, verdict = sheet.theme, scene.moment, verdict_of(scene.moment)
    figures = [(verdict.values, "value", "removed")]
    if verdict.pairs or moment.level.removes_pairs:
        figures.append((verdict.pairs, "pair", "removed"))
    if moment.in_shortcut:
        unary = unary_removals(moment)
        figures = [(verdict.values - unary, "value", "removed"), (verdict.pairs, "pair", "used")]
        if unary:
            figures.insert(1, (unary, "", "by unary rules"))
    if verdict.tuples:
        figures.append((verdict.tuples, "tuple", "removed"))
    elif verdict.narrowed:
        figures = [(verdict.narrowed, "range", "narrowed")]
    elif verdict.lonely:
        figures.append((verdict.lonely, "value", "with no partner"))
    # The list, the sentence and the counters already give a story's headline and its removals.
    story = moment.story if moment.story and moment.index == moment.story.end else None
    ink = theme.removal
    if story and not (story.is_shortcut or moment.wipeout):
        noun, size = Speaker(moment).vocabulary.variable, moment.problem.size
        figures, ink = [(size - still_open(moment.state), noun, "settled")], theme.ink
        if moves := sum(not move.is_opening for move in story.moves):
            figures.insert(0, (moves, "move", "made"))
    _paint_figures(sheet, rect, figures, ink, middle)
    colour = {"wipeout": theme.removal, "solved": theme.good}.get(verdict.bound_for, theme.ink)
    text = f"Next: {LEVELS[verdict.following].short}" if verdict.following else ""
    if story and verdict.status == "solved":
        text = "No search needed"
    at = QPointF(rect.center().x(), middle + 38)
    sheet.text(at, text or verdict.headline, 20, colour, 700, most=rect.width())


def _paint_figures(
    sheet: Sheet, rect: QRectF, figures: list[tuple[int, str, str]], ink: str, foot: float
) -> None:
    """Each is a number, what it counts, and what befell those."""
    theme, pitch = sheet.theme, min(140, rect.width() / len(figures))
    for i, (number, noun, label) in enumerate(figures):
        x = rect.center().x() + (i - (len(figures) - 1) / 2) * pitch
        size = 36 if number < 10_000 else 26
        sheet.text(QPointF(x, foot - 48), f"{number:,}", size, ink if number else theme.faint, 700)
        said = f"{noun}{'' if number == 1 else 's'} {label}" if noun else label
        lines = [said] if text_width(said, 12) < pitch - 10 else said.rsplit(" ", 1)
        for j, line in enumerate(lines):
            sheet.text(QPointF(x, foot - 16 + 15 * j), line, 12, theme.muted, most=pitch - 4)
