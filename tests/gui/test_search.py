from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication
from shiboken6 import Shiboken
from user import LEFT

import workbench
from workbench.engine.core.events import Event
from workbench.engine.levels import LEVELS
from workbench.gui.dialogs.options import OptionsDialog
from workbench.gui.dialogs.result import ResultDialog
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES
from workbench.trace.record.tree import jumped_from

CASES = PUZZLES.parent / "tests" / "cases"


def options(user):
    user.click(user.window.header.options)
    return user.dialog(OptionsDialog)


def tick(user, box):
    user.qtbot.mouseClick(box, LEFT, pos=box.rect().center() - box.rect().topRight() / 2.2)


def opened(user, text, **strategy):
    plan = Plan(("none",), strategy=Strategy(**strategy))
    user.open(replace(workbench.parse(text), plan=plan))


def go_to(user, wanted):
    while not wanted(user.session.moment):
        assert not user.session.playback.at_end
        user.press(Qt.Key.Key_Right)
        user.settle()
    user.window.grab()


def test_the_level_menu_has_every_level_with_the_common_ones_first(user):
    user.pick("Chain")
    choice = user.window.header.level
    keys = [choice.itemData(i) for i in range(choice.count())]
    assert keys[1:6] == ["none", "node", "fc", "ac3", "pc2"]
    assert set(keys) == {None, "ac3+pc2", *LEVELS}
    assert not user.window.header.k.isVisible()
    user.choose(choice, "k")
    user.qtbot.keyClick(user.window.header.k, Qt.Key.Key_Down)
    assert user.session.document.plan == replace(user.session.document.plan, levels=("k",), k=2)


def test_the_level_menus_headings_are_items_whose_end_python_hears_of(user):
    user.pick("Chain")
    heading = user.window.header.level.model().item(0)
    assert Shiboken.createdByPython(heading) and not heading.isEnabled()
    user.choose(user.window.header.level, "dac")
    assert not Shiboken.isValid(heading)


def test_a_costly_level_shows_its_estimate_first(user):
    user.open(workbench.parse(", ".join(f"x{i}" for i in range(200)) + " in 1..3"))
    (question,) = user.answering(lambda: user.window.header._choose_level("pc2"), "Cancel")
    assert "MB of memory" in question
    assert user.window.header.level.currentData() == "ac3"


def test_named_conventions_are_kept_and_travel_in_the_file(user, tmp_path):
    user.pick("A < B < C")
    dialog = options(user)
    user.choose(dialog.queue, "alphabetical")
    tick(user, dialog.switches["requeue_reverse"])
    user.qtbot.keyClicks(dialog.name, "CS 101")
    user.click(dialog.keep)
    user.click(dialog.ok)
    user.answering(lambda: user.menu("Save"), tmp_path / "sheet.puzzle")
    expected = workbench.propagate(
        PUZZLES / "ordered.puzzle", trace=True, queue="alphabetical", requeue_reverse=True
    )
    assert workbench.propagate(tmp_path / "sheet.puzzle", trace=True).trace == expected.trace

    user.pick("Chain")
    dialog = options(user)
    user.choose(dialog.kept, "CS 101")
    user.click(dialog.ok)
    assert (
        user.session.document.plan.conventions
        == workbench.load(tmp_path / "sheet.puzzle").plan.conventions
    )


def test_rearranging_the_order_changes_what_dac_sees(user):
    user.open(CASES / "one-way.csp")
    user.choose(user.window.header.level, "dac")
    dialog = options(user)
    user.click(dialog.down)
    user.click(dialog.down)
    dialog.order.setCurrentRow(1)
    user.click(dialog.up)
    user.click(dialog.ok)
    assert user.session.document.plan.order == ("C", "B", "A")
    user.settle()
    user.click(user.transport.end)
    assert user.domain("C") == [4]


def test_a_choice_says_what_was_behind_it(user):
    opened(user, "A, B, Hub in 1..2\nA != Hub\nB != Hub", variables="mrv-degree", values="lcv")
    go_to(user, lambda moment: moment.event is Event.CHOOSE)
    user.tab(user.panels.step, "This step")
    assert user.said == (
        "Choose: Hub has the fewest values left, 2, and of those the most constraints with "
        "unassigned variables, 2. Hub = 1 rules out the fewest neighbours’ values, 2."
    )


def test_a_backjump_is_told_and_drawn(user):
    opened(user, "A, B, C, D in 1..2\nD < A", maintain="none", backjump=True)
    go_to(user, lambda moment: moment.event is Event.BACKTRACK)
    assert user.said == (
        "Backjump: D has no value left to try, and only A can change that. "
        "Jump past 2 decisions and take back A = 1."
    )
    assert jumped_from(user.session.moment) == [2, 1, 0]


def test_splitting_names_each_half(user):
    opened(user, "A in 1..8", branch="split")
    go_to(user, lambda moment: moment.event is Event.ASSIGN)
    assert user.said == "Split: Try A in 1..4, one half of its domain."


def test_branch_and_bound_ends_on_the_best(user):
    opened(user, "A, B in 1..4\nA + B <= 5\nmaximize A * B")
    go_to(user, lambda moment: moment.event is Event.PRUNED)
    assert user.said.endswith("is at most 2, no better than the 4 already found.")
    user.menu("Find all solutions")
    user.until(lambda: user.said.startswith("Optimal"))
    user.click(user.narration.last_solution)
    assert user.said.startswith("Best so far: A = 2, B = 3")


def test_solutions_are_listed_browsed_and_counted(user):
    user.open("queens:6")
    user.press(Qt.Key.Key_End)
    first = user.session.moment.index
    user.click(user.narration.find_all)
    user.until(lambda: "there are 4 solutions" in user.said)
    user.tab(user.panels.whole, "Solutions")
    user.click_on(user.panels.whole, "step", first)
    assert user.said.startswith("Solution 1:")
    user.menu("Count the solutions…")
    dialog = user.window.findChild(ResultDialog)
    user.until(lambda: dialog.total.text() == "4 solutions")
    user.click(dialog.end)


def test_playing_can_pause_on_failure_and_run_past_solutions(user):
    player = user.window.watch.player
    opened(user, "A, B in 1..3\nA < B", maintain="none")
    user.click(user.transport.end)
    player.set_speed(4000)
    user.menu("Pause on failure")
    user.click(user.transport.play)
    user.until(lambda: not player.playing)
    assert user.said.startswith("Dead end: B = 1 and A = 1 break A < B")
    user.menu("Pause on failure")
    user.menu("Pause on solution")
    user.click(user.transport.play)
    user.until(lambda: not player.playing)
    assert "there are 3 solutions" in user.said


def test_a_box_in_the_graph_opens_its_table(user):
    user.open(CASES / "ternary.csp")
    user.click_on(user.panels.graph, "scope", 0, 1, 2)
    QApplication.processEvents()
    assert user.session.selected == (0, 1, 2) and user.panels.step.view.picture.title == "Selected"
