"""A quick solver for plain Sudoku, as an exact cover, and the generator that rests on it.

A *candidate* is a digit in a cell, and a set of them is a bit mask. A *rule* is a set of which a
solution has exactly one: a cell's digits, or a digit's places in a unit.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import islice
from random import Random

from workbench.engine.core.bits import bits, mask_of
from workbench.kinds.kind import Poll
from workbench.kinds.sudoku.puzzle import Box, units

# The generator keeps a clue that takes more guesses than this to prove needless.
_GUESSES_FOR_A_CLUE = 6


class _OutOfGuesses(Exception):
    pass


class Solver:
    def __init__(self, box: Box, poll: Poll = lambda: None, seed: int = 0) -> None:
        self.size = box[0] * box[1]
        self._rules, self._keeps = _cover(box)
        self._poll, self._random = poll, Random(seed)

    def solutions(self, filled: Mapping[int, int], most: int) -> list[list[int]]:
        """Up to ``most`` full grids that agree with ``filled``, which maps cells to digits."""
        live, guesses = self._live(filled), 2 * self.size**2
        # One bad early guess can cost minutes, so search starts afresh with ever more patience.
        while True:
            try:
                found = list(islice(self._search(live, guesses), most))
            except _OutOfGuesses:
                guesses += guesses // 2
            else:
                return [[c % self.size + 1 for c in bits(grid)] for grid in found]

    def plainly_forces(self, filled: Mapping[int, int], cell: int, digit: int) -> bool:
        """Whether a short search proves that the cell can hold no other digit."""
        live = self._live(filled) & ~(1 << cell * self.size + digit - 1)
        try:
            return next(self._search(live, _GUESSES_FOR_A_CLUE), None) is None
        except _OutOfGuesses:
            return False

    def _live(self, filled: Mapping[int, int]) -> int:
        live = (1 << self.size**3) - 1
        for cell, digit in filled.items():
            live &= self._keeps[cell * self.size + digit - 1]
        return live

    def _search(self, live: int, guesses: int) -> Iterator[int]:
        stack = [(live, self._rules)]
        for _ in range(2 * guesses + 1):
            self._poll()
            live, rules = self._take_singles(*stack.pop())
            if rules:
                counts = [(live & rule).bit_count() for rule in rules]
                fewest = min(counts)
                tightest = [rule for rule, n in zip(rules, counts, strict=True) if n == fewest]
                guess = self._pick(live & self._random.choice(tightest))
                stack += [(live ^ 1 << guess, rules), (live & self._keeps[guess], rules)]
            elif live:
                yield live
            if not stack:
                return
        raise _OutOfGuesses

    def _pick(self, options: int) -> int:
        for _ in range(self._random.randrange(options.bit_count())):
            options &= options - 1
        return (options & -options).bit_length() - 1

    def _take_singles(self, live: int, rules: list[int]) -> tuple[int, list[int]]:
        """What is left, and the rules still undecided. Nothing is left after a contradiction."""
        while True:
            undecided = []
            for rule in rules:
                options = live & rule
                if not options:
                    return 0, []
                if options.bit_count() == 1:
                    live &= self._keeps[options.bit_length() - 1]
                else:
                    undecided.append(rule)
            if len(undecided) == len(rules):
                return live, rules
            rules = undecided


def generate(box: Box, seed: int, poll: Poll = lambda: None) -> dict[int, int]:
    """Clues with exactly one solution, in a pattern that is the same upside down."""
    solver = Solver(box, poll, seed)
    last = solver.size**2 - 1
    clues = dict(enumerate(solver.solutions({}, 1)[0]))
    order = list(range(last // 2 + 1))
    Random(seed).shuffle(order)
    for cell in order:
        pair = {cell, last - cell}
        rest = {other: digit for other, digit in clues.items() if other not in pair}
        if all(solver.plainly_forces(rest, gone, clues[gone]) for gone in sorted(pair)):
            clues = rest
    return clues


@cache
def _cover(box: Box) -> tuple[list[int], list[int]]:
    """The rules, and for each candidate the candidates that can stand with it."""
    size = box[0] * box[1]
    groups = [list(range(cell * size, (cell + 1) * size)) for cell in range(size * size)]
    groups += [[cell * size + d for cell in unit] for unit in units(box) for d in range(size)]
    rules = [mask_of(group) for group in groups]
    keeps = [(1 << size**3) - 1] * size**3
    for group, rule in zip(groups, rules, strict=True):
        for candidate in group:
            keeps[candidate] &= ~rule | 1 << candidate
    return rules, keeps
