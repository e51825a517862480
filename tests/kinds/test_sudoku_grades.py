"""Grades by level."""

from pathlib import Path

import pytest
from sudokus import needing

from workbench import load, propagate
from workbench.kinds import grades
from workbench.kinds.grades import grade
from workbench.kinds.sudoku import sudoku

ROOT = Path(__file__).parents[2]
EASY = ROOT.parent / "shared" / "public" / "sudoku" / "easy50.txt"


@pytest.mark.skipif(not EASY.exists(), reason="the public puzzles are not here")
def test_what_each_level_solves_of_the_fifty_easy_puzzles():
    puzzles = [sudoku(list(map(int, line))) for line in EASY.read_text("utf-8").split()]
    assert len(puzzles) == 50
    for level, solved in (("ac3", 12), ("singles", 40)):
        assert sum(propagate(puzzle, level).status == "solved" for puzzle in puzzles) == solved


@pytest.mark.parametrize("level", ["ac3", "singles", "gac"])
def test_the_grade_is_the_first_level_that_solves_it(level):
    puzzle = needing(level).document()
    assert next(e for e in grades.LADDER if propagate(puzzle, e).status == "solved") == level
    assert grade(puzzle).level == level


def test_a_large_grid_is_graded_without_path_consistency(monkeypatch):
    monkeypatch.setattr(grades, "MOST_CELLS_FOR_PC", 80)
    found = grade(load(ROOT / "puzzles" / "sudoku-beyond-pairs.puzzle"))
    assert found == ("", ("strong-pc",))
    assert found.reason.endswith("too large to try strong path consistency.")
