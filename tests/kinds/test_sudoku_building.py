from itertools import combinations, product
from random import Random

from workbench.kinds.sudoku.clues import Grid


def peers(a, b, box):
    (r, c), (s, d) = divmod(a, box[0] * box[1]), divmod(b, box[0] * box[1])
    return r == s or c == d or (r // box[0], c // box[1]) == (s // box[0], d // box[1])


def test_clashes_are_equal_digits_that_see_each_other():
    for seed in range(200):
        random = Random(seed)
        digits = [(cell, random.randint(1, 4)) for cell in random.sample(range(16), seed % 9)]
        grid = Grid((2, 2), dict(digits))
        clashes = [(a, b) for (a, x), (b, y) in combinations(sorted(digits), 2) if x == y]
        assert grid.conflicts() == [pair for pair in clashes if peers(*pair, (2, 2))]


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
