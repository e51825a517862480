"""A question's evidence, and its options to click."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.constraints.in_force import rows_of
from workbench.engine.core.bits import bits
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, RIGHT, Sheet, around, grown, text_width
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.matrix import LARGEST_CELL
from workbench.gui.pictures.values import domain_text, labels_of, removal_ink, strike
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.words import Words, constraint_text, joined
from workbench.trace.practice.quiz import Quiz
from workbench.trace.practice.reasons import is_tabled, item_text

PROMPT = 50
MOST_WAITING = 12
_KINDS = {"values": "Values", "pairs": "Pairs", "queue": "The queue", "variable": "MRV"}


@dataclass(frozen=True)
class Answer(Target):
    """One of a question's options."""

    index: int


class QuestionPicture(Picture):
    title = "Question"

    def __init__(self) -> None:
        self.quiz: Quiz | None = None

    def words_for(self, scene: Scene, target: Target | None) -> str:
        if (quiz := self.quiz) is None or quiz.over:
            return ""
        if not isinstance(target, Answer):
            return plain_text(quiz.question.prompt)
        label = quiz.question.options[target.index].label
        return f"{label}, {'picked' if target.index in quiz.picked else 'not picked'}"

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        if (quiz := self.quiz) is None:
            return
        if quiz.over:
            _paint_score(sheet, rect, quiz)
            return
        sheet.paragraph(
            QRectF(rect.left(), rect.top(), rect.width(), PROMPT), quiz.question.prompt, 17
        )
        area = rect.adjusted(0, PROMPT, 0, 0)
        painters = {"values": _values, "pairs": _pairs, "queue": _queue, "variable": _variables}
        painters[quiz.question.kind](sheet, area, scene, quiz)


def _option(sheet: Sheet, rect: QRectF, scene: Scene, quiz: Quiz, i: int, text: str = "") -> None:
    """Before marking it shows the pick. After, the answer, with a tick or a cross on the pick."""
    theme, question = sheet.theme, quiz.question
    option, picked, target = question.options[i], i in quiz.picked, Answer(i)
    on = option.right if quiz.marked else picked
    removing = question.kind in ("values", "pairs")
    colour = removal_ink(sheet, scene) if removing or scene.colourful else theme.blue
    fill = sheet.soft(colour) if on else theme.cell if scene.hover == target else theme.card
    radius = min(7, rect.height() * 0.2)
    sheet.box(rect, fill, colour if on else theme.faint, radius, 2.2 if on else 1.1)
    if text:
        size, ink = min(15, rect.height() * 0.45), colour if on else None
        sheet.text(rect.center(), text, size, ink, 700 if on else 500, most=rect.width() - 6)
        if on and removing:
            strike(sheet, around(rect.center(), min(rect.width(), 50), rect.height()), True, colour)
    elif on:
        sheet.cross(rect.center(), rect.width() * 0.2, colour, 2.4)
    else:
        sheet.dot(rect.center(), rect.width() * 0.16, theme.ink)
    if quiz.marked and (picked or option.right):
        at, right = rect.topRight() + QPointF(-4, 4), picked == option.right
        sheet.dot(at, 7, theme.good if right else theme.removal, theme.card, 1.2)
        if right:
            for end in (QPointF(-3.2, 0), QPointF(3.4, -2.6)):
                sheet.line(at + QPointF(-1, 2.6), at + end, theme.card, 1.6)
        else:
            sheet.text(at, "!", 11, theme.card, 700)
    sheet.spot(rect, target, option.why if quiz.marked else option.label)


def _flow(area: QRectF, number: int, width: float, height: float) -> list[QRectF]:
    """Equal boxes in centred rows, squeezed to fit."""
    width = min(width, area.width() - 8)
    across = max(1, min(number, int(area.width() / (width + 8))))
    down = -(-number // across)
    across, pitch = -(-number // down), min(height + 9, area.height() / down)
    area = area.translated(0, (area.height() - down * pitch) / 3)
    left = area.center().x() - (across * (width + 8) - 8) / 2
    return [
        QRectF(left + i % across * (width + 8), area.top() + i // across * pitch, width, pitch - 9)
        for i in range(number)
    ]


def _values(sheet: Sheet, area: QRectF, scene: Scene, quiz: Quiz) -> None:
    moment, question, theme = scene.moment, quiz.question, sheet.theme
    state, item = moment.state, question.item
    labels = [option.label for option in question.options]
    width = max(46, *(text_width(label, 15, 700) + 18 for label in labels))
    rows = -(-len(labels) // max(1, int(area.width() / (width + 8))))
    picks = QRectF(area.left(), 0, area.width(), min(rows * 53, area.height() / 2))
    top = QRectF(area.left(), area.top(), area.width(), area.height() - picks.height() - 34)
    if is_tabled(state, item):
        pairs = rows_of(state, item)
        bottom = _matrix(
            sheet, top, scene, item[1], item[2], [pairs[a] for a in bits(state.domains[item[1]])]
        )
    else:
        bottom = top.top() + max(0, top.height() - 70 - 26 * len(item[2:])) / 2
        rule = QRectF(top.left(), bottom, top.width(), 52)
        sheet.box(rule, theme.cell, None, 8)
        sheet.paragraph(grown(rule, -5), constraint_text(state, item)[:600], 20, None, CENTRE, 0.5)
        others: list[Words] = [[scene.name(y), f" has {domain_text(moment, y)}"] for y in item[2:]]
        given = QRectF(top.left(), bottom + 64, top.width(), 26 * min(len(others), 3))
        sheet.paragraph(given, joined(others, ", and ", 12), 16, None, CENTRE)
        bottom = given.bottom()
    at = QPointF(area.center().x(), bottom + 17)
    sheet.words(
        at, ["Pick the values that ", scene.name(item[1]), " loses, if any"], 12, theme.muted
    )
    picks.moveTop(bottom + 34)
    for i, rect in enumerate(_flow(picks, len(labels), width, 44)):
        _option(sheet, rect, scene, quiz, i, labels[i])


def _matrix(
    sheet: Sheet,
    area: QRectF,
    scene: Scene,
    u: int,
    v: int,
    rows: Sequence[int],
    quiz: Quiz | None = None,
) -> float:
    """R(u, v) over the values left, a row for each of u's. Returns where it ends."""
    theme, moment = sheet.theme, scene.moment
    down, across = bits(moment.state.domains[u]), bits(moment.state.domains[v])
    names = [labels_of(moment.problem, x, own) for x, own in ((u, down), (v, across))]
    margin = min(46, max(text_width(name, 12, 600) for name in names[0]) + 7)
    room = (area.width() - margin - 6) / len(across), (area.height() - 42) / len(down)
    cell = min(LARGEST_CELL, *room)
    left, top = area.center().x() - (cell * len(across) - margin) / 2, area.top() + 40
    title: Words = ["R(", scene.name(u), ", ", scene.name(v), ")"]
    sheet.words(QPointF(left + cell * len(across) / 2, top - 31), title, 13, most=area.width())
    inks, size = [sheet.role(moment.roles.get(x)) for x in (u, v)], min(12, cell * 0.7)
    options = {option.key: i for i, option in enumerate(quiz.question.options)} if quiz else {}
    picks: dict[int, QRectF] = {}
    for j, name in enumerate(names[1]):
        sheet.text(QPointF(left + (j + 0.5) * cell, top - 9), name, size, inks[1], 600, most=cell)
    for i, a in enumerate(down):
        y = top + (i + 0.5) * cell
        sheet.text(QPointF(left - 5, y), names[0][i], size, inks[0], 600, RIGHT, margin - 5)
        for j, b in enumerate(across):
            rect = around(QPointF(left + (j + 0.5) * cell, y), cell)
            if (a, b) in options:
                picks[options[a, b]] = grown(rect, -1.5)
                continue
            sheet.box(rect, theme.cell, theme.card if quiz else theme.border)
            if rows[i] >> b & 1:
                sheet.dot(rect.center(), cell * 0.15, theme.muted)
    if quiz:  # last, so that no empty cell covers the mark on a corner
        for i, rect in picks.items():
            _option(sheet, rect, scene, quiz, i)
    return top + cell * len(down)


def _pairs(sheet: Sheet, area: QRectF, scene: Scene, quiz: Quiz) -> None:
    state, (_, u, v, w) = scene.moment.state, quiz.question.item
    width, bottom = area.width() / 3, area.top()
    for i, (x, y) in enumerate(((u, v), (u, w), (v, w))):
        place = QRectF(area.left() + i * width, area.top() + 16, width - 4, area.height() - 46)
        rows = [state.relation(x, y)[a] for a in bits(state.domains[x])]
        bottom = max(bottom, _matrix(sheet, place, scene, x, y, rows, None if i else quiz))
    text = "A dot is an allowed pair. Pick those that go from the first table, if any."
    sheet.words(QPointF(area.center().x(), bottom + 22), text, 12, sheet.theme.muted)


def _queue(sheet: Sheet, area: QRectF, scene: Scene, quiz: Quiz) -> None:
    question, state = quiz.question, scene.moment.state
    waiting, lead = question.waiting, "Waiting now: "
    if len(waiting) > MOST_WAITING:
        lead = f"{len(waiting):,} are waiting now. Of those below: "
        waiting = [option.key for option in question.options if option.key in waiting]
    # An entry never breaks across lines.
    entries = [item_text(state, item).replace(" ", "\u00a0") for item in waiting]
    box = QRectF(area.left(), area.top(), area.width(), 70)
    sheet.box(box, sheet.theme.cell, None, 8)
    sheet.paragraph(grown(box, -9), lead + (";  ".join(entries) or "none"), 14, None, LEFT, 0.5)
    width = max(text_width(option.label, 15, 700) for option in question.options) + 22
    for i, rect in enumerate(_flow(area.adjusted(0, 88, 0, 0), len(question.options), width, 40)):
        _option(sheet, rect, scene, quiz, i, question.options[i].label)


def _variables(sheet: Sheet, area: QRectF, scene: Scene, quiz: Quiz) -> None:
    options, moment = quiz.question.options, scene.moment
    left = []
    for option in options:
        domain, (x,) = bits(moment.state.domains[option.key[0]]), option.key
        few = len(domain) <= 9
        left.append(", ".join(scene.value(x, a) for a in domain) if few else domain_text(moment, x))
    texts = [text_width(option.label, 15, 700) + 20 for option in options]
    width = min(max(70, *texts, *(text_width(text, 12) + 8 for text in left)), area.width() / 3 - 9)
    for i, rect in enumerate(_flow(area.adjusted(0, 8, 0, 0), len(options), width, 62)):
        _option(sheet, rect.adjusted(0, 0, 0, -22), scene, quiz, i, options[i].label)
        at = QPointF(rect.center().x(), rect.bottom() - 10)
        sheet.words(at, left[i], 12, sheet.theme.muted, most=width + 6)


def _paint_score(sheet: Sheet, rect: QRectF, quiz: Quiz) -> None:
    theme, (right, asked) = sheet.theme, quiz.score()
    at = rect.center() - QPointF(0, 85)
    sheet.text(at, f"{right} of {asked}", 48, theme.good if right == asked else None, 700)
    helped = sum(mark.right and bool(mark.hints) for mark in quiz.marks)
    text = f"right, {helped} of them with a hint" if helped else "right"
    sheet.text(at + QPointF(0, 42), text, 14, theme.muted)
    at += QPointF(0, 92)
    for kind, title in _KINDS.items():
        if (score := quiz.score(kind))[1]:
            bar = around(at, 160, 10)
            sheet.text(at - QPointF(94, 0), title, 14, None, 600, RIGHT)
            sheet.box(bar, theme.border, None, 5)
            sheet.box(bar.adjusted(0, 0, 160 * (score[0] / score[1] - 1), 0), theme.good, None, 5)
            sheet.text(
                at + QPointF(94, 0), f"{score[0]} of {score[1]}", 14, theme.muted, align=LEFT
            )
            at += QPointF(0, 30)
