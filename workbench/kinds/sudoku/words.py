"""Calls a removal what Sudoku players call it, on any grid of digits from 1 up."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from workbench.engine.constraints.in_force import links_of
from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.events import Event
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.sac import InTrial, Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.kinds.grid import GridBoard
from workbench.kinds.sudoku.patterns import Subset, digits_words, simplest_first
from workbench.model.expression import Call
from workbench.trace.narration.speaker import Speaker, Vocabulary
from workbench.trace.narration.words import Sentence, Words, sentence

Units = Sequence[tuple[str, Sequence[int]]]


def _digits(say: Speaker, x: int, mask: int) -> int:
    """With pencil marks, a digit's place in its domain is not the digit less one."""
    return mask_of(int(say.problem.values[x][a]) - 1 for a in bits(mask))


def _before(say: Speaker, units: Units) -> list[int]:
    """The digits that the units' cells had before this step."""
    before = [0] * say.problem.size
    for x in {x for _, cells in units for x in cells}:
        before[x] = _digits(say, x, say.state.domains[x] | say.moment.values_now.get(x, 0))
    return before


def _removing(before: list[int], units: Units, x: int, gone: int) -> Iterator[Subset]:
    return (s for s in simplest_first(before, units) if not gone & ~s.removes.get(x, 0))


def _only_differ(say: Speaker) -> bool:
    links = links_of(say.state, say.moment.focus)
    return all(isinstance(link.expr, Call) and link.expr.op == "!=" for link in links)


class PlayersWords(Vocabulary):
    variable = "cell"

    def __init__(self, board: GridBoard) -> None:
        # The hidden patterns hold only where every digit has to appear.
        full = (region for region in board.regions if len(region.cells) == len(board.symbols))
        self._units = [(region.name, board.variables(region.cells)) for region in full]
        self._regions = [(one.name, set(board.variables(one.cells))) for one in board.regions]
        self._rules = board.rule_of
        if board.queens:
            self.variable, self._units, self._regions = "row", [], []

    def rule(self, constraint: int) -> str:
        return self._rules[constraint].name if constraint in self._rules else ""

    def unit(self, variables: Iterable[int]) -> str:
        wanted = set(variables)
        return next((name for name, cells in self._regions if cells == wanted), "")

    def shared(self, variables: Iterable[int]) -> str:
        wanted = set(variables)
        return next((name for name, cells in self._regions if wanted <= cells), "")

    def idea(self, say: Speaker, among: set[int]) -> str:
        if len(say.moment.values_now) != 1:
            return ""
        ((x, lost),) = say.moment.values_now.items()
        units = [(name, cells) for name, cells in self._units if x in cells]
        patterns = _removing(_before(say, units), units, x, _digits(say, x, lost))
        # A hidden pattern rests on the whole unit, so it is never the idea of a few cells.
        return next((s.name for s in patterns if not s.hidden and {*s.cells} <= among), "")

    def retold(self, say: Speaker, said: Sentence) -> Sentence:
        moment, reason, problem = say.moment, say.moment.reason, say.problem
        if moment.event is not Event.VALUES or len(moment.values_now) != 1:
            return said
        if moment.in_shortcut and moment.move and moment.move.key == moment.index:
            return said  # its move has its own reason, and its own name
        ((x, lost),) = moment.values_now.items()
        units = [(name, cells) for name, cells in self._units if x in cells]
        if not units or not say.state.domains[x] or isinstance(reason, InTrial):
            return said
        if isinstance(reason, Refuted):
            return said._replace(headline="Forcing chain")
        if isinstance(reason, HiddenSingle | HallSet):
            scope = set(map(problem.variable, problem.network.constraints[reason.unit].scope))
            units = [(name, cells) for name, cells in units if set(cells) == scope]

        gone, left = _digits(say, x, lost), _digits(say, x, say.state.domains[x])
        before = _before(say, units)
        if isinstance(reason, HiddenSingle):
            found = next((Subset(True, name, (x,), left, {x: gone}) for name, _ in units), None)
        elif gone & union([own for own in before if own.bit_count() == 1]):
            found = None  # a digit that is placed nearby needs no pattern
        else:
            found = next(_removing(before, units, x, gone), None)

        # A cage or a line that took the digit is the reason, even where a pattern would do too.
        cited = not moment.on_arc or _only_differ(say)
        if found and isinstance(reason, HiddenSingle | HallSet):
            loser: Words = "it" if found.cells == (x,) else say.name(x)
            words = [found.words(say.name), ", so ", loser, " loses ", digits_words(gone), "."]
            return sentence(found.name, words, tone="removal")
        if found and cited:
            words = [said.phrases, " ", found.words(say.name), "."]
            return sentence(found.name, words, tone="removal")
        if left.bit_count() == 1:
            words = [said.phrases, " That leaves only ", say.choices(x, say.state.domains[x]), "."]
            return sentence("Naked single", words, tone="removal")
        return said
