"""On a Sudoku, calls a removal what its players call it."""

from __future__ import annotations

import re
from functools import lru_cache
from math import isqrt

from workbench.engine.constraints.units import union
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.sac import InTrial, Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.model.expression import Call, Var
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.sudoku_patterns import (
    Subset,
    digits_words,
    simplest_first,
    unit_words,
)
from workbench.trace.narration.words import Phrase, Sentence, Words, sentence

_UNIT = re.compile(r"(row|column|box)[1-9][0-9]?")


@lru_cache(maxsize=4)
def sudoku_units(problem: Problem) -> dict[str, tuple[int, ...]]:
    """The rows, columns and boxes by name, or nothing if the network is no Sudoku."""
    index = problem.network.index
    if "r1c1" not in index or (size := len(problem.values[index["r1c1"]])) > isqrt(problem.size):
        return {}
    digits = list(range(1, size + 1))
    units = {
        constraint.name: tuple(index[name] for name in constraint.scope)
        for constraint in problem.network.constraints
        if _UNIT.fullmatch(constraint.name)
        and constraint.expr == Call("alldifferent", tuple(map(Var, constraint.scope)))
        and len(constraint.scope) == size
        and all(
            len(own := problem.values[index[name]]) == size and list(own) == digits
            for name in constraint.scope
        )
    }
    return units if len(units) == 3 * size else {}


def in_players_words(say: Speaker, said: Sentence) -> Sentence:
    """``said`` is the level's own sentence, which stands where the removal has no name."""
    moment, reason = say.moment, say.moment.reason
    if moment.event is not Event.VALUES or len(moment.values_now) != 1:
        return said
    ((x, gone),) = moment.values_now.items()
    left = say.state.domains[x]
    units = [(name, cells) for name, cells in sudoku_units(say.problem).items() if x in cells]
    if not units or not left or isinstance(reason, InTrial):
        return said
    if isinstance(reason, Refuted):
        return said._replace(headline="Forcing chain")

    before = list(say.state.domains)
    before[x] |= gone
    if isinstance(reason, HiddenSingle | HallSet):
        name = say.problem.network.constraints[reason.unit].name
        units = [unit for unit in units if unit[0] == name]
    peers = [before[y] for _, cells in units for y in cells if before[y].bit_count() == 1]
    if isinstance(reason, HiddenSingle):
        found = next((Subset(True, name, (x,), left, {x: gone}) for name, _ in units), None)
    elif gone & union(peers):  # a digit that is placed nearby needs no pattern
        found = None
    else:
        covering = (s for s in simplest_first(before, units) if not gone & ~s.removes.get(x, 0))
        found = next(covering, None)

    if found and isinstance(reason, HiddenSingle | HallSet):
        loser: Words = "it" if found.cells == (x,) else say.name(x)
        words = [found.words(say.name), ", so ", loser, " loses ", digits_words(gone), "."]
        return sentence(found.name, words, tone="removal")
    if found:
        return sentence(found.name, said.phrases, " ", found.words(say.name), ".", tone="removal")
    phrases = [_spaced(span, [name for name, _ in units]) for span in said.phrases]
    if left.bit_count() == 1:
        words = [" That leaves only ", say.choices(x, left), "."]
        return sentence("Naked single", phrases, words, tone="removal")
    return said._replace(phrases=phrases)


def _spaced(span: Phrase, names: list[str]) -> Phrase:
    """``row1`` as a player says it."""
    text = _UNIT.sub(lambda m: unit_words(m[0]) if m[0] in names else m[0], span.text)
    return span._replace(text=text)
