"""A magic square: each number once, and every line with the same total."""

from collections.abc import Iterator

from workbench.kinds.grid import Figure, MarginClue, rows_and_columns
from workbench.kinds.grids.grid_kind import GridKind, Stated
from workbench.kinds.grids.puzzle import GridPuzzle
from workbench.kinds.grids.rules.whole import diagonal
from workbench.kinds.grids.terms import at, call, chain, differing


class MagicSquare(GridKind):
    key = "magic-square"
    title = "Magic square"
    summary = "Each number appears once, and the rows, columns and diagonals have the same total."
    sizes = range(3, 7)
    usual_size = 3
    rule_types = ("less", "odd", "even")

    def top(self, puzzle: GridPuzzle) -> int:
        return puzzle.columns**2

    def implied(self, puzzle: GridPuzzle) -> Iterator[Stated]:
        size = puzzle.columns
        total = size * (size * size + 1) // 2

        def line(name: str, cells: tuple[int, ...], clue: Figure) -> Stated:
            condition = call("=", chain("+", at(puzzle, cells)), total)
            return Stated(f"the {total} of {name}", (condition,), cells, (clue,))

        yield Stated("“each number once”", tuple(differing(at(puzzle, puzzle.open_cells))))
        for i, one in enumerate(rows_and_columns(size, size)):
            clue = MarginClue("left" if i < size else "top", i % size, str(total))
            yield line(one.name, one.cells, clue)
        falling, rising = diagonal(puzzle, rising=False), diagonal(puzzle, rising=True)
        yield line("the falling diagonal", falling, MarginClue("top", -1, str(total), 1))
        yield line("the rising diagonal", rising, MarginClue("top", size, str(total), -1))


KIND = MagicSquare()
