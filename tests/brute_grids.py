"""Each rule of a grid puzzle as its players state it, tested on a filled grid."""

from itertools import combinations, pairwise, product
from math import prod


def _differ(digits):
    return len(set(digits)) == len(digits)


def _apart(size, test):
    cells = list(product(range(size), repeat=2))
    return [
        (r * size + c, s * size + d)
        for (r, c), (s, d) in combinations(cells, 2)
        if test(abs(r - s), abs(c - d))
    ]


def holds(rule, puzzle, grid):
    size, value, digits = puzzle.columns, rule.value, [grid[cell] for cell in rule.cells]
    beside = _apart(size, lambda down, across: down + across == 1)

    def unmarked(*types):
        marked = [set(one.cells) for one in puzzle.rules if one.type in types]
        return [(grid[a], grid[b]) for a, b in beside if {a, b} not in marked]

    def neighbours():
        alike = [one.cells[0] for one in puzzle.rules if one.type == rule.type]
        pairs = (pair for pair in beside if rule.cells[0] in pair)
        return [grid[cell] for pair in pairs for cell in pair if cell not in alike]

    def move_apart(*move):
        return all(grid[a] != grid[b] for a, b in _apart(size, lambda *d: sorted(d) == [*move]))

    tests = {
        "region": lambda: _differ(digits),
        "extra-region": lambda: _differ(digits),
        "cage": lambda: _differ(digits) and value in (None, sum(digits)),
        "run": lambda: _differ(digits) and value in (None, sum(digits)),
        "sum": lambda: sum(digits) == value,
        "little-killer": lambda: sum(digits) == value,
        "xv": lambda: sum(digits) == value,
        "product": lambda: prod(digits) == value,
        "difference-cage": lambda: max(digits) - min(digits) == value,
        "difference": lambda: max(digits) - min(digits) == (value or 1),
        "adjacent": lambda: max(digits) - min(digits) == 1,
        "quotient": lambda: max(digits) / min(digits) == value,
        "ratio": lambda: max(digits) / min(digits) == (value or 2),
        "clone": lambda: digits == [grid[cell] for cell in rule.others],
        "thermometer": lambda: digits == sorted(set(digits)),
        "less": lambda: digits[0] < digits[1],
        "arrow": lambda: str(sum(digits)) == "".join(str(grid[cell]) for cell in rule.others),
        "palindrome": lambda: digits == digits[::-1],
        "renban": lambda: sorted(digits) == [min(digits) + i for i in range(len(digits))],
        "whisper": lambda: all(abs(a - b) >= (value or size / 2) for a, b in pairwise(digits)),
        "odd": lambda: digits[0] % 2 == 1,
        "even": lambda: digits[0] % 2 == 0,
        "minimum": lambda: all(digits[0] < other for other in neighbours()),
        "maximum": lambda: all(digits[0] > other for other in neighbours()),
        "candidates": lambda: digits[0] in rule.others,
        "skyscraper": lambda: (
            sum(all(d > before for before in digits[:i]) for i, d in enumerate(digits)) == value
        ),
        "diagonal-": lambda: _differ([grid[i * size + i] for i in range(size)]),
        "diagonal+": lambda: _differ([grid[i * size + size - 1 - i] for i in range(size)]),
        "antiknight": lambda: move_apart(1, 2),
        "antiking": lambda: move_apart(1, 1),
        "disjoint-groups": lambda: all(
            _differ([grid[cell] for cell in group])
            for group in zip(*(one.cells for one in puzzle.of_type("region")), strict=True)
        ),
        "nonconsecutive": lambda: all(abs(a - b) != 1 for a, b in unmarked("difference", "ratio")),
        "negative-adjacent": lambda: all(abs(a - b) != 1 for a, b in unmarked("adjacent")),
        "negative-ratio": lambda: all(
            a != 2 * b and b != 2 * a for a, b in unmarked("difference", "ratio")
        ),
        "negative-xv": lambda: all(a + b not in (5, 10) for a, b in unmarked("xv")),
    }
    return tests[rule.type]()
