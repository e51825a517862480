"""Says why a word goes as a solver would: by the letter that it puts at a crossing."""

from __future__ import annotations

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.kinds.crossword.board import CrosswordBoard
from workbench.trace.narration.speaker import Speaker, Vocabulary
from workbench.trace.narration.words import Phrase, Sentence, listed, sentence, values
from workbench.trace.record.faults import rules_in_play


def ordinal(number: int) -> str:
    ending = "th" if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


class CrosswordWords(Vocabulary):
    variable = "slot"

    def __init__(self, board: CrosswordBoard) -> None:
        self._board = board
        named = zip(board.names, board.slots, strict=True)
        self._titles = {name: slot.title for name, slot in named if name == slot.name}

    def called(self, name: str) -> str:
        return self._titles.get(name, name)

    def rule(self, constraint: int) -> str:
        if not (crossing := self._board.crossings.get(constraint)):
            return "“no word twice”" if constraint in self._board.no_repeats else ""
        slots = self._board.slots
        return f"the crossing of {slots[crossing.across].title} and {slots[crossing.down].title}"

    def retold(self, say: Speaker, said: Sentence) -> Sentence:
        moment, board = say.moment, self._board
        if moment.event is not Event.VALUES or moment.reason is not None or moment.in_shortcut:
            return said
        if not (moment.on_arc and moment.arc.is_binary) or len(links := rules_in_play(moment)) != 1:
            return said
        if not (crossing := board.crossing_of(links[0].expr)):
            return said
        x, y = moment.arc.tail, moment.arc.head
        own, other = crossing.across_place, crossing.down_place
        if board.slot_of[x].down:
            own, other = other, own
        gone, words = moment.values_now[x], say.problem.values
        needed = {str(words[x][a])[own] for a in bits(gone)}
        if needed & {str(words[y][b])[other] for b in bits(say.state.domains[y])}:
            return said  # the letter is there, and it is the pairs that were removed
        mine, theirs = (Phrase(board.slot_of[z].title, moment.roles.get(z)) for z in (x, y))
        return sentence(
            "No word crosses",
            [mine, " loses ", Phrase(values(say.problem, x, gone), mine.role)],
            [": no word left for ", theirs, " has ", listed(sorted(needed), " or ", 26)],
            f" as its {ordinal(other + 1)} letter.",
            tone="removal",
        )
