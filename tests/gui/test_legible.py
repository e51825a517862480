"""Labels that must stay readable where there is little room."""

from itertools import combinations

from logic_grids import zebra_graph
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import Event
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import LIGHT
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.levels import sac
from workbench.kinds import vocabulary_of
from workbench.model.plan import Plan
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder

TIMETABLE = """\
"Introduction to Thermodynamics", "Advanced Organic Chemistry" in {"Monday morning", "Friday"}
"Medieval European History" in {"Monday morning", "Friday", "Thursday evening"}
"Introduction to Thermodynamics" != "Advanced Organic Chemistry"
"Introduction to Thermodynamics" != "Medieval European History"
"Advanced Organic Chemistry" != "Medieval European History"
"""


def paint(picture, scene, width, height):
    image = QImage(width, height, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        picture(Sheet(painter, LIGHT), QRectF(image.rect()), scene)


def test_the_zebras_labels_keep_off_each_other(qapp, monkeypatch):
    document, plan = zebra_graph(), Plan(("ac3", "pc2"), story=True)
    layout, recorder, record = (
        PuzzleLayout.of(document),
        Recorder(),
        Record(vocabulary_of(document)),
    )
    Run(layout.problem, plan, recorder).propagate()
    record.extend(recorder.flush())
    moment = Cursor(record, layout.problem, plan).seek(record.next([Event.PAIRS], 0))
    boxes = []
    monkeypatch.setattr(Sheet, "box", lambda _, rect, *rest, **more: boxes.append(rect))
    scene = Scene(document, layout, moment)
    for width in range(380, 455, 5):  # any wider, and the dots are cards
        boxes.clear()
        paint(GraphPicture().paint, scene, width, 530)
        assert len(boxes) > 8
        assert not [(a, b) for a, b in combinations(boxes, 2) if a.intersects(b)], width


def test_a_long_chain_of_levels_gives_way_and_is_whole_in_its_tip(user):
    user.open("queens:4")
    box = user.window.header.level
    box.show_chain("ac3+pc2")
    assert box.shown == "AC-3, then PC-2"
    box.show_chain("ac3+pc2+ac3")
    assert box.shown == "AC-3 → PC-2 → AC-3"
    assert box.toolTip().count(", then ") == 2


def test_long_names_leave_a_trials_values_whole(user, tmp_path, monkeypatch):
    (path := tmp_path / "timetable.csp").write_text(TIMETABLE)
    user.open(str(path))
    user.session.set_plan(Plan(("sac",)))
    user.settle()
    user.session.go_to_next(Event.REFUTED)
    user.until(lambda: user.session.moment.event is Event.REFUTED)
    written = []
    monkeypatch.setattr(Sheet, "_write", lambda _, at, text, *rest: written.append(text))
    paint(sac.paint, user.session.scene(), 360, 500)
    assert {"= Monday morning", "= Friday", "∅", "Medieval European History"} <= set(written)
