"""The pictures of pairwise and k, and a constraint's table."""

from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import workbench
from workbench.engine.core.events import Event
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import LIGHT
from workbench.gui.pictures.constraint_table import paint_constraint
from workbench.gui.pictures.step import StepPicture

CASES = Path(__file__).parents[1] / "cases"
PANEL = QRectF(0, 0, 390, 225)


class Reader(Sheet):
    def text(self, at, text, *args, **options):
        assert PANEL.contains(at), text
        self.read.append(text)
        return super().text(at, text, *args, **options)


def drawn(user, paint, *args):
    session, image = user.session, QImage(390, 225, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        sheet = Reader(painter, LIGHT)
        sheet.read = []
        paint(sheet, PANEL, Scene(session.document, session.layout, session.moment), *args)
    return " ".join(sheet.read)


def reach(user, text, level, event, k=3):
    document = workbench.load(CASES / text) if text.endswith(".csp") else workbench.parse(text)
    user.open(replace(document, plan=replace(document.plan, levels=(level,), k=k)))
    record = user.session.playback.record
    user.session.seek(next(i for i in range(len(record)) if record.event(i) is event))


def test_pairwise_shows_both_tables_and_the_missing_match(user):
    reach(user, "pairwise.csp", "pairwise", Event.TUPLES)
    text = drawn(user, StepPicture().paint)
    assert "x1 x2 x3 2 1 1 1 2 1 2 2 2" in text and "x2 x3 x4 1 1 1 2 1 ? 2 2 2" in text
    assert "2 of 3 tuples left · 1 removed" in drawn(user, paint_constraint, (2, 0, 1))


def test_k_shows_the_tuple_and_each_obstacle(user):
    reach(user, "four-clique.csp", "k", Event.TUPLES, k=4)
    text = drawn(user, StepPicture().paint)
    assert text.startswith("A 1 B 2 C 3 D") and "A ≠ D B ≠ D C ≠ D" in text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A, B, C in 1..3\nA + B = C\nA != 1", "1 of 3 tuples left · 2 lost a value"),
        ("A, B, C in 1..9\nA + B != C", "more not shown"),
        ("A, B, C in 1..5000\nA + B != C", "Too many to try them all"),
        ("A, B, C in 1..3\nA + B = C + 9", "0 of 0 tuples left"),
    ],
)
def test_a_constraints_table_counts_its_tuples(user, text, expected):
    reach(user, text, "node", Event.VERDICT)
    assert expected in drawn(user, paint_constraint, (0, 1, 2))
