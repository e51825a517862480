"""A constraint network, as it was written."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from workbench.model.domain import Domain
from workbench.model.expression import Expr, variables_of


@dataclass(frozen=True, slots=True)
class Variable:
    name: str
    domain: Domain


@dataclass(frozen=True)
class Constraint:
    """``text`` is the form it was written in, on one line, without its name or comment."""

    expr: Expr
    text: str
    name: str = ""
    line: int | None = field(default=None, compare=False)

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
    """``source`` is the text it was parsed from, comments and all, or ``None`` if it was built."""

    title: str = ""
    variables: tuple[Variable, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    objective: Objective | None = None
    source: str | None = field(default=None, compare=False, repr=False)

    @cached_property
    def index(self) -> dict[str, int]:
        """Each variable's place in the declared order."""
        return {variable.name: i for i, variable in enumerate(self.variables)}
