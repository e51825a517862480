"""Ticks and crosses between the items of a logic grid, which say nothing of their places."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations

from workbench.engine.core.bits import bits, lowest, mask_of
from workbench.kinds.hinting.patterns import Masks, losses
from workbench.kinds.hinting.rules import Rules
from workbench.kinds.hinting.steps import (
    CARRIED,
    CAUSE,
    CLUE,
    EVERY,
    LAST_BLANK,
    TARGET,
    Step,
    title_of,
)
from workbench.kinds.logic.marks import Mark, square
from workbench.trace.narration.words import Words, listed, sentence


def clues(rules: Rules, left: Masks, blank: bool) -> Iterator[Step]:
    """The marks that a clue states outright. Unless the grid is ``blank``, the help shows them."""
    if not (board := rules.logic):
        return
    for number, each in enumerate(board.listed, 1):
        scope, written = (
            tuple(sorted(each.scope)),
            rules.problem.network.constraints[each.constraint],
        )
        links = [link for link in rules.problem.groups.get(scope, ()) if link.written is written]
        if not links or not each.scope <= board.group_of.keys():
            continue
        u, v = scope[0], scope[-1]
        roles, name = dict.fromkeys(scope, TARGET), rules.names([u], TARGET)
        step = Step(CLUE, sentence(""), f"clue {number}", scope, roles, {}, (), (each.constraint,))
        so: Words
        if len(scope) == 1:
            allowed = mask_of(a for a in bits(rules.start[u]) if links[0].allows((a,)))
            if not (gone := left[u] & ~allowed):
                continue
            if allowed.bit_count() == 1:
                step = replace(step, places={u: lowest(allowed)})
                so = [name, f" goes with {rules.values(u, allowed)}"]
            else:
                step, so = replace(step, removes={u: gone}), losses(rules, {u: gone}, left)
        elif blank and len(scope) == 2 and board.group_of[u] != board.group_of[v]:
            rows = [links[0].rows(u)[a] for a in range(board.size)]
            pairs = tuple(((u, a), (v, a)) for a in range(board.size))
            if scope in rules.noted or left[u].bit_count() == left[v].bit_count() == 1:
                continue
            if not any(row & ~(1 << a) for a, row in enumerate(rows)):
                step, verb = replace(step, ticks=pairs), " goes with "
            elif not any(row >> a & 1 for a, row in enumerate(rows)):
                step, verb = replace(step, crosses=pairs), " doesn’t go with "
            else:
                continue
            so = [name, verb, rules.names([v], TARGET)]
        else:
            continue
        yield replace(step, said=sentence(f"Clue {number}", f"“{each.words}” So ", so, "."))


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
