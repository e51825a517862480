"""The checker of legibility can fail on each of its rules, however the text is drawn."""

from functools import partial

import pytest
from legibility import findings, heard
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QTransform
from PySide6.QtWidgets import QWidget

from workbench.gui.paint import theme
from workbench.gui.paint.sheet import LEFT, Sheet
from workbench.gui.paint.theme import DARK, LIGHT
from workbench.trace.narration.phrases import Phrase

AT, EDGE, AREA = QPointF(100, 50), QPointF(22, 50), QRectF(0, 0, 290, 100)


class Canvas(QWidget):
    def __init__(self, draw):
        super().__init__()
        self.draw = draw
        self.resize(290, 100)

    def paintEvent(self, event):
        with QPainter(self) as painter:
            sheet = Sheet(painter, theme.current())
            sheet.pixels = 1
            self.draw(sheet)


def within(sheet, draw, **how):
    with sheet.within(**how):
        draw(sheet)


def word(sheet, *style, at=AT, **more):
    sheet.text(at, "Wednesday", *style, **more)


def in_a_full_line(sheet):
    for left in range(0, 290, 58):
        word(sheet, at=QPointF(left, 50), align=LEFT, most=52)


def side_by_side(sheet, gap):
    width = sheet.text(AT, "Prof_B", align=LEFT)
    sheet.text(AT + QPointF(width + gap, 0), "Prof_C", align=LEFT)


def on(fill, ink):
    return lambda sheet: (sheet.fill(AREA, fill), word(sheet, 12, ink))


def veiled(sheet, opacity):
    word(sheet)
    within(sheet, lambda sheet: sheet.fill(AREA, sheet.theme.card), opacity=opacity)


UPRIGHT = QTransform().translate(100, 50).rotate(-90).translate(-100, -50)
FAULTS = {
    "overlap": [
        lambda sheet: (word(sheet), sheet.text(AT + QPointF(20, 4), "7")),
        partial(side_by_side, gap=0),
        lambda sheet: (word(sheet, at=QPointF(100, 30)), within(sheet, word, transform=UPRIGHT)),
        lambda sheet: (word(sheet), sheet.paragraph(QRectF(80, 25, 40, 60), "one two three")),
    ],
    "cut": [
        partial(word, most=40),
        partial(word, most=3),
        partial(word, at=QPointF(280, 50)),
        partial(word, at=QPointF(100, 100)),
        partial(within, draw=word, clip=QRectF(0, 0, 110, 100)),
        lambda sheet: sheet.keep("word", QRectF(0, 0, 290, 50), lambda: word(sheet)),
        lambda sheet: sheet.words(AT, ["on ", Phrase("Wednesday", 0)], most=40),
        lambda sheet: sheet.paragraph(QRectF(0, 0, 40, 28), "one two three four five six"),
    ],
    "small": [
        lambda sheet: word(sheet, 8),
        partial(within, draw=word, transform=QTransform.fromScale(0.7, 0.7)),
        lambda sheet: sheet.stamp("word", AREA, lambda: word(sheet, 8)),
    ],
    "contrast": [
        on("#ffffff", "#777777"),  # 4.48
        on("#1b2230", "#576377"),
        on("#ffffff", "#ffffff"),
        partial(within, draw=word, opacity=0.3),
        partial(veiled, opacity=0.7),
    ],
}
SOUND = [
    word,
    lambda sheet: word(sheet, 9),
    partial(side_by_side, gap=4),
    in_a_full_line,
    lambda sheet: (sheet.fill(QRectF(44, 0, 250, 100), "#808080"), word(sheet, at=EDGE, most=40)),
    on("#ffffff", "#767676"),  # 4.54
    on("#1b2230", "#ffffff"),
    lambda sheet: word(sheet, 12, sheet.theme.faint),
    lambda sheet: sheet.words(AT, ["R(", Phrase("Ann", 0), ")"]),
    lambda sheet: (word(sheet), sheet.line(QPointF(60, 58), QPointF(140, 42), "#808080")),
    lambda sheet: (veiled(sheet, 1), sheet.text(QPointF(220, 50), "Thursday")),
    partial(within, draw=word, clip=QRectF(0, 0, 290, 50)),
]


@pytest.mark.parametrize(("rule", "draw"), [(r, d) for r, draws in FAULTS.items() for d in draws])
def test_a_fault_is_found_under_its_rule(qapp, rule, draw):
    assert {finding.rule for finding in findings(Canvas(draw))} == {rule}


@pytest.mark.parametrize("draw", SOUND)
def test_sound_text_is_heard_and_passes(qapp, draw):
    assert heard(Canvas(draw))[0]
    assert findings(Canvas(draw), LIGHT) == findings(Canvas(draw), DARK) == []


def test_contrast_is_judged_in_the_theme_asked_for(qapp):
    canvas = Canvas(lambda sheet: word(sheet, 12, "#000000"))
    assert not findings(canvas, LIGHT)
    assert [finding.rule for finding in findings(canvas, DARK)] == ["contrast"]


def test_a_stamp_that_is_already_made_is_heard_in_each_place(qapp):
    def draw(sheet):
        for place in (QRectF(0, 0, 80, 20), QRectF(100, 0, 80, 20)):
            sheet.stamp("twice", place, partial(word, sheet, at=place.center()))

    (canvas := Canvas(draw)).grab()
    first, second = heard(canvas)[0]
    assert second.box[0] - first.box[0] == pytest.approx(100)
