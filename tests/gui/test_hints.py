"""Hints and grades, in the window."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from toy_hints import second_row

from workbench import parse
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.sac import Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.gui.dialogs.builders.sudoku import SudokuDialog, build_sudoku
from workbench.gui.dialogs.hints import GradeDialog, HintDialog, show_grade, show_hint
from workbench.gui.paint import targets
from workbench.kinds import KINDS
from workbench.kinds.queens import queens
from workbench.kinds.sudoku import with_marks
from workbench.kinds.sudoku.entries import Grid
from workbench.kinds.sudoku.grades import generate_to
from workbench.kinds.sudoku.solver import Solver
from workbench.model.plan import Plan

BOX = (3, 3)


def ask(user, show, kind):
    show(user.window, user.session)
    dialog = next(each for each in user.window.findChildren(kind) if each.isVisible())
    user.until(lambda: not dialog.headline.text().endswith("…"))
    return dialog


def test_a_hint_marks_its_cell_and_fills_it_in(user):
    grid = generate_to("ac3", BOX, 1)
    user.open(grid.document())
    dialog = ask(user, show_hint, HintDialog)
    _, cell, digit = dialog.hint
    assert dialog.headline.text() == "Naked single"
    assert user.session.scene().marked == {cell}
    assert Solver(BOX).solutions(grid.clues, 1)[0][cell] == digit
    user.qtbot.keyClick(dialog, Qt.Key.Key_Return)
    assert Grid.of(user.session.document).entries == {cell: digit}
    assert user.session.hover is None


def test_a_hint_starts_from_the_position_on_screen(user):
    user.open(replace(generate_to("gac", BOX, 1).document(), plan=Plan(("singles",))))
    user.session.seek(user.session.moment.record.phases[1].start - 1)
    dialog = ask(user, show_hint, HintDialog)
    assert not dialog.headline.text().endswith("single")
    while dialog.next_button.isVisible():
        user.click(dialog.next_button)
    assert dialog.headline.text().endswith("single")
    user.click(dialog.fill_button)
    assert len(user.session.document.assignments) == 1


def test_a_hint_follows_pencil_marks_and_the_order_of_the_variables(user):
    grid = generate_to("ac3", BOX, 1)
    (solution,) = Solver(BOX).solutions(grid.clues, 2)
    marks = {x: sorted({solution[x], 9, 8}) for x in range(81) if x not in grid.clues}
    document = with_marks(grid.document(), marks)
    network = replace(document.network, variables=document.network.variables[::-1])
    user.open(replace(document, network=network))
    dialog = ask(user, show_hint, HintDialog)
    steps, x, digit = dialog.hint
    assert solution[80 - x] == digit
    assert steps[-1].shown == {x: 1 << marks[80 - x].index(digit)}
    user.click(dialog.fill_button)
    assert Grid.of(user.session.document).entries == {80 - x: digit}


def test_any_kind_that_brings_hints_gets_the_dialog(user, monkeypatch):
    monkeypatch.setitem(KINDS, "queens", replace(KINDS["queens"], hint=second_row))
    user.open(queens(4))
    user.menu("Hint")
    dialog = user.window.findChild(HintDialog)
    user.until(lambda: dialog.hint)
    dialog.view.repaint()
    assert dialog.fill_button.text() == "Fill in Q1 = 2"
    user.click(dialog.fill_button)
    assert user.session.document.assignments == (("Q1", 2),)


def test_the_window_tells_a_step_in_the_kinds_words(user):
    user.open(replace(generate_to("singles", BOX, 1).document(), plan=Plan(("singles",))))
    details = user.session.moment.record.details
    user.session.seek(min(i for i, detail in details.items() if isinstance(detail, HiddenSingle)))
    assert "fits only in" in user.said


def test_a_wrong_entry_gets_no_hint(user):
    user.open(Grid((2, 2), {0: 1}, {1: 1}).document())
    dialog = ask(user, show_hint, HintDialog)
    assert dialog.picture.words.startswith("Your entry r1c2 = 1 is wrong")
    assert not dialog.fill_button.isVisible()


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
