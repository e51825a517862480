"""Calls a removal what someone with a pencil would call it."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.outcome import is_solved
from workbench.kinds.logic.marks import Mark, clues_at, placed, square, square_before
from workbench.kinds.logic.reading import LogicBoard
from workbench.trace.narration.speaker import Speaker, Vocabulary
from workbench.trace.narration.words import Sentence, Words, joined, sentence
from workbench.trace.record.cursor import Cursor

CARRIED, ONE_TICK, LAST_BLANK = "Tick carried", "One tick to a row", "Last blank"
COPIED = "Cross copied"


class PencilWords(Vocabulary):
    def __init__(self, board: LogicBoard) -> None:
        self._board = board

    def _category(self, group: int) -> str:
        return self._board.puzzle.categories[group + 1].name

    def unit(self, variables: Iterable[int]) -> str:
        wanted, groups = set(variables), enumerate(self._board.groups)
        return next(
            (f"the {self._category(g)} category" for g, own in groups if {*own} == wanted), ""
        )

    def rule(self, constraint: int) -> str:
        numbered = enumerate(self._board.listed, 1)
        return next((f"clue {n}" for n, each in numbered if each.constraint == constraint), "")

    def idea(self, say: Speaker, among: set[int]) -> str:
        moment, ideas = say.moment, set()
        if not (moment.move and moment.in_shortcut):
            return ""
        cursor = Cursor(moment.record, moment.problem, moment.plan)
        for step in moment.move.pairs:
            if named := self._pair(Speaker(cursor.seek(step))):
                ideas.add(named.headline)
        return next((idea for idea in (CARRIED, LAST_BLANK) if idea in ideas), "")

    def retold(self, say: Speaker, said: Sentence) -> Sentence:
        moment, board = say.moment, self._board
        if moment.event in (Event.VERDICT, Event.SOLUTION) and not moment.wipeout:
            answer = board.answer(placed(board, say.state)) if is_solved(say.state) else ""
            return _with(said, answer)
        if moment.event is Event.PAIRS and moment.on_triple:
            named = self._pair(say) if moment.reason is None else None
            return _with(named or said, self._outcome(say))
        if moment.event is Event.VALUES and moment.reason is None and moment.on_arc:
            x = moment.focus[1]
            is_key = moment.in_shortcut and moment.move and moment.move.key == moment.index
            if is_key:
                return said
            named = self._values(say) if len(moment.focus) == 3 else None
            said = named or _with(said, self._cited(say))
            if x in board.group_of and say.state.size(x) == 1 and said.headline != LAST_BLANK:
                place = board.place(bits(say.state.domains[x])[0])
                return _with(said, f"Its last blank, {place}, is a tick.")
            return said
        return _with(said, self._cited(say)) if said.tone in ("removal", "bad") else said

    def _cited(self, say: Speaker) -> str:
        numbers, listing = clues_at(self._board, say.moment), self._board.listed
        if len(numbers) == 1 and not say.moment.on_triple and listing[numbers[0]].clue:
            return f"“{listing[numbers[0]].words}”"
        return ""

    def _source(self, say: Speaker, x: int, y: int) -> str:
        used = (
            i for i in clues_at(self._board, say.moment) if self._board.listed[i].scope == {x, y}
        )
        return next((f" (clue {i + 1})" for i in used), "")

    def _pair(self, say: Speaker) -> Sentence | None:
        board, state, (_, u, v, w) = self._board, say.state, say.moment.focus
        group, at = board.group_of, dict(zip((u, v), say.moment.pairs_now[0], strict=True))
        pair = joined(
            (say.choice(x, at[x]) for x in sorted(at, key=say.moment.roles.__getitem__)), " with "
        )
        opening: Words = [pair, " leaves ", say.name(w), " no value: "]
        for x, y in ((u, v), (v, u)):
            why: Words
            if x in group and y in board.duals and board.square(y, at[y]) == (w, at[x]):
                why = [say.name(x), " and ", say.name(w), f" can’t share {board.place(at[x])}."]
                return sentence(COPIED, opening, why, tone="removal")
            if x not in group or y not in group:
                continue
            if board.duals.get(w) == (group[y], at[x]) and group[x] != group[y]:
                left = bits(state.relation(x, w)[at[x]] & state.domains[w])
                if [board.groups[group[y]][c] for c in left] == [y]:
                    why = ["in ", board.place(at[x]), ", only ", say.name(y), " is left for "]
                    return sentence(LAST_BLANK, opening, why, say.name(x), ".", tone="removal")
            if w not in group or square(state, x, w).mark is not Mark.TICK:
                continue
            why = [say.name(x), " goes with ", say.name(w), self._source(say, x, w)]
            other, source = square(state, y, w).mark, self._source(say, y, w)
            if at[x] == at[y] and group[y] == group[w]:
                why = [why, ", so not with ", say.name(y), "."]
            elif at[x] == at[y] and other is Mark.CROSS:
                why = [why, ", and ", say.name(y), f" doesn’t{source}."]
            elif at[x] == at[y]:
                why = [why, ", which can’t share ", board.place(at[x]), " with ", say.name(y), "."]
            elif other is Mark.TICK:
                why = [why, ", and so does ", say.name(y), f"{source}."]
            else:
                continue
            across = len({group[u], group[v], group[w]}) == 3
            return sentence(CARRIED if across else ONE_TICK, opening, why, tone="removal")
        return None

    def _outcome(self, say: Speaker) -> str:
        """What the step's pairs come to in their square."""
        group, (u, v) = self._board.group_of, say.moment.focus[1:3]
        if u not in group or v not in group or group[u] == group[v]:
            return ""
        now, before = square(say.state, u, v), square_before(say.moment, u, v)
        if now.mark is not before.mark:
            return f"That makes a {now.mark.name.lower()}."
        return ""

    def _values(self, say: Speaker) -> Sentence | None:
        board, state, (_, x, y) = self._board, say.state, say.moment.focus
        gone = say.moment.values_now.get(x, 0)
        written = state.written_relation(x, y)
        if not gone or clues_at(board, say.moment):
            return None
        if any(written[a] & state.domains[y] for a in bits(gone)):
            return None  # removed pairs had a hand in it
        ending: Words = [
            ", so ",
            say.choices(x, gone),
            " goes." if len(bits(gone)) == 1 else " go.",
        ]
        item, dual = (y, x) if x in board.duals else (x, y)
        if dual in board.duals and board.duals[dual][0] == board.group_of.get(item):
            group, a = board.duals[dual]
            place, name = board.place(a), say.name(item)
            if dual == y and not gone >> a & 1:
                why: Words = ["Under ", self._category(group), ", only ", name]
                return sentence(LAST_BLANK, why, f" is left for {place}", ending, tone="removal")
            if dual == x and state.domains[item] >> a & 1:
                return sentence(ONE_TICK, name, f" goes with {place}", ending, tone="removal")
            why = [name, f" doesn’t go with {place}"]
            why = why if dual == x else [say.name(dual), " can’t be ", name]
            return sentence(COPIED, why, ending, tone="removal")
        if x in board.group_of and board.group_of[x] == board.group_of.get(y):
            place = board.place(bits(gone)[0])
            return sentence(ONE_TICK, say.name(y), f" goes with {place}", ending, tone="removal")
        return None


def _with(said: Sentence, more: str) -> Sentence:
    if not (more and said.phrases):
        return said
    return sentence(said.headline, said.phrases, f" {more}", tone=said.tone)
