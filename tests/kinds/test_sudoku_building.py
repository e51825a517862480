from dataclasses import replace
from itertools import combinations, permutations, product
from random import Random

import pytest

from workbench.kinds.sudoku import box_for
from workbench.kinds.sudoku_grid import Grid, judge
from workbench.kinds.sudoku_solver import generate
from workbench.kinds.sudoku_text import read_grid, write_grid
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of

LINE = "..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3.."
ROWS = [LINE[i : i + 9] for i in range(0, 81, 9)]
DIGITS = {i: int(c) for i, c in enumerate(LINE) if c != "."}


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
    assert read_grid(write_grid(size, clues)) == (size, clues)


def test_the_seed_fixes_the_puzzle():
    assert generate((3, 3), 5) == generate((3, 3), 5) != generate((3, 3), 6)


def drawn(blank):
    rule = "+-------+-------+-------+\n"
    rows = ["| {} {} {} | {} {} {} | {} {} {} |\n".format(*r.replace(".", blank)) for r in ROWS]
    return rule + "".join("".join(rows[i : i + 3]) + rule for i in (0, 3, 6))


@pytest.mark.parametrize(
    "text",
    [
        LINE,
        LINE.replace(".", "0") + " rated 1.2\n",
        ",".join(LINE),
        "Grid 01\r\n" + "\r\n".join(ROWS),
        "\n".join(ROWS).replace(".", "-"),
        drawn("."),
        drawn(" "),
        "3, 3\n" + drawn("."),
        "\n".join("\t".join(row) for row in ROWS).replace(".", ""),
        "\n".join(",".join(row) for row in ROWS).replace(".", ""),
        ",\n".join(str([int(c) for c in row.replace(".", "0")]) for row in ROWS),
    ],
)
def test_pasted_forms(text):
    assert read_grid(text) == (9, DIGITS)


def test_empty_spreadsheet_rows_and_letters():
    assert read_grid("\t\t\t\n\t2\t\t\n\t\t\t\n\t\t\t\n") == (4, {5: 2})
    assert read_grid("1aG" + "." * 253) == (16, {0: 1, 1: 10, 2: 16})
    assert read_grid("0AF" + "." * 253) == (16, {0: 1, 1: 11, 2: 16})
    assert read_grid("ABP" + "." * 253) == (16, {0: 1, 1: 2, 2: 16})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n".join([*ROWS[:3], ROWS[3][1:], *ROWS[4:]]), "row 4 is short: 8 cells, not 9"),
        ("\n".join(ROWS[:8]), "8 rows"),
        (LINE[1:], "80 cells"),
        (LINE.replace("9", "q"), "row 2, column 1 holds “q”"),
        (f"{LINE}\n{LINE}", "2 puzzles"),
        ("", "no grid"),
        ("1" * 30_000, "20,000"),
    ],
    ids=range(7),
)
def test_a_bad_paste_names_the_fault(text, message):
    with pytest.raises(PuzzleError, match=message):
        read_grid(text)
