"""What can be pointed at in a picture. One that only its own picture knows is defined there."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from workbench.engine.core.items import Item
from workbench.model.plan import Plan


class Target:
    """Pointing at it lights its variables and its values (x, a), in every view."""

    def lit_variables(self) -> Iterable[int]:
        return ()

    def lit_values(self) -> Iterable[tuple[int, int]]:
        return ()

    def lit_links(self) -> tuple[int, ...]:
        """The constraints that it blames, whose rules a board lights."""
        return ()

    def subject(self) -> tuple[int, int] | None:
        """The value whose lost partners it shows."""
        return None


@dataclass(frozen=True)
class Note(Target):
    """It has a tooltip, and takes no click."""


@dataclass(frozen=True)
class Value(Target):
    x: int
    a: int

    def lit_values(self) -> Iterable[tuple[int, int]]:
        return [(self.x, self.a)]

    def subject(self) -> tuple[int, int]:
        return self.x, self.a


@dataclass(frozen=True)
class Pair(Target):
    u: int
    a: int
    v: int
    b: int

    def lit_values(self) -> Iterable[tuple[int, int]]:
        return [(self.u, self.a), (self.v, self.b)]


class LostPair(Pair):
    """A line from the value pointed at, u = a. Pointing at the line keeps it on show."""

    def subject(self) -> tuple[int, int]:
        return self.u, self.a


@dataclass(frozen=True)
class Combination(Target):
    """Values of three or more variables."""

    values: tuple[tuple[int, int], ...]

    def lit_values(self) -> Iterable[tuple[int, int]]:
        return self.values


@dataclass(frozen=True)
class Variable(Target):
    x: int

    def lit_variables(self) -> Iterable[int]:
        return [self.x]


@dataclass(frozen=True)
class Scope(Target):
    variables: tuple[int, ...]

    def lit_variables(self) -> Iterable[int]:
        return self.variables


class Edge(Scope):
    """The line between two variables."""


@dataclass(frozen=True)
class Revision(Target):
    """An arc, a triple or another item that could be revised."""

    item: Item

    def lit_variables(self) -> Iterable[int]:
        return self.item[1:]


class ArcHandle(Revision):
    """The arrowhead at one end of an edge."""


@dataclass(frozen=True)
class Step(Target):
    index: int


@dataclass(frozen=True)
class Replan(Target):
    """Runs this plan in place of the document's, and goes to that step of it."""

    plan: Plan
    step: int


def term(scope: tuple[int, ...]) -> Target:
    """A term of a global constraint, which is usually one variable."""
    return Variable(scope[0]) if len(scope) == 1 else Scope(scope)
