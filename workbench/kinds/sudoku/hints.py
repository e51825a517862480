"""Finds the simplest way to the next digit of a Sudoku, as a player would."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, lowest, mask_of
from workbench.kinds.hints import Hint, Position, Step
from workbench.kinds.kind import Poll
from workbench.kinds.sudoku.entries import Grid, judge
from workbench.kinds.sudoku.patterns import Subset, digits_words, simplest_first, subsets
from workbench.kinds.sudoku.puzzle import Box, blank, units, unmarked
from workbench.kinds.sudoku.solver import Solver
from workbench.model.document import Document
from workbench.model.domain import values_of
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import Phrase, Words, joined, sentence

TARGET, CAUSE = 0, 1


class Chain(NamedTuple):
    """The first digit forces each of the others, which leaves the cell ``emptied`` nothing."""

    forced: list[tuple[int, int]]
    emptied: int

    @property
    def removes(self) -> dict[int, int]:
        return {self.forced[0][0]: 1 << self.forced[0][1]}


@cache
def _peers(box: Box) -> list[list[int]]:
    cells, every = range((box[0] * box[1]) ** 2), units(box)
    return [sorted({y for unit in every if x in unit for y in unit} - {x}) for x in cells]


def hint(document: Document, position: Position, poll: Poll) -> Hint:
    """``next_digit`` in the network's own numbers, which pencil marks and extra variables shift."""
    grid, network = Grid.of(document), document.network
    verdict = judge(grid, unmarked(document), poll)
    if not verdict.solutions:
        raise PuzzleError("these clues have no solution")
    if verdict.wrong:
        cell = verdict.wrong[0]
        entry = f"{grid.names[cell]} = {grid.entries[cell]}"
        raise PuzzleError(f"your entry {entry} is wrong", "click it to take it back")
    cells = [network.index[name] for name in grid.names]
    digits = {x: [int(v) for v in values_of(network.variables[x].domain)] for x in cells}

    def own(masks: Iterable[tuple[int, int]]) -> dict[int, int]:
        return {
            cells[i]: mask_of(a for a, d in enumerate(digits[cells[i]]) if mask >> d - 1 & 1)
            for i, mask in masks
        }

    def renumbered(step: Step) -> Step:
        left = own(enumerate(step.candidates))
        return Step(
            step.said,
            [left.get(x, mask) for x, mask in enumerate(position.candidates)],
            {cells[i]: role for i, role in step.roles.items()},
            own(step.shown.items()),
            own(step.removes.items()),
            [cells[i] for i in step.unit],
        )

    filled = {i: digits[x][position.filled[x]] for i, x in enumerate(cells) if x in position.filled}
    candidates = [mask_of(digits[x][a] - 1 for a in bits(position.candidates[x])) for x in cells]
    steps, cell, digit = next_digit(grid.box, filled, candidates, poll)
    return Hint([*map(renumbered, steps)], cells[cell], digit)


def next_digit(
    box: Box, filled: Mapping[int, int], candidates: Sequence[int], poll: Poll = lambda: None
) -> Hint:
    """Cells count in reading order. ``candidates`` may still hold digits placed nearby."""
    return _Player(box, filled, candidates, poll).hint()


class _Player:
    def __init__(
        self, box: Box, filled: Mapping[int, int], candidates: Sequence[int], poll: Poll
    ) -> None:
        self.filled, self.poll = filled, poll
        size = box[0] * box[1]
        self.names, self.peers, self.solver = Grid(box).names, _peers(box), Solver(box, poll)
        self.units = {region.name: region.cells for region in blank(box).regions}
        self.start = list(candidates)
        for x, digit in self.filled.items():
            self.start[x] = 1 << digit - 1
            for y in self.peers[x]:
                self.start[y] &= ~self.start[x]
        self.open = [x for x in range(size * size) if x not in self.filled]

    def hint(self) -> Hint:
        solutions = self.solver.solutions(self.filled, 2)
        if not all(self.start) or not solutions:
            raise PuzzleError(
                "the digits on screen lead to no solution", "step back, and ask again"
            )
        if not self.open:
            raise PuzzleError("every cell already has its digit")
        candidates = list(self.start)
        moves: list[Subset | Chain] = []
        while not (ending := self._placement(candidates)):
            move: Subset | Chain | None
            move = next(simplest_first(candidates, list(self.units.items())), None)
            move = move or self._shortest_chain(candidates)
            if move is None:
                return self._reveal(solutions)
            moves.append(move)
            candidates = _without(candidates, move.removes)
        # Most of what was found on the way has no bearing on this digit.
        for i in reversed(range(len(moves))):
            other = self._replay(moves[:i] + moves[i + 1 :])
            if other and other.variable == ending.variable:
                del moves[i]
        found = self._replay(moves)
        assert found is not None
        return found

    def _replay(self, moves: Sequence[Subset | Chain]) -> Hint | None:
        """The hint that these moves make, if each still holds and they lead to a digit."""
        self.poll()
        candidates, steps = list(self.start), []
        for move in moves:
            if isinstance(move, Chain):
                chain = self._chain(candidates, *move.forced[0])
                if chain is None:
                    return None
                steps.append(self._chain_step(candidates, chain))
            else:
                inside, unit = move.cells, self.units[move.unit]
                if move.hidden:
                    holds = not any(candidates[x] & move.digits for x in unit if x not in inside)
                    lost = {x: candidates[x] & ~move.digits for x in inside}
                else:
                    holds = not any(candidates[x] & ~move.digits for x in inside)
                    lost = {x: candidates[x] & move.digits for x in unit if x not in inside}
                if not (holds and any(lost.values())):
                    return None
                removes = {x: gone for x, gone in lost.items() if gone}
                steps.append(self._subset_step(candidates, move._replace(removes=removes)))
            candidates = _without(candidates, steps[-1].removes)
        ending = self._placement(candidates)
        return ending and ending._replace(steps=steps + ending.steps)

    def _placement(self, candidates: list[int]) -> Hint | None:
        if not all(candidates):
            raise PuzzleError("the position on screen has no solution", "step back, and ask again")
        for x in self.open:
            if candidates[x].bit_count() == 1:
                digit = candidates[x].bit_length()
                seen = {self.filled[y] for y in self.peers[x] if y in self.filled}
                why = "its other candidates have been ruled out"
                if len(seen) == len(self.units) // 3 - 1:
                    why = "every other digit is in its row, column or box"
                words: Words = [
                    self._name(x, TARGET),
                    f" can only be {digit}: {why}.",
                ]
                step = Step(
                    sentence("Naked single", words), candidates, {x: TARGET}, {x: candidates[x]}, {}
                )
                return Hint([step], x, digit)
        for name, unit in self.units.items():
            for single in subsets(candidates, name, unit, 1, hidden=True):
                (x,) = single.cells
                said = sentence(single.name, single.words(lambda x: self._name(x, TARGET)), ".")
                step = Step(said, candidates, {x: TARGET}, {x: single.digits}, {}, unit)
                return Hint([step], x, single.digits.bit_length())
        return None

    def _reveal(self, solutions: list[list[int]]) -> Hint:
        if len(solutions) > 1:
            raise PuzzleError(
                "no single, pair, triple or forcing chain applies, and the rows, columns and "
                "boxes allow several solutions"
            )
        x = min(self.open, key=lambda x: self.start[x].bit_count())
        digit = solutions[0][x]
        said = sentence(
            "Search needed",
            "No single, pair, triple or forcing chain leads to a digit. Search finds that ",
            [self._name(x, TARGET), f" is {digit}."],
        )
        return Hint([Step(said, self.start, {x: TARGET}, {x: 1 << digit - 1}, {})], x, digit)

    def _shortest_chain(self, candidates: list[int]) -> Chain | None:
        chains = (self._chain(candidates, x, a) for x in self.open for a in bits(candidates[x]))
        return min(filter(None, chains), key=lambda chain: len(chain.forced), default=None)

    def _chain(self, candidates: list[int], x: int, a: int) -> Chain | None:
        """Follows the naked singles from one digit, breadth first, as far as an empty cell."""
        self.poll()
        left, line = list(candidates), [x]
        left[x] = 1 << a
        causes: dict[int, list[int]] = {}
        for y in line:
            for z in self.peers[y]:
                if left[z] & left[y]:
                    left[z] ^= left[y]
                    causes.setdefault(z, []).append(y)
                    if left[z].bit_count() == 1:
                        line.append(z)
                    elif not left[z]:
                        needed = set(causes[z])
                        for cell in reversed(line):
                            if cell in needed:
                                needed.update(causes.get(cell, ()))
                        return Chain([(c, lowest(left[c])) for c in line if c in needed], z)
        return None

    def _name(self, x: int, role: int) -> Phrase:
        return Phrase(self.names[x], role)

    def _subset_step(self, candidates: list[int], subset: Subset) -> Step:
        def name(x: int) -> Phrase:
            return self._name(x, CAUSE if x in subset.cells else TARGET)

        so: Words = "those cells lose their other candidates"
        if not subset.hidden:
            verb = " loses " if len(subset.removes) == 1 else " lose "
            gone = digits_words(union(list(subset.removes.values())))
            so = [joined(map(name, subset.removes)), verb, gone]
        said = sentence(subset.name, subset.words(name), ", so ", so, ".")
        roles = dict.fromkeys(subset.removes, TARGET) | dict.fromkeys(subset.cells, CAUSE)
        shown = {x: candidates[x] & subset.digits for x in subset.cells}
        return Step(said, candidates, roles, shown, subset.removes, self.units[subset.unit])

    def _chain_step(self, candidates: list[int], chain: Chain) -> Step:
        (x, a), *rest = chain.forced
        forced = joined(
            (Phrase(f"{self.names[y]}\xa0=\xa0{b + 1}", CAUSE) for y, b in rest), most=12
        )
        said = sentence(
            "Forcing chain",
            ["If ", self._name(x, TARGET), f" were {a + 1}, that would force ", forced],
            [", and leave ", self._name(chain.emptied, 2), f" no digit. So it is not {a + 1}."],
        )
        roles = {y: CAUSE for y, _ in rest} | {chain.emptied: 2, x: TARGET}
        return Step(said, candidates, roles, {y: 1 << b for y, b in rest}, chain.removes)


def _without(candidates: Sequence[int], removes: Mapping[int, int]) -> list[int]:
    return [own & ~removes.get(x, 0) for x, own in enumerate(candidates)]
