"""AC-2001: AC-3 that remembers each value's last support, and resumes after it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import product

from workbench.engine.constraints.effort import Listing
from workbench.engine.constraints.in_force import links_of, rows_of, test_of
from workbench.engine.constraints.supports import LONG_ROW, Support, _candidates, checks_for
from workbench.engine.core.bits import bits, checks_until, lowest
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Reason
from workbench.engine.core.items import Arc, Item
from workbench.engine.core.problem import Problem
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Line
from workbench.engine.levels.memory import Memory, shown_from
from workbench.model.expression import Table
from workbench.model.plan import Plan

MOST_SHOWN = 24

Found = Iterator[tuple[int, Support, int]]  # a value, its new support, and the checks it took


@dataclass(frozen=True, slots=True)
class Remembered(Reason):
    """Some of the tail's values, each with its last support before and after, and its checks."""

    values: tuple[tuple[int, Support, Support, int], ...]
    sought: int  # how many of all its values had to look for a support
    checks: int


# Most revisions are alike, and a long record should hold each kind once.
_shared = lru_cache(maxsize=4096)(Remembered)


class AC2001(AC3):
    name = "ac2001"
    title = "Last support (AC-2001)"
    short = "AC-2001"
    summary = "AC-3 that remembers each value's last support, and resumes after it if it goes."
    complexity = "O(e·d²)"
    strength = 90
    variant = marked_as_ac3 = True
    lists = Listing.TUPLES
    plain_checks = False

    def __init__(self, driver: Driver) -> None:
        super().__init__(driver)
        self._last: Memory[Item, list[Support]] = Memory(self.store)

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        loop, take, *_ = lines = super().code(plan)
        wake = [line for line in lines if line.role == "wake"]
        return [
            loop,
            take,
            Line("  for each a with last(a) gone:", "test"),
            Line("    last(a) = its next support", "test"),
            Line("    if there is none: remove a", "remove"),
            Line("  if X is empty: fail", "fail"),
            Line("  if X shrank:"),
            *wake,
        ]

    @classmethod
    def table_bytes(cls, problem: Problem, plan: Plan) -> int:
        return sum(
            (8 if len(link.scope) == 2 else 48 + 8 * len(link.scope)) * len(problem.values[x])
            for link in problem.links
            for x in link.scope
        )

    def seed_after(self, x: int) -> Iterable[Item]:
        self._last.decided(x)
        return super().seed_after(x)

    def revise(self, arc: Arc) -> bool:
        store, x = self.store, arc.tail
        values, others = bits(store.domains[x]), [store.domains[y] for y in arc.heads]
        before = after = self._last.get(arc) or [None] * len(self.problem.values[x])
        lost = [a for a in values if not _stands(before[a], others)]
        gone, costs = 0, {}
        if lost:
            after = before[:]
            resume = self._resume_pairs if arc.is_binary else self._resume_tuples
            for a, support, checks in resume(arc, lost, before):
                after[a], costs[a] = support, checks
                if support is None:
                    gone |= 1 << a
            self._last[arc] = after
        store.counters.checks += (total := sum(costs.values()))
        reason = None
        if store.watcher:
            place = values.index(lowest(gone) if gone else lost[0]) if lost else 0
            shown = values[shown_from(place, len(values), MOST_SHOWN) :][:MOST_SHOWN]
            entries = tuple((a, before[a], after[a], costs.get(a, 0)) for a in shown)
            reason = _shared(entries, len(lost), total)
        return self.remove(x, gone, reason)

    def _resume_pairs(self, arc: Arc, lost: list[int], last: list[Support]) -> Found:
        tag, x, y = arc
        other = self.store.domains[y]
        # Where y has one value, one row of y's says it all, however many values x has.
        single = other.bit_count() == 1
        partners = rows_of(self.store, (tag, y, x))[lowest(other)] if single else 0
        rows, slow = rows_of(self.store, arc), self.problem.full[y] >= LONG_ROW
        for a in lost:
            if slow:
                self.driver.poll()
            later = other if (old := last[a]) is None else other & -2 << old[0]
            found = later * (partners >> a & 1) if single else later & rows[a]
            yield a, _alone(lowest(found)) if found else None, checks_until(found, later)

    def _resume_tuples(self, arc: Arc, lost: list[int], last: list[Support]) -> Found:
        test, candidates = test_of(self.store, arc), None
        # These can name the few tuples worth testing, which beats resuming among all.
        links = links_of(self.store, arc)
        if any(isinstance(link.expr, Table) or link.linear or link.has_filtering for link in links):
            candidates = _candidates(self.store, arc, self.driver.poll)
        others = [self.store.domains[y] for y in arc.heads]
        tried = 0
        for a in lost:
            old, support = last[a], None
            for row in candidates(a) if candidates else _tuples_after(a, old, others):
                tried += 1
                if not tried & 4095:
                    self.driver.poll()
                if (old is None or row[1:] > old) and test(row):
                    support = row[1:]
                    break
            yield a, support, checks_for(support, others) - _count_before(old, others)


@cache
def _alone(b: int) -> tuple[int]:
    """One tuple for each value, however many arcs remember it."""
    return (b,)


def _stands(support: Support, domains: Sequence[int]) -> bool:
    if support is None:
        return False
    if len(support) == 1:
        return bool(domains[0] >> support[0] & 1)
    return all(domain >> b & 1 for b, domain in zip(support, domains, strict=True))


def _tuples_after(a: int, old: Support, domains: list[int]) -> Iterator[tuple[int, ...]]:
    """The value a with each live tuple that comes after ``old``, in order."""
    choices = [bits(domain) for domain in domains]
    if old is None:
        yield from product((a,), *choices)
        return
    for i in reversed(range(len(old))):
        if _stands(old[:i], domains[:i]):
            later = bits(domains[i] & -2 << old[i])
            yield from product((a,), *((b,) for b in old[:i]), later, *choices[i + 1 :])


def _count_before(old: Support, domains: list[int]) -> int:
    """How many live tuples come before ``old``, which is itself no longer live."""
    if old is None:
        return 0
    count, alike = 0, True
    for b, domain in zip(old, domains, strict=True):
        count = count * domain.bit_count() + alike * (domain & (1 << b) - 1).bit_count()
        alike = alike and bool(domain >> b & 1)
    return count
