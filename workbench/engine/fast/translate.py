"""Chooses the kernel's constraints for each written one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from workbench.engine.core.bits import sparse_bits
from workbench.engine.core.differences import difference, family_gaps
from workbench.engine.core.linear import NotLinear, whole_terms
from workbench.engine.core.problem import Problem
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.distinct import DistinctSums
from workbench.engine.fast.implied import MOST_VARIABLES, Sum, implied_sums
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.parts import Parts, Record
from workbench.engine.fast.products import factorings, product_in
from workbench.engine.fast.relations import Relations
from workbench.engine.fast.scales import scales_of
from workbench.engine.fast.terms import FEW_TUPLES, Comparison, Terms
from workbench.model.constraints import GLOBALS
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.constraints.base import GlobalConstraint
from workbench.model.constraints.skyline import Skyline
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Const, Expr, Table, Var, shape_of, variables_of
from workbench.model.family import Family
from workbench.model.limits import MAX_CONSTRAINTS
from workbench.model.network import Objective

_FEW_PAIRS = 10_000
# The kernel's skyline goes through every set of them.
_MOST_HEIGHTS = 12
_MOST_MASKED_VALUES = 2_000


class Goal(NamedTuple):
    """What to make small: the sum of the terms or, with ``peak``, the greatest of them."""

    terms: dict[int, int]
    peak: bool = False


def translate(problem: Problem, poll: Callable[[], None]) -> tuple[Parts, Goal | None]:
    """Leaves out the assignments. Whatever the textbook engine would refuse is declined."""
    network = problem.network
    if problem.wide or problem.link_count > MAX_CONSTRAINTS:
        raise Declined
    translator = _Translator(problem, poll)
    try:
        whole = problem.family and translator.post_family(problem.family)
        for i, constraint in enumerate(problem.others if whole else network.constraints):
            if not i & 255:
                poll()
            translator.post(constraint.expr)
        translator.post_equations(implied_sums(problem, poll))
        goal = translator.goal(network.objective) if network.objective else None
        return translator.parts, goal
    except (PuzzleError, RecursionError, NotLinear):
        raise Declined from None


def _is_plain(expr: Expr) -> bool:
    return type(expr) is Call and expr.op == "!=" and all(type(arg) is Var for arg in expr.args)


class _Translator:
    def __init__(self, problem: Problem, poll: Callable[[], None]) -> None:
        self.parts = parts = Parts()
        self._poll = poll
        scales, ids = scales_of(problem), problem.domain_ids
        having = dict(zip(ids, range(problem.size), strict=True))
        masks = {i: scales[x].mask(problem.values[x]) for i, x in having.items()}
        parts.variables(scales, [masks[i] for i in ids])
        self._relations = Relations(parts, poll)
        self._terms = Terms(parts, self._relations, problem.network.index)
        self._index = self._terms.index
        self._equations: list[tuple[dict[int, int], int]] = []

    def post(self, expr: Expr) -> None:
        if type(expr) is Call:
            if expr.op == "!=" and self._differ(*expr.args):
                return
            if expr.op == "and":
                for arg in expr.args:
                    self.post(arg)
                return
            if expr.op in GLOBALS:
                self._post_global(GLOBALS[expr.op](expr.args))
                return
            if expr.op in ("or", "->") and all(len(variables_of(a)) < 2 for a in expr.args):
                self.parts.clause(self._terms.alternatives(expr))
                return
            if expr.op == "=" and self._product(expr):
                return
        self._post_general(expr)

    def post_family(self, family: Family) -> bool:
        """Whether its members could be taken at once: as differences, all on one scale."""
        scales, gaps = set(self.parts.scales[: len(family.names)]), family_gaps(family)
        if len(scales) != 1 or gaps is None:
            return False
        scale = scales.pop()
        if scale.base is None and not all(_is_plain(family.pattern(number)) for number in gaps):
            return False
        size = len(scale.values)
        distances = {n: [-gap for gap in own if abs(gap) < size] for n, own in gaps.items()}
        self.parts.differ_all(family.pairs, family.numbers, distances)
        return True

    def _product(self, expr: Expr) -> bool:
        if (found := product_in(expr)) is None:
            return False
        scope = [self._index[name] for name in found[0]]
        self._poll()
        if (rows := factorings(self.parts, scope, found[1])) is not None:
            self._relations.post(scope, ("*", tuple(rows)), lambda: rows)
        return rows is not None

    def _differ(self, left: Expr, right: Expr) -> bool:
        parts, index = self.parts, self._index
        if type(left) is Var and type(right) is Var:
            x, y = index[left.name], index[right.name]
            if x != y and parts.scales[x] is parts.scales[y]:
                parts.differ(x, y)
                return True
        if (found := difference(left, right)) is None:
            return False
        x, y = index[found[0]], index[found[1]]
        one, other = parts.scales[x], parts.scales[y]
        if x == y or one.base is None or other.base is None:
            return False
        offset, below, above = one.base - other.base, -len(one.values), len(other.values)
        for gap in found[2]:
            if below < (distance := offset - gap) < above:
                parts.differ(x, y, distance)
        return True

    def _post_global(self, whole: GlobalConstraint) -> None:
        if isinstance(whole, AllDifferent) and self._alldifferent(whole.args):
            return
        if isinstance(whole, Skyline) and self._skyline(whole.args[0], whole.args[1:]):
            return
        for part in whole.decompose() if whole.counts_as_parts else [whole.decomposed()]:
            self._poll()
            self.post(part)

    def _alldifferent(self, args: Sequence[Expr]) -> bool:
        """Whether the kernel's own could take it: distinct variables that share a scale."""
        parts = self.parts
        scope = [self._index[arg.name] for arg in args if type(arg) is Var]
        if len(set(scope)) < len(args) or len({parts.scales[x] for x in scope}) > 1:
            return False
        for i, x in enumerate(scope):
            own = parts.edges[x]
            own += scope
            del own[i - len(scope)]
        if len(scope) > 2:
            parts.records.append(Record(slots.ALLDIFFERENT, scope))
        return True

    def _skyline(self, seen: Expr, heights: Sequence[Expr]) -> bool:
        """Whether the kernel's own could take it: a number, and variables with few heights."""
        scope = [self._index[height.name] for height in heights if type(height) is Var]
        if not (scope and type(seen) is Const and type(seen.value) is int):
            return False
        scale = self.parts.scales[scope[0]]
        few = scale.whole and 0 < seen.value <= len(scope) <= len(scale.values) <= _MOST_HEIGHTS
        if not (few and self._alldifferent(heights)):
            return False
        self.parts.records.append(
            Record(slots.SKYLINE, scope, [seen.value, 1 << len(scale.values)])
        )
        return True

    def _post_general(self, expr: Expr) -> None:
        parts, terms, relations = self.parts, self._terms, self._relations
        names = variables_of(expr)
        scope = [self._index[name] for name in names]
        if len(scope) < 2:
            parts.clause([terms.literal(expr)])
        elif type(expr) is Table and expr.args == tuple(map(Var, names)):
            relations.post(scope, expr.rows, lambda: expr.rows, expr.allowed)
        elif len(scope) == 2 and relations.repost(scope, shape_of(expr, names)):
            pass
        elif comparison := terms.comparison(expr, purely=True):
            self._compare(comparison)
        elif relations.count(scope) <= (_FEW_PAIRS if len(scope) == 2 else FEW_TUPLES):
            relations.post(
                scope,
                shape_of(expr, names),
                lambda: filter(compile_test(expr, names), relations.tuples(scope)),
            )
        elif type(expr) is Call and expr.op in ("or", "->"):
            parts.clause(terms.alternatives(expr))
        elif comparison := terms.comparison(expr):
            self._compare(comparison)
        elif type(expr) is Table and len(set(map(terms.variable, expr.args))) == len(expr.args):
            columns = [terms.variable(arg) for arg in expr.args]
            relations.post(columns, expr.rows, lambda: expr.rows, expr.allowed)
        else:
            parts.clause([terms.literal(expr)])

    def _compare(self, comparison: Comparison) -> None:
        terms, low, high, inside = comparison
        if inside and low is not None and low == high and len(terms) > 1:
            self._equations.append((terms, low))
        else:
            self._post_linear(comparison)

    def post_equations(self, implied: Sequence[Sum]) -> None:
        """These wait for the end, when it is known which of their variables differ."""
        parts, equations = self.parts, self._equations
        written = len(equations)
        for added, total, taken in implied:
            terms = dict.fromkeys(sparse_bits(added), 1) | dict.fromkeys(sparse_bits(taken), -1)
            if all(parts.scales[x].whole for x in terms):
                equations.append((terms, total))
        suited = equations and len(parts.scales) <= MOST_VARIABLES and any(parts.edges)
        distinct = DistinctSums(parts) if suited else None
        for i, (terms, total) in enumerate(equations):
            self._poll()
            if not (distinct and distinct.post(terms, total, i >= written)):
                self._post_linear(Comparison(terms, total, total, True))

    def _post_linear(self, comparison: Comparison) -> None:
        parts, (terms, low, high, inside) = self.parts, comparison
        short = all(len(parts.scales[x].values) <= _MOST_MASKED_VALUES for x in terms)
        if len(terms) != 2 or low is None or low != high or not short:
            parts.sum(terms, low, high, parts.constant(inside))
            return
        # An equation in two variables passes on gaps as well as bounds.
        (x, mine), (y, theirs) = terms.items()

        def pairs() -> list[tuple[int, int]]:
            shares = ((a, *divmod(low - mine * a, theirs)) for a in parts.values(x))
            return [(a, b) for a, b, remainder in shares if not remainder]

        self._relations.post([x, y], ("=", mine, theirs, low), pairs, inside)

    def goal(self, objective: Objective) -> Goal:
        expr, sign = objective.expr, 1 if objective.sense == "minimize" else -1
        if type(expr) is Call and expr.op == ("max" if sign > 0 else "min") and expr.args:
            operands = [self._terms.variable(arg) for arg in expr.args]
            if all(self.parts.scales[x].whole for x in operands):
                return Goal(dict.fromkeys(operands, sign), peak=True)
        terms, _ = whole_terms(self._terms.form(expr))
        terms = {x: sign * factor for x, factor in terms.items()}
        self.parts.sum(terms, None, None, self.parts.constant(True))
        return Goal(terms)
