"""Grades, in the window."""

from dataclasses import replace

import pytest

from workbench import parse
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.sac import Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.gui.dialogs.builders.sudoku import SudokuDialog, build_sudoku
from workbench.gui.dialogs.grade import GradeDialog, show_grade
from workbench.gui.paint import targets
from workbench.kinds.sudoku.grades import generate_to
from workbench.model.plan import Plan

BOX = (3, 3)


def ask(user, show, kind):
    show(user.window, user.session)
    dialog = next(each for each in user.window.findChildren(kind) if each.isVisible())
    user.until(lambda: not dialog.headline.text().endswith("…"))
    return dialog


def test_the_window_tells_a_step_in_the_kinds_words(user):
    user.open(replace(generate_to("singles", BOX, 1).document(), plan=Plan(("singles",))))
    details = user.session.moment.record.details
    user.session.seek(min(i for i, detail in details.items() if isinstance(detail, HiddenSingle)))
    assert "fits only in" in user.said


def test_the_grade_offers_its_level(user):
    user.open(generate_to("gac", BOX, 1).document())
    dialog = ask(user, show_grade, GradeDialog)
    assert dialog.headline.text() == "Hard"
    user.click(dialog.watch_button)
    assert user.session.document.plan.levels == ("gac",)


def test_generating_to_a_grade_and_stopping(user):
    build_sudoku(user.window, user.session)
    dialog = user.window.findChild(SudokuDialog)
    user.choose(dialog.wanted, "gac")
    user.click(dialog.generate_button)
    assert dialog.generate_button.text() == "Stop"
    user.click(dialog.generate_button)
    user.until(lambda: not dialog.worker.busy)
    assert (dialog.generate_button.text(), dialog.grid) == ("Generate", None)
    user.click(dialog.generate_button)
    user.until(lambda: dialog.grade.text().startswith("Hard"))
    assert dialog.grid == generate_to("gac", BOX, 1)


@pytest.mark.parametrize(
    ("level", "kind"), [("singles", HiddenSingle), ("gac", HallSet), ("sac", Refuted)]
)
def test_a_picture_shows_the_variable_that_loses_a_value(user, level, kind):
    text = "a, b in 2..3\nc in 1..3\nalldifferent(a, b, c)"
    user.open(replace(parse(text), plan=Plan((level,))))
    details = user.session.moment.record.details
    user.session.seek(min(i for i, detail in details.items() if isinstance(detail, kind)))
    user.panels.step.view.repaint()
    assert user.panels.step.view.point_of(targets.Variable(2)) is not None
