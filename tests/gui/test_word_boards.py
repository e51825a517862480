from dataclasses import replace

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from recordings import explained

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.levels import LEVELS
from workbench.formats import load
from workbench.gui.dialogs.builders.crossword import CrosswordDialog
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import LIGHT
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.boards.crossword import letters_left, place_of
from workbench.kinds import board_of
from workbench.kinds.crossword import crossword
from workbench.kinds.cryptarithm import cryptarithm
from workbench.paths import PUZZLES
from workbench.trace.record.cursor import Cursor

Key, CTRL, LEFT = Qt.Key, Qt.KeyboardModifier.ControlModifier, Qt.MouseButton.LeftButton
GRID, WORDS = ("___#", "_###", "____"), ("CAT", "COW", "DOG", "WOLF", "TOAD")


class Listening(Sheet):
    def _write(self, start, text, *style):
        self.written.append(text)


def painted(scene, size=(640, 440)):
    image = QImage(*size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        sheet = Listening(painter, LIGHT)
        sheet.written = []
        BoardPicture().paint(sheet, QRectF(image.rect()), scene)
    return sheet


def on_show(user):
    session = user.session
    return painted(Scene(session.document, session.layout, session.moment))


def enter(user, field, text):
    field.setFocus()
    user.press(Key.Key_A, CTRL)
    user.qtbot.keyClicks(field, text)


def click_cell(user, pad, *cell):
    pad.repaint()
    user.qtbot.mouseClick(pad, LEFT, pos=place_of(pad.paper, cell).center().toPoint())


def editor(user, document):
    user.open(document)
    user.session.set_mode("Edit")
    return user.session.mode.page.board


def test_a_sum_names_its_column_and_ends_written_out(user):
    user.open(PUZZLES / "send-more.puzzle")
    user.press(Key.Key_Right, times=5)
    assert "the thousands column" in user.said and "the thousands column" in on_show(user).written
    assert "9567 + 1085 = 10652" not in on_show(user).written
    while "Solution" not in user.said:
        before = user.session.moment.index
        user.press(Key.Key_Right)
        assert user.session.moment.index > before
    assert "9567 + 1085 = 10652" in on_show(user).written


def test_a_word_goes_for_its_letter_at_a_crossing(user):
    user.open(PUZZLES / "crossword.puzzle")
    user.press(Key.Key_Right)
    assert "2 Down loses HARP and LAMP: no word left for 3 Across has P as its 4th" in user.said
    user.click_on(user.panels.board, "value", 0, 1)
    assert user.session.document.assignments == (("Top", "FISH"),)


def test_a_cell_has_the_letters_that_both_its_slots_allow():
    board = board_of(crossword(GRID, WORDS))
    left = letters_left(board, [0b111, 0b11, 0b110])
    assert [left[cell] for cell in ((0, 0), (0, 1), (2, 0))] == [{"C", "D"}, {"A", "O"}, {"W"}]


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("document", [crossword(GRID, WORDS), cryptarithm("TO + GO = OUT")])
def test_every_value_can_be_pointed_at_all_through_a_run(qapp, document, level):
    plan, layout = replace(document.plan, levels=(level,)), PuzzleLayout.of(document)
    record = explained(document, (), plan, solutions=1).record
    cursor, values = Cursor(record, layout.problem, plan), layout.problem.values
    every = {targets.Value(x, a) for x, own in enumerate(values) for a in range(len(own))}
    for step in range(0, len(record), len(record) // 12 + 1):
        scene = Scene(document, layout, cursor.seek(step), hover=targets.Value(0, 1))
        assert every <= {spot.target for spot in painted(scene).spots}
        painted(scene, (30, 20))


def test_of_a_long_list_the_words_that_go_are_shown(user):
    words = [a + b + c for a in "ABCDEFGHIJ" for b in "ABCDEFGHIJ" for c in "ABCDEFGHIJ"]
    user.open(crossword(("___", "##_", "##_"), [*words, "ABZ"]))
    user.press(Key.Key_Right)
    assert "1 Across loses ABZ: no word left for 2 Down has Z as its 1st letter." in user.said
    assert "ABZ" in on_show(user).written and len(on_show(user).spots) < 200


def test_a_crossword_is_built_from_two_files(user, tmp_path):
    (grid := tmp_path / "grid.txt").write_text("\n".join(GRID))
    (words := tmp_path / "list.txt").write_text("\n".join(WORDS).lower())
    next(item for item in user.window.menus.new.actions() if item.text() == "Cross&word…").trigger()
    dialog = user.window.findChild(CrosswordDialog)
    user.answering(lambda: user.click(dialog.fields.grid_button), grid)
    assert "No word has the length of 1 Across" in dialog.status.text()
    user.answering(lambda: user.click(dialog.fields.words_button), words)
    assert dialog.status.text() == "3 slots and 5 words."
    user.click(dialog.create_button)
    user.until(lambda: user.session.document.kind == "crossword")
    assert user.session.document.network == crossword(GRID, WORDS).network


def test_a_bare_grid_asks_for_its_words(user, tmp_path):
    (grid := tmp_path / "grid.txt").write_text("\n".join(GRID))
    (words := tmp_path / "list.txt").write_text("\n".join(WORDS))
    user.answering(lambda: user.window.files.open(grid), "Choose the words…", words)
    user.until(lambda: user.session.document.kind == "crossword")
    assert user.session.document.network == crossword(GRID, WORDS).network


def test_a_crossword_is_edited_and_undone(user):
    fields = (board := editor(user, crossword(GRID, WORDS))).fields
    click_cell(user, fields.pad, 0, 3)
    assert user.session.layout.board.grid[0] == "____"
    enter(user, fields.text, "wasp wet t?")
    user.until(lambda: "is not a word" in board.status.text())
    assert len(user.session.layout.board.words) == 5
    enter(user, fields.text, "wasp wet toad")
    user.until(lambda: {*user.session.layout.board.words} == {"WASP", "WET", "TOAD"})
    assert fields.text.toPlainText() == "wasp wet toad"
    fields.pad.setFocus()
    user.press(Key.Key_Z, CTRL, times=2)
    assert user.session.document.network == crossword(GRID, WORDS).network
    assert (fields.pad.grid, fields.words()) == (GRID, WORDS)


def test_a_sum_is_edited_and_a_bad_one_changes_nothing(user):
    board = editor(user, load(PUZZLES / "send-more.puzzle"))
    enter(user, board.words, "to + go =")
    user.press(Key.Key_Return)
    assert "missing after =" in board.status.text()
    assert user.session.document.network.title == "SEND + MORE = MONEY"
    user.qtbot.keyClicks(board.words, " out")
    user.press(Key.Key_Return)
    assert user.session.document.network == cryptarithm("TO + GO = OUT").network
    user.press(Key.Key_Z, CTRL)
    assert board.words.text() == user.session.document.network.title == "SEND + MORE = MONEY"
