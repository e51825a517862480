import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench.gui.dialogs.builders import BUILDERS
from workbench.gui.dialogs.builders.dialog import BuilderDialog
from workbench.kinds.sudoku.clues import Grid

Key, CTRL, LEFT = Qt.Key, Qt.KeyboardModifier.ControlModifier, Qt.MouseButton.LeftButton
# Its one solution is 1234 3412 2143 4321.
SMALL = "..34\n3412\n2143\n4321"


def shown(user):
    dialog = user.dialog(BuilderDialog)
    dialog.activateWindow()
    user.until(lambda: QApplication.activeWindow() is dialog)
    return dialog


def start(user, title):
    next(action for action in user.window.menus.new.actions() if action.text() == title).trigger()
    return shown(user)


def keys(user, *pressed):
    for each in pressed:
        if isinstance(each, str):
            user.qtbot.keyClicks(QApplication.focusWidget(), each)
        else:
            key = each if isinstance(each, tuple) else (each,)
            user.qtbot.keyClick(QApplication.focusWidget(), *key)


def enter(user, field, text):
    field.setFocus()
    keys(user, (Key.Key_A, CTRL), text)


def paste(user, text):
    QApplication.clipboard().setText(text)
    keys(user, (Key.Key_V, CTRL))


def click_square(user, squares, row, column):
    user.qtbot.mouseClick(squares, LEFT, pos=squares.square(row, column).center().toPoint())


def create(user, dialog):
    user.click_to_open(dialog.create_button)
    assert QApplication.activeModalWidget() is None
    return user.session.document


@pytest.mark.parametrize("title", BUILDERS)
def test_each_builder_fits_a_small_screen_and_opens_a_plain_graph(user, title, request):
    if generating := title.startswith("&Generate"):
        request.getfixturevalue("kernel")
    dialog = start(user, title)
    assert dialog.width() <= 1280 and dialog.height() <= 660
    if generating:
        user.until(dialog.create_button.isEnabled)
    dialog.plain.setFocus()
    keys(user, Key.Key_Space)
    document = create(user, dialog)
    assert document.kind == "graph" and document.network.constraints
    assert not user.session.history.modified


def test_a_pasted_sudoku_is_judged(user):
    dialog = start(user, "&Sudoku…")
    paste(user, SMALL[:-1])
    assert dialog.status.text() == "Line 4: row 4 is short: 3 cells, not 4."
    for text, said in (
        ("1..1\n....\n....\n....", "No solution: the clues r1c1 and r1c4 are both 1."),
        ("12..\n..3.\n....\n....", "No solution."),
        ("12..\n....\n....\n....", "24 solutions."),
        (SMALL, "Exactly one solution."),
    ):
        paste(user, text)
        user.until(lambda: not dialog.worker.has_job)
        assert dialog.status.text() == said
    worker = dialog.worker
    assert len(create(user, dialog).clues) == 14
    assert user.session.history.modified and worker.pid is None and user.session.is_in("Watch")


def test_escape_asks_before_losing_work(user):
    dialog = start(user, "&Sudoku…")
    paste(user, SMALL)
    worker = dialog.worker
    user.answering(lambda: user.qtbot.keyClick(dialog, Key.Key_Escape), "Cancel")
    assert dialog.isVisible()
    user.answering(lambda: user.click(dialog.cancel_button), "Discard")
    assert QApplication.activeModalWidget() is None and worker.pid is None


def test_the_builder_stays_if_the_open_puzzle_is_kept(user):
    user.session.open(Grid((2, 2)).document(), unsaved=True)
    dialog = start(user, "&Cryptarithm…")
    user.answering(lambda: user.click(dialog.create_button), "Cancel")
    assert dialog.isVisible() and user.session.document.kind == "sudoku"


def test_placing_queens(user):
    dialog = start(user, "N &queens…")
    click_square(user, dialog.board, 0, 0)
    keys(user, Key.Key_Right, Key.Key_Down, Key.Key_Space)
    assert dialog.status.text() == "Q1 and Q2 attack each other."
    keys(user, Key.Key_Down, Key.Key_Space)
    enter(user, dialog.number, "500")
    assert dialog.status.text() == "2 of 500 placed, with no attacks."
    enter(user, dialog.number, "4")
    assert dialog.status.text() == "These queens leave Q3 no safe square."
    document = create(user, dialog)
    assert (document.kind, document.assignments) == ("queens", (("Q1", 1), ("Q2", 3)))


def test_a_cryptarithm_is_checked_as_it_is_typed(user):
    dialog = start(user, "&Cryptarithm…")
    keys(user, "to + go =")
    assert "missing after =" in dialog.status.text() and not dialog.create_button.isEnabled()
    keys(user, " out")
    assert "col1: 2*O = T + 10*c1" in dialog.source.toPlainText()
    assert create(user, dialog).network.title == "TO + GO = OUT"


def test_a_random_network_is_refused_past_its_limit(user):
    dialog = start(user, "&Random network…")
    enter(user, dialog.variables, "1000")
    assert "limit of 50,000" in dialog.status.text() and not dialog.create_button.isEnabled()
    enter(user, dialog.variables, "5")
    previewed = dialog.preview.scene.document
    assert create(user, dialog).network == previewed.network
    assert len(previewed.network.constraints) == 5
