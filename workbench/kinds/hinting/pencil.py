"""Ticks and crosses between the items of a logic grid, which say nothing of their places."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, permutations

from workbench.kinds.hinting.patterns import Masks
from workbench.kinds.hinting.rules import Rules
from workbench.kinds.hinting.steps import CARRIED, CAUSE, EVERY, LAST_BLANK, TARGET, Step, title_of
from workbench.kinds.logic.marks import Mark, square
from workbench.trace.narration.words import Words, listed, sentence


def squares(rules: Rules, left: Masks) -> Iterator[Step]:
    if not (board := rules.logic):
        return
    rules.store.domains[:] = left
    group, marks = board.group_of, {}
    for u, v in combinations(group, 2):
        marks[u, v] = marks[v, u] = square(rules.store, u, v).mark

    def name(x: int, role: int = TARGET) -> Words:
        return rules.names([x], role)

    def step(technique: str, u: int, v: int, tick: bool, causes: list[int], why: Words) -> Step:
        pairs = tuple(((u, a), (v, a)) for a in range(board.size))
        so = [" So ", name(u), " goes with " if tick else " doesn’t go with ", name(v), "."]
        return Step(
            technique,
            sentence(title_of(technique), why, so),
            listed(board.names[x] for x in (u, v)),
            (u, v, *causes),
            dict.fromkeys(causes, CAUSE) | {u: TARGET, v: TARGET},
            crosses=() if tick else pairs,
            ticks=pairs if tick else (),
            rests=dict.fromkeys((u, v, *causes), EVERY),
        )

    blanks = [(u, v) for (u, v), mark in marks.items() if mark is Mark.BLANK]
    for u, v in blanks:
        others = [w for w in board.groups[group[v]] if w != v]
        if group[u] != group[v] and all(marks[u, w] is Mark.CROSS for w in others):
            why = [name(u), " can’t go with ", rules.names(others, CAUSE), "."]
            yield step(LAST_BLANK, u, v, True, others, why)
    for u, w in permutations(group, 2):
        for v in group if marks[u, w] is Mark.TICK else ():
            if v not in (u, w) and marks[u, v] is Mark.BLANK and marks[w, v] is not Mark.BLANK:
                tick = marks[w, v] is Mark.TICK
                which = ", which goes with " if tick else ", which doesn’t go with "
                why = [name(u), " goes with ", name(w, CAUSE), which, name(v), "."]
                yield step(CARRIED, u, v, tick, [w], why)
