from dataclasses import replace
from itertools import combinations, permutations, product
from random import Random

import pytest

from workbench.kinds.sudoku import box_for
from workbench.kinds.sudoku.entries import Grid, judge
from workbench.kinds.sudoku.solver import generate
from workbench.model.language import parse, text_of


def peers(a, b, box):
    (r, c), (s, d) = divmod(a, box[0] * box[1]), divmod(b, box[0] * box[1])
    return r == s or c == d or (r // box[0], c // box[1]) == (s // box[0], d // box[1])


@pytest.fixture(scope="module")
def every_4x4():
    pairs = [pair for pair in combinations(range(16), 2) if peers(*pair, (2, 2))]
    grids = (sum(rows, ()) for rows in permutations(permutations(range(1, 5)), 4))
    found = [grid for grid in grids if all(grid[a] != grid[b] for a, b in pairs)]
    assert len(found) == 288
    return found


def agreeing(grids, digits):
    return [grid for grid in grids if all(grid[cell] == d for cell, d in digits.items())]


@pytest.mark.parametrize("extra", [False, True])
def test_verdicts_match_a_list_of_every_grid(every_4x4, extra):
    base, grids, seen = Grid((2, 2)).document(), every_4x4, set()
    if extra:
        base = replace(base, network=parse(text_of(base.network) + "\nr1c1 < r4c4\n"))
        grids = [grid for grid in grids if grid[0] < grid[15]]
    for seed in range(200):
        random = Random(seed)
        full, cells, n = random.choice(every_4x4), random.sample(range(16), 11), seed % 9
        digits = [(c, full[c] if random.random() < 0.85 else random.randint(1, 4)) for c in cells]
        grid = Grid((2, 2), dict(digits[:n]), dict(digits[n : n + 3]))
        left, wrong = agreeing(grids, grid.clues), []
        solutions = min(2, len(left))
        for cell, digit in grid.entries.items() if left else ():
            if kept := agreeing(left, {cell: digit}):
                left = kept
            else:
                wrong.append(cell)
        assert judge(grid, base) == (solutions, tuple(wrong)), seed
        filled = sorted(grid.filled.items())
        clashes = [(a, b) for (a, x), (b, y) in combinations(filled, 2) if x == y]
        assert grid.conflicts() == [pair for pair in clashes if peers(*pair, (2, 2))]
        seen.add((solutions, bool(wrong)))
    assert len(seen) == 5


def count_solutions(box, clues):
    """Backtracking on the tightest cell, or the tightest digit of a unit."""
    n = box[0] * box[1]
    needs = {
        (r * n + c, d): [(0, r, c), (1, r, d), (2, c, d), (3, r // box[0], c // box[1], d)]
        for r, c, d in product(range(n), range(n), range(1, n + 1))
    }

    def count(options, met):
        options = [option for option in options if met.isdisjoint(needs[option])]
        ways = {need: [] for need in everything - met}
        for option in options:
            for need in needs[option]:
                ways[need].append(option)
        if not ways:
            return 1
        return sum(count(options, met | set(needs[o])) for o in min(ways.values(), key=len))

    everything = {need for each in needs.values() for need in each}
    met = {need for clue in clues.items() for need in needs[clue]}
    assert len(met) == 4 * len(clues)
    return count(list(needs), met)


@pytest.mark.parametrize("size", [4, 6, 9, 16])
def test_a_generated_puzzle_has_one_solution(size):
    clues = generate(box_for(size), 1)
    assert len(clues) < size * size / 2
    assert count_solutions(box_for(size), clues) == 1


def test_the_seed_fixes_the_puzzle():
    assert generate((3, 3), 5) == generate((3, 3), 5) != generate((3, 3), 6)
