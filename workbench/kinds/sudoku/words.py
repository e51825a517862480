"""Calls a removal what Sudoku players call it, on any grid of digits from 1 up."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.events import Event
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.sac import InTrial, Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.kinds.grid import GridBoard
from workbench.kinds.sudoku.patterns import Subset, digits_words, simplest_first
from workbench.trace.narration.speaker import Speaker, Vocabulary
from workbench.trace.narration.words import Sentence, Words, sentence


class PlayersWords(Vocabulary):
    variable = "cell"

    def __init__(self, board: GridBoard) -> None:
        # The hidden patterns hold only where every digit has to appear.
        full = (region for region in board.regions if len(region.cells) == len(board.symbols))
        self._units = [(region.name, board.variables(region.cells)) for region in full]

    def unit(self, variables: Iterable[int]) -> str:
        wanted = set(variables)
        return next((name for name, cells in self._units if set(cells) == wanted), "")

    def retold(self, say: Speaker, said: Sentence) -> Sentence:
        moment, reason, problem = say.moment, say.moment.reason, say.problem
        if moment.event is not Event.VALUES or len(moment.values_now) != 1:
            return said
        ((x, lost),) = moment.values_now.items()
        units = [(name, cells) for name, cells in self._units if x in cells]
        if not units or not say.state.domains[x] or isinstance(reason, InTrial):
            return said
        if isinstance(reason, Refuted):
            return said._replace(headline="Forcing chain")
        if isinstance(reason, HiddenSingle | HallSet):
            scope = set(map(problem.variable, problem.network.constraints[reason.unit].scope))
            units = [(name, cells) for name, cells in units if set(cells) == scope]

        def digits(y: int, mask: int) -> int:
            """With pencil marks, a digit's place in its domain is not the digit less one."""
            return mask_of(int(problem.values[y][a]) - 1 for a in bits(mask))

        gone, left = digits(x, lost), digits(x, say.state.domains[x])
        before = [0] * problem.size
        for y in {y for _, cells in units for y in cells}:
            before[y] = left | gone if y == x else digits(y, say.state.domains[y])
        if isinstance(reason, HiddenSingle):
            found = next((Subset(True, name, (x,), left, {x: gone}) for name, _ in units), None)
        elif gone & union([own for own in before if own.bit_count() == 1]):
            found = None  # a digit that is placed nearby needs no pattern
        else:
            covering = (s for s in simplest_first(before, units) if not gone & ~s.removes.get(x, 0))
            found = next(covering, None)

        if found and isinstance(reason, HiddenSingle | HallSet):
            loser: Words = "it" if found.cells == (x,) else say.name(x)
            words = [found.words(say.name), ", so ", loser, " loses ", digits_words(gone), "."]
            return sentence(found.name, words, tone="removal")
        if found:
            words = [said.phrases, " ", found.words(say.name), "."]
            return sentence(found.name, words, tone="removal")
        if left.bit_count() == 1:
            words = [said.phrases, " That leaves only ", say.choices(x, say.state.domains[x]), "."]
            return sentence("Naked single", words, tone="removal")
        return said
