"""All pairs, the graph's pairs, and stepping to a value's last partner."""

from dataclasses import replace

import pytest
from logic_grids import zebra_graph
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication

import workbench
from workbench.app.document.layout import PuzzleLayout
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import LIGHT
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.overview import Block, OverviewPicture, ShowAll
from workbench.model.plan import Plan
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder

Key = Qt.Key
PANEL = QRectF(10, 10, 386, 210)


def scene_of(source, level="pc2", first_pair=False):
    document = workbench.parse(source) if "\n" in source else workbench.load(source)
    problem, plan = Problem(document.network, document.given), Plan((level,))
    recorder, record = Recorder(), Record()
    Run(problem, plan, recorder).propagate()
    record.extend(recorder.flush())
    index = record.next([Event.PAIRS], 0) if first_pair else len(record) - 1
    return Scene(document, PuzzleLayout.of(document), Cursor(record, problem, plan).seek(index))


class Drawn(Sheet):
    def __init__(self, picture, scene, rect=PANEL):
        self.read, self.picture = [], QImage(410, 230, QImage.Format.Format_RGB32)
        self.picture.fill(0xFFFFFF)
        with QPainter(self.picture) as painter:
            super().__init__(painter, LIGHT)
            picture.paint(self, rect, scene)

    def text(self, at, text, *args, **options):
        self.read.append(text)
        return super().text(at, text, *args, **options)

    def under(self, point):
        for rect, target, _ in reversed(self.spots):
            if rect.contains(point) and (found := target(point) if callable(target) else target):
                return found
        return None

    def places(self, target):
        return [spot.rect.center() for spot in self.spots if spot.target == target]


def test_each_cell_lies_where_its_two_labels_meet(qapp):
    drawn = Drawn(OverviewPicture(), scene_of("queens:4"))
    assert {"Q1", "Q2", "Q3", "Q4", "1", "4"} <= set(drawn.read)
    for a, b in ((0, 3), (2, 1)):
        (row,), (column,) = drawn.places(targets.Value(0, a)), drawn.places(targets.Value(3, b))
        assert drawn.under(QPointF(column.x(), row.y())) == targets.Pair(0, a, 3, b)


@pytest.mark.parametrize(
    ("source", "u", "v"),
    [
        ("puzzles/sudoku-medium.puzzle", 22, 76),
        ("puzzles/sudoku-medium.puzzle", 80, 0),
        ("puzzles/zebra.puzzle", 0, 24),
        ("queens:30", 17, 4),
        ("queens:8", 2, 5),
    ],
)
def test_two_clicks_reach_one_labelled_relation_and_one_returns(qapp, source, u, v):
    scene, picture = scene_of(source, "ac3"), OverviewPicture()
    whole = Drawn(picture, scene)
    assert not whole.places(ShowAll())
    for _ in range(2):
        assert picture.click(Block((u, v)))
        drawn = Drawn(picture, scene)
    assert {scene.name(u).text, scene.name(v).text} <= set(drawn.read)
    pair = drawn.under(*drawn.places(Block((u, v))))
    assert isinstance(pair, targets.Pair) and (pair.u, pair.v) == (u, v)
    assert sum(callable(spot.target) for spot in drawn.spots) <= 16  # only what shows is painted
    assert picture.click(drawn.under(*drawn.places(ShowAll())))
    assert Drawn(picture, scene).picture == whole.picture


def test_it_cannot_be_dragged_or_shrunk_out_of_sight(qapp):
    scene, picture = scene_of("queens:30", "ac3"), OverviewPicture()
    whole = Drawn(picture, scene)
    picture.viewport.zoom_at(QPointF(), 20)
    picture.viewport.pan += QPointF(-1e6, 1e6)
    drawn = Drawn(picture, scene)
    assert {"Q1", "Q30"} <= set(drawn.read) and "Q15" not in drawn.read
    picture.viewport.zoom_at(QPointF(40, 9), 1e-3)
    assert Drawn(picture, scene).read == whole.read


@pytest.mark.parametrize("size", [(386, 210), (224, 120), (224, 400), (20, 20)])
@pytest.mark.parametrize(
    "text",
    ["A, B in 1..2\nA > B + 5", "A, B, C in 1..400\nA < B", "A in {1}\nB in 1..900\nC in 1..2"],
)
def test_odd_networks_draw_at_every_zoom(qapp, text, size):
    scene, picture = scene_of(text, "ac3"), OverviewPicture()
    for _ in range(4):
        assert any("pairs left" in t for t in Drawn(picture, scene, QRectF(0, 0, *size)).read)
        picture.viewport.zoom_at(QPointF(), 6)


def test_the_graph_keeps_its_constraints_and_says_that_it_counts_pairs(qapp):
    text = "A, B, C in {x, y}\nA != B\nB != C\nA != C"
    read = Drawn(GraphPicture(), scene_of(text, first_pair=True)).read
    assert read.count("≠") == 3 and {"2 → 1 pair", "2 pairs"} <= set(read)
    assert not any(map(str.isdigit, read))


def test_a_pointed_value_marks_its_lost_partners_in_both_styles(qapp):
    scene = scene_of("queens:4", first_pair=True)  # Q1 = 1 with Q2 = 3 has gone
    plain = Drawn(OverviewPicture(), scene)
    pointed = Drawn(OverviewPicture(), replace(scene, hover=targets.Value(0, 0)))
    (row,) = plain.places(targets.Value(0, 0))

    def cell(drawn, b):
        column = min(drawn.places(targets.Value(1, b)), key=QPointF.y)
        return drawn.picture.copy(round(column.x()) - 5, round(row.y()) - 5, 10, 10)

    assert [cell(plain, b) != cell(pointed, b) for b in range(4)] == [True, True, True, False]
    assert cell(pointed, 1) != cell(pointed, 2)


def lines_in(drawn):
    return {spot.target for spot in drawn.spots if isinstance(spot.target, targets.Pair)}


def test_a_verdict_without_a_board_shows_its_few_pairs_in_the_graph(qapp):
    scene = scene_of("A, B, C in 1..2\nA != B\nB != C")
    assert lines_in(Drawn(GraphPicture(), scene)) == {
        targets.Pair(0, 0, 2, 1),
        targets.Pair(0, 1, 2, 0),
    }
    pointed = Drawn(GraphPicture(), replace(scene, hover=targets.Value(2, 0)))
    assert lines_in(pointed) == {targets.LostPair(2, 0, 0, 1)}
    assert not lines_in(Drawn(GraphPicture(), scene_of("queens:4")))
    many = scene_of("A, B, C, D in 1..6\nA < B\nB < C\nC < D")
    assert not lines_in(Drawn(GraphPicture(), many)) and "no partner" in GraphPicture().hint(many)


def test_a_dashed_line_in_the_graph_gives_its_reason(user):
    user.pick("Chain")
    user.press(Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    user.click_on(user.panels.graph, "pair", 0, 0, 2, 1)
    assert user.panels.why.is_open


def test_zooming_by_mouse_and_keys(user):
    user.open(replace(zebra_graph(), plan=Plan(("pc2",), story=False)))
    user.press(Key.Key_Right)
    view = user.panels.whole.view

    def click(target):
        user.click_target(view, target)
        view.repaint()

    click(Block((4, 8)))
    assert view.picture.viewport.zoom > 2 and not user.session.selected
    click(ShowAll())
    assert view.point_of(ShowAll()) is None
    at, plain = view.point_of(Block((4, 8))), Qt.KeyboardModifier.NoModifier
    turn = QPoint(), QPoint(0, 600), Qt.MouseButton.NoButton, plain, Qt.ScrollPhase.NoScrollPhase
    QApplication.sendEvent(view, QWheelEvent(at, view.mapToGlobal(at), *turn, False))
    view.repaint()
    assert view.picture.viewport.zoom > 2 and view._under(at)[0] == Block((4, 8))
    view.setFocus()
    user.press(Key.Key_0)
    view.repaint()
    assert view.picture.viewport.zoom == 1
    user.press(Key.Key_Right, times=2)
    user.press(Key.Key_Return)
    assert view.picture.viewport.zoom > 2


def test_stepping_to_each_value_that_loses_its_last_partner(user):
    user.pick("4 queens")
    choice = user.transport.size_choice
    user.choose(choice, "partner")
    user.press(Key.Key_Right)
    first = user.session.moment.index
    assert user.said.endswith("Now Q2 = 3 has no partner in Q1.")
    user.press(Key.Key_Right)
    assert user.session.moment.index > first and " Now " in user.said
    user.press(Key.Key_Left)
    assert user.session.moment.index == first
    user.open("puzzles/australia.puzzle")
    assert choice.findData("partner") < 0 and choice.currentData() == "removal"
