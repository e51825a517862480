"""Reviews are held to a list of every grid, and generated puzzles to a solver of the tests' own."""

from dataclasses import replace
from itertools import permutations, product
from pathlib import Path
from random import Random

import pytest

from tests.kinds.test_sudoku_building import count_solutions
from workbench import load
from workbench.engine.core.driver import Stopped
from workbench.kinds import board_of
from workbench.kinds.grids import Rule, blank, document_of
from workbench.kinds.hinting.grading import techniques, word_for
from workbench.kinds.setting import generator
from workbench.kinds.setting import review as reviewing
from workbench.kinds.setting.generator import Order, generate
from workbench.kinds.setting.review import reviews
from workbench.kinds.setting.styles import STYLES
from workbench.kinds.setting.words import findings, headline
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of

pytestmark = pytest.mark.usefixtures("kernel")
PUZZLES = Path(__file__).parents[2] / "puzzles"
SQUARES = [
    sum(rows, ())
    for rows in permutations(permutations(range(1, 5)), 4)
    if all(len(set(column)) == 4 for column in zip(*rows, strict=True))
]
TYPED = "r1c1 < r4c4"


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """So that a busy machine changes no answer."""
    monkeypatch.setattr(reviewing, "QUESTION", 600)
    monkeypatch.setattr(reviewing, "ALL_VALUES", 600)


def last(document):
    *_, review = reviews(document)
    assert not review.doing
    return review


def typed_in(document, line):
    return replace(document, network=parse(f"{text_of(document.network)}\n{line}\n"))


def holds(clue, grid):
    if clue == TYPED:
        return grid[0] < grid[15]
    if not isinstance(clue, Rule):
        return grid[clue[0]] == clue[1]
    digits = [grid[cell] for cell in clue.cells]
    if clue.type == "candidates":
        return digits[0] in clue.others
    if clue.type in ("less", "thermometer"):
        return digits == sorted(set(digits))
    return len(set(digits)) == len(digits) and clue.value in (None, sum(digits))


def meeting(clues, grids=SQUARES):
    return [grid for grid in grids if all(holds(clue, grid) for clue in clues)]


def plain(clue):
    return clue.rule or ((clue.cells[0], clue.given[1]) if clue.given else TYPED)


def random_clues(random, empty, grids):
    def grid():
        return full if random.random() < 0.85 else random.choice(grids)

    full = random.choice(grids)
    givens = [(cell, grid()[cell]) for cell in random.sample(range(16), random.randrange(7))]
    rules = []
    for pair in random.sample(empty.pairs(), random.randrange(5)):
        own = grid()
        rising = tuple(sorted(pair, key=own.__getitem__))
        cage = Rule("cage", pair, sum(own[cell] for cell in pair))
        rules.append(random.choice([Rule("less", rising), Rule("thermometer", rising), cage]))
    if random.random() < 0.3 and (cell := random.randrange(16)) not in dict(givens):
        rules.append(Rule("candidates", (cell,), others=tuple(sorted({full[cell] % 4 + 1, 2}))))
    return givens, rules


@pytest.mark.parametrize("engine", ["on", "off"])
@pytest.mark.parametrize("kind", ["sudoku", "futoshiki"])
@pytest.mark.parametrize("most", [1000, 3])
def test_a_review_matches_a_list_of_every_grid(kind, most, engine, monkeypatch):
    monkeypatch.setenv("WORKBENCH_KERNEL", engine)
    monkeypatch.setattr(reviewing, "MOST_LISTED", most)
    monkeypatch.setattr(reviewing, "COUNTING", 600)
    empty, seen = blank(kind, 4), set()
    grids = meeting(empty.rules)
    for seed in range(60):
        givens, rules = random_clues(Random(seed), empty, grids)
        puzzle = replace(empty, givens=tuple(givens), rules=(*empty.rules, *rules))
        document, clues = document_of(puzzle), [*givens, *rules]
        if seed % 3 == 0:
            document, clues = typed_in(document, TYPED), [*clues, TYPED]
        review, left = last(document), meeting(clues, grids)
        assert (review.solutions, review.exact, review.unsure) == (len(left), True, set()), seed
        values = {cell: tuple(sorted({grid[cell] for grid in left})) for cell in range(16)}
        assert review.ambiguous == {cell: own for cell, own in values.items() if len(own) > 1}
        assert (review.techniques is not None) == (len(left) == 1)
        if not left:
            conflict = set(map(plain, review.conflict))
            assert conflict <= set(clues) and not meeting(conflict, grids), seed
            assert all(meeting(conflict - {clue}, grids) for clue in conflict), seed
        elif clues and len(left) <= most:
            spare = {clue for clue in clues if meeting(set(clues) - {clue}, grids) == left}
            assert set(map(plain, review.redundant)) == spare, seed
        else:
            assert review.redundant is None
        seen.add((min(len(left), 2), bool(review.redundant)))
    assert {(0, False), (1, True), (2, False), (2, True)} <= seen


def test_a_blank_sudoku_has_at_least_so_many():
    review = last(document_of(blank("sudoku", 9)))
    assert headline(review).startswith("At least ") and review.solutions > 1000
    assert review.ambiguous == dict.fromkeys(range(81), tuple(range(1, 10)))


def test_a_bar_is_needed_where_its_absence_would_say_something():
    grid, empty = SQUARES[0], blank("futoshiki", 4)
    bars = [Rule("adjacent", (a, b)) for a, b in empty.pairs() if abs(grid[a] - grid[b]) == 1]
    puzzle = replace(empty, givens=tuple(enumerate(grid)), rules=tuple(bars))
    assert {clue.rule for clue in last(document_of(puzzle)).redundant} == {None, *bars}
    negative = Rule("negative-adjacent")
    puzzle = replace(puzzle, rules=(*bars, negative))
    assert {clue.rule for clue in last(document_of(puzzle)).redundant} == {None, negative}


def test_a_solvers_entries_are_no_clues():
    document = document_of(replace(blank("sudoku", 4), givens=((0, 1),)))
    assert last(document.toggled("r1c2", 1)).solutions == 72


def test_running_out_of_time_is_said_and_claims_nothing(monkeypatch):
    monkeypatch.setattr(reviewing, "QUESTION", -1)
    solved = replace(blank("futoshiki", 4), givens=tuple(enumerate(SQUARES[0])))
    clashing = replace(solved, givens=((0, 1), (1, 1), (9, 2)))
    for puzzle, words in ((solved, "took too long"), (clashing, "Fewer may be enough")):
        review = last(document := document_of(puzzle))
        assert not review.redundant
        assert words in findings(review, document.network, board_of(document))[-1].text


@pytest.mark.parametrize(
    ("name", "line", "named"),
    [
        ("zebra", "Milk = 1", "clue"),
        ("send-more", "M = 2", "“M = 2”"),
        ("kakuro", None, "cell"),
        ("region-queens-small", "Q1 = Q2", "“Q1 = Q2”"),
    ],
)
def test_other_boards(name, line, named):
    document = load(PUZZLES / f"{name}.puzzle")
    assert headline(last(document)) == "Exactly one solution."
    if line:
        conflict = last(typed_in(document, line)).conflict
        assert any(clue.name.startswith(named) for clue in conflict)


def test_stopping_is_never_taken_for_an_answer():
    document = document_of(replace(blank("sudoku", 4), givens=((0, 1), (5, 2))))
    for polls in range(4):
        left = iter(range(polls))

        def poll(left=left):
            if next(left, None) is None:
                raise Stopped

        with pytest.raises(Stopped):
            list(reviews(document, poll))


def count_grids(puzzle):
    size, rules, givens = puzzle.rows, puzzle.rules, dict(puzzle.givens)

    def count(grid):
        cell = len(grid) - 1
        row, column = grid[cell - cell % size : cell], grid[cell % size : cell : size]
        if grid and (grid[-1] in row + column or givens.get(cell, grid[-1]) != grid[-1]):
            return 0
        if not all(holds(rule, grid) for rule in rules if max(rule.cells) == cell):
            return 0
        return cell + 1 == size**2 or sum(count([*grid, d]) for d in range(1, size + 1))

    return count([])


@pytest.mark.parametrize(
    ("style", "size", "grade"),
    [
        *(("sudoku", 9, grade) for grade in ("Easy", "Medium", "Hard", "Very hard")),
        *(("futoshiki", 5, grade) for grade in ("Easy", "Medium", "Very hard")),
        *(("killer", 6, grade) for grade in ("Medium", "Hard")),
    ],
)
def test_a_generated_puzzle_has_one_solution_and_its_grade(style, size, grade):
    puzzle = generate(Order(style, size, grade, 1))
    assert word_for(techniques(document_of(puzzle))[-1]) == grade
    if style == "sudoku":
        assert count_solutions(puzzle.box, dict(puzzle.givens)) == 1
    else:
        assert count_grids(puzzle) == 1
    if style == "killer":
        caged = sorted(cell for cage in puzzle.of_type("cage") for cell in cage.cells)
        assert caged == list(range(size * size)) and not puzzle.givens


@pytest.mark.parametrize("size", [4, 6, 12, 16])
def test_sudokus_of_other_sizes(size):
    puzzle = generate(Order("sudoku", size, "Easy" if size < 9 else "Medium", 1))
    assert len(puzzle.givens) < size * size / 2
    assert count_solutions(puzzle.box, dict(puzzle.givens)) == 1


def test_each_symmetry_is_its_own():
    images = {
        "half-turn": lambda y, x: (8 - y, 8 - x),
        "quarter-turn": lambda y, x: (8 - x, y),
        "mirror": lambda y, x: (y, 8 - x),
        "diagonal": lambda y, x: (x, y),
    }
    made = {name: generate(Order("sudoku", 9, "Easy", 3, name)) for name in (*images, "none")}
    for (name, puzzle), (other, image) in product(made.items(), images.items()):
        places = {divmod(cell, 9) for cell, _ in puzzle.givens}
        expected = name == other or (name, other) == ("quarter-turn", "half-turn")
        assert ({image(*place) for place in places} == places) == expected


@pytest.mark.parametrize("style", STYLES)
def test_an_order_gives_the_same_puzzle_on_either_engine(style, monkeypatch):
    order = Order(style, 4, STYLES[style].grades[0], 5)
    made = generate(order)
    monkeypatch.setenv("WORKBENCH_KERNEL", "off")
    assert made == generate(order) != generate(order._replace(seed=6))


def test_a_grade_out_of_reach_is_refused(monkeypatch):
    monkeypatch.setattr(generator, "MOST_TRIES", 20)
    tried = []
    with pytest.raises(PuzzleError, match="none of 20 puzzles of this size came out very hard"):
        generate(Order("sudoku", 4, "Very hard", 1), progress=tried.append)
    assert tried == list(range(1, 21))
    with pytest.raises(PuzzleError, match="no Killer Sudoku is easy"):
        generate(Order("killer", 9, "Easy", 1))
