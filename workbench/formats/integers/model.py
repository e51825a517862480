"""A whole document as rules that a solver of integers can take, with the same solutions."""

from __future__ import annotations

import math
from itertools import product

from workbench.formats.expressions import call, operands
from workbench.formats.integers import terms
from workbench.formats.integers.lowering import NUMBER, Lowering
from workbench.formats.integers.terms import Inexpressible, Term
from workbench.model.constraints import global_of
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document
from workbench.model.domain import Domain, Interval, Listed, values_of
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Const, Expr, Member, Table, Var, variables_of, walk
from workbench.model.language.cursor import brief
from workbench.model.network import Network, Objective
from workbench.model.order import Order, alphabetical, has_place, key_of

# Gecode and ACE count in 32 bits, and MiniZinc itself in 64.
_SAFE, _LARGEST = 2**31 - 2, 2**63 - 1
_MOST_TUPLES = 200_000
_MOST_NODES = 2_000_000


class IntegerModel:
    """``rules`` are names with conditions. Only at the top is there a table or an alldifferent.

    Words stay words in them, and ``codes`` numbers those, in the order that they compare in where
    one numbering can. A rule that can never hold is the constant 0.
    """

    def __init__(self, document: Document, target: str) -> None:
        network, self._target = document.network, target
        self.domains = {v.name: v.domain for v in network.variables}
        empty = [name for name, domain in self.domains.items() if _is_empty(domain)]
        self.domains |= dict.fromkeys(empty, Listed((0,)))
        self.is_mixed = any(len(_types(domain)) > 1 for domain in set(self.domains.values()))
        self.codes = self._codes(network)
        self._lowering = Lowering(self.domains, self.codes)
        self._peak = self._checked(max(map(_peak, set(self.domains.values())), default=0))
        self.rules: list[tuple[str, Expr]] = [("", Const(0))] if empty else []
        self.objective: tuple[str, Expr] | None = None
        self.losses: list[str] = []
        written = [(c.name, c.expr, c.text) for c in network.constraints]
        written += [("", call("=", Var(name), Const(v)), name) for name, v in document.given]
        for name, expr, text in written:
            try:
                self.rules += [(name, rule) for rule in self._rules(expr) if rule != Const(1)]
            except Inexpressible as why:
                raise self._refusal(text, why) from None
        if network.objective:
            try:
                self._optimise(network.objective)
            except Inexpressible as why:
                raise self._refusal(network.objective.text, why) from None
        if self._peak > _SAFE:
            self.losses.append("Some numbers pass 2³¹, which many solvers can’t count to.")

    @property
    def computes_words(self) -> bool:
        return self._lowering.computes_words

    def _checked(self, peak: float) -> float:
        if peak > _LARGEST:
            raise PuzzleError(f"{self._target} has no numbers beyond 2⁶³", "use smaller domains")
        return peak

    def _refusal(self, text: str, why: Inexpressible) -> PuzzleError:
        cause = f"{brief(text)} can't be written in {self._target}: {why}"
        return PuzzleError(cause, "write it more simply, or use smaller domains")

    def _codes(self, network: Network) -> dict[str, int]:
        """Where a domain mixes words with numbers, the codes start above every number."""
        domains = set(self.domains.values())
        values: set[object] = {v for d in domains if isinstance(d, Listed) for v in d.values}
        exprs = [c.expr for c in network.constraints]
        exprs += [network.objective.expr] if network.objective else []
        spelt = False
        orders: dict[Order, None] = {}
        for node in (node for expr in exprs for node in walk(expr)):
            match node:
                case Const(value):
                    values.add(value)
                case Member(_, Listed(listed)):
                    values.update(listed)
                case Table(_, rows):
                    values.update(*rows)
                case Call("letter"):
                    spelt = True
                case Call(_, _, order) if order:
                    orders[order] = None
        words = {value for value in values if isinstance(value, str)}
        words.update(*list(words) if spelt else ())
        values.update(d.high for d in domains if isinstance(d, Interval))
        first = max((v for v in values if isinstance(v, int)), default=0) if self.is_mixed else 0
        rest = sorted(words, key=alphabetical)
        runs = (sorted((w for w in rest if has_place(w, o)), key=key_of(o)) for o in orders)
        ranked = dict.fromkeys([*(word for run in runs for word in run), *rest])
        return {word: i for i, word in enumerate(ranked, first + 1)}

    def _rules(self, expr: Expr) -> list[Expr]:
        match expr:
            case Member(Var() as variable, Listed(values), allowed):
                return self._rules(Table((variable,), tuple((v,) for v in values), allowed))
            case Table(args) if self._are_listable(args):
                return [self._table(expr)]
            case Call("and", args) if any(isinstance(arg, Table) for arg in args):
                return [rule for arg in args for rule in self._rules(arg)]
            case Call(AllDifferent.name, args) if native := self._all_different(args):
                return native
            case Call() if stated := global_of(expr):
                parts = stated.decompose() if stated.counts_as_parts else [stated.decomposed()]
                conjuncts = (one for part in parts for one in operands("and", part))
                return [rule for one in conjuncts for rule in self._rules(one)]
        self._lowering.guards = []
        try:
            test = self._lowering.holds(expr)
        except Inexpressible:
            if (table := self._tabulated(expr)) is None:
                raise
            return [table]
        whole = terms.every([*self._lowering.guards, test])
        swollen = whole.size > 500 and whole.size > 50 * sum(1 for _ in walk(expr))
        if (swollen or whole.peak > _SAFE) and (table := self._tabulated(expr)):
            return [table]
        return [*dict.fromkeys(map(self._kept, self._lowering.guards)), self._kept(test)]

    def _kept(self, term: Term) -> Expr:
        if term.size > _MOST_NODES or term.peak > _LARGEST:
            raise Inexpressible("it is too long, or its numbers are too large")
        self._peak = max(self._peak, term.peak)
        return term.expr

    def _are_listable(self, args: tuple[Expr, ...]) -> bool:
        names = {arg.name for arg in args if isinstance(arg, Var)}
        real = any(getattr(self.domains[name], "real", False) for name in names)
        return 0 < len(names) == len(args) and not real

    def _all_different(self, args: tuple[Expr, ...]) -> list[Expr] | None:
        """As one global constraint, if its arguments are distinct, whole and always defined."""
        self._lowering.guards = []
        try:
            values = [self._lowering.value(arg) for arg in args]
        except Inexpressible:
            return None
        plain = all(
            v.bottom.constant == 1 and not v.top.real and v.top.peak <= _SAFE for v in values
        )
        if (
            len(args) < 2
            or not plain
            or self._lowering.guards
            or not self._lowering.comparable(values)
        ):
            return None
        lowered = tuple(self._kept(value.top) for value in values)
        if any(isinstance(arg, Const) for arg in lowered) or len(set(lowered)) < len(lowered):
            return None
        return [Call(AllDifferent.name, lowered)]

    def _table(self, table: Table) -> Expr:
        """Without the tuples that the domains rule out, which solvers take for mistakes."""
        domains = [self.domains[name] for name in variables_of(table)]
        sets = [frozenset(d.values) if isinstance(d, Listed) else d for d in domains]
        rows = (r for r in table.rows if all(v in own for v, own in zip(r, sets, strict=True)))
        kept = tuple(rows)
        return Table(table.args, kept, table.allowed) if kept else Const(int(not table.allowed))

    def _tabulated(self, expr: Expr) -> Expr | None:
        scope = variables_of(expr)
        sizes = [self.domains[name].size or _LARGEST for name in scope]
        if math.prod(sizes) > _MOST_TUPLES:
            return None
        allows = compile_test(expr, scope)
        rows = tuple(filter(allows, product(*(values_of(self.domains[name]) for name in scope))))
        if not scope or not rows:
            return Const(len(rows))
        return Table(tuple(map(Var, scope)), rows)

    def _optimise(self, objective: Objective) -> None:
        self._lowering.guards = []
        top, bottom, sort, _ = self._lowering.value(objective.expr)
        if sort != NUMBER:
            raise Inexpressible("it may be a word")
        if bottom.constant is None:
            if isinstance(largest := bottom.span[1], float):
                raise Inexpressible("it divides by a number with no limit")
            # Two fractions differ by at least 1 / largest², so rounding keeps their order.
            scale = int(largest) ** 2
            top = terms.floored(terms.times(terms.whole(scale), top), terms.magnitude(bottom))[0]
            how = f"multiplied by {scale:,} and rounded down"
        else:
            how = f"multiplied by {bottom.constant:,}"
        if bottom.constant != 1:
            self.losses.append(f"The objective is {how}. The best solutions stay the same.")
        self.rules += [("", self._kept(guard)) for guard in self._lowering.guards]
        self.objective = objective.sense, self._kept(top)


def _types(domain: Domain) -> set[type]:
    return set(map(type, domain.values)) if isinstance(domain, Listed) else {int}


def _is_empty(domain: Domain) -> bool:
    if isinstance(domain, Interval) and domain.low is not None and domain.high is not None:
        return domain.low > domain.high
    return domain.size == 0


def _peak(domain: Domain) -> int:
    values = domain.values if isinstance(domain, Listed) else (domain.low, domain.high)
    return max((abs(int(v)) for v in values if v is not None and not isinstance(v, str)), default=0)
