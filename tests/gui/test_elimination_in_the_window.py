"""Variable elimination and the comparison of algorithms, with real events."""

from dataclasses import replace

from PySide6.QtCore import Qt

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.core.events import Event
from workbench.gui.dialogs.compare.algorithm_chart import Watch
from workbench.gui.dialogs.compare.algorithms import AlgorithmsWindow
from workbench.gui.paint import targets
from workbench.gui.pictures.algorithms import reshaping
from workbench.paths import PUZZLES

RIGHT, LEFT = Qt.Key.Key_Right, Qt.Key.Key_Left


def step_to(user, headline):
    user.settle()
    for _ in range(40):
        user.press(RIGHT)
        if user.said.startswith(headline):
            return user.said
    raise AssertionError(f"no step is called {headline}: {user.said}")


def test_the_user_chooses_a_bad_order_sees_its_cost_and_goes_back(user):
    user.open(str(PUZZLES / "fan.puzzle"))
    assert step_to(user, "Order").endswith("Its width is 2.")
    user.click_on(user.panels.graph, "variable", 6)
    user.until(lambda: user.said.startswith("Join: The 6 tables that mention Hub"))
    assert user.session.document.plan.order == ("Hub",)
    assert step_to(user, "Project").endswith("That adds 10 fill edges.")
    reshaped = reshaping(user.session.scene())
    assert (set(reshaped.faded), len(reshaped.added)) == ({6}, 10)
    user.press(LEFT, times=2)
    assert user.said.endswith("Its width is 6, against 2 by fewest fill edges.")
    assert not reshaping(user.session.scene()).added

    view = user.panels.whole.view
    view.repaint()
    back = next(spot for spot in view.spots if isinstance(spot.target, targets.Replan))
    user.qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=back.rect.center().toPoint())
    user.until(lambda: user.said.endswith("Its width is 2."))
    assert user.session.document.plan.order == ()


def test_a_later_choice_keeps_the_turns_before_it(user):
    user.open(str(PUZZLES / "fan.puzzle"))
    step_to(user, "Project")
    user.click_on(user.panels.graph, "variable", 3)
    user.until(lambda: user.said.startswith("Join: The 3 tables that mention D"))
    assert user.session.document.plan.order == ("A", "D")


def test_every_step_on_australia_is_drawn_and_tasmania_multiplies(user):
    user.open(str(PUZZLES / "australia.puzzle"))
    user.choose(user.window.header.search, "elimination")
    user.settle()
    said = []
    while user.session.moment.event is not Event.SOLUTION:
        user.press(RIGHT)
        user.window.repaint()
        said.append(user.said)
    assert any("independent parts multiply: 6 × 3 = 18 solutions" in each for each in said)
    assert sum(each.startswith("Assign") for each in said) == 7


def test_a_refusal_offers_backtracking(user):
    user.open("queens:12")
    plan = replace(user.session.document.plan, levels=("none",), algorithm="elimination")
    user.session.set_plan(plan)
    user.settle()
    user.press(Qt.Key.Key_End)
    user.until(user.narration.way_on.isVisible)
    user.click(user.narration.way_on)
    assert user.session.document.plan.algorithm == "backtracking"


def test_compare_sets_every_algorithm_beside_backtracking(user):
    user.open(str(PUZZLES / "australia.puzzle"))
    user.menu("Compare algorithms…")
    window = user.window.findChild(AlgorithmsWindow)
    assert "T shares no constraint with the rest" in window.caption.text()
    user.choose(window.goal, True)
    user.until(lambda: not window.worker.has_job)
    rows = window.picture.attempts
    assert list(rows) == list(ALGORITHMS)
    assert all(row.why if row.status == "refused" else row.solutions == 18 for row in rows.values())
    window.chart.repaint()
    at = window.chart.point_of(Watch("elimination")).toPoint()
    user.qtbot.mouseClick(window.chart, Qt.MouseButton.LeftButton, pos=at)
    assert user.session.document.plan.algorithm == "elimination"
