"""The tree solver: one pass of revisions goes up, and one of assignments comes down."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from math import prod
from typing import ClassVar

from workbench.engine.algorithms.base import Algorithm, Named, Unsuited
from workbench.engine.algorithms.shape import Shape, shape_of
from workbench.engine.constraints.in_force import InForce, arc_between, test_of
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event, Reason
from workbench.engine.core.items import Arc, Item, arc
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.core.store import Counters
from workbench.engine.levels.ac3 import ArcLevel
from workbench.engine.levels.base import Line
from workbench.engine.levels.dac import DAC
from workbench.engine.levels.none import NoPropagation
from workbench.model.plan import Plan
from workbench.model.wording import capitalised, in_series

MOST_NAMED = 30
LONGEST_CITED = 80


class _Conditioning(Reason):
    line = "condition"


class _Pass(ArcLevel):
    """Revises the arcs that it is given, once each and in that order."""

    has_queue = False
    arcs: Sequence[Arc] = ()

    def seed(self) -> Iterable[Item]:
        return self.arcs

    def seed_after(self, x: int) -> Iterable[Item]:
        return self.arcs

    def revise(self, item: Arc) -> bool:
        reason = _Conditioning() if self.store.assigned[item.head] >= 0 else None
        return self.remove(item.tail, self.unsupported(item), reason)

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        return []


class TreeSolver(Algorithm):
    name = "tree"
    title = "the tree solver"
    summary = "Solves a graph with no cycle: revisions go up, and then assignments come down."
    counters: ClassVar = {
        "choices": "The values given on the way down.",
        "dead ends": "The variables reached on the way down with no value that suits the parent.",
    }
    panels = ("working", "solutions")
    chooses_arcs = True
    outline: Shape

    def __init__(self, driver: Driver, ties: bool = False) -> None:
        super().__init__(driver, ties)
        self.level, self._pass = NoPropagation(driver), _Pass(driver)
        self.outline = shape_of(self.problem, driver.order, self.cutset())

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        return [
            Line("root each tree, parents first", "root"),
            Line("for each X, last to first:", "up"),
            Line("  revise parent(X) → X", "revise"),
            Line("  if it empties: fail", "fail"),
            Line("for each X, first to last:", "down"),
            Line("  give X a value that", "assign"),
            Line("  suits its parent’s", "assign"),
            Line("a solution", "solution"),
        ]

    def run(self) -> Iterator[None]:
        self.refuse_cycles()
        self.say_roots()
        if self.start():
            yield from self.solve_forest()

    def solve_forest(self) -> Iterator[None]:
        order, parent = self.outline.order, self.outline.parent
        upward = [arc_between(self.store, parent[x], x) for x in reversed(order) if x in parent]
        if upward:
            self.remark("up", "From the leaves up, each parent is revised against its child.")
        if not self.revise(upward):
            return
        if self.counting:
            self.weight = self._count()
            yield
            return
        if order:
            self.remark("down", "Every value left has a partner in each child, so none can fail.")
        yield from each_assignment(order, self._assign)

    def _assign(self, x: int) -> Iterator[None]:
        store, above = self.store, self.outline.parent.get(x)
        suiting = store.domains[x]
        why: tuple[str | Named, ...] = (": it is a root, so any value left will do.",)
        if above is not None:
            store.counters.checks += suiting.bit_count()
            suiting &= store.relation(above, x)[store.assigned[above]]
            why = (" suits its parent, ", Named(above, store.assigned[above]), ".")
        if not suiting:
            self.count("dead ends")
        for a in bits(suiting):
            mark = store.mark()
            self.count("choices")
            self.give(x, a, "assign", *why)
            yield
            store.undo_to(mark)

    def _count(self) -> int:
        """From the leaves up, in how many ways each value extends to the variables below it."""
        store, shape = self.store, self.outline
        ways = {x: dict.fromkeys(bits(store.domains[x]), 1) for x in shape.order}
        for x in reversed(shape.order):
            if (above := shape.parent.get(x)) is not None:
                rows, below = store.relation(above, x), ways.pop(x)
                for a in ways[above]:
                    self.driver.poll()
                    store.counters.checks += len(below)
                    ways[above][a] *= sum(below[b] for b in bits(rows[a] & store.domains[x]))
        return prod(sum(root.values()) for root in ways.values())

    def cutset(self) -> Sequence[int]:
        return ()

    def start(self) -> bool:
        """Merges constraints, and applies those that have one free variable. False is a wipeout."""
        self.store.merge()
        self.in_force = InForce(self.store)
        if not self.driver.enforce(self._pass, Event.SEED):
            return False
        written = [c for c in self.in_force.constraints if len(c) > 2]
        return self.condition(written)

    def condition(self, constraints: Iterable[Item]) -> bool:
        """Takes what the assigned variables rule out from the rest. False is a wipeout."""
        assigned, arcs = self.store.assigned, []
        for constraint in constraints:
            tag, scope = constraint[0], constraint[1:]
            free = sorted(x for x in scope if assigned[x] < 0)
            if len(free) == 1 < len(scope):
                arcs.append(arc(tag, free[0], scope))
            elif len(free) == 2 < len(scope) and self._is_edge(*free):
                self._restrict(constraint, *free)
        return self.revise(arcs)

    def _is_edge(self, u: int, v: int) -> bool:
        return self.outline.parent.get(u) == v or self.outline.parent.get(v) == u

    def _restrict(self, constraint: Item, u: int, v: int) -> None:
        """A longer constraint with only u and v free becomes part of their relation."""
        store, scope = self.store, constraint[1:]
        test, rows, gone = test_of(store, constraint), store.relation(u, v), []
        for a in bits(store.domains[u]):
            self.driver.poll()
            partners = bits(rows[a] & store.domains[v])
            store.counters.checks += len(partners)
            tuples = ([{u: a, v: b}.get(x, store.assigned[x]) for x in scope] for b in partners)
            if mask := mask_of(b for b, t in zip(partners, tuples, strict=True) if not test(t)):
                gone.append((a, mask))
        if gone:
            store.remove_pairs(u, v, gone)
            lost = sum(mask.bit_count() for _, mask in gone)
            words = f" free, so it rules out {lost:,} of their pairs."
            cited = f"{_cited(self.problem, scope)} has only "
            self.remark("condition", cited, Named(u), " and ", Named(v), words)

    def revise(self, arcs: Sequence[Arc]) -> bool:
        self._pass.arcs = arcs
        if arcs and not self.driver.resume(self._pass, arcs[0].head):
            self.count("dead ends", any(self.store.assigned[x] >= 0 for x in self.outline.cutset))
            return False
        return True

    def give(self, x: int, a: int, line: str, *words: str | Named) -> None:
        self.store.mark_assigned(x, a)
        self.store.keep_value(x, a)
        self.move(x, a, line, Named(x, a), *words)

    def say_roots(self) -> None:
        roots = self.outline.roots
        trees = "one tree" if len(roots) == 1 else f"{len(roots):,} trees"
        rooted = f"The graph is {trees}, rooted at {self.listed(roots)}."
        self.remark("root", rooted if roots else "Every variable has its value already.")

    def listed(self, variables: Sequence[int], most: int = 8) -> str:
        names = [self.problem.names[x] for x in variables[:most]]
        names += [f"{len(variables) - most:,} more"] if variables[most:] else []
        return in_series(names)

    def refuse_cycles(self) -> None:
        """The refusal is a step too, so that it can be looked at."""
        if not (cycle := self.outline.cycle):
            return
        problem, free = self.problem, set(self.outline.order)
        names = [problem.names[x] for x in cycle]
        names[MOST_NAMED:] = ["…"] if names[MOST_NAMED:] else []
        fault, line = f"the cycle {' – '.join([*names, names[0]])}", None
        for scope, links in problem.groups.items():
            if len(left := [x for x in scope if x in free]) > 2:
                fault = f"the constraint {_cited(problem, scope)}, on {self.listed(left)}"
                line = links[0].written.line
                break
        cause, fix = self.objection(fault)
        self.remark("cycle", f"{capitalised(cause)}.")
        raise Unsuited(cause, fix, line)

    def objection(self, fault: str) -> tuple[str, str]:
        return f"the tree solver can't take {fault}", "use cutset conditioning"

    @classmethod
    def way_on(cls, problem: Problem, plan: Plan) -> tuple[str, Plan]:
        if problem.network.objective or problem.wide:
            return super().way_on(problem, plan)
        words = "Use cutset conditioning" if cls is TreeSolver else "Find a cutset"
        return words, replace(plan, algorithm="cutset", cutset=None)

    @classmethod
    def maintains(cls, plan: Plan) -> str:
        return DAC.name

    @classmethod
    def settings(cls, plan: Plan) -> str:
        return f"{cls.summary} It merges the constraints on the same variables."

    @classmethod
    def line_at(cls, event: Event, detail: object) -> str:
        if isinstance(detail, Reason):
            return detail.line
        line = super().line_at(event, detail)
        return {"propagate": "" if event in (Event.SEED, Event.UNARY) else "revise"}.get(line, line)

    @classmethod
    def counts(cls, state: State, work: Counters) -> dict[str, int]:
        return {**super().counts(state, work), "revisions": work.revisions}


def each_assignment(
    order: Sequence[int], assign: Callable[[int], Iterator[None]]
) -> Iterator[None]:
    """Nested loops, ``assign(x)`` for each x in order. A deep tree would overflow recursion."""
    loops: list[Iterator[None]] = [iter([None])]
    while loops:
        if next(loops[-1], True):
            loops.pop()
        elif len(loops) > len(order):
            yield
        else:
            loops.append(assign(order[len(loops) - 1]))


def _cited(problem: Problem, scope: Iterable[int]) -> str:
    links = problem.groups.get(tuple(sorted(scope)))
    text = (links[0].written.name or links[0].text) if links else "an inferred constraint"
    return text if len(text) <= LONGEST_CITED else f"{text[:LONGEST_CITED]}…"
