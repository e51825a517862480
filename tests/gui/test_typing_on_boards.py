"""What is typed into a board's editor means what it says, or is refused."""

from dataclasses import replace
from itertools import combinations, permutations, product

import pytest
from PySide6.QtWidgets import QStyleOptionComboBox

from tests.gui.test_builders import create, shown, start
from tests.gui.test_grid_editor import Setter
from tests.gui.test_logic_grid import retype
from workbench import PuzzleError, solve
from workbench.app.edits.logic import with_clue
from workbench.app.edits.word_boards import with_crossword, with_sum
from workbench.formats import load
from workbench.gui.mode import EDIT
from workbench.kinds import board_of
from workbench.kinds.grids import Rule, blank
from workbench.kinds.grids.reach import out_of_reach
from workbench.kinds.logic.encoding import document_of
from workbench.kinds.logic.puzzle import PATTERNS, Category, Clue, LogicPuzzle
from workbench.kinds.logic.sentences import read_clue
from workbench.paths import PUZZLES

STREET = LogicPuzzle(
    (
        Category("House", ("1", "2", "3")),
        Category("Name", ("Ann", "Mary Ann", "O'Neil")),
        Category("Pet", ("Cat", "Dog", "A")),
    ),
    ordered=True,
)
CAT = (Clue("Cat", "same", "2"),)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("mary ann is next to the cat.", ("Mary Ann", "next", "Cat")),
        ("O’Neil doesn't have a dog", ("O'Neil", "different", "Dog")),
        ("Ann lives in house 2", ("Ann", "same", "2")),
        ("The dog is immediately to the right of Ann", ("Ann", "just-before", "Dog")),
        ("Ann is right before A", ("Ann", "just-before", "A")),
        ("Ann is not before Cat", None),
        ("Neither Ann has the cat", None),
        ("Ann has the cat or the dog", ("Ann", "either", "Cat", "", "Dog")),
        ("Ann is either in house 1 or in house 3", ("Ann", "either", "1", "", "3")),
        ("Either Ann or O'Neil kept the dog.", ("Dog", "either", "Ann", "", "O'Neil")),
        ("The cat's owner finished just ahead of Ann", ("Cat", "just-before", "Ann")),
        ("The person who bought the dog did not live in house 1", ("Dog", "different", "1")),
        ("Ann wasn't next door to the cat pet", ("Ann", "apart", "Cat")),
        ("Ann doesn't have the cat or the dog", None),
        ("Ann is next to the cat or the dog", None),
        ("Ann has the cat and the dog", None),
        ("Ann is one before the cat", None),
        ("Ann lives a house before the cat", None),
        ("Ann hates the cat", None),
        ("", None),
        ("Ann is two from Cat", None),
    ],
)
def test_a_sentence_is_read_only_when_it_is_sure(text, meant):
    assert read_clue(STREET, text) == (meant and Clue(*meant))


@pytest.mark.parametrize("pattern", PATTERNS)
def test_each_patterns_own_words_read_back(pattern):
    clue = Clue("3", pattern, "Cat", other="Dog" * (pattern == "either"))
    assert read_clue(STREET, STREET.stated(clue)) == clue


def test_a_typed_clue_adds_what_it_says_and_stays_with_its_puzzle(user):
    user.open(PUZZLES / "bake-off.puzzle")
    user.session.choose_mode(EDIT)
    editor = user.window.edit.board
    retype(user, editor.words, "Ben doesn't have the ginger")
    clues = user.session.layout.board.puzzle.clues
    assert replace(clues[-1], words="") == Clue("Ben", "different", "Ginger")
    assert editor.clues.item(len(clues) - 1).text().endswith("Means: Ben doesn’t go with Ginger.")
    for text, why in (("Dev hates plum", "be read"), ("Dev is next to Plum", "in order")):
        retype(user, editor.words, text)
        assert why in editor.status.text() and user.session.layout.board.puzzle.clues == clues
    user.session.open(load(PUZZLES / "zebra.puzzle"))
    assert not editor.words.text()


def test_words_that_cannot_be_read_leave_only_the_pattern_to_choose(user):
    user.open(document_of(STREET))
    user.session.choose_mode(EDIT)
    editor = user.window.edit.board
    for text in ("Ann shuns house 1", "The dog bit O'Neil and the cat", "The dog bit O'Neil"):
        retype(user, editor.words, text)  # the lists begin as “Ann goes with house 1”
        assert editor.status.isVisible() and not editor.clues.count()
    user.until(lambda: editor.status.y() > editor.clues.y())
    user.choose(editor.pattern, "different")
    user.click(editor.add)
    retype(user, editor.words, "ann doesn't go with Cat")
    retype(user, editor.words, "Ann lives in house 1 or house 3")
    assert editor.other.isVisible()
    assert [editor.clues.item(i).text().split("Means: ")[1:] for i in range(3)] == [
        ["Dog doesn’t go with O'Neil."],
        [],
        ["Ann goes with either house 1 or house 3."],
    ]


def test_the_setters_grid_shows_the_clues_and_not_the_solving(user):
    user.open(replace(document_of(replace(STREET, clues=CAT)), assignments=(("Ann", 1),)))
    user.session.choose_mode(EDIT)
    moment = user.window.edit.board.preview.scene.moment
    assert [moment.state.domains[moment.problem.variable(x)] for x in ("Ann", "Cat")] == [7, 2]


def test_long_names_show_their_start_and_say_when_they_are_cut(user):
    user.open(document_of(STREET))
    user.session.choose_mode(EDIT)
    editor, option = user.window.edit.board, QStyleOptionComboBox()
    retype(user, editor.rows[1].items, "Mrs Featherstonehaugh the Younger, Bartholomew, Dr Dubois")
    assert editor.rows[1].items.cursorPosition() == 0
    user.choose(editor.first, "Mrs Featherstonehaugh the Younger")
    editor.first.initStyleOption(option)
    assert option.currentText.startswith("Mrs F") and option.currentText.endswith("…")


@pytest.mark.parametrize("places", [("1", "2", "3"), ("Red", "Green", "Blue")])
def test_either_means_exactly_one_and_is_read_back_from_the_network(places):
    names, pets = ("Ann", "Bob", "Cy"), ("Cat", "Dog", "Emu")
    puzzle = LogicPuzzle(tuple(map(Category, ("House", "Name", "Pet"), (places, names, pets))))
    ways = [
        dict(zip(places + names + pets, places + one + other, strict=True))
        for one, other in product(permutations(places), repeat=2)
    ]
    for a, b, c in permutations((*places[:2], "Ann", "Bob", "Cat"), 3):
        clue = Clue(a, "either", b, other=c)
        if a in places and {b, c} & {*places}:
            with pytest.raises(PuzzleError, match="outside House"):
                puzzle.check_clue(clue)
            continue
        document = with_clue(document_of(puzzle), clue)
        assert board_of(document).puzzle.clues == (clue,)
        found = solve(document, limit=None).solutions
        assert sorted([str(s[x]) for x in names + pets] for s in found) == sorted(
            [at[x] for x in names + pets] for at in ways if [at[b], at[c]].count(at[a]) == 1
        )


@pytest.mark.parametrize(
    ("kind", "tool", "places"),
    [
        ("kakuro", "Run", [(2, 2), (2, 3), (2, 4)]),
        ("sudoku", "Cage", [(1, 1), (1, 2)]),
        ("sudoku", "Skyscraper clue", [(0, 1)]),
        ("sudoku", "White dot", [(1, 1.5)]),
    ],
)
def test_an_impossible_number_stays_as_typed_and_is_called_so(user, kind, tool, places):
    setter = Setter(user, kind, 4)
    setter.use(tool)
    setter.drag(*places)
    user.qtbot.keyClicks(setter.canvas, "35")
    assert [rule.value for rule in setter.rules if rule.value] == [35]
    assert "can’t be 35" in setter.editor.hint.text()


def test_a_cells_number_that_is_too_large_is_refused(user):
    setter = Setter(user, size=12)
    setter.click(1, 1)
    user.qtbot.keyClicks(setter.canvas, "25")
    assert "25" in setter.editor.hint.text() and "1 to 12" in setter.editor.hint.text()


@pytest.mark.parametrize("cells", range(1, 8))
def test_a_cages_reach_is_what_its_digits_make(cells):
    puzzle, rules = blank("sudoku", 6), [Rule("cage", (*range(cells),), n) for n in range(40)]
    made = {sum(digits) for digits in combinations(range(1, 7), cells)}
    assert {rule.value for rule in rules if not out_of_reach(rule, puzzle)} == made


def test_editing_a_word_board_keeps_the_caption():
    before = load(PUZZLES / "send-more.puzzle")
    assert with_sum(before, "TO + GO = OUT").document.caption == before.caption != ""
    before = load(PUZZLES / "thirteen-words.puzzle")
    board = board_of(before)
    after = with_crossword(before, board, board.grid, [*board.words, "ZEBRA"]).document
    assert after.caption == before.caption != ""


@pytest.mark.parametrize(
    ("title", "tool", "regions"),
    [("Killer", "Cage", 9), ("Jigsaw", "Region", 0), ("Variant", "Thermometer", 9)],
)
def test_a_new_variant_opens_with_its_tool_in_hand(user, title, tool, regions):
    start(user, f"{title} Sudoku…")
    create(user, shown(user))
    canvas = user.window.edit.board.canvas
    assert (canvas.tool.title, len(canvas.puzzle.rules)) == (tool, regions)
