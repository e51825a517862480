"""Whole jobs, from the first window to the file handed in."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog
from samples import GRAPHS, LINE, OTHERS

from workbench import formats
from workbench.gui.dialogs.export.puzzle import PuzzleDialog
from workbench.gui.dialogs.grade import GradeDialog
from workbench.gui.shell.importing.browser import Browser
from workbench.gui.shell.importing.colours import ColoursDialog

Key, CTRL, SHIFT = Qt.Key, Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


def dialog_of(user, kind):
    dialog = user.dialog(kind)
    dialog.activateWindow()
    user.until(dialog.isActiveWindow)
    return dialog


def enter(user, text=""):
    user.qtbot.keyClicks(QApplication.focusWidget(), text)
    user.qtbot.keyClick(QApplication.focusWidget(), Key.Key_Return)


def to_the_verdict(user):
    user.settle()
    user.press(Key.Key_Right, SHIFT)


def test_a_student_draws_an_exercise_and_hands_in_its_table_by_keyboard(user, tmp_path):
    user.press(Key.Key_N, CTRL)
    user.until(user.window.switcher.shows_editor)
    user.press(Key.Key_V, times=4)
    user.press(Key.Key_A, CTRL)
    user.press(Key.Key_D)
    enter(user, "1..4")
    for rule in ("A < B", "B != C", "|C - D| = 2", "A + D = 5"):
        user.press(Key.Key_Escape)
        user.press(Key.Key_C)
        dialog_of(user, QDialog)
        enter(user, rule)
    user.press(Key.Key_E, CTRL)
    to_the_verdict(user)
    user.press(Key.Key_C)
    to_the_verdict(user)
    assert "PC-2 removed 19 pairs" in user.said
    user.press(Key.Key_Left, times=2)
    user.press(Key.Key_W)
    assert "leaves A no value" in user.panels.why.tree.topLevelItem(0).text(0)
    user.menu("Trace table…")
    dialog_of(user, QDialog)
    user.answering(lambda: enter(user), path := tmp_path / "trace.md")
    user.until(path.exists)
    table = path.read_text("utf-8")
    assert "one at a time until PC-2 merges them" in table and "\n| 32 | ⟨" in table


def test_a_fan_pastes_a_sudoku_grades_it_and_reopens_it_half_way(user, tmp_path):
    QApplication.clipboard().setText(LINE)
    user.press(Key.Key_V, CTRL)
    user.until(user.window.switcher.shows_run)
    user.menu("Grade")
    grade = dialog_of(user, GradeDialog)
    user.until(grade.watch_button.isVisible)
    enter(user)
    user.settle()
    user.press(Key.Key_Right, times=20)
    said = user.said
    user.answering(lambda: user.press(Key.Key_S, CTRL), tmp_path / "half.puzzle")
    user.pick("Chain")
    user.open(tmp_path / "half.puzzle")
    assert user.said == said and said.startswith("Value removed")


def test_a_collection_is_browsed_and_turned(user, tmp_path):
    (tmp_path / "many.sdm").write_text("\n".join([LINE] * 5000))
    user.window.files.open(tmp_path / "many.sdm")
    dialog_of(user, Browser)
    user.qtbot.keyClicks(QApplication.focusWidget(), "4")
    enter(user, "321")
    user.until(lambda: "4,321" in user.window.source_bar.place.text())
    user.press(Key.Key_Right, Qt.KeyboardModifier.AltModifier)
    user.until(lambda: user.window.source_bar.place.text() == "Puzzle 4,322 of 5,000")


@pytest.mark.parametrize("text", [GRAPHS["once.col"], OTHERS["corners.json"]], ids=["graph", "map"])
def test_a_graph_or_map_asks_for_its_colours_and_exports(user, tmp_path, text):
    (tmp_path / "in.txt").write_text(text)
    user.window.files.open(tmp_path / "in.txt")
    dialog_of(user, ColoursDialog)
    enter(user, "3")
    user.until(user.window.switcher.shows_run)
    user.menu("Puzzle in another format…")
    dialog = dialog_of(user, PuzzleDialog)
    user.choose(dialog.format, "XCSP3")
    user.until(dialog.export.isEnabled)
    user.answering(lambda: user.click(dialog.export), path := tmp_path / "out.xml")
    user.until(path.exists)
    assert [v.domain.size for v in formats.load(path).network.variables] == [3] * 4
