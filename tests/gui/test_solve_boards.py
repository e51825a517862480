"""Solving every board but the grids of digits, with real mouse and key events."""

import itertools
import random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench import load
from workbench.engine.solving import Solving
from workbench.gui.paint import targets
from workbench.gui.pictures.boards.logic_solving import between, own_marks, squares
from workbench.gui.pictures.boards.map import Paint
from workbench.kinds.logic.marks import Mark
from workbench.model.plan import Plan
from workbench.model.play import CROSS, NOTE, STRIKE
from workbench.paths import PUZZLES

Key, Button, SHIFT = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier.ShiftModifier
EIGHT = [0, 4, 7, 5, 2, 6, 1, 3]


class Player:
    def __init__(self, user, source):
        self.user, self.qtbot = user, user.qtbot
        user.open(PUZZLES / f"{source}.puzzle" if isinstance(source, str) else source)
        user.click(user.window.header.modes["Solve"])
        page = user.session.mode.page
        self.desk, self.view, self.panel = page.desk, page.view, page.panel
        self.x = self.desk.problem.variable

    def solution(self):
        found = Solving(self.desk.problem, Plan()).find()
        return dict(zip(self.desk.problem.names, found.solutions[0], strict=True))

    def type(self, text, modifier=Qt.KeyboardModifier.NoModifier):
        for character in str(text):
            self.user.press(character, modifier)

    def spot(self, target):
        QApplication.processEvents()
        self.view.repaint()
        return self.view.point_of(target).toPoint()

    def tap(self, target, button=Button.LeftButton):
        self.qtbot.mouseClick(self.view, button, pos=self.spot(target))

    def value(self, name, value):
        return targets.Value(self.x(name), self.desk.problem.values[self.x(name)].index(value))

    def walk(self, row, column):
        """Up before across, and across before down, so as to stay on a staircase."""
        if self.view.hand.at is None:
            self.user.press(Key.Key_Down)
        r, c = self.view.hand.at
        for key, times in (("Up", r - row), ("Left", c - column), ("Right", column - c)):
            self.user.press(getattr(Key, f"Key_{key}"), times=times)
        self.user.press(Key.Key_Down, times=row - r)

    def without_help(self):
        self.user.choose(self.panel.help, "none")

    @property
    def marks(self):
        return own_marks(self.view.hand.board, self.view.scene.solving)

    def colour(self, target):
        point = self.spot(target)
        return self.view.grab().toImage().pixelColor(point).name()


@pytest.mark.parametrize("keys", [False, True])
def test_eight_queens_are_solved(user, keys):
    player = Player(user, "queens-8")
    for column, row in enumerate(EIGHT):
        assert not player.desk.standing.finished
        if keys:
            player.walk(row, column)
            user.press(Key.Key_Return)
        else:
            player.tap(targets.Value(column, row))
    assert player.panel.headline.text() == "Solved!"


def test_a_queen_shows_its_attacks_with_no_help_and_the_newer_queen_clashes(user):
    player = Player(user, "queens-4")
    player.without_help()
    others = [targets.Value(x, a) for x in (1, 2, 3) for a in range(4)]
    before = [player.colour(square) for square in others]
    player.tap(targets.Value(0, 1))
    changed = [s for s, old in zip(others, before, strict=True) if player.colour(s) != old]
    assert changed == [s for s in others if abs(s.a - 1) in (0, s.x)]
    player.tap(targets.Value(1, 2))
    assert list(player.desk.clashes) == [1]
    player.tap(targets.Value(1, 2), Button.RightButton)
    assert (player.desk.filled, len(player.desk.position.of(STRIKE))) == ({0: 1}, 1)


def test_region_queens_take_a_cross_and_then_a_queen(user):
    player = Player(user, "region-queens-small")
    for number, (name, value) in enumerate(player.solution().items()):
        player.tap(player.value(name, value))
        assert len(player.desk.filled) == number
        player.tap(player.value(name, value))
    assert player.desk.standing.finished and not player.desk.position.of(STRIKE)


@pytest.mark.parametrize(("puzzle", "keys"), [("zebra", False), ("bake-off", True)])
def test_a_logic_grid_is_solved_by_places_and_ticks_between_items(user, puzzle, keys):
    player = Player(user, puzzle)
    board, names, solution = player.view.hand.board, player.desk.problem.names, player.solution()
    first, *rest = board.groups
    wanted = [player.value(names[x], solution[names[x]]) for x in first]
    pairs = itertools.product(first, itertools.chain(*rest))
    wanted += [between(u, v) for u, v in pairs if solution[names[u]] == solution[names[v]]]
    places = {square: at for at, square in squares(board).items()}
    for square in wanted:
        assert not player.desk.standing.finished and not player.desk.clashes
        if keys:
            player.walk(*places[square])
            user.press(Key.Key_Return)
        else:
            player.tap(square, Button.RightButton)
    assert player.panel.headline.text() == "Solved!"


def test_a_square_goes_round_and_a_drag_crosses(user):
    player = Player(user, "zebra")
    at = squares(player.view.hand.board)
    for wanted in ({at[7, 1]: Mark.CROSS}, {at[7, 1]: Mark.TICK}, {}):
        player.tap(at[7, 1])
        assert player.marks == wanted
    start, end = player.spot(at[6, 0]), player.spot(at[6, 3])
    user.qtbot.mousePress(player.view, Button.LeftButton, pos=start)
    user.qtbot.mouseMove(player.view, end)
    user.qtbot.mouseRelease(player.view, Button.LeftButton, pos=end)
    assert player.marks == {at[6, column]: Mark.CROSS for column in range(4)}


def test_a_cross_against_a_clue_is_flagged_with_no_help_and_clues_are_ticked_off(user):
    player = Player(user, "zebra")
    player.without_help()
    problem, listed = player.desk.problem, player.view.hand.board.listed
    clue = listed[0]
    assert " = " in problem.network.constraints[clue.constraint].text
    player.tap(between(*clue.scope))
    solving = player.view.scene.solving
    assert (set(solving.broken), solving.faulty) == ({clue.constraint}, {between(*clue.scope)})
    player.tap(between(*clue.scope))
    assert not player.desk.clashes and not player.desk.position.of(CROSS)
    user.press(Key.Key_Right, times=30)
    user.press(Key.Key_Down)
    user.press(Key.Key_Space)
    assert player.view.scene.solving.done == {1}


def test_a_map_is_painted_with_the_colour_in_hand_or_by_its_number(user):
    player = Player(user, "australia")
    colours, solution = list(player.desk.problem.values[0]), player.solution()
    *most, last = solution
    for name in most:
        player.tap(Paint(colours.index(solution[name])))
        player.tap(targets.Variable(player.x(name)))
    player.tap(targets.Variable(player.x(last)), Button.RightButton)
    assert player.desk.position.of(STRIKE) == [((last, solution[most[-1]]),)]
    player.type(colours.index(solution[last]) + 1)
    assert player.desk.standing.finished


def test_a_crossword_is_typed_with_enter_between_its_words(user):
    player = Player(user, "crossword")
    solution = player.solution()
    for _ in solution:
        user.press(Key.Key_Return)
        player.type(solution[player.desk.problem.names[player.desk.selected[0]]].lower())
    assert player.desk.standing.finished


def test_typing_narrows_three_thousand_words(user, tmp_path):
    rng = random.Random(1)
    words = sorted({"".join(rng.choices("APRSTEO", k=5)) for _ in range(3400)})
    assert len(words) >= 3000
    (path := tmp_path / "big.txt").write_text(
        "_____\n_###_\n_###_\n_###_\n_____\n\n" + "\n".join(words)
    )
    player = Player(user, path)
    user.press(Key.Key_Down)
    user.press(Key.Key_PageDown)
    assert [key.value for key in player.panel.pad.keys] == words[12:24]
    player.type("psz")
    assert "starts with “psz”" in player.panel.sentence.text() and not player.desk.pencilling
    starting = [word for word in words if word.startswith("PS")]
    assert [key.value for key in player.panel.pad.keys] == starting[:12]
    user.press(Key.Key_Return)
    assert list(player.desk.position.placed.values()) == starting[:1]


def test_a_sum_is_typed_as_letters_and_digits_and_needs_no_carries(user):
    player = Player(user, "send-more")
    player.without_help()
    player.type("d")
    player.type("7", SHIFT)
    assert player.desk.position.of(NOTE) == [(("D", 7),)]
    player.type("s9e5n6d7m1o0r8y3")
    assert not player.desk.standing.finished
    player.type("2")
    assert player.desk.standing.finished


def test_a_graph_takes_typed_words_and_numbers(user, tmp_path):
    (path := tmp_path / "week.csp").write_text(
        "DepartmentalMeeting in {mon, monday, tuesday}\nBudget in 1..2000000\nBudget > 5\n"
    )
    player = Player(user, path)
    player.view.repaint()
    user.press(Key.Key_Down)
    player.type("mon")
    assert not player.desk.filled
    player.type("day")
    assert player.desk.position.placed == {"DepartmentalMeeting": "monday"}
    player.tap(targets.Variable(player.x("Budget")))
    player.type("12050")
    user.press(Key.Key_Return)
    assert player.desk.position.placed["Budget"] == 12050 and player.desk.standing.finished


def test_a_tick_shows_the_pairs_of_items_that_it_parts(user):
    player = Player(user, "zebra")
    user.choose(player.panel.help, "fc")
    user.qtbot.mouseMove(player.view, player.spot(player.value("Red", 3)))
    # Milk is in house 3, and Green can't be there too.
    assert between(player.x("Green"), player.x("Milk")) in player.view.scene.solving.parting
    assert between(player.x("Green"), player.x("Tea")) not in player.view.scene.solving.parting


def test_a_clue_is_lit_when_a_tick_crosses_the_square_that_it_needs(user):
    player = Player(user, "zebra")
    player.tap(between(player.x("Spanish"), player.x("Snails")), Button.RightButton)
    broken = player.view.scene.solving.broken
    lit = [each.words for each in player.view.hand.board.listed if each.constraint in broken]
    assert lit == ["The Spaniard has the dog."]


def test_the_ticks_of_the_help_count_towards_a_finished_logic_grid(user):
    player = Player(user, "bake-off")
    user.choose(player.panel.help, "fc")
    names, solution = player.desk.problem.names, player.solution()
    for name in (names[x] for x in player.view.hand.board.group_of):
        if name not in ("Lemon", "Carrot") and not player.desk.standing.finished:
            player.tap(player.value(name, solution[name]), Button.RightButton)
    assert player.panel.headline.text() == "Solved!"


@pytest.mark.parametrize(("row", "words"), [(1, "in the same row"), (2, "on the same diagonal")])
def test_queens_clash_in_the_words_of_the_board(user, row, words):
    player = Player(user, "queens-8")
    player.tap(player.value("Q1", 1))
    player.tap(player.value("Q2", row))
    said = f"The queen in row {row}, column 2 is {words} as the queen in row 1, column 1."
    assert player.panel.sentence.text() == said


@pytest.mark.parametrize(("item", "level"), [("Lemon", "none"), ("Ginger", "fc")])
def test_a_logic_grid_clashes_in_ticks_and_clues(user, item, level):
    player = Player(user, "bake-off")
    user.choose(player.panel.help, level)
    player.tap(player.value(item, "Cleo"), Button.RightButton)
    said = player.panel.sentence.text()
    assert said.startswith(f"The tick between {item} and Cleo") and "baked the" in said


def test_a_wrong_column_is_a_clash(user):
    player = Player(user, "send-more")
    player.without_help()
    player.type("d7e5y3")
    assert player.panel.sentence.text() == "Y = 3 breaks the units column."
    player.type("2n6r9")
    assert player.panel.sentence.text() == "R = 9 breaks the tens column."
    player.type("8")
    assert not player.desk.clashes


def test_the_help_is_remembered_for_the_kind(user):
    Player(user, "queens-4").without_help()
    user.session.open(load(PUZZLES / "queens-8.puzzle"))
    user.click(user.window.header.modes["Solve"])
    desk = user.session.mode.desk
    assert not desk.helped and not user.session.modified
    assert Player(user, "australia").desk.helped


def test_undo_says_so_and_the_pad_moves_no_button(user):
    player = Player(user, "crossword")
    QApplication.processEvents()
    buttons = player.panel.undo, player.panel.hints.ask, player.panel.again
    places = [each.pos() for each in buttons]
    player.desk.select((0,))
    QApplication.processEvents()
    assert player.panel.pad.isVisible() and places == [each.pos() for each in buttons]
    for x in (0, 1):
        player.desk.select((x,))
        player.desk.place(player.solution()[player.desk.problem.names[x]])
    user.click(player.panel.undo)
    assert player.panel.sentence.text() == "Move 2 is taken back."
