"""Why one revision keeps or removes a value or a pair, read from the state before it."""

from __future__ import annotations

from workbench.engine.constraints.in_force import links_of
from workbench.engine.constraints.supports import first_supports
from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.driver import Poll
from workbench.engine.core.items import TRIPLE, Item
from workbench.engine.core.state import State
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.model.expression import Table
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.speaker import LONGEST_CITED
from workbench.trace.narration.words import constraint_text, item_words, listed, values

# A value (a,) of an arc's tail, or a pair (a, b) of a triple's relation.
Candidate = tuple[int, ...]
Supports = dict[Candidate, tuple[int, ...] | None]

# The levels whose every step is a plain revise or revise-3.
PRACTISED = [name for name, level in LEVELS.items() if level.practised]


def nearest_practised(levels: tuple[str, ...]) -> str:
    return next((level for level in reversed(levels) if level in PRACTISED), AC3.name)


def supports_of(state: State, item: Item, poll: Poll = lambda: None) -> Supports:
    """Each candidate that is left, with its first support."""
    if item[0] != TRIPLE:
        return {(a,): support for a, support in first_supports(state, item, poll)}
    _, u, v, w = item
    uv, uw, vw = state.relation(u, v), state.relation(u, w), state.relation(v, w)
    return {
        (a, b): (lowest(both),) if (both := uw[a] & vw[b] & state.domains[w]) else None
        for a in bits(state.domains[u])
        for b in bits(uv[a] & state.domains[v])
    }


def item_text(state: State, item: Item) -> str:
    """Two arcs on the same variables are told apart by their constraints."""
    text = plain_text(item_words(state.problem, item))
    if item[0] < 0 or state.merged or len(state.problem.groups[tuple(sorted(item[1:]))]) < 2:
        return text
    return f"{text} ({state.problem.links[item[0]].written.name or cited(state, item)})"


def is_tabled(state: State, item: Item) -> bool:
    """Whether an arc's relation is better shown than quoted."""
    tables = any(isinstance(link.expr, Table) for link in links_of(state, item))
    return len(item) == 3 and (tables or state.is_tightened(*item[1:]))


def cited(state: State, item: Item) -> str:
    text, names = constraint_text(state, item), [state.problem.names[x] for x in item[1:]]
    if len(item) == 3 and state.is_tightened(*item[1:]):
        return f"R({', '.join(names)})"
    return text if len(text) <= LONGEST_CITED else f"the constraint on {listed(names)}"


def choices(state: State, variables: Item, indices: tuple[int, ...], last: str = " with ") -> str:
    problem = state.problem
    pairs = zip(variables, indices, strict=False)
    return listed((f"{problem.names[x]} = {problem.values[x][a]}" for x, a in pairs), last)


def reason(state: State, item: Item, candidate: Candidate, support: tuple[int, ...] | None) -> str:
    problem, subject = state.problem, choices(state, item[1:], candidate)
    if item[0] == TRIPLE:
        w = item[3]
        if support:
            return f"{subject} stays: {choices(state, (w,), support)} suits both."
        sides = [
            f"{choices(state, (x,), (a,))} allows "
            + (values(problem, w, state.relation(x, w)[a] & state.domains[w]) or "none")
            for x, a in zip(item[1:3], candidate, strict=True)
        ]
        return f"{subject} goes: of {problem.names[w]}’s values, {sides[0]}, but {sides[1]}."
    rule = cited(state, item)
    if support:
        return f"{subject} stays: {choices(state, item[2:], support)} supports it under {rule}."
    if len(item) > 3:
        others = listed(problem.names[y] for y in item[2:])
        return f"{subject} goes: no values left to {others} satisfy {rule} with it."
    other, left = problem.names[item[2]], values(problem, item[2], state.domains[item[2]], ", ")
    return f"{subject} goes: no value left to {other} ({left}) supports it under {rule}."
