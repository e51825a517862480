"""The written constraints that an assignment breaks, kept up to date as its values change."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from workbench.engine.core.bits import bits
from workbench.engine.core.differences import differences, family_gaps
from workbench.engine.core.links import Link, MemberLink
from workbench.engine.core.problem import Problem
from workbench.model.gc_pause import gc_paused

Scope = tuple[int, ...]


class Conflicts:
    """A conflict is a broken constraint whose variables all have values, as places or -1.

    An alldifferent counts as its pairs. A constraint that only forbids some differences between
    two ranges is kept as those numbers, since a large puzzle has too many to give each a table.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.assigned = [-1] * problem.size
        self.of = [0] * problem.size  # how many conflicts each variable is in
        self.total = 0
        # For each x, each y with the numbers that x's place less y's may not be.
        self._apart: list[list[tuple[int, Scope]]] = [[] for _ in range(problem.size)]
        self._links: list[list[Link]] = [[] for _ in range(problem.size)]
        with gc_paused():
            self._sort_constraints()

    def _sort_constraints(self) -> None:
        problem, index, apart = self._problem, self._problem.network.index, self._apart
        starts = [own.start if isinstance(own, range) else None for own in problem.values]
        known: dict[tuple[int, Scope], tuple[Scope, Scope]] = {}

        def keep_apart(x: int, y: int, forbidden: Scope) -> bool:
            first, second = starts[x], starts[y]
            if first is None or second is None or x == y:
                return False
            if not (both := known.get(key := (second - first, forbidden))):
                gaps = tuple({gap + key[0] for gap in forbidden})
                both = known[key] = gaps, tuple(-gap for gap in gaps)
            apart[x].append((y, both[0]))
            apart[y].append((x, both[1]))
            return True

        links: list[Link] = []
        if family := problem.family:
            gaps = family_gaps(family)
            for i, ((x, y), number) in enumerate(zip(family.pairs, family.numbers, strict=True)):
                if not (gaps and keep_apart(x, y, gaps[number])):
                    links.append(MemberLink(problem, i, (x, y)))
        for written, expr in problem.parts():
            found = differences(expr)
            if not (found and keep_apart(index[found[0]], index[found[1]], found[2])):
                links.append(Link(problem, -1, problem.scope_of(written, expr), expr, written))
        for link in links:
            for x in link.scope:
                self._links[x].append(link)

    def counts(self, x: int) -> tuple[list[int], int]:
        """The conflicts that x would be in with each declared value, and the constraints tested."""
        assigned, size = self.assigned, len(self._problem.values[x])
        counts, tested = [0] * size, 0
        for y, gaps in self._apart[x]:
            if (b := assigned[y]) >= 0:
                tested += 1
                for gap in gaps:
                    if 0 <= (a := b + gap) < size:
                        counts[a] += 1
        for link in self._ready(x):
            tested += 1
            if len(link.scope) == 2:
                y = sum(link.scope) - x
                against: Sequence[int] = bits(self._problem.full[x] & ~link.rows(y)[assigned[y]])
            else:
                against = [a for a in range(size) if not self._allows(link, x, a)]
            for a in against:
                counts[a] += 1
        return counts, tested

    def broken(self, x: int, a: int) -> list[Scope]:
        """For each constraint that x = a would break, its other variables."""
        assigned = self.assigned
        near = [(y,) for y, gaps in self._apart[x] if a - assigned[y] in gaps and assigned[y] >= 0]
        failed = (link for link in self._ready(x) if not self._allows(link, x, a))
        return [*near, *(tuple(y for y in link.scope if y != x) for link in failed)]

    def assign(self, x: int, a: int) -> None:
        """With -1, x loses its value."""
        if a != (old := self.assigned[x]):
            for value, change in ((old, -1), (a, 1)):
                for others in self.broken(x, value) if value >= 0 else ():
                    self.total += change
                    for y in (x, *others):
                        self.of[y] += change
            self.assigned[x] = a

    def follow(self, assigned: Sequence[int]) -> None:
        for x, a in enumerate(assigned):
            self.assign(x, a)

    def _ready(self, x: int) -> Iterator[Link]:
        assigned = self.assigned
        return (k for k in self._links[x] if all(assigned[y] >= 0 or y == x for y in k.scope))

    def _allows(self, link: Link, x: int, a: int) -> bool:
        return link.allows([a if y == x else self.assigned[y] for y in link.scope])
