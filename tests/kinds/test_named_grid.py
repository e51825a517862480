"""A grid for variables that are named like cells, and solutions written out on grids."""

from itertools import product

import pytest

from workbench import load, parse
from workbench.cli import main
from workbench.kinds import board_of
from workbench.kinds.grids import GridPuzzle, Rule, boxes, document_of


def board(names, domain="1..3"):
    return board_of(parse(", ".join(f'"{name}"' for name in names) + f" in {domain}"))


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize(
    "form", ["r{}c{}", "R{}C{}", "x[{}][{}]", "x[{},{}]", "x_{}_{}", "cell({}, {})", "v2[{}][{}]"]
)
def test_names_give_places_in_whatever_order_they_come(form, first):
    found = board(form.format(i + first, j + first) for j, i in product(range(3), range(2)))
    assert (found.rows, found.columns, found.first) == (2, 3, (first, first))
    assert found.cells == (0, 2, 4, 1, 3, 5)


def test_a_missing_cell_is_black_and_another_variable_is_off_the_board():
    found = board(["total", "r1c1", "r1c2", "r2c1", "r2c3"], "1..12")
    assert [found.shows(x) for x in range(5)] == [False, True, True, True, True]
    assert found.written([9, 1, 12, 3, 4]) == [" 1 12  #", " 3  #  4"]


@pytest.mark.parametrize(
    "names",
    [
        "x11 x12 x21 x22",
        "r1c1 r1c2 r1c3 r1c4",
        "e_1_2 e_2_5 e_5_9 e_9_1",
        "r1c1 r01c1 r1c2 r2c1 r2c2",
        "a_1_1 a_1_2 b_2_1 b_2_2",
        "x[1][1][1] x[1][1][2] x[1][2][1] x[1][2][2]",
    ],
)
def test_other_names_make_no_grid(names):
    assert board(names.split()) is None


@pytest.mark.parametrize("domain", ["real 0..1", "0..1000000000"])
def test_values_that_cannot_be_listed_make_no_grid(domain):
    assert board(["r1c1", "r1c2", "r2c1", "r2c2"], domain) is None


def test_boxes_are_ruled_off():
    grid = board_of(document_of(GridPuzzle("sudoku", 4, 4, boxes(2, 2))))
    assert grid.written([*map(int, "1234341221434321")]) == [
        "1 2 | 3 4",
        "3 4 | 1 2",
        "----+----",
        "2 1 | 4 3",
        "4 3 | 2 1",
    ]


def test_queens_are_written_where_they_stand():
    rows = tuple(Rule("region", tuple(range(i, i + 4))) for i in range(0, 16, 4))
    grid = board_of(document_of(GridPuzzle("region-queens", 4, 4, rows)))
    assert grid.written([2, 4, 1, 3])[::2] == [". Q . .", ". . . Q", "Q . . .", ". . Q ."]
    by_column = board_of(load("queens:4")).written([2, 4, 1, 3])
    assert by_column == [". . Q .", "Q . . .", ". . . Q", ". Q . ."]


def test_the_command_line_writes_the_grid_and_then_the_rest(tmp_path, capsys):
    path = tmp_path / "steps.csp"
    path.write_text("r1c1, r1c2, r2c1, r2c2, top in 1..5\nr1c1 < r1c2 < r2c1 < r2c2 < top\n")
    assert main(["solve", str(path)]) == 0
    assert "\n  1 2\n  3 4\n\n  top = 5\n" in capsys.readouterr().out
