"""Refused input goes to the editor, and Open as overrules a guess."""

import pytest
from PySide6.QtCore import Qt
from user import User

from workbench.formats import READERS
from workbench.gui.mode import EDIT
from workbench.gui.shell import autosave
from workbench.gui.shell.autosave import autosave_folder
from workbench.gui.shell.importing.colours import ColoursDialog
from workbench.gui.shell.importing.open_as import OpenAsDialog

Key, CTRL = Qt.Key, Qt.KeyboardModifier.ControlModifier
TYPO = "A, B in 1..3\nA < Bb\nB != 2\n"
BAD_GRAPH = "p edge 3 2\ne 1 2\ne 2 x3\n"
SQUARE = "0 1 1\n1 0 1\n1 1 0\n"
# Four cells a row: a Sudoku by the look of it, but also lists of neighbours.
ROWS = "1 2 3 4\n3 4 1 2\n2 1 4 3\n4 3 2 1\n"


def read_as(user, name):
    chooser = user.dialog(OpenAsDialog)
    (item,) = chooser.formats.findItems(READERS[name].title, Qt.MatchFlag.MatchExactly)
    chooser.formats.scrollToItem(item)
    at = chooser.formats.visualItemRect(item).center()
    user.qtbot.mouseClick(chooser.formats.viewport(), Qt.MouseButton.LeftButton, pos=at)
    user.click(chooser.open_button)


def colour(user):
    user.click_to_open(user.dialog(ColoursDialog).done_button)


@pytest.fixture
def pane(user):
    return user.window.edit.text


def test_a_refused_paste_opens_at_its_error(user, pane):
    user.paste(TYPO.replace("\n", "\r\n"))
    user.until(user.window.switcher.shows_editor)
    cursor = pane.editor.textCursor()
    assert pane.editor.text == TYPO and (cursor.blockNumber(), cursor.positionInBlock()) == (1, 4)
    assert "Line 2" in pane.message.text() and user.window.isWindowModified()
    user.press(Key.Key_Right)
    user.press(Key.Key_Delete)
    user.press(Key.Key_E, CTRL)
    assert user.window.switcher.shows_run() and len(user.session.document.network.constraints) == 2


def test_declining_keeps_the_open_work(user):
    user.pick("Chain")
    user.press(Key.Key_B)
    document = user.session.document
    user.answering(lambda: user.paste(TYPO), "Cancel")
    assert user.session.document is document and user.window.switcher.shows_run()


def test_with_nothing_drawn_there_is_nothing_to_run_or_save_instead(user, pane, tmp_path):
    user.paste(TYPO)
    user.until(user.window.switcher.shows_editor)
    user.answering(lambda: user.click(user.window.header.modes["Watch"]), "Go to the error")
    user.answering(user.window.files.save, "Save the text…", tmp_path / "draft")
    assert user.session.is_in(EDIT) and (tmp_path / "draft.csp").read_text("utf-8") == TYPO


def test_undoing_the_paste_can_be_redone(user, pane):
    user.paste(TYPO)
    user.until(user.window.switcher.shows_editor)
    user.press(Key.Key_Z, CTRL)
    assert not pane.editor.text and not user.window.isWindowModified()
    user.press(Key.Key_Y, CTRL)
    assert pane.editor.text == TYPO


@pytest.mark.parametrize("by_watching", [False, True])
def test_another_format_is_judged_by_its_own_reader(user, pane, by_watching):
    user.paste(BAD_GRAPH)
    user.until(user.window.switcher.shows_editor)
    assert pane.editor.fault_line == 3 and not pane.open_button.isVisible()
    user.press(Key.Key_End)
    user.press(Key.Key_Left)
    user.press(Key.Key_Backspace)
    user.until(pane.open_button.isVisible)
    user.click(user.window.header.modes["Watch"] if by_watching else pane.open_button)
    colour(user)
    assert len(user.session.document.network.constraints) == 2
    assert user.window.switcher.shows_run() and user.window.isWindowModified()


def test_a_paste_too_long_for_the_editor_is_only_refused(user):
    (message,) = user.answering(lambda: user.paste(TYPO + "# more\n" * 6000), "OK")
    assert "line 2" in message and not user.window.switcher.has_document()


def test_a_copy_of_a_refused_file_can_be_repaired(user, pane, tmp_path):
    path = tmp_path / "draft.csp"
    path.write_text(TYPO)
    user.answering(lambda: user.menu("Open…"), path, "Repair a copy")
    user.until(user.window.switcher.shows_editor)
    assert pane.editor.fault_line == 2 and not user.window.isWindowModified()
    user.press(Key.Key_Delete)
    user.until(user.window.isWindowModified)
    assert user.session.history.path is None and path.read_text("utf-8") == TYPO


@pytest.fixture
def overruled(user, tmp_path):
    path = tmp_path / "rows.csp"
    path.write_text(ROWS)
    user.open(path)
    assert user.session.document.kind == "sudoku"
    user.menu("Open as…")
    read_as(user, "neighbours")
    colour(user)
    return path


def is_the_graph(user):
    network = user.session.document.network
    return (len(network.variables), len(network.constraints)) == (4, 6)


def test_the_chosen_format_outlasts_recolouring_and_reloading(user, overruled):
    assert is_the_graph(user)
    user.menu("Number of colours…")
    user.qtbot.keyClicks(user.dialog(ColoursDialog).number, "7\r")
    user.until(lambda: user.session.document.network.variables[0].domain.size == 7)
    user.window.disk_watch.timer.setInterval(20)
    user.activate()
    user.answering(lambda: overruled.write_text(ROWS + "\n"), "Reload")
    colour(user)
    assert is_the_graph(user)


def test_the_chosen_format_ends_when_the_file_is_saved_in_ours(user, overruled):
    user.answering(user.window.files.save, overruled.with_suffix(".puzzle"))
    before = user.session.history
    user.window.files.reload()
    user.until(lambda: user.session.history is not before)
    assert is_the_graph(user) and overruled.read_text("utf-8") == ROWS


def test_recovered_work_remembers_that_its_file_is_not_ours(user, overruled, qtbot, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 10)
    user.press(Key.Key_B)
    user.until(lambda: list(autosave_folder().glob("*.json")))
    (file,) = autosave_folder().glob("*.json")
    file.with_name("left.json").write_bytes(file.read_bytes())
    other = User(qtbot)
    try:
        other.answering(other.window.recover, "Recover")
        other.until(lambda: is_the_graph(other))
        assert other.window.files.as_read.read_as is READERS["neighbours"]
        other.answering(other.window.files.save, overruled.with_suffix(".puzzle"))
    finally:
        other.leave()
    assert overruled.read_text("utf-8") == ROWS


def test_open_as_is_offered_for_a_guessed_graph_and_for_a_refusal(user, tmp_path):
    path = tmp_path / "triangle.txt"
    path.write_text(SQUARE)
    user.window.files.open(path)
    assert "Read as" in user.dialog(ColoursDialog).notes.text()
    user.click(user.dialog(ColoursDialog).open_as)
    (message,) = user.answering(lambda: read_as(user, "cnf"), "Open as…")
    assert "triangle.txt" in message and not user.window.switcher.has_document()
    read_as(user, "matrix")
    colour(user)
    assert len(user.session.document.network.constraints) == 3


def test_open_as_asks_for_a_file_when_none_is_open(user, tmp_path):
    path = tmp_path / "rows.odd"
    path.write_text(ROWS)
    user.answering(lambda: user.menu("Open as…"), path)
    read_as(user, "neighbours")
    colour(user)
    assert is_the_graph(user) and user.session.history.path == path
