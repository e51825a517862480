"""The constraints in force: those written, merged where asked, and those inferred since."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain

from workbench.engine.core.bits import bits
from workbench.engine.core.items import INFERRED, Arc, Item, arc
from workbench.engine.core.links import Link
from workbench.engine.core.state import State
from workbench.model.gc_pause import gc_paused


class InForce:
    """Each constraint as an item, a tag and its scope, in written order, inferred ones last."""

    def __init__(self, state: State) -> None:
        problem = self._problem = state.problem
        links = problem.links
        if state.merged:
            kept = {group[0].id for group in problem.groups.values()}
            links = [link for link in links if link.id in kept or len(link.scope) < 2]
        with gc_paused():
            self.constraints: list[Item] = [(link.id, *link.scope) for link in links]
        self.constraints += [
            (INFERRED, *scope)
            for scope in (*sorted(state.banned), *sorted(state.nogoods))
            if scope not in problem.groups
        ]

    @cached_property
    def on(self) -> list[list[Item]]:
        """For each variable, the constraints that mention it."""
        on: list[list[Item]] = [[] for _ in range(self._problem.size)]
        for constraint in self.constraints:
            for x in constraint[1:]:
                on[x].append(constraint)
        return on

    @cached_property
    def _arcs(self) -> list[list[Arc]]:
        with gc_paused():
            return [arcs_of(constraint) for constraint in self.constraints]

    def arcs(self) -> Iterator[Arc]:
        return chain.from_iterable(self._arcs)

    @cached_property
    def arcs_around(self) -> list[list[Arc]]:
        """For each variable, every arc of every constraint on it, its own included."""
        around: list[list[Arc]] = [[] for _ in range(self._problem.size)]
        for constraint, arcs in zip(self.constraints, self._arcs, strict=True):
            for x in constraint[1:]:
                around[x] += arcs
        return around


def arcs_of(constraint: Item) -> list[Arc]:
    if len(constraint) == 3:  # the commonest kind, without the calls
        tag, x, y = constraint
        return [Arc(constraint), Arc((tag, y, x))]
    tag, scope = constraint[0], constraint[1:]
    return [arc(tag, x, scope) for x in scope] if len(scope) > 1 else []


def arc_between(state: State, tail: int, head: int) -> Arc:
    """The arc of the first constraint written on the two, or else of their inferred relation."""
    written = state.problem.between(tail, head)
    return Arc((written[0].id if written else INFERRED, tail, head))


def same_constraint(one: Item, other: Item) -> bool:
    return one[0] == other[0] and (one[0] != INFERRED or sorted(one) == sorted(other))


def links_of(state: State, item: Item) -> Sequence[Link]:
    """The written constraints behind an arc: one, several if merged, none if inferred."""
    if item[0] == INFERRED:
        return ()
    if state.merged and len(item) > 2:
        return state.problem.groups[tuple(sorted(item[1:]))]
    return (state.problem.links[item[0]],)


def rows_of(state: State, item: Item) -> Mapping[int, int] | Sequence[int]:
    """For each value of a binary arc's tail, its partners."""
    tag, x, y = item
    if state.merged or (state.banned and state.is_tightened(x, y)):
        return state.relation(x, y)
    return state.problem.links[tag].rows(x)


def test_of(state: State, item: Item) -> Callable[[Sequence[int]], bool]:
    """Tests a tuple of value indices, in the order of the item's variables."""
    if len(item) == 3 and not state.spans:
        rows = rows_of(state, item)
        return lambda pair: bool(rows[pair[0]] >> pair[1] & 1)
    scope, values = item[1:], state.problem.values
    parts = [
        (link.test, [(values[x], scope.index(x)) for x in link.scope])
        for link in links_of(state, item)
    ]

    declared = sorted(range(len(scope)), key=scope.__getitem__)
    key = tuple(sorted(scope))
    removed = state.nogoods.get(key)
    if len(scope) == 2 and key in state.banned:
        removed = {(a, b) for a, row in enumerate(state.banned_rows(*key)) for b in bits(row)}

    def test(indices: Sequence[int]) -> bool:
        for allows, places in parts:
            if not allows([own[indices[place]] for own, place in places]):
                return False
        return not removed or tuple(indices[place] for place in declared) not in removed

    return test


def is_broken(state: State, constraint: Item) -> bool | None:
    """Whether the assignments break a constraint, or ``None`` while one is missing."""
    assigned = state.assigned
    if len(constraint) == 3 and not state.spans:
        a, b = assigned[constraint[1]], assigned[constraint[2]]
        return None if a < 0 or b < 0 else not rows_of(state, constraint)[a] >> b & 1
    indices = [assigned[x] for x in constraint[1:]]
    return None if -1 in indices else not test_of(state, constraint)(indices)
