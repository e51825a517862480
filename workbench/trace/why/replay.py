"""Finds what a revision of any level needed, by running it again with less to go on."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from workbench.engine.analysis.deadline import within
from workbench.engine.analysis.minimal import minimal
from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Driver, Stopped
from workbench.engine.core.items import Item
from workbench.engine.core.state import State
from workbench.engine.core.store import Store
from workbench.engine.levels.base import Level
from workbench.model.plan import Plan
from workbench.trace.why.facts import Fact, Facts

# Past these, every fact that might have mattered is cited.
MOST_FACTS = 2000
SECONDS = 0.6


def facts_about(facts: Facts, variables: Collection[int]) -> list[Fact]:
    """All that has happened to these variables and to the relations among them, in order."""
    state, found = facts.state, set()
    for x in variables:
        if x in state.spans:
            found.add(facts.narrowed(x))
        gone = bits(state.problem.full[x] ^ state.domains[x])
        found.update(facts.excluded(x, a) for a in gone[:MOST_FACTS])
    for scope, values in _removed_tuples(state, set(variables)):
        if len(found) > MOST_FACTS:
            break
        found.add(facts.tuple_of(scope, values))
    return sorted(fact for fact in found if fact)


def _removed_tuples(
    state: State, among: set[int]
) -> Iterable[tuple[tuple[int, ...], tuple[int, ...]]]:
    for pair in filter(among.issuperset, state.banned):
        for a, row in enumerate(state.banned_rows(*pair)):
            yield from ((pair, (a, b)) for b in bits(row))
    for scope in filter(among.issuperset, state.nogoods):
        yield from ((scope, values) for values in state.nogoods[scope])


def store_with(state: State, facts: Iterable[Fact]) -> Store:
    """The declared network, with only these of the state's facts."""
    store = Store(state.problem)
    store.merged = state.merged
    for fact in facts:
        x = fact.variables[0]
        if x in state.spans:
            store.keep_within(x, state.spans[x])
        elif fact.kind == "chosen" and state.assigned[x] >= 0:
            store.keep_value(x, state.assigned[x])
        elif fact.kind == "chosen":
            store.keep_only(x, ~state.aside[x])
        elif len(fact.variables) > 1 or store.domains[x] >> fact.values[0] & 1:
            store.remove_tuple(fact.variables, fact.values)
    store.wipeout = None
    return store


def is_removed(state: State, fact: Fact) -> bool:
    if len(fact.variables) == 1:
        return not state.domains[fact.variables[0]] >> fact.values[0] & 1
    if len(fact.variables) == 2:
        return bool(state.banned_rows(*fact.variables)[fact.values[0]] >> fact.values[1] & 1)
    return fact.values in state.nogoods.get(fact.variables, ())


def needed_by(
    facts: Facts, plan: Plan, level: type[Level], item: Item, fact: Fact, named: Collection[int]
) -> list[Fact] | None:
    """``None`` if the revision alone doesn't give the fact, as where a level keeps tables.

    Facts about the variables ``named`` in its sentence are preferred, so the two tell one story.
    """
    state = facts.state
    candidates = facts_about(facts, item[1:] if level.local else range(state.problem.size))
    candidates.sort(key=lambda f: (f.variables[0] not in named, f.variables == fact.variables))
    poll = within(SECONDS, facts.poll, Stopped)

    def enough(kept: list[Fact]) -> bool:
        poll()
        store = store_with(state, kept)
        level(Driver(store, plan, poll)).revise(item)
        return is_removed(store, fact)

    try:
        return sorted(minimal(candidates, enough)) if enough(candidates) else None
    except Stopped:
        return sorted(candidates)
