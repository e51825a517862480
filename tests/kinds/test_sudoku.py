from dataclasses import replace
from itertools import combinations, product

import pytest

from workbench.kinds import board_of, recognise
from workbench.kinds.sudoku import sudoku
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of


@pytest.mark.parametrize(("rows", "columns"), [(2, 2), (2, 3), (3, 2), (3, 3), (3, 4)])
def test_cells_clash_exactly_where_they_share_a_unit(rows, columns):
    size = rows * columns
    document = sudoku([0] * size**2, (rows, columns))
    network = document.network
    assert {pair for c in network.constraints for pair in combinations(c.scope, 2)} == {
        (f"r{a + 1}c{b + 1}", f"r{c + 1}c{d + 1}")
        for (a, b), (c, d) in combinations(product(range(size), repeat=2), 2)
        if a == c or b == d or (a // rows, b // columns) == (c // rows, d // columns)
    }
    assert parse(text_of(network)) == network
    board = board_of(document)
    assert (board.rows, board.columns, board.cells) == (size, size, tuple(range(size**2)))
    boxes = [region.cells for region in board.regions if region.outlined]
    for cell in range(size**2):
        assert cell in boxes[cell // size // rows * rows + cell % size // columns]
    assert [len(box) for box in boxes] == [size] * size
    assert recognise(network) == document


def test_units_and_clues():
    document = sudoku([0, 2, 0, 0, 4] + [0] * 11)
    assert [c.name for c in document.network.constraints[::4]] == ["row1", "column1", "box1"]
    assert document.network.constraints[9].text == "alldifferent(r1c3, r1c4, r2c3, r2c4)"
    assert document.clues == (("r1c2", 2), ("r2c1", 4))


@pytest.mark.parametrize(("size", "box"), [(6, [2, 3]), (7, [1, 7]), (25, [5, 5])])
def test_boxes_default_to_the_squarest(size, box):
    assert sudoku([0] * size**2).board == {"box": box}


@pytest.mark.parametrize(
    ("cells", "box", "message"),
    [
        ([0] * 80, None, "80 cells"),
        ([0] * 26**2, None, "25×25"),
        ([0] * 81, (2, 3), "boxes of 2×3"),
        ([0, 5] + [0] * 14, None, "r1c2 holds 5"),
    ],
)
def test_bad_grids_are_refused(cells, box, message):
    with pytest.raises(PuzzleError, match=message):
        sudoku(cells, box)


def test_without_a_unit_there_is_no_board():
    document = sudoku([0] * 16)
    network = replace(document.network, constraints=document.network.constraints[:-1])
    assert board_of(replace(document, network=network)) is None
