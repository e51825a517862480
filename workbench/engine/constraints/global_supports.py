"""Puts a global constraint's own filtering and reasons to work on an arc."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.items import Item
from workbench.engine.core.links import Link
from workbench.engine.core.state import State
from workbench.model.expression import Var
from workbench.model.language import pretty, write_expr

# Each variable's value indices.
_Live = Mapping[int, Sequence[int]]


class GlobalTuples:
    """The tuples that the filtering leaves, in order. ``scope`` starts with the arc's tail.

    Checks are counted up to the first support, so it is not enough to know that there is one.
    """

    def __init__(
        self, state: State, link: Link, scope: Sequence[int], poll: Callable[[], None]
    ) -> None:
        self._link, self._scope, self._poll = link, scope, poll
        self._live = self._narrowed({x: bits(state.domains[x]) for x in scope})

    def starting(self, a: int) -> Iterator[tuple[int, ...]]:
        scope = self._scope
        stack = [(self._live, 0, a)] if self._live and a in self._live[scope[0]] else []
        while stack:
            before, depth, b = stack.pop()
            x = scope[depth]
            if depth == len(scope) - 1:
                yield (*(before[y][0] for y in scope[:-1]), b)
            elif live := before if len(before[x]) == 1 else self._narrowed({**before, x: [b]}):
                stack += [(live, depth + 1, c) for c in reversed(live[scope[depth + 1]])]

    def _narrowed(self, live: _Live) -> _Live | None:
        self._poll()
        link, options = self._link, _options(self._link, live)
        assert link.whole and link.arguments
        if not all(options) or not all(supported := link.whole.supports(options)):
            return None
        left = dict(live)
        for (x, values), kept in zip(link.arguments, supported, strict=True):
            if x is not None:
                left[x] = [a for a in left[x] if values[a] in kept]
        return left if all(left.values()) else None


def filtered_out(state: State, item: Item) -> int | None:
    """The tail's values with no support, where one call of a constraint's filtering says which."""
    links = links_of(state, item)
    if len(links) != 1 or state.nogoods or not (link := links[0]).has_filtering:
        return None
    assert link.whole and link.arguments
    variables, tail = [x for x, _ in link.arguments], item[1]
    if len(variables) - variables.count(None) > len(link.scope):
        return None
    live = {x: bits(state.domains[x]) for x in link.scope}
    options, place = _options(link, live), variables.index(tail)
    kept = link.whole.supports(options)[place] if all(options) else ()
    return mask_of(a for a in live[tail] if link.arguments[place][1][a] not in kept)


def own_reason(state: State, item: Item, gone: int) -> str:
    """The constraint's words for why the arc's tail has lost these values, if it has any."""
    links, key = links_of(state, item), tuple(sorted(item[1:]))
    if len(links) != 1 or key in state.banned or key in state.nogoods:
        return ""
    link, tail = links[0], Var(state.problem.names[item[1]])
    if not (link.whole and link.arguments and tail in link.whole.args):
        return ""
    live = {x: bits(gone if x == item[1] else state.domains[x]) for x in link.scope}
    options, place = _options(link, live), link.whole.args.index(tail)
    # With a variable in two arguments, the arguments' options may not show the reason.
    if sum(x is not None for x, _ in link.arguments) > len(link.scope) or not all(options):
        return ""
    names = [pretty(write_expr(arg)) for arg in link.whole.args]
    return link.whole.explain(names, options, place)


def _options(link: Link, live: _Live) -> list[list[Any]]:
    columns = (
        values if x is None else dict.fromkeys([values[a] for a in live[x]])
        for x, values in link.arguments or ()
    )
    return [[value for value in column if value is not None] for column in columns]
