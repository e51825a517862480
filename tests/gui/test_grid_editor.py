import random
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from tests.gui.test_builders import create, keys, paste, shown, start
from workbench.kinds.grids import GRID_KINDS, RULE_TYPES, Rule, blank, document_of, puzzle_of
from workbench.model.language import parse, text_of

Key, Button, Modifier = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier
CTRL, SHIFT, NONE = Modifier.ControlModifier, Modifier.ShiftModifier, Modifier.NoModifier


class Setter:
    """Places are (row, column) from 1, so 0 is the margin and 1.5 an edge."""

    def __init__(self, user, kind="sudoku", size=6, document=None):
        self.user, self.session = user, user.session
        user.open(document or document_of(blank(kind, size)), settle=False)
        user.press(Key.Key_E, CTRL)
        self.page = self.session.mode.page
        self.editor = self.page.board
        self.canvas = self.editor.canvas
        QApplication.processEvents()

    @property
    def puzzle(self):
        return puzzle_of(self.session.document)

    @property
    def rules(self):
        own = blank(self.puzzle.kind, self.puzzle.rows).rules
        return [rule for rule in self.puzzle.rules if rule not in own]

    def use(self, title):
        self.user.click(self.editor.tools.buttons[title])

    def drag(self, *places, button=Button.LeftButton, modifier=NONE):
        grid, qtbot = self.canvas.geometry_now(), self.user.qtbot
        points = [grid.point(column - 0.5, row - 0.5).toPoint() for row, column in places]
        qtbot.mousePress(self.canvas, button, modifier, points[0])
        for point in points[1:]:
            qtbot.mouseMove(self.canvas, point)
            self.canvas.repaint()
        qtbot.mouseRelease(self.canvas, button, modifier, points[-1])
        self.canvas.repaint()

    def click(self, row, column, **how):
        self.drag((row, column), **how)

    def keys(self, *pressed):
        keys(self.user, *pressed)

    def undo(self):
        self.user.press(Key.Key_Z, CTRL)


@pytest.mark.parametrize("kind", GRID_KINDS.values(), ids=GRID_KINDS)
def test_each_kind_starts_blank_on_its_board_and_fits_a_small_screen(user, kind):
    size = user.window.size()
    dialog = start(user, f"{'&' * (kind.key == 'sudoku')}{kind.title}…")
    user.choose(dialog.sizes, 4)
    if not kind.is_square:
        user.choose(dialog.widths, 5)
    puzzle = puzzle_of(create(user, shown(user)))
    assert (puzzle.kind, puzzle.rows, puzzle.columns) == (kind.key, 4, 5 - kind.is_square)
    assert puzzle.blocked == (0, 1, 2, 3, 4, 5, 10, 15) * kind.has_black_cells
    editor = user.session.mode.page.board
    QApplication.processEvents()
    least = user.session.mode.page.minimumSizeHint()
    assert editor.isVisible() and least.width() <= 1280 and least.height() <= 560
    assert user.window.size() == size
    offered = {*editor.tools.buttons, *(box.text() for box in editor.tools.switches.values())}
    assert offered >= {RULE_TYPES[key].title for key in kind.rule_types}


DRAWN = {
    "extra-region": ([[(1, 1), (1, 3)]], "", Rule("extra-region", (0, 1, 2))),
    "cage": ([[(2, 1), (1, 1), (1, 2)]], "12", Rule("cage", (0, 1, 6), 12)),
    "clone": ([[(1, 1), (1, 2)], [(3, 4)]], "", Rule("clone", (0, 1), others=(15, 16))),
    "thermometer": ([[(3, 3), (1, 1), (1, 3), (1, 2)]], "", Rule("thermometer", (14, 7, 0, 1))),
    "arrow": ([[(1, 1), (1, 4)]], "2", Rule("arrow", (2, 3), others=(0, 1))),
    "palindrome": ([[(1, 3), (3, 5)]], "", Rule("palindrome", (2, 9, 16))),
    "renban": ([[(1, 1), (1, 2)], [(1, 2), (2, 2)]], "", Rule("renban", (0, 1, 7))),
    "whisper": ([[(1, 1), (2, 1)]], "4", Rule("whisper", (0, 6), 4)),
    "less": ([[(1, 1.5)], [(1, 1.4)]], "", Rule("less", (1, 0))),
    "difference": ([[(1.5, 1)]], "3", Rule("difference", (0, 6), 3)),
    "ratio": ([[(2, 1.6)]], "", Rule("ratio", (6, 7))),
    "xv": ([[(1, 1.5)], [(1, 1.5)]], "", Rule("xv", (0, 1), 5)),
    **{key: ([[(2, 2)]], "", Rule(key, (7,))) for key in ("odd", "even", "minimum", "maximum")},
    "candidates": ([[(1, 2)]], "1353", Rule("candidates", (1,), others=(1, 5))),
    "skyscraper": ([[(7, 1)]], "3", Rule("skyscraper", (30, 24, 18, 12, 6, 0), 3)),
    "little-killer": ([[(0, 4)]], "11", Rule("little-killer", (4, 11), 11)),
}


def test_every_tool_of_a_sudoku_draws_its_rule_and_the_eraser_takes_it(user):
    setter = Setter(user)
    drawn = {key for key in GRID_KINDS["sudoku"].rule_types if RULE_TYPES[key].gesture != "whole"}
    assert drawn == {*DRAWN, "region"}
    for key, (drags, typed, rule) in DRAWN.items():
        setter.use(RULE_TYPES[key].title)
        for places in drags:
            setter.drag(*places)
        setter.keys(typed)
        assert setter.rules == [rule]
        setter.use("Erase")
        setter.click(*drags[0][0])
        assert setter.puzzle.rules == blank("sudoku", 6).rules, key
    assert user.session.document.kind == "sudoku"


def test_digits_by_keyboard_and_their_clashes(user):
    setter = Setter(user, size=9)
    setter.keys("35", Key.Key_Right, Key.Key_Right, "5", Key.Key_Down, "7", Key.Key_Delete)
    assert user.session.document.clues == (("r1c1", 5), ("r1c3", 5))
    assert setter.editor.hint.text() == "r1c1 and r1c3 are both 5."
    setter.undo()
    assert setter.puzzle.givens == ((0, 5), (2, 5), (11, 7))
    user.click(setter.editor.clear_button)
    setter.editor.moves_on.setFocus()
    setter.keys(Key.Key_Space)
    setter.click(1, 8)
    setter.keys("53 .04")
    assert setter.puzzle.givens == ((7, 5), (8, 3), (12, 4))


def test_two_digits_are_one_step(user):
    setter = Setter(user, size=16)
    setter.keys("12", Key.Key_Right, "g", Key.Key_Right, "17", Key.Key_Right, "10")
    assert setter.puzzle.givens == ((0, 12), (1, 16), (2, 1), (3, 10))  # 17 is refused
    setter.undo()
    assert setter.puzzle.givens == ((0, 12), (1, 16), (2, 1))


def test_a_digit_that_is_too_large_is_refused(user):
    setter = Setter(user)
    setter.keys("7")
    assert "use 1 to 6" in setter.editor.hint.text() and not user.session.history.can_undo


def test_cages_are_extended_split_and_drawn_by_keyboard(user):
    setter = Setter(user)
    setter.use("Cage")
    setter.keys((Key.Key_Right, SHIFT), "9")
    assert setter.rules == [Rule("cage", (0, 1), 9)]
    setter.drag((1, 2), (1, 4))
    setter.keys("145", Key.Key_Backspace)
    assert setter.rules == [Rule("cage", (0, 1, 2, 3), 14)]
    setter.drag((1, 4), (2, 4), modifier=CTRL)
    assert setter.rules == [Rule("cage", (0, 1, 2), 14), Rule("cage", (3, 9))]
    setter.click(1, 1, button=Button.RightButton)
    assert setter.rules == [Rule("cage", (3, 9))]
    for _ in range(3):
        setter.undo()
    assert setter.rules == [Rule("cage", (0, 1, 2, 3), 9)]


def test_a_kenken_cage_waits_for_its_number_and_takes_a_sign(user):
    setter = Setter(user, "kenken", 4)
    setter.drag((1, 1), (1, 3))
    assert setter.rules == []
    setter.keys("12*")
    assert setter.rules == [Rule("product", (0, 1, 2), 12)]
    setter.keys("/")
    assert "takes at most 2" in setter.editor.hint.text()
    setter.drag((2, 1), (2, 2))
    setter.keys("-3")
    assert setter.rules == [Rule("product", (0, 1, 2), 12), Rule("difference-cage", (4, 5), 3)]
    setter.drag((3, 1), (3, 3))
    setter.keys("24*")
    assert setter.rules[2:] == [Rule("product", (8, 9, 10), 24)]


def test_regions_are_painted_and_queens_given(user):
    setter = Setter(user, "region-queens", 4)
    setter.drag((1, 1), (1, 4))
    setter.drag((2, 1), (2, 2))
    setter.drag((2, 1), (1, 1))
    setter.click(1, 4, button=Button.RightButton)
    assert setter.rules == [Rule("region", (1, 2)), Rule("region", (0, 4, 5))]
    setter.use("Queen")
    setter.click(1, 1)
    setter.click(1, 3)
    assert user.session.document.clues == (("Q1", 3),)


def test_a_kakuro_has_black_cells_and_totals(user):
    setter = Setter(user, "kakuro", 4)
    setter.use("Black cell")
    setter.click(2, 2)
    setter.use("Run")
    for place, total in (((1.8, 2.2), "16"), ((2.2, 1.8), "3"), ((1, 4), "7")):
        setter.click(*place)
        setter.keys(total)
    runs = [Rule("run", (6, 7), 16), Rule("run", (9, 13), 3), Rule("run", (7, 11, 15), 7)]
    assert setter.rules == runs
    for place, left in (((2.2, 1.8), [runs[0], runs[2]]), ((1.8, 2.2), runs[1:])):
        setter.click(*place, button=Button.RightButton)
        assert setter.rules == left
        setter.undo()
    setter.use("Black cell")
    setter.click(2, 2)
    assert setter.rules == runs[2:]
    setter.drag((2, 2), (2, 4), (3, 4), (3, 2), (4, 2), (4, 4))
    assert setter.editor.hint.text() == "A grid needs a white cell."


def test_clues_are_typed_round_the_margin_and_turned(user):
    setter = Setter(user, size=4)
    setter.use("Skyscraper clue")
    setter.click(0, 4)
    setter.keys("2", Key.Key_Right, "3")
    assert setter.rules == [
        Rule("skyscraper", (3, 7, 11, 15), 2),
        Rule("skyscraper", (3, 2, 1, 0), 3),
    ]
    setter.keys(Key.Key_Delete)
    setter.use("Diagonal sum")
    setter.click(0, 4)
    setter.keys("6")
    assert setter.rules == [Rule("little-killer", (2, 5, 8), 6)]
    setter.click(0, 2)
    setter.keys("5", Key.Key_Space)
    assert setter.rules[1:] == [Rule("little-killer", (0,), 5)]


def test_a_sign_by_keyboard(user):
    setter = Setter(user, "futoshiki", 4)
    setter.use("Sign")
    setter.click(1, 1.5)
    setter.keys(Key.Key_Right, Key.Key_Space, Key.Key_Space)
    assert setter.rules == [Rule("less", (0, 1)), Rule("less", (2, 1))]
    setter.keys(Key.Key_Space)
    assert setter.rules == [Rule("less", (0, 1))]


def test_a_switch_follows_undo(user):
    setter = Setter(user)
    box = setter.editor.tools.switches["antiknight"]
    user.qtbot.mouseClick(box, Button.LeftButton, pos=QPoint(6, box.height() // 2))
    assert setter.rules == [Rule("antiknight")]
    setter.undo()
    assert setter.rules == [] and not box.isChecked()


def test_the_heading_is_one_step_for_each_field(user):
    setter = Setter(user)
    heading = setter.editor.heading
    heading.title.setFocus()
    setter.keys((Key.Key_A, CTRL), "Two ")
    user.until(lambda: setter.puzzle.title == "Two")
    setter.keys("<words>", Key.Key_Tab, "Ann", Key.Key_Tab, "Normal rules.")
    setter.click(1, 1)
    setter.keys("4")
    words = {"title": "Two <words>", "setter": "Ann", "rules_text": "Normal rules."}
    assert setter.puzzle == replace(blank("sudoku", 6), givens=((0, 4),), **words)
    for _ in range(4):
        setter.undo()
    assert not user.session.history.can_undo and heading.title.text() == "Sudoku"


def test_a_typed_constraint_stays_and_is_mentioned(user):
    plain = document_of(blank("sudoku", 4))
    network = parse(text_of(plain.network) + "\nr1c1 + r4c4 = 3  # mine\n")
    setter = Setter(user, document=replace(plain, network=network))
    setter.use("Thermometer")
    setter.drag((1, 1), (1, 2))
    lines = text_of(user.session.document.network).splitlines()
    assert {"r1c1 + r4c4 = 3", "r1c1 < r1c2", "# mine"} <= set(lines)
    assert setter.editor.typed.isVisible()
    assert setter.editor.typed.text() == "1 constraint typed in the Text tab also counts."


def test_pasted_digits_leave_the_rules(user):
    setter = Setter(user, size=4)
    setter.use("Odd")
    setter.click(1, 1)
    paste(user, "1...\n....\n....\n...2")
    assert setter.puzzle.givens == ((0, 1), (15, 2)) and setter.rules == [Rule("odd", (0,))]
    setter.keys((Key.Key_C, CTRL))
    copied = QApplication.clipboard().text()
    paste(user, "." * 80 + "1")
    assert "9×9" in setter.editor.hint.text()
    user.click(setter.editor.clear_button)
    paste(user, copied)
    assert setter.puzzle.givens == ((0, 1), (15, 2))


def test_the_grid_makes_room_for_a_margin(user):
    setter = Setter(user, size=9)

    def is_framed():
        area, image = setter.canvas.geometry_now().area, setter.canvas.grab().toImage()
        edge = image.pixelColor(round(area.right()), round(area.center().y()))
        return abs(edge.lightness() - image.pixelColor(1, 1).lightness()) > 100

    assert is_framed()
    setter.use("Diagonal sum")
    assert is_framed()


@pytest.mark.parametrize("kind", GRID_KINDS)
def test_a_restless_hand_leaves_a_board_that_undoes_to_blank(user, kind):
    setter, chance = Setter(user, kind, 4), random.Random(kind)
    arrows = [Key.Key_Left, Key.Key_Right, Key.Key_Up, Key.Key_Down]
    pressed = [*"0123*- ", Key.Key_Delete, Key.Key_Backspace, Key.Key_Escape, *arrows]
    pressed += [(arrow, SHIFT) for arrow in arrows]
    for _ in range(60):
        setter.use(chance.choice(list(setter.editor.tools.buttons)))
        places = [(chance.uniform(0, 5), chance.uniform(0, 5)) for _ in range(chance.randint(1, 3))]
        setter.drag(*places, button=chance.choice([Button.LeftButton] * 5 + [Button.RightButton]))
        setter.keys(*chance.choices(pressed, k=4))
        assert setter.editor.isVisible() and setter.canvas.puzzle == setter.puzzle
    assert user.session.history.can_undo
    while user.session.history.can_undo:
        setter.undo()
    assert user.session.document == document_of(blank(kind, 4))


def test_a_tool_is_chosen_by_keyboard(user):
    setter = Setter(user)
    setter.keys(Key.Key_Tab)
    setter.keys(Key.Key_Down, Key.Key_Down, Key.Key_Return)
    assert setter.canvas.hasFocus()
    setter.keys("4")
    assert setter.rules == [Rule("cage", (0,), 4)]
