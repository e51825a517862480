"""Grades by level, and generating to one."""

from pathlib import Path

import pytest

from workbench import load, propagate
from workbench.kinds import grades
from workbench.kinds.grades import grade
from workbench.kinds.sudoku import sudoku
from workbench.kinds.sudoku.grades import MADE, generate_to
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
    found = grade(load(ROOT / "puzzles" / "sudoku-beyond-pairs.puzzle"))
    assert found == ("", ("strong-pc",))
    assert found.sentence.endswith("too large to try strong path consistency.")


def test_a_grade_that_a_small_grid_lacks_is_refused():
    tried = []
    with pytest.raises(PuzzleError, match="none of 400 4×4 puzzles came out very hard"):
        generate_to("strong-pc", (2, 2), 1, progress=tried.append)
    assert tried == list(range(1, 401))
