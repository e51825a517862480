"""Grades, generating to a grade, and hints."""

from pathlib import Path

import pytest

from workbench import load, propagate
from workbench.engine.core.bits import bits
from workbench.kinds import grades
from workbench.kinds.grades import grade
from workbench.kinds.sudoku import sudoku, units
from workbench.kinds.sudoku.entries import Grid
from workbench.kinds.sudoku.grades import MADE, generate_to
from workbench.kinds.sudoku.hints import next_digit
from workbench.kinds.sudoku.solver import Solver
from workbench.model.errors import PuzzleError

ROOT = Path(__file__).parents[2]
EASY = ROOT.parent / "shared" / "public" / "sudoku" / "easy50.txt"
BOX = (3, 3)


@pytest.mark.skipif(not EASY.exists(), reason="the public puzzles are not here")
def test_what_each_level_solves_of_the_fifty_easy_puzzles():
    puzzles = [sudoku(list(map(int, line))) for line in EASY.read_text().split()]
    assert len(puzzles) == 50
    for level, solved in (("ac3", 12), ("singles", 40)):
        assert sum(propagate(puzzle, level).status == "solved" for puzzle in puzzles) == solved


@pytest.mark.parametrize("level", MADE)
def test_a_generated_puzzle_has_its_grade(level):
    grid = generate_to(level, BOX, 1)
    puzzle = grid.document()
    assert next(each for each in MADE if propagate(puzzle, each).status == "solved") == level
    assert grade(puzzle).level == level
    assert len(Solver(BOX).solutions(grid.clues, 2)) == 1


def test_a_seed_always_gives_the_same_puzzle():
    assert generate_to("singles", BOX, 1) == generate_to("singles", BOX, 1)


def test_a_large_grid_is_graded_without_path_consistency(monkeypatch):
    monkeypatch.setattr(grades, "MOST_CELLS_FOR_PC", 80)
    found = grade(load(ROOT / "puzzles" / "sudoku-very-hard.puzzle"))
    assert found == ("", ("strong-pc",))
    assert found.sentence.endswith("too large to try strong path consistency.")


def test_a_grade_that_a_small_grid_lacks_is_refused():
    tried = []
    with pytest.raises(PuzzleError, match="none of 400 4×4 puzzles came out very hard"):
        generate_to("strong-pc", (2, 2), 1, progress=tried.append)
    assert tried == list(range(1, 401))


def test_hints_alone_solve_a_puzzle_and_never_remove_its_solution():
    grids = [generate_to(level, BOX, seed) for level in MADE[3:] for seed in range(2)]
    grids.append(Grid.of(load(ROOT / "puzzles" / "sudoku-very-hard.puzzle")))
    names = set()
    for grid in grids:
        filled, (solution,) = dict(grid.clues), Solver(BOX).solutions(grid.clues, 2)
        while len(filled) < 81:
            steps, cell, digit = next_digit(BOX, filled, [511] * 81)
            assert cell not in filled and solution[cell] == digit
            for step in steps:
                names.add(step.said.headline)
                assert all(solution[x] - 1 not in bits(gone) for x, gone in step.removes.items())
            seen = [
                {filled.get(y) for unit in units(BOX) if x in unit for y in unit} - {None}
                for x in range(81)
                if x not in filled
            ]
            naked = any(len(digits) == 8 for digits in seen)
            assert (steps[0].said.headline == "Naked single") == naked
            filled[cell] = digit
    assert names >= {"Naked single", "Hidden single", "Naked pair", "Hidden pair", "Forcing chain"}


@pytest.mark.parametrize(
    ("filled", "why"), [({0: 1, 1: 1}, "no solution"), ({}, "several solutions")]
)
def test_no_hint_says_why(filled, why):
    with pytest.raises(PuzzleError, match=why):
        next_digit(BOX, filled, [511] * 81)
