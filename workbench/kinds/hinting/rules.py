"""A network as a player sees it: units, cells that see each other, and rules with names."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from math import prod
from typing import Any, NamedTuple

from workbench.engine.constraints.effort import Listing, refuse_long_ranges
from workbench.engine.constraints.in_force import arcs_of
from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.driver import Poll
from workbench.engine.core.linear import Linear
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.engine.fast.implied import Derivation, Sum, derived_sums
from workbench.engine.levels.ac3 import revise_in_parallel
from workbench.kinds import board_of, vocabulary_of
from workbench.kinds.grid import GridBoard
from workbench.kinds.hinting.steps import CAGE, CLUE, COPIED, INNIES, ONE_RULE, Pair
from workbench.kinds.logic.reading import LogicBoard
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.constraints.combinations import used_values
from workbench.model.constraints.distinctsum import DistinctSum
from workbench.model.document import Document
from workbench.model.domain import Interval
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.language import pretty
from workbench.model.network import Network, Variable
from workbench.trace.narration.speaker import LONGEST_CITED, Vocabulary
from workbench.trace.narration.words import Phrase, Words, conjunction, joined, listed, values

_WIDEST_SHARED = 64
_MOST_LISTED = 8000
_MOST_REMEMBERED = 5000


class Unit(NamedTuple):
    """Variables that all differ. If it is ``full``, each of its values has to be used."""

    name: str
    cells: tuple[int, ...]
    full: bool
    constraints: tuple[int, ...]


@dataclass(eq=False)
class Rule:
    """A constraint, all those on two variables, or a ``sum`` that the network implies.

    ``total`` is set if it is a sum of distinct values.
    """

    scope: tuple[int, ...]
    links: Sequence[Link] = ()
    total: int | None = None
    sum: Sum | None = None
    derivation: Callable[[], Derivation] | None = None  # of the sum
    known: dict[tuple[int, ...], Sequence[int]] = field(default_factory=dict)


class Rules:
    """Variables that differ share one numbering of their values, which ``problem`` has.

    ``declared`` is the network with its own domains.
    """

    def __init__(self, document: Document, poll: Poll) -> None:
        self.poll, self.effort = poll, 0
        network = replace(document.network, objective=None)
        self.declared = Problem(network)
        refuse_long_ranges(self.declared, "a hint", Listing.SUPPORTS)
        self.board = board = board_of(document)
        self.logic = board if isinstance(board, LogicBoard) else None
        self.grid = board if isinstance(board, GridBoard) and not board.queens else None
        self.words = vocabulary_of(document) or Vocabulary()
        self.problem = problem = Problem(_widened(network))
        self.store, variables = Store(problem), range(problem.size)
        self.numbers = [{value: a for a, value in enumerate(own)} for own in problem.values]
        self.start = [self.shared(x, self.declared.full[x]) for x in variables]
        self._index = {id(each): i for i, each in enumerate(network.constraints)}
        # A logic grid's duals repeat its items, and would only make each hint twice.
        self.ignored = set(self.logic.duals if self.logic else ())
        self.visible = [x for x in variables if not (board and board.is_helper(x))]
        self.peers = [0] * problem.size
        self.rules: list[Rule] = []
        self.on: list[list[Rule]] = [[] for _ in variables]
        self._pairs: dict[tuple[int, ...], Rule] = {}
        self.noted: set[tuple[int, ...]] = set()  # the pairs of variables with marks between them
        self._read_rules()
        self.units = list(self._units())
        self.units_on: list[list[Unit]] = [[] for _ in variables]
        for unit in self.units:
            for x in unit.cells:
                self.units_on[x].append(unit)

    def shared(self, x: int, mask: int) -> int:
        """A mask of the declared domain, in the shared numbering."""
        return mask_of(self.numbers[x][self.declared.values[x][a]] for a in bits(mask))

    def own(self, x: int, mask: int) -> int:
        declared, numbers = self.declared.values[x], self.numbers[x]
        if declared == self.problem.values[x]:
            return mask & self.start[x]
        return mask_of(a for a, value in enumerate(declared) if mask >> numbers[value] & 1)

    def _read_rules(self) -> None:
        for scope, links in self.problem.groups.items():
            self.poll()
            if not scope or self.ignored.intersection(scope):
                continue
            plain = [link for link in links if self._cells(link.expr, "!=")]
            if plain:
                self._differ(scope)
            others = [link for link in links if link not in plain]
            for link in others:
                total, cells = None, self._cells(link.expr, DistinctSum.name)
                if cells and isinstance(link.expr, Call):
                    first = link.expr.args[0]
                    if isinstance(first, Const) and isinstance(first.value, int):
                        total = first.value
                        self._differ(cells)
                if len(scope) != 2:
                    self._add(Rule(link.scope, [link], total))
                elif scope not in self._pairs:
                    self._pairs[scope] = self._add(Rule(scope, links, total))

    def _cells(self, expr: Expr, op: str) -> tuple[int, ...]:
        """The variables of such a call, if it says that they differ and they share a numbering."""
        names = _differing(expr) if isinstance(expr, Call) and expr.op == op else []
        cells = tuple(self.problem.network.index[name] for name in names)
        return cells if len({self.problem.domain_ids[x] for x in cells}) == 1 else ()

    def _differ(self, cells: Iterable[int]) -> None:
        for x, y in combinations(cells, 2):
            self.peers[x] |= 1 << y
            self.peers[y] |= 1 << x

    def _add(self, rule: Rule) -> Rule:
        self.rules.append(rule)
        for x in rule.scope:
            self.on[x].append(rule)
        return rule

    def _all_differ(self, cells: Sequence[int]) -> bool:
        together = mask_of(cells)
        return all(together & ~self.peers[x] == 1 << x for x in cells)

    def _units(self) -> Iterator[Unit]:
        found: dict[tuple[int, ...], tuple[str, tuple[int, ...]]] = {}
        for region in self.grid.regions if self.grid else ():
            assert self.grid
            found.setdefault(tuple(sorted(self.grid.variables(region.cells))), (region.name, ()))
        for i, each in enumerate(self.problem.network.constraints):
            expr = each.expr
            cells = self._cells(expr, AllDifferent.name) or self._cells(expr, DistinctSum.name)
            if cells := tuple(sorted(cells)):
                name, constraints = found.get(cells, ("", ()))
                name = name or self.words.unit(cells) or self.words.rule(i) or self._cited(i)
                found[cells] = name, (*constraints, i)
        for cells, (name, constraints) in found.items():
            if len(cells) > 1 and self._all_differ(cells):
                full = union([self.start[x] for x in cells]).bit_count() == len(cells)
                yield Unit(name, cells, full, constraints)

    def _cited(self, i: int) -> str:
        each = self.problem.network.constraints[i]
        text = pretty(each.text)
        long = f"the constraint on {listed(each.scope, most=4)}"
        return each.name or (text if len(text) <= LONGEST_CITED else long)

    @cached_property
    def implied(self) -> list[Rule]:
        found = []
        for one, derivation in derived_sums(self.declared, self.poll).items():
            scope = bits(one.added | one.taken)
            distinct = not one.taken and self._all_differ(scope)
            if scope:
                found.append(Rule(scope, (), one.total if distinct else None, one, derivation))
        return found

    def cross(self, pairs: Iterable[Pair]) -> None:
        for pair in pairs:
            (u, a), (v, b) = sorted(pair)
            self.noted.add((u, v))
            if u != v and not {u, v} & self.ignored and self.store.relation(u, v)[a] >> b & 1:
                self.store.remove_pairs(u, v, [(a, 1 << b)])
                if (u, v) not in self._pairs:
                    self._pairs[u, v] = self._add(Rule((u, v), self.problem.between(u, v)))
                self._pairs[u, v].known.clear()

    def narrowed(self, rule: Rule, candidates: Sequence[int]) -> Sequence[int]:
        """What the rule alone leaves to each of its variables."""
        masks = tuple(candidates[x] for x in rule.scope)
        if masks not in rule.known:
            self.poll()
            if len(rule.known) > _MOST_REMEMBERED:
                rule.known.clear()
            self.effort += len(masks)
            rule.known[masks] = self._narrowed(rule, masks)
        return rule.known[masks]

    def _narrowed(self, rule: Rule, masks: tuple[int, ...]) -> Sequence[int]:
        scope, domains = rule.scope, self.problem.values
        if len(scope) == 2 and not rule.sum:
            rows = self.store.relation(*scope)
            kept = [a for a in bits(masks[0]) if rows[a] & masks[1]]
            return mask_of(kept), union([rows[a] for a in kept]) & masks[1]
        options = [[domains[x][a] for a in bits(m)] for x, m in zip(scope, masks, strict=True)]
        if rule.total is not None:
            used = used_values([rule.total], options)[1:]
        elif rule.sum:
            signs = [1 if rule.sum.added >> x & 1 else -1 for x in scope]
            used = _summed(signs, rule.sum.total, options)
        elif len(scope) == 1 or prod(map(len, options)) <= _MOST_LISTED:
            return self._by_listing(rule, masks)
        elif (linear := rule.links[0].linear) and _is_small_equation(linear, options):
            used = _summed([linear.terms.get(x, 0) for x in scope], int(linear.total), options)
        else:
            self.effort += 20 * len(scope)
            for x, mask in zip(scope, masks, strict=True):
                self.store.domains[x] = mask
            arcs = arcs_of((rule.links[0].id, *scope))
            gone = (revise_in_parallel(self.store, arc, self.poll)[0] for arc in arcs)
            return [mask & ~lost for mask, lost in zip(masks, gone, strict=True)]
        return [
            mask_of(self.numbers[x][v] for v in own) for x, own in zip(scope, used, strict=True)
        ]

    def _by_listing(self, rule: Rule, masks: Sequence[int]) -> list[int]:
        """As a player would, it leaves out the ways in which two cells of a unit are equal."""
        ways: list[tuple[int, ...]] = [()]
        for i, x in enumerate(rule.scope):
            seen = [j for j in range(i) if self.peers[x] >> rule.scope[j] & 1]
            ways = [
                (*way, a) for way in ways for a in bits(masks[i] & ~mask_of(way[j] for j in seen))
            ]
        self.effort += len(ways) // 20
        ways = [*filter(rule.links[0].allows, ways)]
        return [mask_of(way[i] for way in ways) for i in range(len(masks))]

    def constraints(self, rule: Rule) -> tuple[int, ...]:
        return tuple(dict.fromkeys(self._index[id(link.written)] for link in self._own(rule)))

    def _own(self, rule: Rule) -> Sequence[Link]:
        """Two cells of a cage are cited by the cage, and not by their row."""
        others = [link for link in rule.links if link.expr is link.written.expr]
        return others if others and (self.grid or self.logic) else rule.links

    def is_marked(self, rule: Rule) -> bool:
        return len(rule.scope) == 2 and not rule.sum and self.store.is_tightened(*rule.scope)

    def called(self, rule: Rule) -> str:
        if rule.sum:
            added, taken = ([self.problem.names[x] for x in bits(side)] for side in rule.sum[::2])
            text = " − ".join([" + ".join(added), *taken])
            return f"{text} = {rule.sum.total}".replace("-", "−").strip()
        names = [self.words.rule(i) for i in self.constraints(rule)]
        if not all(names):
            text = conjunction(self._own(rule))
            short = len(text) <= LONGEST_CITED
            names = [text] if short else [self._cited(i) for i in self.constraints(rule)]
        if self.is_marked(rule):
            names.append("the marks on " + listed(self.problem.names[x] for x in rule.scope))
        return listed(dict.fromkeys(names))

    def located(self, rule: Rule) -> str:
        """Its name, and where it is if others have the same: a Killer has many a “14 cage”."""
        name = self.called(rule)
        if self.grid and sum(each.name == name for each in self.grid.rules) > 1:
            return f"{name} at {self.problem.names[min(rule.scope)]}"
        return name

    def technique(self, rule: Rule) -> str:
        if rule.sum:
            return INNIES
        if self.logic:
            return COPIED if self.is_marked(rule) else CLUE
        is_cage = rule.total is not None or self.called(rule).endswith(" cage")
        return CAGE if is_cage and self.grid else ONE_RULE

    @property
    def be(self) -> str:
        return "go with" if self.logic else "be"

    def names(self, cells: Iterable[int], role: int) -> Words:
        return joined((Phrase(self.problem.names[x], role) for x in cells), most=9)

    def values(self, x: int, mask: int, last: str = " and ") -> str:
        if self.logic and x in self.logic.group_of:
            places = bits(self.own(x, mask))
            return listed(map(self.logic.place, places), last, 9)
        if mask.bit_count() > 9:
            return values(self.problem, x, mask, last)
        return listed((str(self.problem.values[x][a]) for a in bits(mask)), last, 9)

    def choice(self, x: int, a: int, role: int) -> Phrase:
        sign = " with " if self.logic else "\xa0=\xa0"
        return Phrase(self.problem.names[x] + sign + self.values(x, 1 << a), role)


def _differing(expr: Expr) -> list[str]:
    """The variables that it keeps apart, if that is all that its arguments are."""
    if not isinstance(expr, Call) or expr.op not in ("!=", AllDifferent.name, DistinctSum.name):
        return []
    args = expr.args[expr.op == DistinctSum.name :]
    names = [arg.name for arg in args if isinstance(arg, Var)]
    return names if len(set(names)) == len(args) else []


def _widened(network: Network) -> Network:
    """Gives one domain to the whole numbers that have to differ, so that their masks line up."""
    apart = {name for each in network.constraints for name in _differing(each.expr)}
    problem = Problem(network)
    chosen = {
        x
        for x, own in enumerate(problem.values)
        if problem.names[x] in apart and own and all(isinstance(v, int) for v in own)
    }
    if len({problem.domain_ids[x] for x in chosen}) < 2:
        return network
    every = {int(v) for x in chosen for v in problem.values[x]}
    if max(every) - min(every) >= _WIDEST_SHARED:
        return network
    domain, declared = Interval(min(every), max(every)), enumerate(network.variables)
    variables = tuple(Variable(v.name, domain) if x in chosen else v for x, v in declared)
    return replace(network, variables=variables)


def _is_small_equation(linear: Linear, options: Sequence[Sequence[Any]]) -> bool:
    """Whether its partial sums are few enough to list."""
    if linear.op != "=" or linear.total.denominator != 1 or not all(options):
        return False
    largest = max(abs(v) if isinstance(v, int) else _MOST_LISTED for own in options for v in own)
    return largest * sum(map(abs, linear.terms.values())) < _MOST_LISTED


def _summed(signs: Sequence[int], total: int, options: Sequence[Sequence[Any]]) -> list[set[int]]:
    reached = [{0}]
    for sign, own in zip(signs, options, strict=True):
        reached.append({part + sign * v for part in reached[-1] for v in own})
    wanted, used = {total}, list[set[int]]()
    for i in reversed(range(len(signs))):
        ways = [(v, t - signs[i] * v) for v in options[i] for t in wanted]
        ways = [way for way in ways if way[1] in reached[i]]
        used.insert(0, {v for v, _ in ways})
        wanted = {t for _, t in ways}
    return used
