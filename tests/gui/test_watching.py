import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QPainter, QWheelEvent
from PySide6.QtWidgets import QApplication
from user import LEFT

import workbench
from workbench.engine.core.events import Event
from workbench.gui.paint import targets, theme
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.algorithm import code_at
from workbench.gui.pictures.counters import counters_at
from workbench.gui.pictures.graph_edges import edges_of
from workbench.trace.record.tree import rows_of
from workbench.trace.record.waiting import waiting

Key = Qt.Key
SHIFT = Qt.KeyboardModifier.ShiftModifier


def edges(user):
    image = QImage(1, 1, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        return {e.pair: e for e in edges_of(Sheet(painter, theme.LIGHT), user.session.scene())}


def lit_line(user):
    lines, roles = code_at(user.session.moment)
    return [line.text.strip() for line in lines if line.role and line.role in roles]


def test_four_queens_from_the_gallery_to_a_saved_step(user, tmp_path):
    user.pick("4 queens")
    assert user.panels.board.isVisible() and user.panels.graph.isVisible()
    user.click(user.transport.play)
    assert user.said.startswith("Pair removed: Q1 = 1 with Q2 = 3 leaves Q3 no value")
    user.click(user.transport.play)
    user.press(Key.Key_Right, times=2)
    assert user.said == (
        "Pair removed: Q1 = 1 with Q3 = 4 leaves Q2 no value: "
        "1 and 2 clash with Q1 = 1, and 3 and 4 clash with Q3 = 4."
    )
    assert lit_line(user) == ["remove (a, b)"]
    assert waiting(user.session.moment, 5).length == 9
    assert counters_at(user.session.moment)["pairs gone"] == 3
    assert edges(user)[0, 2].pairs == "8 → 7 pairs"

    before = user.session.moment.state.snapshot()
    user.click(user.transport.forward)
    assert user.session.moment.state.snapshot() != before
    user.click(user.transport.back)
    assert user.session.moment.state.snapshot() == before

    matrices = user.panels.step.view.grab().toImage()
    user.tab(user.panels.step, "Triangle")
    assert user.panels.step.view.grab().toImage() != matrices
    user.click_on(user.panels.graph, "edge", 0, 3)
    assert user.panels.step.view.picture.title == "Selected"
    user.press(Key.Key_Escape)
    user.click_on(user.panels.graph, "variable", 1)
    user.click_on(user.panels.board, "variable", 2)
    assert user.session.selected == (1, 2)

    user.click(user.transport.end)
    assert user.said.startswith("Search needed: PC-2 removed 32 pairs, leaving 12.")
    user.click(user.narration.backtrack)
    user.window.watch.player.set_speed(400)
    user.until(lambda: not user.window.watch.player.playing)
    assert user.said.startswith("Solution 1: Q1 = 2, Q2 = 4, Q3 = 1, Q4 = 3")
    assert user.panels.whole.view.picture.title == "Search tree"
    assert len(rows_of(user.session.moment, 10)) == 5
    user.click(user.narration.next_solution)
    user.until(lambda: user.said.startswith("Solution 2: Q1 = 3, Q2 = 1, Q3 = 4, Q4 = 2"))

    step, path = user.session.moment.index, tmp_path / "queens.puzzle"
    user.answering(lambda: user.press(Key.Key_S, Qt.KeyboardModifier.ControlModifier), path)
    user.pick("Chain")
    user.answering(lambda: user.menu("Open…"), path)
    user.until(lambda: user.said.startswith("Solution 2"))
    assert user.session.moment.index == step


def test_forward_checking_misses_what_ac3_finds_on_australia(user):
    user.pick("Australia")
    user.choose(user.window.header.level, "fc")
    user.click_on(user.panels.board, "value", 0, 0)
    user.click_on(user.panels.graph, "value", 2, 1)
    assert user.session.document.assignments == (("WA", "red"), ("Q", "green"))
    user.settle()
    user.press(Key.Key_Right)
    assert user.said == "Value removed: NT = red goes: with WA = red, it breaks WA ≠ NT."
    user.press(Key.Key_Right, SHIFT)
    assert user.domain("NT") == user.domain("SA") == ["blue"]
    assert user.narration.offer.text() == "Continue with AC-3"
    user.click(user.narration.offer)
    user.settle()
    assert user.domain("NT") == ["blue"]
    user.press(Key.Key_End)
    assert user.said.startswith("No solution: NT has no value left")
    user.click_on(user.panels.board, "value", 2, 1)
    assert user.session.document.assignments == (("WA", "red"),)


def test_an_inferred_constraint_is_a_named_dashed_edge(user):
    user.pick("Chain")
    assert not user.panels.board.isVisible()
    assert (0, 2) not in edges(user)
    user.click(user.transport.end)
    edge = edges(user)[0, 2]
    assert edge.dashed and edge.label == "x1 = x3"


def test_a_value_with_no_partner_draws_no_edge_to_tasmania(user):
    user.pick("Australia")
    user.choose(user.window.header.level, "pc2")
    user.click_on(user.panels.board, "value", 0, 0)
    user.settle()
    user.click(user.transport.end)
    assert any(6 in pair for pair in user.session.moment.state.banned)
    assert not any(6 in pair for pair in edges(user))


@pytest.mark.parametrize(
    ("title", "offered", "outcome"),
    [
        ("8 queens", "Try 5 queens", "removed 40 pairs"),
        ("Australia", "Try two colours", "No solution"),
    ],
)
def test_where_pc2_removes_nothing_a_neighbour_is_offered(user, title, offered, outcome):
    user.pick(title)
    user.choose(user.window.header.level, "pc2")
    user.settle()
    user.click(user.transport.end)
    assert "removed nothing" in user.said and user.narration.offer.text() == offered
    user.click_to_open(user.narration.offer)
    user.settle()
    user.click(user.transport.end)
    assert outcome in user.said


def test_stepping_by_checks_counts_each_one_and_comes_back(user):
    user.pick("Chain")
    user.choose(user.transport.size_choice, "check")
    seen = []
    while user.session.moment.event is not Event.VERDICT:
        seen.append((user.said, user.session.moment.counters.checks))
        user.press(Key.Key_Right)
    assert [checks for said, checks in seen if said.startswith("Check")] == list(range(1, 17))
    for expected in reversed(seen):
        user.press(Key.Key_Left)
        assert (user.said, user.session.moment.counters.checks) == expected


def test_the_timeline_scrubs_and_the_tree_jumps(user):
    user.pick("8 queens")
    timeline = user.transport.timeline
    user.qtbot.mouseClick(timeline, LEFT, pos=QPoint(timeline.width() - 2, 29))
    assert user.session.moment.event is Event.SOLUTION
    user.qtbot.mouseClick(timeline, LEFT, pos=QPoint(round(timeline.place_of(20)), 29))
    assert abs(user.session.moment.index - 20) <= 1
    user.press(Key.Key_End)
    first = user.session.playback.record.node(0).step
    user.panels.enlarge(user.panels.whole)
    user.click_on(user.panels.whole, "step", first)
    assert user.said.startswith("Assign: Try Q1 = 1")


def test_the_graph_zooms_pans_and_fits(user):
    user.pick("Australia")
    view, fitted = user.panels.graph.view, user.point(user.panels.graph, "value", 0, 0)
    corner, still = QPointF(5, 5), (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    wheel = QWheelEvent(
        corner, corner, QPoint(), QPoint(0, 120), *still, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(view, wheel)
    zoomed = user.point(user.panels.graph, "value", 0, 0)
    assert zoomed != fitted
    user.qtbot.mousePress(view, LEFT, pos=zoomed)
    user.qtbot.mouseMove(view, zoomed + QPoint(30, 20))
    user.qtbot.mouseRelease(view, LEFT, pos=zoomed + QPoint(30, 20))
    assert user.point(user.panels.graph, "value", 0, 0) == zoomed + QPoint(30, 20)
    assert not user.session.document.assignments
    user.press(Key.Key_0, Qt.KeyboardModifier.ControlModifier)
    assert user.point(user.panels.graph, "value", 0, 0) == fitted


def test_a_value_can_be_assigned_by_keyboard(user):
    user.pick("4 queens")
    user.panels.board.view.repaint()
    while QApplication.focusWidget() is not user.panels.board.view:
        user.press(Key.Key_Tab)
    user.press(Key.Key_Down, times=3)
    assert user.session.hover == targets.Value(0, 1)
    user.press(Key.Key_Return)
    assert user.session.document.assignments == (("Q1", 2),)


def test_stop_ends_a_run_that_would_not_end(user):
    user.open("queens:30", settle=False)
    user.choose(user.window.header.search, "none")
    user.until(lambda: user.transport.stop.isVisible() and user.session.playback.recorded > 5000)
    user.click(user.transport.stop)
    assert user.session.playback.status == "stopped"
    recorded = user.session.playback.recorded
    user.until(lambda: not user.session.playback.worker.busy)
    user.press(Key.Key_End)
    assert user.session.moment.index == recorded - 1 and user.said.startswith("Stopped")


def test_a_refusal_is_shown_in_place_of_the_run(user):
    user.open(workbench.parse(", ".join(f"x{i}" for i in range(400)) + " in 1..3"))
    user.choose(user.window.header.level, "pc2")
    user.settle()
    assert "pc2 would need about" in user.said and "use ac3" in user.said


ODD = """
"<b>&x_1%", B, C in 1..3
W in {north, south, "a very long word indeed"}
Big in 0..120
One in {7}
"<b>&x_1%" + B = C
B != 2
B < C
B != C
Big > B + 110
(W, B) not in {(north, 1)}
"""


@pytest.mark.parametrize("text", [ODD, "A in {}\nB in 1..2", "1 = 2", "A, B in {1}\nA != B"])
def test_every_step_of_awkward_networks_can_be_drawn(user, text):
    user.open(workbench.parse(text))
    user.click(user.window.header.modes["Watch"])
    for level in workbench.engine.levels.LEVELS:
        user.choose(user.window.header.level, level)
        user.settle()
        draw_each_kind_of_step(user)


def draw_each_kind_of_step(user):
    record, drawn = user.session.playback.record, set()
    for index in range(len(record)):
        kind = (record.event(index), len(record.item(record.step(index).entry)))
        if kind not in drawn:
            drawn.add(kind)
            user.session.seek(index)
            for panel in user.panels.all:
                for picture in panel.pictures:
                    panel.view.show_picture(picture)
                    panel.view.grab()
    assert (Event.START, 0) in drawn and len(drawn) > 1


def test_fast_play_leaves_every_panel_on_the_step_where_it_stops(user):
    user.pick("Easy Sudoku")
    player, shown = user.window.watch.player, []
    picture = user.panels.algorithm.view.picture
    paint = picture.paint
    picture.paint = lambda *args: (shown.append(args[-1].moment.index), paint(*args))
    player.set_speed(4000)
    user.click(user.transport.play)
    user.until(lambda: not player.playing)
    QApplication.processEvents()
    assert shown[-1] == user.session.moment.index == len(user.session.playback.record) - 1
