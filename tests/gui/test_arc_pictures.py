"""The words and pictures of the levels on arcs."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from recordings import recorded

from workbench import parse
from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.events import Event
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.pictures.levels import paint_own
from workbench.model.document import Document
from workbench.model.plan import Plan, Strategy
from workbench.trace.narration.sentences import narrate

ORDERED = "A, B, C in 1..4\nA < B\nB < C"
PUZZLES = [
    ORDERED,
    "A, B, C in 1..4\nD in 1..40\nA + B = C\nA < B\nD > 12 * A\nD < 9 * C",
    'One, Two, "A rather long name" in {monday, tuesday, wednesday, thursday, friday}\n'
    'One < Two\nTwo < "A rather long name"',
    "\n".join(["x0 in 1..2", *(f"x{i} in 1..2\nx{i} != x{i - 1}" for i in range(1, 12))]),
]


class Noting(Sheet):
    def text(self, at, text, *args, **options):
        self.texts.append(text)
        return super().text(at, text, *args, **options)


def painted(moment, rect):
    """The sheet that the level's own picture was drawn on, if it has one at this step."""
    image = QImage(8, 8, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        sheet = Noting(painter, theme.LIGHT)
        sheet.texts = []
        document = Document(moment.problem.network)
        scene = Scene(document, PuzzleLayout.of(document), moment)
        return paint_own(sheet, rect, scene) and sheet


@pytest.mark.parametrize("level", ["fc-singletons", "dac", "ac1", "ac4", "ac2001"])
def test_every_revision_has_a_picture_that_fits(qapp, level):
    drawn = 0
    for text in PUZZLES:
        plan = Plan((level,), strategy=Strategy(level))
        for moment in recorded(parse(text), plan, solutions=1).moments():
            rect = QRectF(0, 0, 390, 225) if moment.index % 3 else QRectF(0, 0, 1200, 520)
            sheet = painted(moment, rect)
            assert sheet or moment.event not in (Event.KEPT, Event.VALUES)
            assert narrate(moment).text.endswith(".")
            for spot in sheet.spots if sheet else ():
                assert grown(rect, 1).contains(spot.rect), (text, moment.index)
                drawn += 1
    assert drawn > 100


@pytest.mark.parametrize(
    ("level", "said", "shown"),
    [
        ("ac1", "This sweep removed 1 value, so another follows.", {"Sweep 2", "4 changes"}),
        ("ac1", "The whole sweep removed nothing", {"Sweep 3", "1 change", "no change"}),
        ("dac", "A comes before B, so only A is revised. A = 3 and 4 go", {"A", "B", "C"}),
        ("ac4", "A = 3 goes: B = 4 was its last support", {"3→2", "2→1", "1→0"}),
        ("ac2001", "A = 3 goes: its last support, B = 4, is gone", {"no check"}),
        ("ac2001", "A = 4 goes: no value of B", {"2 checks", "3 checks", "4 checks"}),
    ],
)
def test_a_step_says_and_shows_what_its_level_knows(qapp, level, said, shown):
    moments = recorded(parse(ORDERED), Plan((level,)), solutions=0).moments()
    moment = next(moment for moment in moments if said in narrate(moment).text)
    assert shown <= set(painted(moment, QRectF(0, 0, 390, 225)).texts)


def test_an_arc_chosen_too_early_waits_for_a_singleton():
    plan = Plan(("fc-singletons",), first=(("A", "B"),))
    recording = recorded(parse(ORDERED), plan, solutions=0)
    moment = recording.cursor().seek(recording.record.next([Event.KEPT], 0))
    assert narrate(moment).text == "Nothing reaches A until only one value is left for B."


def test_stepping_through_a_cascade_in_the_window(user):
    user.pick("Australia, WA and Q set")
    user.session.set_plan(replace(user.session.document.plan, levels=("fc-singletons",)))
    user.settle()
    for _ in range(12):
        if "counts as assigned" not in user.said:
            user.press(Qt.Key.Key_Right)
    assert "NT counts as assigned. SA = blue goes" in user.said
    assert user.point(user.panels.step, "variable", user.session.moment.problem.variable("Q"))
