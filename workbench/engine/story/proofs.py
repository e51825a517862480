"""Finds the fewest pairs that cost a value its last partner.

A pair that leaves w no value rests on one pair for each value of w. Pairs are removed cheapest
first, as in Dijkstra's algorithm, where the cost of a pair is all the pairs that it rests on.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from math import inf
from typing import NamedTuple

from workbench.engine.core.state import State
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_STORY_PAIRS

# Removals, each by its place in their order. As masks, these would take quadratic memory.
Cone = frozenset[int]
NOTHING: Cone = frozenset()
_MANY_PAIRS = 30_000


class Pair(NamedTuple):
    """u = a with v = b leaves w no value."""

    u: int
    a: int
    v: int
    b: int
    w: int


class Proof(NamedTuple):
    """Once the pairs have gone, in this order, x = a has no partner in y."""

    x: int
    a: int
    y: int
    pairs: list[Pair]


Choice = tuple[int, int]


class Loss(NamedTuple):
    """A value or a pair that leaves w no value. ``cone`` is it and all that it rests on."""

    choices: tuple[Choice, ...]
    w: int
    cone: Cone


def _members(mask: int) -> Iterator[int]:
    while mask:
        low = mask & -mask
        yield low.bit_length() - 1
        mask ^= low


class Partners:
    """Every relation of an arc-consistent state, as one row of bits for each candidate.

    A candidate is a value of a variable that has several. A variable with one value suits all.
    """

    def __init__(self, state: State, poll: Callable[[], None]) -> None:
        self._state, self._poll = state, poll
        problem = state.problem
        self._first: dict[int, int] = {}
        self._owner: list[int] = []
        neighbours: dict[int, set[int]] = {}
        for scope in (*problem.groups, *state.banned):
            if len(scope) == 2 and all(state.size(x) > 1 for x in scope):
                neighbours.setdefault(scope[0], set()).add(scope[1])
                neighbours.setdefault(scope[1], set()).add(scope[0])
        for x in sorted(neighbours):
            self._first[x] = len(self._owner)
            self._owner += [x] * len(problem.values[x])
        self._of = {x: problem.full[x] << first for x, first in self._first.items()}
        live = self._live()
        self._rows = [live & ~self._of[x] for x in self._owner]
        for x, others in neighbours.items():
            poll()
            for y in others:
                for a, row in enumerate(state.relation(x, y), self._first[x]):
                    self._rows[a] &= ~((problem.full[y] ^ row) << self._first[y])
        settled = sum(mask.bit_count() for x, mask in enumerate(state.domains) if x not in self._of)
        self._start = self._rows[:], live, settled

    def _live(self) -> int:
        return sum(self._state.domains[x] << first for x, first in self._first.items())

    def forget(self, pair: Pair) -> None:
        """Follows the state, which has lost this pair. Its domains are followed unasked."""
        i, j = self._places(pair)
        self._rows[i] &= ~(1 << j)
        self._rows[j] &= ~(1 << i)

    def shortest_proofs(self) -> list[Proof]:
        """Those with the fewest pairs. There are none once strong path consistency holds."""
        live = self._live()
        rows = [row & live for row in self._rows]
        found = self._unsuited(rows, live)
        unsuited = list(islice(found, _MANY_PAIRS))
        if len(unsuited) == _MANY_PAIRS:
            # Weighing so many takes long, and it is quick to see whether any of them matters.
            closed = self._closure(rows, live)
            if all(closed[i] for i in _members(live)):
                return []
            unsuited += islice(found, MAX_STORY_PAIRS)
        if len(unsuited) > MAX_STORY_PAIRS:
            raise PuzzleError(
                f"a move would have over {MAX_STORY_PAIRS:,} pairs to weigh, which is the limit",
                "give the variables fewer values",
            )
        search, least = _Search(rows, self._owner, self._of, unsuited, self._poll), inf
        doomed: list[tuple[int, int, Cone]] = []
        while search.heap and search.heap[0][0] <= least:
            _, i, j, w, needed = heapq.heappop(search.heap)
            if (i, j) not in search.rests_on:
                for a, y, cause in search.remove(i, j, w, needed):
                    least = min(least, len(cause))
                    doomed.append((a, y, cause))
        return [
            Proof(*self._named(a), w, [self._pair(*search.gone[n]) for n in sorted(needed)])
            for a, w, needed in doomed
            if len(needed) == least
        ]

    def losses(self, is_spared: Callable[[Choice, int], bool]) -> Iterator[Loss]:
        """Goes on past the first proof: a value with no partner goes too, at a pair's cost.

        ``is_spared`` is asked of a value, with how many its variable has left.
        """
        live = self._live()
        rows = [row & live for row in self._rows]
        search = _Search(rows, self._owner, self._of, self._unsuited(rows, live), self._poll)
        while search.heap:
            _, i, j, w, needed = heapq.heappop(search.heap)
            if (i, j) in search.rests_on:
                continue
            if i == j:
                if is_spared(self._named(i), (live & self._of[self._owner[i]]).bit_count()):
                    continue
                live ^= 1 << i
            choices = tuple(map(self._named, sorted({i, j})))
            yield Loss(choices, w, needed | {len(search.gone)})
            for a, y, cause in search.remove(i, j, w, needed):
                heapq.heappush(search.heap, (len(cause) + 1, a, a, y, cause))

    def left_out(self, told: Iterable[Pair]) -> int:
        """How many other pairs path consistency removes from the state as it first was."""
        before, live, settled = self._start
        rows = self._closure(before, live)
        gone = sum((before[i] ^ rows[i]).bit_count() for i in _members(live)) // 2
        # A value with no partner also loses its pairs with the variables that have no row.
        gone += settled * sum(not rows[i] for i in _members(live))
        return gone - sum(not rows[i] >> j & 1 for i, j in map(self._places, told))

    def _closure(self, before: list[int], live: int) -> list[int]:
        """The rows once they are path consistent. A value with no partner has an empty one."""
        rows, owner, of, changed = before[:], self._owner, self._of, True
        while changed:
            changed = False
            for i in _members(live):
                self._poll()
                row = rows[i]
                for own in of.values():
                    if row and own & live & ~row and own != of[owner[i]]:
                        row ^= _without_any(rows, row & ~own, row & own)
                for j in _members(rows[i] ^ row):
                    rows[j] ^= 1 << i
                    changed = True
                rows[i] = row
        return rows

    def _unsuited(self, rows: list[int], live: int) -> Iterator[tuple[int, int, int]]:
        """Each pair that leaves some variable no value as things stand, with that variable."""
        for i in _members(live):
            self._poll()
            later, narrowed = rows[i] & -(1 << i), live & ~rows[i] & ~self._of[self._owner[i]]
            while narrowed:
                w = self._owner[(narrowed & -narrowed).bit_length() - 1]
                own = self._of[w]
                narrowed &= ~own
                unsuited = _without_any(rows, later & ~own, rows[i] & own)
                later ^= unsuited
                yield from ((i, j, w) for j in _members(unsuited))

    def _places(self, pair: Pair) -> tuple[int, int]:
        return self._first[pair.u] + pair.a, self._first[pair.v] + pair.b

    def _named(self, i: int) -> tuple[int, int]:
        return self._owner[i], i - self._first[self._owner[i]]

    def _pair(self, i: int, j: int, w: int) -> Pair:
        return Pair(*self._named(i), *self._named(j), w)


class _Search:
    """The removals so far, and a heap of those that could come next. (i, i) is the value i."""

    def __init__(
        self,
        rows: list[int],
        owner: list[int],
        of: dict[int, int],
        unsuited: Iterable[tuple[int, int, int]],
        poll: Callable[[], None],
    ) -> None:
        self._before, self._rows, self._owner, self._of, self._poll = rows, rows[:], owner, of, poll
        self.gone: list[tuple[int, int, int]] = []
        self.rests_on: dict[tuple[int, int], Cone] = {}
        self.heap = [(1, i, j, w, NOTHING) for i, j, w in unsuited]
        heapq.heapify(self.heap)
        self._costs: dict[tuple[int, int], float] = {(i, j): 1 for _, i, j, _, _ in self.heap}

    def remove(self, i: int, j: int, w: int, needed: Cone) -> list[tuple[int, int, Cone]]:
        """Returns each value that this leaves no partner, with where, and what that rests on."""
        before, rows, rests_on, costs = self._before, self._rows, self.rests_on, self._costs
        if i == j or not len(self.gone) & 63:
            self._poll()
        rests_on[i, j] = rests_on[j, i] = needed = needed | {len(self.gone)}
        self.gone.append((i, j, w))
        if i == j:
            losers = [(a, i) for a in _members(rows[i])]
            for a, _ in losers:
                rests_on[a, i] = rests_on[i, a] = needed
                rows[a] ^= 1 << i
        else:
            losers = [(i, j), (j, i)]
            rows[i] ^= 1 << j
            rows[j] ^= 1 << i
        doomed = []
        for a, lost in losers:
            own = self._of[w := self._owner[lost]]
            if not rows[a] & own:
                needed = NOTHING.union(*(rests_on[a, c] for c in _members(before[a] & own)))
                doomed.append((a, w, needed))
                continue
            for b in _members(_without_any(rows, rows[a] & rows[lost], rows[a] & own)):
                needed = _cheapest(rests_on, a, b, before[a] & before[b] & own)
                cost, pair = len(needed) + 1, (a, b) if a < b else (b, a)
                if cost < costs.get(pair, inf):
                    costs[pair] = cost
                    heapq.heappush(self.heap, (cost, *pair, w, needed))
        return doomed


def _without_any(rows: list[int], among: int, partners: int) -> int:
    """Those of ``among`` that go with none of ``partners``."""
    while among and partners:
        low = partners & -partners
        among &= ~rows[low.bit_length() - 1]
        partners ^= low
    return among


def _cheapest(rests_on: dict[tuple[int, int], Cone], a: int, b: int, thirds: int) -> Cone:
    """Each third value has lost a or b. Takes whichever loss adds fewer pairs."""
    needed: set[int] = set()
    for c in _members(thirds):
        ways = (rests_on[pair] - needed for pair in ((a, c), (b, c)) if pair in rests_on)
        needed |= min(ways, key=len)
    return frozenset(needed)
