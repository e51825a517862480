"""The sorts of puzzle that can be generated: each starts with every clue, and is loosened."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from random import Random
from typing import NamedTuple

from workbench.kinds.grids import GridPuzzle, Rule
from workbench.kinds.hinting.grading import GRADES

Loosening = Callable[[GridPuzzle], GridPuzzle]
Start = tuple[GridPuzzle, list[Loosening]]


class Symmetry(NamedTuple):
    """``image`` maps a row and a column, given the last of them."""

    title: str
    image: Callable[[int, int, int], tuple[int, int]]


SYMMETRIES = {
    "half-turn": Symmetry("Half turn", lambda y, x, last: (last - y, last - x)),
    "quarter-turn": Symmetry("Quarter turn", lambda y, x, last: (x, last - y)),
    "mirror": Symmetry("Mirror", lambda y, x, last: (y, last - x)),
    "diagonal": Symmetry("Diagonal", lambda y, x, last: (x, y)),
    "none": Symmetry("No symmetry", lambda y, x, last: (y, x)),
}
# With fewer givens than this share, a grid past 9×9 takes minutes to prove.
_LEAST_SHARE = 0.42


class Style(NamedTuple):
    """``start`` takes the blank grid, a solution, a symmetry and the source of chance."""

    title: str
    kind: str
    sizes: tuple[int, ...]
    start: Callable[[GridPuzzle, Sequence[int], Symmetry, Random], Start]
    symmetric: bool = False
    grades: tuple[str, ...] = tuple(GRADES)


def _drop_givens(cells: Sequence[int], puzzle: GridPuzzle) -> GridPuzzle:
    return replace(puzzle, givens=tuple(pair for pair in puzzle.givens if pair[0] not in cells))


def _drop_rule(rule: Rule, puzzle: GridPuzzle) -> GridPuzzle:
    return replace(puzzle, rules=tuple(other for other in puzzle.rules if other != rule))


def _sudoku(blank: GridPuzzle, solution: Sequence[int], way: Symmetry, random: Random) -> Start:
    size, orbits = blank.rows, set()
    for cell in blank.open_cells:
        places = [blank.place(cell)]
        while (place := way.image(*places[-1], size - 1)) != places[0]:
            places.append(place)
        orbits.add(tuple(sorted(y * size + x for y, x in places)))
    order = random.sample(sorted(orbits), len(orbits))

    def drop(cells: Sequence[int], puzzle: GridPuzzle) -> GridPuzzle:
        sparse = size > 9 and len(puzzle.givens) <= _LEAST_SHARE * size * size
        return puzzle if sparse else _drop_givens(cells, puzzle)

    return replace(blank, givens=tuple(enumerate(solution))), [partial(drop, o) for o in order]


def _futoshiki(blank: GridPuzzle, solution: Sequence[int], way: Symmetry, random: Random) -> Start:
    signs = [Rule("less", tuple(sorted(p, key=solution.__getitem__))) for p in blank.pairs()]
    cells = random.sample(blank.open_cells, len(solution))
    givens: list[Loosening] = [partial(_drop_givens, (cell,)) for cell in cells]
    # Most digits go first, so that the signs are left to do the work.
    late = givens[: blank.rows] + [partial(_drop_rule, sign) for sign in signs]
    full = replace(blank, rules=tuple(signs), givens=tuple(enumerate(solution)))
    return full, givens[blank.rows :] + random.sample(late, len(late))


def _killer(blank: GridPuzzle, solution: Sequence[int], way: Symmetry, random: Random) -> Start:
    def join(pair: tuple[int, int], smaller: int, most: int, puzzle: GridPuzzle) -> GridPuzzle:
        cages = [cage for cage in puzzle.of_type("cage") if not set(pair).isdisjoint(cage.cells)]
        cells = tuple(sorted(cell for cage in cages for cell in cage.cells))
        digits = {solution[cell] for cell in cells}
        fits = len(digits) == len(cells) <= most and min(len(c.cells) for c in cages) <= smaller
        if len(cages) == 1 or not fits:
            return puzzle
        rest = tuple(rule for rule in puzzle.rules if rule not in cages)
        return replace(puzzle, rules=(*rest, Rule("cage", cells, sum(digits))))

    pairs, most = blank.pairs(), min(5, blank.rows - 1)
    # Lone cells find company first. Then some small cages join up.
    rounds = ((1, 2, 3), (1, 3, 1), (1, most, 1), (2, most, 6))
    joins: list[Loosening] = [
        partial(join, pair, smaller, limit)
        for smaller, limit, one_in in rounds
        for pair in random.sample(pairs, len(pairs) // one_in)
    ]
    lone = tuple(Rule("cage", (cell,), digit) for cell, digit in enumerate(solution))
    return replace(blank, rules=blank.rules + lone), joins


STYLES = {
    "sudoku": Style("Sudoku", "sudoku", (4, 6, 8, 9, 12, 16), _sudoku, symmetric=True),
    # A cage's combinations are already past the easiest grade.
    "killer": Style("Killer Sudoku", "sudoku", (4, 6, 8, 9), _killer, grades=tuple(GRADES)[1:]),
    "futoshiki": Style("Futoshiki", "futoshiki", (4, 5, 6, 7, 8, 9), _futoshiki),
}
