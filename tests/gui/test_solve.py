"""Solving a grid of digits by hand, with real mouse and key events."""

import random

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QDialog

from workbench import formats
from workbench.engine.core.bits import bits
from workbench.engine.core.problem import Problem
from workbench.engine.solving import Solving
from workbench.gui.modes.solve.hands.keys import typed_by
from workbench.gui.paint import targets
from workbench.kinds.grids import GridPuzzle, document_of
from workbench.model.plan import Plan
from workbench.model.play import NOTE, STRIKE
from workbench.paths import PUZZLES
from workbench.trace.record.looks import Look, look_of

Key, Modifier, Button = Qt.Key, Qt.KeyboardModifier, Qt.MouseButton
SHIFT, CTRL, PLAIN = Modifier.ShiftModifier, Modifier.ControlModifier, Modifier.NoModifier


class Solver:
    def __init__(self, user, source):
        self.user, self.qtbot = user, user.qtbot
        user.open(PUZZLES / f"{source}.puzzle" if isinstance(source, str) else source)
        user.click(user.window.header.modes["Solve"])
        page = user.session.mode.page
        self.desk, self.view, self.panel = page.desk, page.view, page.panel

    def x(self, name):
        return self.desk.problem.variable(name)

    def at(self, name, value=None):
        QApplication.processEvents()
        self.view.repaint()
        x = self.x(name)
        if value is None:
            return self.view.point_of(targets.Variable(x)).toPoint()
        point = self.view.point_of(targets.Value(x, self.desk.problem.values[x].index(value)))
        return point and point.toPoint()

    def click(self, name, modifier=PLAIN):
        self.qtbot.mouseClick(self.view, Button.LeftButton, modifier, self.at(name))

    def type(self, text, modifier=PLAIN):
        for character in str(text):
            self.user.press(character, modifier)

    def put(self, name, value):
        self.click(name)
        self.type(value)

    def pad(self, value):
        return next(key for key in self.panel.pad.keys if key.value == value)

    def candidates(self, name):
        x = self.x(name)
        return [self.desk.problem.values[x][a] for a in bits(self.desk.standing.state.domains[x])]

    def solution(self):
        document = self.user.session.document
        found = Solving(Problem(document.network, document.clues), Plan()).find()
        return dict(zip(self.desk.problem.names, found.solutions[0], strict=True))

    @property
    def placed(self):
        return dict(self.user.session.document.assignments)

    @property
    def selected(self):
        return [self.desk.problem.names[x] for x in self.desk.selected]

    @property
    def said(self):
        return f"{self.panel.headline.text()} | {self.panel.sentence.text()}"


@pytest.fixture
def killer(user):
    return Solver(user, "killer")


def test_a_whole_killer_by_keyboard(killer):
    solution = killer.solution()
    killer.user.press(Key.Key_Right)
    for row in range(1, 10):
        for column in range(1, 10):
            assert "Solved" not in killer.said
            killer.type(solution[f"r{row}c{column}"])
            killer.user.press(Key.Key_Right)
        killer.user.press(Key.Key_Down)
    assert killer.placed == solution
    assert killer.said == "Solved! | Everything is filled in, and every rule holds."
    killer.user.press(Key.Key_Z, CTRL, times=81)
    assert not killer.placed and not killer.panel.undo.isEnabled()


def test_a_whole_killer_by_mouse(killer):
    for name, value in killer.solution().items():
        killer.click(name)
        killer.user.click(killer.pad(value))
    assert killer.said.startswith("Solved!")
    killer.user.until(lambda: killer.desk.scene().solving.cheer > 0)
    killer.user.until(lambda: killer.desk.scene().solving.cheer == 0)


def test_a_move_shows_what_it_removed_for_a_moment(killer):
    killer.put("r3c4", 5)
    assert killer.said == "80 to go | The last move removed 20 candidates."
    assert killer.at("r3c9", 5) and 5 not in killer.candidates("r3c9")
    killer.user.until(lambda: not killer.at("r3c9", 5))


def test_a_last_candidate_is_left_for_the_player(killer):
    killer.put("r1c8", 1)
    assert killer.candidates("r1c9") == [4]
    assert killer.x("r1c9") not in killer.desk.filled
    killer.at("r1c9")
    cell = killer.view.rect_of(targets.Variable(killer.x("r1c9")))
    assert killer.view.rect_of(targets.Value(killer.x("r1c9"), 3)).width() < cell.width() / 3
    killer.qtbot.mouseDClick(killer.view, Button.LeftButton, pos=killer.at("r1c9", 4))
    assert killer.placed == {"r1c8": 1, "r1c9": 4}


def test_selecting_several_cells(killer):
    start, end = killer.at("r5c1"), killer.at("r5c4")
    killer.qtbot.mousePress(killer.view, Button.LeftButton, pos=start)
    killer.qtbot.mouseMove(killer.view, end)
    killer.qtbot.mouseRelease(killer.view, Button.LeftButton, pos=end)
    assert killer.selected == ["r5c1", "r5c2", "r5c3", "r5c4"]
    killer.click("r5c2", CTRL)
    killer.click("r9c9", SHIFT)
    killer.user.press(Key.Key_Down, SHIFT)
    assert killer.selected == ["r5c1", "r5c3", "r5c4", "r9c9", "r1c9"]
    killer.type(7, SHIFT)
    assert len(killer.desk.position.of(STRIKE)) == 5 and len(killer.desk.play.made) == 1
    killer.type(7, SHIFT)
    assert not killer.desk.position.marks
    killer.user.press(Key.Key_Escape)
    killer.type(3)
    assert not killer.selected and killer.desk.like == 3 and not killer.placed


def test_ctrl_with_digits_keeps_only_those_in_one_move(killer):
    killer.click("r1c1")
    killer.user.press(Key.Key_Right, SHIFT)
    killer.type(59, CTRL)
    killer.qtbot.mouseClick(killer.pad(6), Button.LeftButton, CTRL)
    assert killer.candidates("r1c1") == killer.candidates("r1c2") == [5, 6, 9]
    assert len(killer.desk.play.made) == 1 and not killer.desk.clashes
    killer.click("r1c1")
    killer.type(58, CTRL)
    assert killer.candidates("r1c1") == [5, 8] and killer.candidates("r1c2") == [5, 6, 9]
    assert killer.at("r1c1", 1) and not killer.at("r1c2", 1)


def test_with_no_help_the_pencil_writes_notes_that_outlast_a_digit(killer):
    killer.user.choose(killer.panel.help, "none")
    killer.click("r1c1")
    assert not killer.at("r1c1", 2)
    killer.user.press(Key.Key_Space)
    killer.type(25)
    assert killer.panel.pencil.isChecked() and len(killer.desk.position.of(NOTE)) == 2
    killer.type(9, SHIFT)
    assert killer.placed == {"r1c1": 9}
    killer.user.press(Key.Key_Delete)
    assert not killer.placed and killer.at("r1c1", 2) and not killer.at("r1c1", 3)
    killer.user.click(killer.panel.erase)
    assert not killer.desk.position.marks


def test_a_strike_stays_in_sight_and_in_reach_when_the_help_is_turned_off(killer):
    killer.qtbot.mouseClick(killer.view, Button.RightButton, pos=killer.at("r1c1", 4))
    assert 4 not in killer.candidates("r1c1")
    killer.user.choose(killer.panel.help, "none")
    assert killer.at("r1c1", 4)
    killer.type(4, SHIFT)
    assert not killer.desk.position.marks


@pytest.mark.parametrize(("key", "text", "digit"), [(Key.Key_At, "@", "2"), (Key.Key_7, "7", "7")])
def test_a_shifted_digit_is_known_by_its_sign(qapp, key, text, digit):
    assert typed_by(QKeyEvent(QEvent.Type.KeyPress, key, SHIFT, text)) == digit


def test_two_digits_make_one_move(user):
    solver = Solver(user, document_of(GridPuzzle("futoshiki", 12, 12)))
    solver.put("r1c1", 12)
    solver.put("r1c2", 1)
    solver.put("r1c3", 10)
    solver.put("r1c4", 11)
    assert solver.placed == {"r1c1": 12, "r1c2": 1, "r1c3": 10, "r1c4": 11}
    assert len(solver.desk.play.made) == 4 and not solver.desk.clashes
    solver.click("r5c5")
    solver.type(312, CTRL)
    assert solver.candidates("r5c5") == [3, 12]


def test_the_arrows_jump_black_cells(user):
    solver = Solver(user, "kakuro")
    board = user.session.layout.board
    user.press(Key.Key_Down)
    first = board.cell_of[solver.desk.selected[0]]
    user.press(Key.Key_Up)
    column = range(first, len(board.cells), board.columns)
    assert solver.desk.selected == board.variables(column)[-1:]


def test_a_clash_is_on_the_entry_and_a_clue_stays(user):
    solver = Solver(user, "sudoku-easy")
    clues = dict(user.session.document.clues)
    clue = next(name for name in clues if name.startswith("r1"))
    empty = next(f"r1c{i}" for i in range(9, 0, -1) if f"r1c{i}" not in clues)
    solver.put(clue, clues[clue] % 9 + 1)
    assert not solver.placed and f"{clue} is a clue." in solver.said
    solver.put(empty, clues[clue])
    assert list(solver.desk.clashes) == [solver.x(empty)]
    assert solver.said.startswith("A clash") and "row 1" in solver.said


def test_resting_on_a_candidate_previews_it(killer):
    killer.qtbot.mouseMove(killer.view, killer.at("r1c8", 1) + QPoint(1, 0))
    killer.user.until(lambda: killer.desk.supposed)
    going = killer.desk.scene().moment.values_now
    assert "r1c8 = 1 would remove" in killer.said and not killer.placed
    assert look_of(killer.desk.scene().moment, killer.x("r1c1"), 0) is Look.NOW
    assert 1 in killer.candidates("r1c1")
    killer.put("r1c8", 1)
    assert killer.desk.standing.removed.values == going != {}


def test_going_back_to_a_mistake(killer):
    solution = killer.solution()
    killer.put("r1c1", solution["r1c1"])
    killer.put("r9c9", wrong := solution["r8c9"])
    killer.put("r5c5", solution["r5c5"])
    mistake = killer.panel.mistake
    killer.user.click(mistake.ask)
    killer.user.until(mistake.back.isVisible)
    assert f"r9c9 = {wrong}, at move 2" in mistake.answer.text() and killer.selected == ["r9c9"]
    killer.user.click(mistake.back)
    assert list(killer.placed) == ["r1c1"] and not mistake.isVisible()
    killer.user.click(killer.panel.redo)
    assert list(killer.placed) == ["r1c1", "r9c9"]


def test_starting_again_can_be_undone(killer):
    killer.put("r1c1", 9)
    killer.put("r5c5", 1)
    killer.user.click(killer.panel.again)
    assert not killer.placed
    killer.user.menu("Undo")
    assert killer.placed == {"r1c1": 9, "r5c5": 1}


def test_saved_work_reopens_as_it_was_left_and_watch_takes_over(killer, tmp_path):
    user, path = killer.user, tmp_path / "mine.puzzle"
    user.choose(killer.panel.help, "ac3")
    killer.put("r1c8", 1)
    killer.click("r5c5")
    killer.type(killer.candidates("r5c5")[0], SHIFT)
    killer.put("r1c9", 4)
    user.click(killer.panel.undo)
    play, left = killer.desk.play, killer.candidates("r5c5")
    user.answering(lambda: user.menu("Save as…"), path)
    user.until(lambda: not user.session.modified)
    assert formats.load(path).play == play
    user.pick("Killer Sudoku")
    user.open(path)
    assert user.session.is_in("Solve") and killer.panel.help.currentData() == "ac3"
    assert killer.candidates("r5c5") == left and killer.panel.redo.isEnabled()
    assert not user.window.header.level.isVisible()
    user.press(Key.Key_K, CTRL)
    user.settle()
    assert user.window.header.level.isVisible() and user.domain("r1c8") == [1]


@pytest.mark.parametrize("mode", ["Solve", "Watch"])
def test_the_smallest_window_clips_no_button(killer, mode):
    window = killer.user.window
    killer.user.click(window.header.modes[mode])
    window.resize(window.minimumSize())
    QApplication.processEvents()
    for part in (window.header, killer.panel):
        assert part.minimumSizeHint().width() <= min(window.width(), part.width())
    assert killer.panel.minimumSizeHint().height() <= killer.panel.height()


def test_the_next_puzzle_of_a_collection_opens_in_solve_too(user, tmp_path):
    path = tmp_path / "two.txt"
    path.write_text("\n".join(digit + "." * 80 for digit in "12"))
    solver = Solver(user, path)
    for dialog in user.window.findChildren(QDialog):
        dialog.done(0)
    user.click(user.window.source_bar.next)
    user.until(lambda: user.session.document.clues == (("r1c1", 2),))
    assert user.session.is_in("Solve") and solver.desk.value(0) == 2


def test_a_slow_help_fills_in_behind_the_moves(killer):
    killer.user.choose(killer.panel.help, "sac")
    solution = killer.solution()
    killer.put("r1c1", solution["r1c1"])
    killer.put("r5c5", solution["r5c5"])
    assert len(killer.placed) == 2
    killer.user.until(lambda: not killer.desk.standing.filling)
    assert killer.candidates("r9c9") == [solution["r9c9"]] and killer.said.startswith("79 to go")


@pytest.mark.parametrize("name", ["killer-small", "kakuro", "skyscrapers", "futoshiki"])
def test_whatever_is_done_the_board_shows_the_document_and_undo_clears_it(user, name):
    solver, rng = Solver(user, name), random.Random(name)
    keys = [*"0112233445569", Key.Key_Delete, Key.Key_Space, Key.Key_Escape, Key.Key_Return]
    keys += [Key.Key_Left, Key.Key_Down] * 4
    for _ in range(120):
        if (roll := rng.random()) < 0.2:
            at = QPoint(rng.randrange(solver.view.width()), rng.randrange(solver.view.height()))
            click = rng.choice([user.qtbot.mouseClick, user.qtbot.mouseDClick])
            click(solver.view, rng.choice([Button.LeftButton, Button.RightButton]), pos=at)
        elif roll < 0.3:
            user.press(Key.Key_Z, rng.choice([CTRL, CTRL | SHIFT]))
        elif roll < 0.34:
            user.choose(solver.panel.help, rng.choice(["none", "fc", "ac3", "gac"]))
        elif roll < 0.36:
            user.press(Key.Key_K, CTRL, times=2)
        else:
            user.press(rng.choice(keys), rng.choice([PLAIN, PLAIN, SHIFT, CTRL]))
        solver.view.repaint()
        shown = {solver.desk.problem.names[x]: solver.desk.value(x) for x in solver.desk.filled}
        assert shown == dict(user.session.document.given)
    assert solver.desk.play.made
    user.press(Key.Key_Z, CTRL, times=len(solver.desk.play.made))
    assert not solver.desk.position.marks and not solver.desk.clashes
