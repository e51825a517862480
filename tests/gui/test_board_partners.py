"""Lost partners, a step's lines and the calmer big board."""

import random
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise, product

import pytest
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter

from workbench import load, parse
from workbench.app.document.layout import PuzzleLayout
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import Event
from workbench.gui.controls.settings import shows_struck
from workbench.gui.live_view import LINGER_MS
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.paint.targets import LostPair, Pair, Value
from workbench.gui.paint.theme import LIGHT
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.boards.curves import Digit, End
from workbench.gui.pictures.boards.lanes import routes
from workbench.gui.pictures.tips import tip_for
from workbench.kinds import vocabulary_of
from workbench.kinds.grid import GridBoard
from workbench.model.plan import Plan
from workbench.paths import PUZZLES
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder

MEDIUM = str(PUZZLES / "sudoku-medium.puzzle")
R3C5, R7C5, R9C5 = 22, 58, 76
pytestmark = pytest.mark.usefixtures("qapp")


@cache
def run(source, story=False):
    document = parse(source) if "\n" in source else load(source)
    plan = Plan(("ac3", "pc2") if story else ("pc2",), story=story)
    layout = PuzzleLayout.of(document)
    if "\n" in source:
        size = layout.problem.size
        layout = replace(layout, board=GridBoard(1, size, tuple(range(size)), (1, 2, 3, 4)))
    problem, recorder = layout.problem.given_instead(document.given), Recorder()
    Run(problem, plan, recorder).propagate()
    record = Record(vocabulary_of(replace(document, plan=plan)))
    record.extend(recorder.flush())
    return document, layout, record, partial(Cursor, record, problem, plan)


def scene_at(source, event=Event.VERDICT, after=0, story=False, **more):
    document, layout, record, cursor = run(source, story)
    index = record.next([event], 0) + after
    return Scene(document, layout, cursor().seek(index), **more)


class Painted:
    def __init__(self, scene):
        self.image = QImage(700, 700, QImage.Format.Format_RGB32)
        self.image.fill(QColor(LIGHT.card))
        with QPainter(self.image) as painter:
            sheet = Sheet(painter, LIGHT, scene.colourful)
            sheet.pixels = 1
            BoardPicture().paint(sheet, QRectF(self.image.rect()), scene)
        self.spots = {spot.target: spot.rect for spot in sheet.spots}
        self.pairs = {target for target in self.spots if isinstance(target, Pair)}

    def part(self, x, a):
        rect = self.spots[Value(x, a)]
        return self.image.copy(grown(rect, -rect.width() * 0.12).toRect())

    def share(self, x, a, colour):
        part = self.part(x, a)
        pixels = list(product(range(part.width()), range(part.height())))
        return sum(part.pixelColor(*at) == QColor(colour) for at in pixels) / len(pixels)


@pytest.mark.parametrize("way", ["lanes", "curves", "branches"])
def test_a_route_joins_its_ends_and_crosses_no_digit(way):
    rng, slots = random.Random(1), (0.18, 0.5, 0.82)
    for _ in range(150):
        digits, ends = [], []
        for cell in rng.sample(list(product(range(4), repeat=2)), 16):
            if rng.random() < 0.3:
                centres, half, reach = [(cell[0] + 0.5, cell[1] + 0.5)], 0.36, 0.25
            else:
                chosen = rng.sample(list(product(slots, slots)), rng.randint(2, 9))
                centres, half, reach = [(cell[0] + i, cell[1] + j) for i, j in chosen], 0.16, 0.09
            digits += [(centre, reach) for centre in centres]
            ends.append(End(centres[0], half, tuple(centres[1:])))
        wanted = tuple(pairwise(ends[:5]))
        kept_clear = tuple(Digit(centre, reach + 0.04, reach + 0.04) for centre, reach in digits)
        if way == "branches":
            centres = {ends[1].centre, *ends[1].others}
            wanted = tuple((ends[0], End(c, ends[1].half, tuple(centres - {c}))) for c in centres)
        found = routes(wanted, 0.07, kept_clear * (way == "curves"), (4, 4), (0,) * len(wanted))
        for (start, end), route in zip(wanted, found, strict=True):
            for own, point in ((start, route[0]), (end, route[-1])):
                assert point == pytest.approx(
                    own.centre, abs=own.half + (0.07 if way == "curves" else 1e-9)
                )
            for (p, q), ((x, y), reach) in product(pairwise(route), digits):
                across = min(p[0], q[0]) < x + reach and max(p[0], q[0]) > x - reach
                assert not (across and min(p[1], q[1]) < y + reach and max(p[1], q[1]) > y - reach)


def test_lines_between_the_same_cells_do_not_lie_on_each_other():
    ends = (End((0.5, 0.5), 0.36), End((0.5, 5.5), 0.36))
    assert len({route[1][0] for route in routes((ends,) * 5, 0.07)}) == 5


def test_a_line_is_straight_where_it_can_be_and_else_bows_away_from_the_next():
    ends = (End((0.5, 1.5), 0.16), End((4.5, 1.5), 0.16))
    (straight,) = routes((ends,), 0.07, (Digit((2.5, 0.5), 0.24, 0.29),), (5, 3))
    assert [y for _, y in straight] == pytest.approx([1.5] * len(straight))
    bows = routes((ends, ends), 0.07, (Digit((2.5, 1.5), 0.24, 0.29),), (5, 3))
    above, below = sorted(bow[len(bow) // 2][1] for bow in bows)
    assert above < 1.21 and below > 1.79


def test_lines_from_one_value_to_one_cell_share_a_trunk():
    start = End((0.18, 0.18), 0.16)
    ends = tuple((start, End((4.82, 5 + y), 0.16)) for y in (0.18, 0.5, 0.82))
    found = routes(ends, 0.07, styles=(0, 0, 0))
    assert len({tuple(route[:2]) for route in found}) == 1
    assert len({route[-1] for route in found}) == 3


def test_arrowheads_point_at_the_values_that_are_ruled_out(monkeypatch):
    tips = []
    monkeypatch.setattr(Sheet, "arrowhead", lambda _, tip, *rest: tips.append(tip))
    seen = Painted(scene_at(MEDIUM, Event.PAIRS, story=True))
    assert len(tips) == 2
    for a in (0, 7):
        assert any(map(grown(seen.spots[Value(R7C5, a)], 6).contains, tips))


def test_a_pair_step_fills_what_is_supposed_and_leaves_hollow_what_goes():
    seen = Painted(scene_at(MEDIUM, Event.PAIRS, story=True))
    assert seen.pairs == {Pair(R3C5, 0, R9C5, 7)}
    assert seen.share(R9C5, 7, LIGHT.blue) > 0.4 < seen.share(R3C5, 0, LIGHT.purple)
    assert 0 < seen.share(R7C5, 7, LIGHT.blue) < 0.3 > seen.share(R7C5, 0, LIGHT.purple) > 0
    gone = Painted(scene_at(MEDIUM, Event.PAIRS, after=1, story=True))
    assert 0 < gone.share(R9C5, 7, LIGHT.removal) < 0.3


def test_a_big_board_hides_earlier_strikes_and_a_small_one_keeps_them():
    scene = scene_at(MEDIUM, Event.PAIRS, story=True)
    for struck, expected in ((False, {0, 7}), (True, set(range(9)))):
        spots = Painted(replace(scene, struck=struck)).spots
        assert {a for a in range(9) if Value(R7C5, a) in spots} == expected
    small = scene_at("A, B in 1..4\nA != 1\n")
    assert not small.moment.state.domains[0] & 1 and Value(0, 0) in Painted(small).spots


def test_pointing_marks_just_the_lost_partners_each_kind_in_its_style():
    scene = scene_at("queens:5", hover=Value(0, 1))
    seen = Painted(scene)
    # The two solutions with the first queen in row 2.
    kept = {(x, a) for rows in ((1, 3, 0, 2, 4), (1, 4, 2, 0, 3)) for x, a in enumerate(rows)}
    others = set(product(range(1, 5), range(5)))
    attacked = {(x, a) for x, a in others if abs(a - 1) in (0, x)}
    assert seen.pairs == {LostPair(0, 1, *value) for value in others - kept - attacked}
    for value in others:
        assert (seen.share(*value, LIGHT.muted) > 0) == (value in attacked), value
    assert "8 values by a written rule (solid) and 4 values" in tip_for(scene, Value(0, 1))


def test_a_map_marks_the_neighbours_chips():
    scene = scene_at(str(PUZZLES / "australia.puzzle"))
    plain, seen = Painted(scene), Painted(replace(scene, hover=Value(0, 1)))
    names = scene.moment.problem.names
    values = product(range(1, 7), range(3))
    changed = {(names[x], a) for x, a in values if plain.part(x, a) != seen.part(x, a)}
    assert changed == {("NT", 1), ("SA", 1)}


def test_a_verdict_shows_few_pairs_and_of_many_the_values_that_survive():
    few = Painted(scene_at("A, B, C in 1..2\nA != B\nB != C"))
    assert few.pairs == {Pair(0, 0, 2, 1), Pair(0, 1, 2, 0)}
    many = Painted(scene_at("A, B, C, D in 1..4\nA < B\nB < C\nC < D"))
    assert not many.pairs
    for x, a in product(range(4), repeat=2):
        assert (many.share(x, a, LIGHT.good) > 0.4) == (x == a)


def test_from_a_value_along_its_dashed_line_to_the_reason(user, qtbot):
    user.open("queens:5")
    user.session.set_plan(Plan(("pc2",)))
    user.settle()
    user.session.go_to_next(Event.VERDICT)
    user.until(lambda: user.session.moment.event is Event.VERDICT)
    board, session, why = user.panels.board, user.session, user.panels.why
    view, line = board.view, LostPair(0, 1, 4, 0)

    def move(point):
        qtbot.mouseMove(view, point)
        view.repaint()

    move(user.point(board, "value", 0, 1))
    move(user.point(board, "value", 1, 0))
    assert session.hover == Value(0, 1)
    on_line = (view.point_of(line) + QPointF(12, -3)).toPoint()
    move(on_line)
    qtbot.wait(LINGER_MS + 50)
    assert session.hover == line
    qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=on_line)
    assert why.is_open and "Q1 = 2 with Q5 = 1" in why.title.text() and session.scene().struck
    user.click(why.close_button)
    assert not session.scene().struck
    move(user.point(board, "value", 1, 4))
    user.until(lambda: session.hover == Value(1, 4))

    view.setFocus()
    for _ in range(4):
        if not isinstance(view.focused, Value):
            user.press(Qt.Key.Key_Down)
    view.repaint()
    value = view.focused
    user.press(Qt.Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    assert isinstance(view.focused, LostPair) and session.scene().subject == value.subject()
    user.press(Qt.Key.Key_Return)
    assert why.is_open
    user.click(why.close_button)

    user.menu("Struck candidates on big boards")
    assert session.scene().struck and shows_struck()
    user.menu("Reset layout and settings")
    assert not session.scene().struck and not shows_struck()
