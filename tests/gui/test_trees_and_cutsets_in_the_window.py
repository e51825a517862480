"""The tree solver and cutset conditioning, with real events."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench.gui.paint.targets import Replan, Variable
from workbench.paths import PUZZLES


def click(user, wanted):
    QApplication.processEvents()
    view = user.panels.whole.view
    view.repaint()
    target = next(spot.target for spot in view.spots if wanted(spot.target))
    user.click_target(view, target)
    user.settle()


def click_variable(user, name):
    click(user, lambda target: target == Variable(user.session.layout.problem.variable(name)))


def click_cutset(user, cutset):
    click(user, lambda target: isinstance(target, Replan) and target.plan.cutset == cutset)


def test_a_tree_is_drawn_parents_first_and_has_no_dead_end(user):
    user.open(str(PUZZLES / "branches.puzzle"))
    user.press(Qt.Key.Key_End)
    assert user.said.endswith("No dead end, ever.")
    view, shape = user.panels.whole.view, user.session.moment.outline
    view.repaint()
    assert view.picture.title == "Forest" and len(shape.parent) == 6
    for x, parent in shape.parent.items():
        assert view.point_of(Variable(parent)).y() < view.point_of(Variable(x)).y()


def test_a_refusal_names_the_cycle_and_leads_on_to_a_cutset(user):
    user.open(str(PUZZLES / "australia.puzzle"))
    user.choose(user.window.header.search, "tree")
    user.settle()
    user.press(Qt.Key.Key_End)
    assert "WA – NT – SA – WA" in user.said and not user.narration.finish.isVisible()
    user.click(user.narration.way_on)
    user.settle()
    user.press(Qt.Key.Key_Right)
    assert user.said == "Cutset: Taking out SA leaves 2 trees, and no cycle."
    assert user.window.header.search.currentData() == "cutset"


def test_a_cutset_is_clicked_together(user):
    user.open(str(PUZZLES / "australia-cutset.puzzle"))
    user.session.seek(user.session.moment.record.phases[-1].start)
    click_cutset(user, ())
    assert len(user.session.moment.outline.closing) == 4
    click_variable(user, "NT")
    assert "NT leaves the cycle" in user.said and len(user.session.moment.outline.closing) == 2
    click_variable(user, "NSW")
    assert user.said == "Cutset: Taking out NT and NSW leaves 2 trees, and no cycle."
    assert user.session.document.plan.cutset == ("NT", "NSW")
    click_cutset(user, ("NSW",))
    user.click(user.narration.way_on)
    user.settle()
    assert user.session.document.plan.cutset is None
    user.press(Qt.Key.Key_End)
    assert user.said.startswith("Solution 1")


@pytest.mark.parametrize("name", ["two-two-four", "usa", "sat"])
def test_long_constraints_and_large_forests_are_drawn_at_every_step(user, name):
    user.open(str(PUZZLES / f"{name}.puzzle"))
    user.choose(user.window.header.search, "cutset")
    user.settle()
    record, view = user.session.moment.record, user.panels.whole.view
    start = record.phases[-1].start
    for step in [*range(start, len(record), (len(record) - start) // 25 + 1), len(record) - 1]:
        user.session.seek(step)
        user.window.grab()
        drawn = {spot.target.x for spot in view.spots if isinstance(spot.target, Variable)}
        assert drawn == set(user.session.moment.outline.order)


def test_the_header_fits_the_narrowest_window(user):
    user.open(str(PUZZLES / "australia-cutset.puzzle"))
    user.choose(user.window.header.level, "k")
    user.window.resize(980, 640)
    QApplication.processEvents()
    assert user.window.header.minimumSizeHint().width() <= user.window.width() == 980
