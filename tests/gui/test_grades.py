"""Grades, in the window."""

from dataclasses import replace

import pytest
from sudokus import needing

from workbench import parse
from workbench.engine.levels.gac import GAC, HallSet
from workbench.engine.levels.sac import Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.gui.dialogs.grade import GradeDialog, show_grade
from workbench.gui.paint import targets
from workbench.kinds.sudoku.clues import Grid
from workbench.model.plan import Plan


def ask(user, show, kind):
    show(user.window, user.session)
    dialog = user.dialog(kind)
    user.until(lambda: not dialog.headline.text().endswith("…"))
    return dialog


def test_the_window_tells_a_step_in_the_kinds_words(user):
    user.open(replace(needing("singles").document(), plan=Plan(("singles",))))
    details = user.session.moment.record.details
    user.session.seek(min(i for i, detail in details.items() if isinstance(detail, HiddenSingle)))
    assert "fits only in" in user.said


def test_the_grade_names_the_hardest_technique(user):
    line = "984........25...4...19.4..2..6.9723...36.2...2.9.3561.195768423427351896638..9751"
    user.open(Grid((3, 3), {i: int(c) for i, c in enumerate(line) if c != "."}).document())
    dialog = ask(user, show_grade, GradeDialog)
    assert dialog.headline.text() == "Medium"
    assert dialog.text.text() in ("Hardest technique: Pointing", "Hardest technique: Claiming")


def test_a_puzzle_with_several_solutions_has_no_grade(user):
    user.open(parse("a, b in 1..2\na != b"))
    dialog = ask(user, show_grade, GradeDialog)
    assert "several solutions" in dialog.text.text() and not dialog.watch_button.isVisible()


def test_the_grade_offers_its_level(user):
    user.open(needing("gac").document())
    dialog = ask(user, show_grade, GradeDialog)
    assert dialog.level.text() == f"Weakest level: {GAC.title}"
    user.click(dialog.watch_button)
    assert user.session.document.plan.levels == ("gac",)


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
