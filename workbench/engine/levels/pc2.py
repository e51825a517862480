"""PC-2: path consistency."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations

from workbench.engine.constraints.supports import LONG_ROW
from workbench.engine.core.bits import COLUMN, PACKED_ROW, bits
from workbench.engine.core.driver import Poll
from workbench.engine.core.items import TRIPLE, Item, Triple, triple
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.core.triples import EveryTriple
from workbench.engine.levels.ac3 import TAKE
from workbench.engine.levels.base import Exercise, Level, Line, binary_only
from workbench.engine.levels.checker import Checker
from workbench.engine.levels.trivial import Saving, nontrivial
from workbench.model.plan import Plan

Pair = tuple[int, int]


def revise(network: Checker, triple: Triple) -> list[Pair]:
    """The pairs of R(u, v) that no value of w suits."""
    u, v, w = triple.u, triple.v, triple.w
    gone = []
    for a, b in network.pairs(u, v):
        if not any(network.suits((w, c), (u, a), (v, b)) for c in network.domain(w)):
            gone.append((a, b))
    return gone


def revise_in_parallel(store: Store, u: int, v: int, w: int, poll: Poll) -> list[Pair]:
    """What ``revise`` finds. It counts the checks that ``revise`` would make."""
    uv, uw, wv = store.relation(u, v), store.relation(u, w), store.relation(w, v)
    in_v, in_w = store.domains[v], store.domains[w]
    thirds, slow = bits(in_w), in_w >= LONG_ROW
    checks = 0
    gone = []
    for a in bits(store.domains[u]):
        if slow:
            poll()
        # Each c is tried for all the pairs (a, b) that are still without one, at once.
        with_a, lacking = uw[a], uv[a] & in_v
        for c in thirds:
            if not lacking:
                break
            checks += lacking.bit_count()
            if with_a >> c & 1:
                lacking &= ~wv[c]
        else:
            gone += [(a, b) for b in bits(lacking)]
    store.counters.checks += checks
    return gone


def revise_packed(store: Store, u: int, v: int, w: int) -> list[Pair]:
    """The same for small domains, with all of R(u, v) in one integer."""
    checks = 0
    domains, wu, wv = store.domains, store.relation(w, u), store.relation(w, v)
    lacking = store.packed(u, v) & COLUMN[domains[u]] * domains[v]
    for c in bits(domains[w]):
        checks += lacking.bit_count()
        lacking ^= lacking & COLUMN[wu[c]] * wv[c]
        if not lacking:
            break
    store.counters.checks += checks
    return [divmod(pair, PACKED_ROW) for pair in bits(lacking)] if lacking else []


# The reason given for the pairs that go together because one of their values has no partner in w.
NO_PARTNER = "no partner"


def unless_trivial(plan: Plan) -> list[Line]:
    return [Line("    (unless a side allows all)", "wake")] if plan.conventions.skip_trivial else []


class PC2(Level):
    name = "pc2"
    title = "Path consistency (PC-2)"
    short = "PC-2"
    summary = "Removes each pair of values that leaves some third variable no value."
    complexity = "O(n³·d⁵)"
    strength = 130
    consistency = "Path consistency"
    common = practised = True
    exercise = Exercise("ac3", "cycle")
    removes_values = False
    removes_pairs = True
    merges = True
    _saving: Saving | None = None

    @classmethod
    def why_idle(cls, problem: Problem) -> str:
        return "whichever pair you pick, every third variable still has a value that suits it"

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        return [
            Line("while the queue is not empty:", "seed"),
            Line(f"  take ⟨u,v,w⟩, the {TAKE[plan.conventions.queue]}"),
            Line("  for each (a, b) in R(u,v):"),
            Line("    if no c of w suits both:", "test"),
            Line("      remove (a, b)", "remove"),
            Line("  if R(u,v) is empty: fail", "fail"),
            Line("  if R(u,v) changed:"),
            Line("    queue the triples using it", "wake"),
            *unless_trivial(plan),
        ]

    @classmethod
    def notes(cls, problem: Problem) -> list[str]:
        return binary_only(cls.name, problem)

    @classmethod
    def table_bytes(cls, problem: Problem, plan: Plan) -> int:
        n, values = problem.size, sum(map(len, problem.values))
        return 100 * n**3 + 40 * n * values + values**2 // 4

    def prepare(self) -> None:
        super().prepare()
        for constraint in () if self.store.wipeout else self.in_force.constraints:
            if len(constraint) == 3 and not self.store.require_pairs(*constraint[1:]):
                return

    def seed(self) -> Iterable[Item]:
        triples = EveryTriple(self.problem.size)
        if not self.conventions.skip_trivial:
            return triples
        queued = nontrivial(self.store, triples)
        self._saving = Saving(self, len(queued))
        return queued

    def remarks(self) -> list[str]:
        return [self._saving.remark()] if self._saving else []

    def _worthwhile(self, triples: Iterable[Item]) -> Iterable[Item]:
        return nontrivial(self.store, triples) if self.conventions.skip_trivial else triples

    def seed_after(self, x: int) -> Iterable[Item]:
        for y in range(self.problem.size):
            if y != x and not self.store.require_pairs(x, y):
                return ()
        return self.triples_through(x)

    def triples_through(self, w: int) -> Iterable[Item]:
        others = [x for x in range(self.problem.size) if x != w]
        return self._worthwhile((TRIPLE, u, v, w) for u, v in combinations(others, 2))

    def revise(self, item: Item) -> bool:
        _, u, v, w = item
        if self.is_small:
            network = Checker(self.store)
            gone = revise(network, triple(u, v, w))
            self.store.counters.checks += len(network.checks)
        elif self._packable:
            gone = revise_packed(self.store, u, v, w)
        else:
            gone = revise_in_parallel(self.store, u, v, w, self.driver.poll)
        if not gone:
            return False
        in_w, uw, vw = self.store.domains[w], self.store.relation(u, w), self.store.relation(v, w)
        self.drop(u, v, [(a, 1 << b, not (uw[a] & in_w and vw[b] & in_w)) for a, b in gone])
        self.store.require_pairs(u, v)
        return True

    @cached_property
    def _packable(self) -> bool:
        return max(map(len, self.problem.values)) <= PACKED_ROW

    def drop(self, u: int, v: int, gone: Iterable[tuple[int, int, int]]) -> None:
        """One step a pair, but a single step for all that a partnerless value takes with it.

        Takes a value of u, a mask of v's, and whether they go for that reason.
        """
        folded: dict[int, int] = {}
        for a, mask, partnerless in gone:
            if partnerless:
                folded[a] = folded.get(a, 0) | mask
            else:
                self.store.remove_pairs(u, v, [(a, mask)])
        if folded:
            self.store.remove_pairs(u, v, folded.items(), NO_PARTNER)

    def wake(self, item: Item) -> Iterable[Item]:
        _, u, v, _ = item
        woken: list[Item] = []
        for w in range(self.problem.size):
            if w != u and w != v:
                woken += (  # triple(w, u, v) and triple(w, v, u), without the calls
                    (TRIPLE, w, u, v) if w < u else (TRIPLE, u, w, v),
                    (TRIPLE, w, v, u) if w < v else (TRIPLE, v, w, u),
                )
        return self._worthwhile(woken)

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        return [triple(*variables)] if len(set(variables)) == len(variables) == 3 else []
