"""The earlier facts that a removal by an arc or a triple rests on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, reduce
from itertools import product
from math import prod
from operator import and_

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits
from workbench.engine.core.items import Item
from workbench.trace.why.facts import Fact, Facts

MOST_TUPLES = 20_000

Options = list[Fact | None]


def covering(choices: Iterable[Options]) -> list[Fact] | None:
    """One fact from each choice, reusing what it can. ``None`` if some choice has no fact."""
    options = [sorted(fact for fact in choice if fact) for choice in choices]
    if not all(options):
        return None
    picked: dict[Fact, None] = {}
    for choice in sorted(options, key=len):
        if picked.keys().isdisjoint(choice):
            picked[choice[0]] = None
    return sorted(picked)


def of_arc(facts: Facts, item: Item, a: int) -> list[Fact] | None:
    """Each support that the written constraint gives the value is gone, for a reason."""
    state, scope = facts.state, item[1:]
    problem = state.problem
    sizes = [len(problem.values[y]) for y in scope[1:]]
    if problem.wide.intersection(scope) or prod(sizes) > MOST_TUPLES:
        return None
    links = links_of(state, item)
    if len(scope) == 2:
        x, y = scope
        partners = reduce(and_, (link.rows(x)[a] for link in links), problem.full[y])
        facts.poll()
        return covering(
            [facts.excluded(y, b), facts.tuple_of(scope, (a, b))] for b in bits(partners)
        )
    gone = cache(facts.excluded)

    def supports() -> Iterator[Options]:
        for values in product((a,), *map(range, sizes)):
            facts.poll()
            chosen = dict(zip(scope, values, strict=True))
            if all(link.allows([chosen[x] for x in link.scope]) for link in links):
                yield [*(gone(y, chosen[y]) for y in scope[1:]), facts.tuple_of(scope, values)]

    return covering(supports())


def of_triple(facts: Facts, item: Item, pair: tuple[int, ...]) -> list[Fact] | None:
    (_, u, v, w), (a, b), state = item, pair, facts.state
    both = state.written_relation(u, w)[a] & state.written_relation(v, w)[b]
    return covering(
        [facts.excluded(w, c), facts.tuple_of((u, w), (a, c)), facts.tuple_of((v, w), (b, c))]
        for c in range(len(state.problem.values[w]))
        if both >> c & 1
    )


def of_partnerless(facts: Facts, x: int, a: int, y: int) -> list[Fact] | None:
    partners = bits(facts.state.written_relation(x, y)[a])
    return covering([facts.excluded(y, b), facts.tuple_of((x, y), (a, b))] for b in partners)


def of_empty_relation(facts: Facts, scope: tuple[int, ...]) -> list[Fact] | None:
    problem = facts.state.problem
    sizes = [len(problem.values[x]) for x in scope]
    if prod(sizes) > MOST_TUPLES:
        return None
    links = problem.groups.get(scope, [])
    return covering(
        [*map(facts.excluded, scope, values), facts.tuple_of(scope, values)]
        for values in product(*map(range, sizes))
        if all(link.allows([values[scope.index(x)] for x in link.scope]) for link in links)
    )
