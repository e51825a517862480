from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication
from user import LEFT

import workbench
from workbench.engine.core.events import Event
from workbench.gui.modes.watch.by_hand import ReviseDialog
from workbench.gui.paint.targets import Value
from workbench.gui.pictures.tips import tip_for
from workbench.model.plan import Plan

Key = Qt.Key


def reasons(user):
    def listed(item):
        return [item.text(0), *(listed(item.child(i)) for i in range(item.childCount()))]

    return listed(user.panels.why.tree.invisibleRootItem())[1:]


def right_click(user, panel, text, *target):
    point = user.point(panel, *target)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, panel.view.mapToGlobal(point))
    QApplication.sendEvent(panel.view, event)
    menu = QApplication.activePopupWidget()
    action = next(action for action in menu.actions() if action.text() == text)
    user.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
    user.settle()


def click_arc(user, tail, head):
    problem = user.session.layout.problem
    x, y = problem.variable(tail), problem.variable(head)
    user.click_on(user.panels.graph, "arc", problem.between(x, y)[0].id, x, y)
    user.settle()


def test_a_struck_value_gives_its_reasons_and_each_goes_to_its_step(user):
    user.pick("A < B < C")
    user.click(user.transport.end)
    user.click_on(user.panels.graph, "value", 0, 2)
    assert reasons(user) == [
        [
            "A = 3 goes: no value of B satisfies A < B with it.",
            ["B = 4 goes: no value of C satisfies B < C with it."],
        ]
    ]
    tree = user.panels.why.tree
    QApplication.processEvents()
    under = tree.visualItemRect(tree.topLevelItem(0).child(0)).center()
    user.qtbot.mouseClick(tree.viewport(), LEFT, pos=under)
    assert user.said.startswith("Value removed: B = 4 goes")

    user.click_on(user.panels.graph, "value", 1, 1)
    assert reasons(user) == [["Under A < B: A = 1."], ["Under B < C: C = 3 or 4."]]
    user.click_on(user.panels.graph, "value", 0, 0)
    assert not user.session.document.assignments
    user.click(user.panels.why.close_button)
    assert not user.panels.why.isVisible()


def test_a_struck_pair_gives_its_reasons(user):
    user.pick("4 queens")
    user.click(user.transport.end)
    user.session.select((0, 1))
    QApplication.processEvents()
    view = user.panels.step.view
    view.repaint()
    grid = next(spot.rect for spot in view.spots if callable(spot.target))
    corner = (grid.topRight() + (grid.bottomLeft() - grid.topRight()) / 8) * user.session.scale
    user.qtbot.mouseClick(view, LEFT, pos=corner.toPoint())
    ((removal, *because),) = reasons(user)
    assert removal.startswith("Q1 = 1") and because


def test_no_solution_comes_down_to_a_minimal_conflict(user):
    user.open(workbench.parse("A, B, C, D in 1..3\nD != A\nA < B\nB < C\nD < 3\nC < A"))
    user.click(user.transport.end)
    user.click(user.narration.why)
    assert reasons(user)[0][0].endswith("has no value left.")
    user.click(user.panels.why.conflict)
    user.until(lambda: reasons(user))
    assert reasons(user) == [["A < B"], ["B < C"], ["C < A"]]


def test_the_lecture_on_australia_clicked_arc_by_arc(user, tmp_path):
    user.pick("Australia, WA and Q set")
    user.click(user.transport.end)
    said = []
    for tail, head in (("V", "NSW"), ("SA", "NSW"), ("NSW", "SA"), ("V", "NSW"), ("SA", "NT")):
        click_arc(user, tail, head)
        said.append(user.said.split(" goes")[0].split(": Every")[0])
    assert said == [
        "Nothing removed",
        "Nothing removed",
        "Value removed: NSW = blue",
        "Value removed: V = red",
        "Value removed: SA = blue",
    ]
    user.answering(lambda: user.menu("Save"), tmp_path / "lecture.puzzle")
    trace = workbench.propagate(tmp_path / "lecture.puzzle", trace=True).trace
    assert trace[-1] == {"revise": ["SA", "NT"], "removed": ["blue"]}
    user.press(Key.Key_Right)
    assert user.said.startswith("Wipeout: SA has no value left")
    user.press(Key.Key_Left, times=2)
    assert user.said.startswith("Value removed: V = red")


def test_clicked_arcs_give_the_same_trace_as_first(user):
    user.pick("A < B < C")
    click_arc(user, "B", "C")
    click_arc(user, "A", "B")
    document = user.session.document
    by_flag = replace(document, plan=replace(document.plan, revisions=()))
    expected = workbench.propagate(by_flag, trace=True, first=[("B", "C"), ("A", "B")]).trace
    assert workbench.propagate(document, trace=True).trace == expected


def test_any_triple_can_be_chosen(user):
    user.pick("4 queens")
    user.press(Key.Key_R)
    dialog = user.window.findChild(ReviseDialog)
    for choice, x in ((dialog.tail, 2), (dialog.head, 3), (dialog.third, 1)):
        user.choose(choice, x)
    user.click(dialog.ok)
    user.settle()
    assert user.said.startswith("Pair removed: Q3 = 2 with Q4 = 4 leaves Q2 no value")


def test_an_arc_chosen_under_pc2_is_revised_after_it_and_a_strip_says_so(user):
    user.pick("4 queens")
    user.press(Key.Key_Right, times=3)
    plan, step, strip = user.session.document.plan, user.session.moment.index, user.window.detour
    user.press(Key.Key_R)
    dialog = user.window.findChild(ReviseDialog)
    for choice, x in ((dialog.tail, 2), (dialog.head, 1)):
        user.choose(choice, x)
    user.click(dialog.ok)
    user.settle()
    moment = user.session.moment
    assert moment.on_arc and moment.focus[1:] == (2, 1) and moment.plan.levels == ("pc2", "ac3")
    assert strip.text.text().startswith("PC-2 revises no arcs, so it runs to its end. AC-3 follows")
    user.click(strip.undo)
    user.settle()
    assert (user.session.document.plan, user.session.moment.index) == (plan, step)
    assert not strip.isVisible()


def test_an_arc_is_refused_where_pc2_ends_in_a_wipeout(user):
    puzzle = workbench.parse("A, B, C in 1..2\nA != B\nB != C\nA != C")
    user.open(replace(puzzle, plan=Plan(("pc2",))))
    user.session.revise((0, 0, 1))
    assert "ends in a wipeout" in user.said and user.session.document.plan.levels == ("pc2",)


@pytest.mark.parametrize("panel", ["board", "graph"])
def test_a_ringed_value_is_asked_about_and_assigned_only_from_its_menu(user, panel):
    user.pick("4 queens")
    user.session.go_to_next(Event.VERDICT)
    panel, why = getattr(user.panels, panel), user.panels.why
    assert "Click to see why" in tip_for(user.session.scene(), Value(0, 0))
    for ask in (
        lambda: user.click_on(panel, "value", 0, 0),
        lambda: right_click(user, panel, "Why does Q1 = 1 have no partner?", "value", 0, 0),
    ):
        ask()
        user.until(lambda: not why.is_working)
        assert why.is_open and why.title.text() == "Why does Q1 = 1 have no partner?"
        assert not user.session.document.assignments
        user.click(why.close_button)
    right_click(user, panel, "Assign Q1 = 1 and start over", "value", 0, 0)
    assert user.session.document.assignments == (("Q1", 1),)


def test_search_follows_a_chosen_value_and_a_chosen_split_and_loses_nothing(user):
    user.open("queens:6")
    user.click(user.transport.end)
    right_click(user, user.panels.board, "Try Q3 = 4 next", "value", 2, 3)
    assert user.said.startswith("Assign: Try Q3 = 4")
    user.session.go_to_next(Event.ASSIGN)
    user.press(Key.Key_Left)
    right_click(user, user.panels.board, "Split after Q6 = 3", "value", 5, 2)
    assert user.said.startswith("Split: Try Q6 in 2..3")
    user.menu("Find all solutions")
    user.until(lambda: "there are 4 solutions" in user.said)


def test_a_breakpoint_pauses_play_and_a_bookmark_comes_back(user):
    user.pick("A < B < C")
    right_click(user, user.panels.graph, "Set a breakpoint on C", "variable", 2)
    player = user.window.watch.player
    player.set_speed(4000)
    user.press(Key.Key_Space)
    user.until(lambda: not player.playing)
    assert user.said.startswith("Values removed: C = 1 and 2 go")
    user.press(Key.Key_B)
    step = user.session.moment.index
    user.press(Key.Key_Home)
    user.press(Key.Key_N)
    assert user.session.as_viewed().bookmarks == (step,) == (user.session.moment.index,)


def test_presenting_enlarges_the_type_and_a_clicker_steps(user):
    user.pick("4 queens")
    scale = user.session.scale
    user.press(Key.Key_F5)
    assert user.session.scale > 1.2 * scale
    assert [panel for panel in user.panels.all if panel.isVisible()] == [
        user.panels.board,
        user.panels.step,
        user.panels.algorithm,
    ]
    user.press(Key.Key_PageDown, times=2)
    user.press(Key.Key_PageUp)
    assert user.said.startswith("Pair removed: Q1 = 1 with Q2 = 3")
    user.press(Key.Key_Escape)
    assert user.session.scale == scale and user.window.header.isVisible()
