"""Everything that a run changes, and the changes themselves.

A change is a key and a payload, and it is its own inverse: applying it twice does nothing. So one
function serves doing, undoing, and moving either way along a record.
"""

from __future__ import annotations

from math import inf
from typing import Any, NamedTuple

from workbench.engine.core.bits import PACKED_ROW, bits, lowest
from workbench.engine.core.problem import Problem
from workbench.model.domain import Interval, Number

VALUES, ASIDE, ASSIGNED, PAIRS, MERGED, TUPLES, SPAN, TALLY = range(8)
_FIELD = 2**20 - 1
VALUE_SHIFT = 43  # a key ends with the value whose pairs change


# The least and greatest value. No bound is an infinite float, and low > high is empty.
Span = tuple[Number | float, Number | float]


def change_key(op: int, x: int = 0, y: int = 0, a: int = 0) -> int:
    return op | x << 3 | y << 23 | a << VALUE_SHIFT


def split_key(key: int) -> tuple[int, int, int, int]:
    return key & 7, key >> 3 & _FIELD, key >> 23 & _FIELD, key >> VALUE_SHIFT


class Snapshot(NamedTuple):
    domains: list[int]
    aside: list[int]
    assigned: list[int]
    banned: dict[tuple[int, int], int]
    merged: bool
    nogoods: dict[tuple[int, ...], frozenset[tuple[int, ...]]]
    spans: dict[int, Span]
    tallies: dict[int, int]


class State:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.domains = list(problem.full)
        # The values that an assignment passed over, as opposed to those a constraint removed.
        self.aside = [0] * problem.size
        self.assigned = [-1] * problem.size
        # For u < v, the removed pairs: (a, b) is bit a * len(values[v]) + b.
        self.banned: dict[tuple[int, int], int] = {}
        # For three or more variables in declared order, the removed tuples.
        self.nogoods: dict[tuple[int, ...], set[tuple[int, ...]]] = {}
        # A wide variable's domain. Its entry in ``domains`` stays 0.
        self.spans = {x: _span(problem.network.variables[x].domain) for x in problem.wide}
        self.merged = False
        # The algorithm's own counters, by their places in its list.
        self.tallies: dict[int, int] = {}
        self._relations: dict[tuple[int, int], list[int]] = {}
        self._packed: dict[tuple[int, int], int] = {}

    def toggle(self, key: int, payload: Any) -> None:
        op, x = key & 7, key >> 3 & _FIELD
        if op == VALUES:
            self.domains[x] ^= payload
        elif op == ASIDE:
            self.domains[x] ^= payload
            self.aside[x] ^= payload
        elif op == ASSIGNED:
            self.assigned[x] ^= payload
        elif op == PAIRS:
            y, a = key >> 23 & _FIELD, key >> VALUE_SHIFT
            self.toggle_pairs(x, y, payload << a * len(self.problem.values[y]))
        elif op == TUPLES:
            scope, values = payload
            self.nogoods.setdefault(scope, set()).symmetric_difference_update([values])
            if not self.nogoods[scope]:
                del self.nogoods[scope]
        elif op == SPAN:
            self.spans[x] = payload[self.spans[x] == payload[0]]
        elif op == TALLY:
            if number := self.tallies.pop(x, 0) ^ payload:
                self.tallies[x] = number
        else:
            self.merged = not self.merged

    def toggle_pairs(self, u: int, v: int, pairs: int) -> None:
        """Takes them as ``banned`` holds them."""
        if matrix := self.banned.pop(scope := (u, v), 0) ^ pairs:
            self.banned[scope] = matrix
        self._relations.pop(scope, None)
        self._relations.pop((v, u), None)
        self._packed.pop(scope, None)

    def size(self, x: int) -> int | float:
        """How many values x has left."""
        if x not in self.spans:
            return self.domains[x].bit_count()
        low, high = self.spans[x]
        if low >= high:
            return int(low == high)
        domain = self.problem.network.variables[x].domain
        if low == -inf or high == inf or (isinstance(domain, Interval) and domain.real):
            return inf
        return int(high - low) + 1

    def first_empty(self) -> int | None:
        return next((x for x in range(self.problem.size) if not self.size(x)), None)

    def span(self, x: int) -> Span | None:
        """The least and greatest value that x has left, or ``None`` if it has words or nothing."""
        if x in self.spans:
            return self.spans[x]
        domain, values = self.domains[x], self.problem.values[x]
        if domain and isinstance(values, range):
            return values[lowest(domain)], values[domain.bit_length() - 1]
        left = [value for a in bits(domain) if isinstance(value := values[a], int)]
        return (min(left), max(left)) if left and len(left) == domain.bit_count() else None

    def snapshot(self) -> Snapshot:
        nogoods = {scope: frozenset(tuples) for scope, tuples in self.nogoods.items()}
        return Snapshot(
            self.domains[:],
            self.aside[:],
            self.assigned[:],
            dict(self.banned),
            self.merged,
            nogoods,
            dict(self.spans),
            dict(self.tallies),
        )

    def restore(self, snapshot: Snapshot) -> None:
        self.domains[:] = snapshot.domains
        self.aside[:] = snapshot.aside
        self.assigned[:] = snapshot.assigned
        self.banned = dict(snapshot.banned)
        self.merged = snapshot.merged
        self.nogoods = {scope: set(tuples) for scope, tuples in snapshot.nogoods.items()}
        self.spans = dict(snapshot.spans)
        self.tallies = dict(snapshot.tallies)
        self._relations.clear()
        self._packed.clear()

    def written_relation(self, u: int, v: int) -> list[int]:
        """For each value of u, its partners in v under every constraint written on the pair."""
        problem = self.problem
        rows = [problem.full[v]] * len(problem.values[u])
        for link in problem.between(u, v):
            own = link.rows(u)
            rows = [row & own[a] for a, row in enumerate(rows)]
        return rows

    def banned_rows(self, u: int, v: int) -> list[int]:
        """For each value of u, the partners in v that were removed."""
        problem = self.problem
        first, second = (u, v) if u < v else (v, u)
        matrix, width = self.banned.get((first, second), 0), len(problem.values[second])
        if u < v:
            full = problem.full[v]
            return [matrix >> a * width & full for a in range(len(problem.values[u]))]
        # Every width-th digit is a column, and the last column comes first.
        digits = f"{matrix:0{width * (len(problem.values[v]) or 1)}b}"
        return [int(digits[b::width], 2) for b in reversed(range(width))]

    def relation(self, u: int, v: int) -> list[int]:
        """R(u, v) as it stands: the written pairs less the removed ones, domains not applied."""
        rows = self._relations.get((u, v))
        if rows is None:
            rows = self.written_relation(u, v)
            if self.is_tightened(u, v):
                rows = [row & ~gone for row, gone in zip(rows, self.banned_rows(u, v), strict=True)]
            self._relations[u, v] = rows
        return rows

    def packed(self, u: int, v: int) -> int:
        """``relation`` in one integer, for u < v and small domains."""
        matrix = self._packed.get((u, v))
        if matrix is None:
            rows = enumerate(self.relation(u, v))
            matrix = self._packed[u, v] = sum(row << a * PACKED_ROW for a, row in rows)
        return matrix

    def is_tightened(self, u: int, v: int) -> bool:
        return ((u, v) if u < v else (v, u)) in self.banned

    def pairs_left(self, u: int, v: int) -> int:
        rows, other = self.relation(u, v), self.domains[v]
        return sum((rows[a] & other).bit_count() for a in bits(self.domains[u]))


def _span(domain: object) -> Span:
    assert isinstance(domain, Interval)
    return -inf if domain.low is None else domain.low, inf if domain.high is None else domain.high
