"""Hints in Solve, with real mouse and key events."""

from dataclasses import replace
from itertools import pairwise

import pytest
from PySide6.QtCore import Qt

from tests.gui.test_builders import paste
from workbench import formats
from workbench.gui.dialogs.grade import GradeDialog
from workbench.gui.mode import SOLVE
from workbench.gui.paint import targets
from workbench.gui.paint.hinting import Chip
from workbench.gui.paint.sheet import around
from workbench.gui.pictures import hint_arrows
from workbench.kinds.grids import Rule, blank
from workbench.kinds.grids.documents import document_of
from workbench.kinds.hinting import finder
from workbench.kinds.sudoku.clues import Grid
from workbench.model.play import PLACE, STRIKE, Mark
from workbench.paths import PUZZLES

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton
POINTING = "984........25...4...19.4..2..6.9723...36.2...2.9.3561.195768423427351896638..9751"
X_WING = "1.....569492.561.8.561.924...964.8.1.64.1....218.356.4.4.5...169.5.614.2621.....5"
XY_WING = "9..24.....5.69.231.2..5..9..9.7..32...29356.7.7...29...69.2..7351..79.622.7.86..9"
CHAIN = "..7.836...397.68..82641975364.19.387.8.367....73.48.6.39.87..267649..1382.863.97."


def sudoku(line):
    return Grid((3, 3), {i: int(c) for i, c in enumerate(line) if c != "."}).document()


def before(technique, document):
    while True:
        found = finder.hint(document, finder.position_of(document, document.position))
        if found.steps[0].technique == technique:
            return document
        document = document.after(found.move)


class Asker:
    def __init__(self, user, source):
        user.open(PUZZLES / f"{source}.puzzle" if isinstance(source, str) else source)
        user.click(user.window.header.modes["Solve"])
        page = user.session.mode.page
        self.user, self.desk, self.view, self.panel = user, page.desk, page.view, page.panel
        self.card = self.panel.hints

    def at(self, name, digit=None):
        self.view.repaint()
        x = self.desk.problem.variable(name)
        return self.view.point_of(targets.Value(x, digit - 1) if digit else targets.Variable(x))

    def put(self, name, digit):
        self.user.qtbot.mouseClick(self.view, LEFT, pos=self.at(name).toPoint())
        self.user.press(str(digit))

    def ask(self):
        self.user.click(self.card.ask)
        self.user.until(lambda: not self.card.headline.text().endswith("…"))
        self.view.repaint()

    def idea(self):
        self.ask()
        self.ask()
        return self.desk.sketch

    def chips(self, kind):
        names, values = self.desk.problem.names, self.desk.problem.values
        chips = self.desk.sketch.chips
        return {(names[x], values[x][a]) for (x, a), chip in chips.items() if chip is kind}

    def names(self, variables):
        return {self.desk.problem.names[x] for x in variables}


def test_three_presses_give_the_place_the_idea_and_the_move(user):
    asker = Asker(user, sudoku(POINTING))
    asker.ask()
    assert asker.card.said.accessibleName() == "Look at box 1."
    assert not asker.desk.sketch.chips and len(asker.desk.sketch.units[0]) == 9
    asker.ask()
    assert asker.card.headline.text() == "Pointing"
    assert asker.chips(Chip.RESTS) == {("r3c1", 5), ("r3c2", 5)}
    assert asker.chips(Chip.GOES) == {("r3c7", 5)}
    assert asker.names(asker.desk.sketch.crossing[0]) == {f"r3c{c}" for c in range(1, 10)}
    assert not asker.desk.play.made
    asker.ask()
    assert asker.desk.play.made == ((Mark(STRIKE, (("r3c7", 5),)),),)
    assert asker.desk.sketch is None and not asker.card.isVisible()
    user.click(asker.panel.undo)
    assert not asker.desk.position.marks


def test_an_x_wing_shows_its_rows_and_the_columns_that_it_uses_up(user):
    asker = Asker(user, before("x-wing", sudoku(X_WING)))
    sketch = asker.idea()
    assert asker.chips(Chip.RESTS) == {(f"r{r}c{c}", 7) for r in (2, 6) for c in (4, 8)}
    assert [{name[:2] for name in asker.names(unit)} for unit in sketch.units] == [{"r2"}, {"r6"}]
    assert [{name[2:] for name in asker.names(u)} for u in sketch.crossing] == [{"c4"}, {"c8"}]


@pytest.mark.parametrize(("technique", "line"), [("xy-wing", XY_WING), ("forcing chain", CHAIN)])
def test_arrows_keep_off_the_digits(user, monkeypatch, technique, line):
    drawn = {}
    monkeypatch.setattr(hint_arrows, "_paint_arrow", lambda _, a, way, __: drawn.update({a: way}))
    asker = Asker(user, before(technique, sudoku(line)))
    assert set(asker.idea().arrows) == set(drawn) and len(drawn) >= 4
    for arrow, way in drawn.items():
        points = [p + (q - p) * i / 20 for p, q in pairwise(way) for i in range(20)]
        for rect, target, _ in asker.view.spots:
            if isinstance(target, targets.Value) and (target.x, target.a) not in arrow[:2]:
                ink = around(rect.center(), rect.width() * 0.5, rect.height() * 0.7)
                assert not any(map(ink.contains, points))


def test_a_chain_is_followed_link_by_link(user):
    asker = Asker(user, before("forcing chain", sudoku(CHAIN)))
    assert asker.idea().ahead and len(asker.chips(Chip.DOOMED)) == 1
    links = asker.card.hint.steps[0].links
    assert {arrow.link for arrow in asker.desk.sketch.arrows} == set(range(1, len(links)))
    for number, link in enumerate(links):
        user.press(Key.Key_Period)
        assert asker.card.said.accessibleName() == link.said.text
        assert asker.desk.sketch.link == number
    assert asker.card.headline.text() == "Contradiction" and not asker.card.next.isEnabled()
    user.click(asker.card.back)
    assert asker.desk.sketch.link == len(links) - 2
    user.press(Key.Key_Escape)
    assert asker.desk.sketch is None and not asker.desk.play.undone


def test_with_no_help_a_hint_pencils_in_what_it_needs_and_ends_in_a_digit(user):
    asker = Asker(user, sudoku(POINTING).with_help("none"))
    assert asker.at("r3c7", 5) is None
    asker.idea()
    assert asker.at("r3c7", 5) and asker.at("r5c9", 9) is None
    assert asker.card.place.text().startswith("Step 1 of")
    while asker.card.next.isEnabled():
        assert asker.card.ask.text() == "Skip to the digit"
        user.click(asker.card.next)
    assert asker.card.ask.text() == "Make the move"
    user.click(asker.card.back)
    asker.ask()
    assert [mark.what for move in asker.desk.play.made for mark in move] == [PLACE]
    assert asker.at("r3c1", 5) is None


def test_a_move_drops_a_hint_that_is_on_show_or_on_its_way(user):
    asker = Asker(user, sudoku(POINTING))
    user.click(asker.card.ask)
    asker.put("r3c7", 3)
    assert asker.desk.position.placed == {"r3c7": 3} and not asker.card.isVisible()
    asker.idea()
    assert asker.card.headline.text() != "Pointing"
    user.click(asker.panel.undo)
    assert asker.desk.sketch is None and asker.card.ask.text() == "Hint"


@pytest.mark.parametrize("digit", [5, 9])
def test_a_wrong_position_leads_to_the_wrong_move(user, digit):
    asker = Asker(user, sudoku(POINTING).with_help("none"))
    asker.put("r3c7", digit)
    asker.ask()
    assert asker.card.hint is None and "no solution" in asker.card.said.accessibleName()
    user.click(asker.card.ask)
    user.until(asker.panel.mistake.back.isVisible)
    assert asker.names(*asker.desk.sketch.units) == {"r3c7"} and asker.desk.like is None
    assert asker.panel.mistake.back.text() == "Take it back"
    user.click(asker.panel.mistake.back)
    assert not asker.desk.position.placed and asker.desk.sketch is None


def test_a_cage_that_fixes_its_digits_is_one_step_that_says_what_stays(user):
    cages = Rule("cage", (0, 1), 4), Rule("cage", (14, 15), 4)
    puzzle = blank("sudoku", 4)
    puzzle = replace(puzzle, rules=(*puzzle.rules, *cages), givens=((8, 1),))
    asker = Asker(user, document_of(puzzle).with_help("none"))
    asker.ask()
    assert asker.card.said.accessibleName() == "Look at the 4 cage at r1c1."
    asker.ask()
    assert asker.card.said.accessibleName() == (
        "In the 4 cage, the digits are 1+3. So r1c1 must be 3, and r1c2 must be 1."
    )
    assert len(asker.card.pages) == 1
    asker.ask()
    assert asker.desk.position.placed == {"r1c1": 3, "r1c2": 1}


def test_a_clue_stays_ticked_off_through_watch_but_not_into_another_puzzle(user):
    asker = Asker(user, "bake-off")
    asker.view.repaint()
    spot = next(rect for rect, target, _ in asker.view.spots if getattr(target, "row", 0) == 2)
    user.qtbot.mouseClick(asker.view, LEFT, pos=spot.center().toPoint())
    for mode in ("Watch", "Solve"):
        user.click(user.window.header.modes[mode])
    assert asker.view.hand.dress(asker.desk.scene().solving).done == {2}
    asker = Asker(user, "bake-off")
    assert not asker.view.hand.dress(asker.desk.scene().solving).done


def test_a_puzzle_pasted_while_solving_opens_in_solve(user):
    Asker(user, sudoku(POINTING))
    paste(user, X_WING)
    user.until(lambda: dict(user.session.document.clues)["r1c1"] == 1)
    assert user.session.is_in(SOLVE)


def test_no_grade_says_that_it_leaves_out_what_was_assigned(user):
    user.open(replace(formats.load(PUZZLES / "australia.puzzle"), assignments=(("WA", "red"),)))
    dialog = GradeDialog(user.window, user.session)
    dialog.open()
    user.until(lambda: dialog.headline.text() == "No grade")
    assert "from the clues alone" in dialog.easier.text()
    dialog.reject()


def test_a_puzzle_with_no_solution_blames_no_move(user):
    asker = Asker(user, "triangle")
    asker.ask()
    assert asker.card.said.accessibleName().startswith("This puzzle has no solution")


def test_a_hint_from_watch_goes_to_solve(user):
    user.open(sudoku(POINTING))
    user.press(Key.Key_H)
    assert user.session.is_in("Solve")
    user.until(lambda: user.session.mode.page.panel.hints.hint)
    user.window.show_gallery()
    assert not any(user.window.menus.actions[name].isEnabled() for name in ("Hint", "Grade"))


@pytest.mark.parametrize("level", ["none", "fc"])
@pytest.mark.parametrize(
    "name",
    [
        *("killer-small", "bake-off", "queens-4", "region-queens-small", "australia"),
        *("crossword", "two-two-four", "pairs-and-values"),
    ],
)
def test_hints_alone_finish_any_board(user, name, level):
    document = formats.load(PUZZLES / f"{name}.puzzle")
    asker = Asker(user, replace(document, assignments=()).with_help(level))
    while not asker.desk.standing.finished:
        moves = len(asker.desk.play.made)
        asker.idea()
        while asker.card.next.isVisible() and asker.card.next.isEnabled():
            user.click(asker.card.next)
            asker.view.repaint()
        asker.ask()
        assert len(asker.desk.play.made) == moves + 1
    assert not asker.card.ask.isEnabled()


def test_real_variables_get_a_reason_and_no_hint(user):
    asker = Asker(user, "telescope")
    asker.ask()
    assert asker.card.said.accessibleName().endswith("so a hint can't list its values.")


@pytest.mark.parametrize("digit", [3, 9])
def test_clues_with_no_solution_are_not_blamed_on_a_move(user, digit):
    asker = Asker(user, sudoku(POINTING[:24] + "5" + POINTING[25:]))
    asker.put("r1c9", digit)
    asker.ask()
    assert asker.card.said.accessibleName().startswith("This puzzle has no solution")


def test_a_logic_grid_starts_blank_and_hints_cite_its_clues(user):
    asker = Asker(user, "bake-off")
    assert not asker.desk.helped
    said = []
    for _ in range(4):
        asker.idea()
        assert not asker.view.scene.solving.helped
        said.append((asker.card.headline.text(), asker.card.said.accessibleName()))
        asker.ask()
    assert [headline for headline, _ in said] == [f"Clue {n}" for n in (1, 2, 3, 4)]
    assert said[0][1] == "“Ada baked the lemon cake.” So Lemon goes with Ada."
    assert said[3][1].endswith("So Ginger goes with Spotted.")


def test_a_hint_never_asks_for_a_tick_that_the_help_shows(user):
    asker = Asker(user, formats.load(PUZZLES / "bake-off.puzzle").with_help("fc"))
    asker.idea()
    assert not asker.names(asker.card.hint.steps[0].places) & {"Lemon", "Carrot"}


def test_a_single_says_what_the_help_removed(user):
    asker = Asker(user, formats.load(PUZZLES / "sudoku-hard.puzzle").with_help("gac"))
    user.until(lambda: not asker.desk.standing.filling)
    asker.idea()
    assert asker.card.said.accessibleName().endswith("It was the help that removed 6, 8 and 9.")


def test_a_long_chain_has_one_strong_link_at_a_time(user):
    line = "1....7.9..3..2...8..96..5....53..9...1..8...26....4...3......1..4......7..7...3.."
    asker = Asker(user, before("forcing chain", sudoku(line)))
    sketch = asker.idea()
    assert sketch.link == 1 and sketch.ahead
    first = {end for arrow in sketch.arrows if arrow.link == 1 for end in arrow[:2]}
    assert sketch.chips.keys() - sketch.faint == first
    user.press(Key.Key_Period, times=5)
    sketch = asker.desk.sketch
    own = {end for arrow in sketch.arrows if arrow.link == sketch.link for end in arrow[:2]}
    assert sketch.faint and own and not own & sketch.faint
