"""Gives a part of an expression a variable of its own, a linear form or a literal.

A constraint fails wherever any part of it is undefined, so a new variable simply has no value
there. Each is a function of the network's variables, so solutions stay one for one.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from math import ceil, floor
from typing import Any, NamedTuple

from workbench.engine.core.linear import (
    Form,
    NotLinear,
    as_multiple,
    form_of,
    whole_terms,
)
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.parts import Parts
from workbench.engine.fast.relations import Relations, Row
from workbench.engine.fast.scales import Scale
from workbench.model.constraints import global_of
from workbench.model.evaluate import compile_value
from workbench.model.expression import (
    COMPARISONS,
    Call,
    Const,
    Expr,
    Member,
    Table,
    Var,
    shape_of,
    variables_of,
)
from workbench.model.limits import MAX_ENUMERATED_VALUES

# Up to this many tuples, listing a constraint is quick and prunes more than its parts would.
FEW_TUPLES = 2_500

Literal = tuple[int, int]


class Comparison(NamedTuple):
    """The sum is from low to high, or with ``inside`` false it is not."""

    terms: dict[int, int]
    low: int | None
    high: int | None
    inside: bool


class Terms:
    def __init__(self, parts: Parts, relations: Relations, index: Mapping[str, int]) -> None:
        self._parts, self._relations = parts, relations
        self.index = dict(index)
        self._variables: dict[Expr, int] = {}
        self._literals: dict[Expr, Literal] = {}
        self._functions: dict[Hashable, tuple[list[Row], Scale, int]] = {}
        self._masks: dict[Hashable, tuple[int, int]] = {}

    def name(self, x: int) -> Var:
        """No variable of the language has a name like this."""
        self.index[f"\n{x}"] = x
        return Var(f"\n{x}")

    def form(self, expr: Expr, purely: bool = False) -> Form:
        """Unless ``purely``, each part that is not linear becomes a variable."""

        def unknown(part: Expr) -> int:
            # A part with no variable that is no number is a word, or undefined.
            if type(part) is not Var and (purely or not variables_of(part)):
                raise NotLinear
            x = self.variable(part)
            if not self._parts.scales[x].whole:
                raise NotLinear
            return x

        return form_of(expr, unknown)

    def comparison(self, expr: Expr, purely: bool = False) -> Comparison | None:
        if type(expr) is not Call or expr.op not in COMPARISONS:
            return None
        try:
            form = self.form(Call("+", (expr.args[0], Call("neg", expr.args[1:]))), purely)
        except NotLinear:
            return None
        terms, constant = whole_terms(form)
        low, high = ceil(-constant), floor(-constant)
        ends = {"<": (None, low - 1), "<=": (None, high), ">": (high + 1, None), ">=": (low, None)}
        return Comparison(terms, *ends.get(expr.op, (low, high)), expr.op != "!=")

    def literal(self, expr: Expr) -> Literal:
        """A variable, and those of its values for which the expression holds."""
        if (known := self._literals.get(expr)) is None:
            known = self._literals[expr] = self._new_literal(expr)
        return known

    def negated(self, expr: Expr) -> Literal:
        x, mask = self.literal(expr)
        return x, self._parts.declared[x] & ~mask

    def _new_literal(self, expr: Expr) -> Literal:
        parts, names = self._parts, variables_of(expr)
        if len(names) > 1:
            if type(expr) is Call and expr.op == "not":
                return self.negated(expr.args[0])
            return self.literal(self.name(self.variable(expr)))
        x = self.index[names[0]] if names else parts.constant(True)
        key = self._relations.key(shape_of(expr, names), [x])
        if key not in self._masks:
            denied = compile_value(Call("not", (expr,)), names)
            results = [(row[0], denied(row)) for row in self._relations.tuples([x])]
            mask = parts.scales[x].mask
            self._masks[key] = (
                mask(value for value, result in results if result == 0),
                mask(value for value, result in results if result is not None),
            )
        holds, defined = self._masks[key]
        parts.domains[x] &= defined
        return x, holds

    def variable(self, expr: Expr) -> int:
        if type(expr) is Var:
            return self.index[expr.name]
        if (known := self._variables.get(expr)) is None:
            known = self._variables[expr] = self._new_variable(expr)
        return known

    def _new_variable(self, expr: Expr) -> int:
        names = variables_of(expr)
        comparison = self.comparison(expr, purely=True) if len(names) > 1 else None
        few = self._relations.count(self.index[name] for name in names) <= FEW_TUPLES
        if not comparison and (len(names) < 2 or few):
            return self._function(expr)
        if comparison := comparison or self.comparison(expr):
            return self._reified(comparison)
        if type(expr) is Call and (x := self._decomposed(expr)) is not None:
            return x
        if isinstance(expr, Member):
            return self._function(replace(expr, arg=self._operand(expr.arg)))
        assert isinstance(expr, Call | Table)
        if type(expr) is Call and expr.op == "*" and len(expr.args) > 2:
            expr = Call("*", (Call("*", expr.args[:-1]), expr.args[-1]))
        return self._function(replace(expr, args=tuple(map(self._operand, expr.args))))

    def _operand(self, expr: Expr) -> Expr:
        return expr if type(expr) is Const else self.name(self.variable(expr))

    def _reified(self, comparison: Comparison) -> int:
        truth = self._parts.boolean()
        self._parts.sum(*comparison[:3], truth)
        return truth if comparison.inside else self.variable(Call("not", (self.name(truth),)))

    def _decomposed(self, expr: Call) -> int | None:
        parts = self._parts
        if expr.op in ("and", "or", "->"):
            # An "and" is false just when one of its parts is.
            truth, sense = parts.boolean(), 0b01 if expr.op == "and" else 0b10
            literals = self.alternatives(expr)
            parts.clause([(truth, sense ^ 0b11), *literals])
            for x, mask in literals:
                parts.clause([(truth, sense), (x, parts.declared[x] & ~mask)])
            return truth
        if whole := global_of(expr):
            return self.variable(whole.decomposed())
        if expr.op in ("min", "max"):
            return self._extreme(expr)
        if expr.op == "+" or as_multiple(expr):
            try:
                form = self.form(expr)
            except NotLinear:
                return None
            if all(factor.denominator == 1 for factor in form.values()):
                terms, constant = whole_terms(form)
                least, most = (end + int(constant) for end in parts.span(terms))
                total = self._ranging(least, most)
                parts.sum(
                    {**terms, total: -1}, -int(constant), -int(constant), parts.constant(True)
                )
                return total
        return None

    def alternatives(self, expr: Call) -> list[Literal]:
        """One of these holds just when an ``or`` or ``->`` does, or an ``and`` does not."""
        denied = {"or": 0, "->": 1}.get(expr.op, len(expr.args))
        return [*map(self.negated, expr.args[:denied]), *map(self.literal, expr.args[denied:])]

    def _extreme(self, expr: Call) -> int | None:
        parts, operands = self._parts, list(dict.fromkeys(map(self.variable, expr.args)))
        if not all(parts.scales[x].whole for x in operands):
            return None
        pick, sign = (max, 1) if expr.op == "max" else (min, -1)
        extreme = self._ranging(*map(pick, zip(*map(parts.ends, operands), strict=True)))
        reached = []
        for x in operands:
            lead = {extreme: sign, x: -sign}
            parts.sum(lead, 0, None, parts.constant(True))
            reached.append((self._reified(Comparison(lead, None, 0, True)), 0b10))
        parts.clause(reached)
        return extreme

    def _ranging(self, least: int, most: int) -> int:
        if most - least >= MAX_ENUMERATED_VALUES:
            raise Declined
        scale = Scale(range(least, most + 1))
        if not scale.whole:
            raise Declined
        return self._parts.variable(scale, (1 << most - least + 1) - 1)

    def _function(self, expr: Expr) -> int:
        """Lists the expression's value on every tuple."""
        parts, names = self._parts, variables_of(expr)
        scope = [self.index[name] for name in names] or [parts.constant(True)]
        shape = ("value", shape_of(expr, names))
        key = self._relations.key(shape, scope)
        if key not in self._functions:
            value: Callable[[Row], Any] = compile_value(expr, names)
            everything = ((*row, value(row)) for row in self._relations.tuples(scope))
            defined: list[Row] = [row for row in everything if row[-1] is not None]
            results = dict.fromkeys(row[-1] for row in defined)
            if len(results) > MAX_ENUMERATED_VALUES:
                raise Declined
            self._functions[key] = defined, (scale := Scale(results)), scale.mask(results)
        rows, scale, mask = self._functions[key]
        result = parts.variable(scale, mask)
        if len(set(scope)) < len(scope):  # one variable, under two names
            raise Declined
        self._relations.post([*scope, result], shape, lambda: rows)
        return result
