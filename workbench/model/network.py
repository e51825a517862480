"""A constraint network, as it was written."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from workbench.model.domain import Domain, Listed
from workbench.model.expression import Call, Expr, variables_of, walk
from workbench.model.order import ALPHABETICAL, ORDERING, Order, has_place

if TYPE_CHECKING:
    from workbench.model.family import Family


@dataclass(frozen=True, slots=True)
class Variable:
    name: str
    domain: Domain


def _written(constraint: Constraint) -> str:
    from workbench.model.language import write_expr

    return write_expr(constraint.expr)


@dataclass(frozen=True, init=False)
class Constraint:
    """``text`` is the form it was written in, on one line, without its name or comment.

    One that is built with no text has it written when that is first read.
    """

    expr: Expr
    text: str = cached_property(_written)  # type: ignore[assignment]
    name: str = ""
    line: int | None = field(default=None, compare=False)

    def __init__(
        self, expr: Expr, text: str | None = None, name: str = "", line: int | None = None
    ) -> None:
        own = vars(self)
        own["expr"], own["name"], own["line"] = expr, name, line
        if text is not None:
            own["text"] = text

    @cached_property
    def scope(self) -> tuple[str, ...]:
        return variables_of(self.expr)


@dataclass(frozen=True, slots=True)
class Objective:
    sense: Literal["minimize", "maximize"]
    expr: Expr
    text: str


@dataclass(frozen=True)
class Network:
    """``source`` is the text it was parsed from, comments and all, or ``None`` if it was built.

    ``notes`` are the parser's warnings about that text.
    """

    title: str = ""
    variables: tuple[Variable, ...] = ()
    constraints: tuple[Constraint, ...] | Family = ()
    objective: Objective | None = None
    source: str | None = field(default=None, compare=False, repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)

    @cached_property
    def index(self) -> dict[str, int]:
        """Each variable's place in the declared order."""
        return {variable.name: i for i, variable in enumerate(self.variables)}

    def offers(self, name: str, value: object) -> bool:
        """Whether there is such a variable, with this value in its domain."""
        return name in self.index and value in self.variables[self.index[name]].domain

    @cached_property
    def comparisons(self) -> tuple[Call, ...]:
        """Each call that puts its arguments in order, if any variable has words."""
        domains = {id(v.domain): v.domain for v in self.variables}.values()
        if not any(isinstance(domain, Listed) and domain.words for domain in domains):
            return ()
        exprs = [one.expr for one in (*self.constraints, self.objective) if one]
        nodes = (node for expr in exprs for node in walk(expr))
        return tuple(node for node in nodes if isinstance(node, Call) and node.op in ORDERING)

    @cached_property
    def word_orders(self) -> dict[str, Order]:
        """How each variable's words are ordered, unless alphabetically.

        One that is never compared follows any comparison that has a place for all its words.
        """
        compared: dict[str, Order] = {}
        for call in self.comparisons:
            for name in variables_of(call):
                compared[name] = compared.get(name) or call.order
        used = [order for order in dict.fromkeys(compared.values()) if order]
        orders: dict[str, Order] = {}
        for variable in self.variables:
            domain = variable.domain
            if not isinstance(domain, Listed) or domain.order == "alphabetical":
                continue
            options = [compared[variable.name]] if variable.name in compared else used
            fitting = (o for o in options if all(has_place(word, o) for word in domain.words))
            order = domain.words if domain.order else next(fitting, ALPHABETICAL)
            if order and domain.words:
                orders[variable.name] = order
        return orders
