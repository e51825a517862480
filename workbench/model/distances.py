"""Next to, and differ by: written as ordinary constraints, and recognised in them again."""

from __future__ import annotations

import operator
from itertools import product
from typing import NamedTuple

from workbench.model.domain import Listed, Value
from workbench.model.expression import Call, Const, Expr, Table, Var
from workbench.model.language import quote, write_expr
from workbench.model.network import Constraint, Network
from workbench.model.order import (
    FROM_SUNDAY,
    MONTHS,
    SUNDAY,
    TIMES,
    WEEKDAYS,
    key_of,
    natural,
    natural_order,
)

MOST_WORDS = 50  # their pairs are listed
BEFORE = "before"
MANNERS = {"=": "exactly", ">=": "at least", "<=": "at most", "!=": "anything but"}
_TESTS = {"=": operator.eq, ">=": operator.ge, "<=": operator.le, "!=": operator.ne}


class Distance(NamedTuple):
    """How far apart two values are. ``BEFORE`` alone has a direction."""

    manner: str
    gap: int = 1

    @property
    def title(self) -> str:
        if self in _TITLES:
            return _TITLES[self]
        manner = "" if self.manner == "=" else f"{MANNERS[self.manner]} "
        return f"differ by {manner}{self.gap}"

    def holds(self, first: int, second: int) -> bool:
        if self.manner == BEFORE:
            return first + self.gap == second
        return bool(_TESTS[self.manner](abs(first - second), self.gap))


NEXT_TO, NOT_NEXT_TO, JUST_BEFORE = Distance("="), Distance("!="), Distance(BEFORE)
_TITLES = {NEXT_TO: "next to", NOT_NEXT_TO: "not next to", JUST_BEFORE: "just before"}


class Ruler:
    """Measures two variables. Numbers need nothing, and words have ``places``, if any fit."""

    def __init__(self, network: Network, names: tuple[str, ...]) -> None:
        self._network, self._names = network, names
        domains = [network.variables[network.index[name]].domain for name in names]
        self._lists = [domain.values for domain in domains if isinstance(domain, Listed)]
        values = [value for values in self._lists for value in values]
        words = [*dict.fromkeys(value for value in values if isinstance(value, str))]
        only_words = len(self._lists) == 2 and all(isinstance(value, str) for value in values)
        fitting = only_words and 0 < len(words) <= MOST_WORDS
        self.places = _places(network, words) if fitting else {}
        self.measures = len(names) == 2 and (not words or bool(self.places))

    def write(self, distance: Distance) -> str:
        first, second = map(quote, self._names)
        if self.places:
            # Listing what is forbidden is the shorter way to say "anything but".
            allowed = distance.manner != "!="
            rows = self._rows(distance, allowed)
            table = Table(tuple(map(Var, self._names)), rows, allowed)
            return write_expr(table, self._network.index)
        if distance.manner == BEFORE:
            return f"{first} + {distance.gap} = {second}"
        return f"abs({first} - {second}) {distance.manner} {distance.gap}"

    def _rows(self, distance: Distance, allowed: bool) -> tuple[tuple[Value, ...], ...]:
        places, pairs = self.places, product(*self._lists)
        return tuple((a, b) for a, b in pairs if distance.holds(places[a], places[b]) == allowed)

    def read(self, table: Table) -> Distance | None:
        """The plainest distance that gives exactly this table."""
        places, rows = self.places, set(table.rows)
        if not rows or not all(a in places and b in places for a, b in rows):
            return None
        gaps = [abs(places[a] - places[b]) for a, b in rows]
        least, most = min(gaps), max(gaps)
        guesses = [Distance("=", least), JUST_BEFORE, Distance(">=", least), Distance("<=", most)]
        for guess in guesses if table.allowed else [Distance("!=", least)]:
            if guess.gap and rows == set(self._rows(guess, table.allowed)):
                return guess
        return None


def _places(network: Network, words: list[str]) -> dict[Value, int]:
    """Days and months go by the calendar, and other words by the longest list that has them all."""
    domains = (variable.domain for variable in network.variables)
    lists = [d for d in domains if isinstance(d, Listed) and set(d.values).issuperset(words)]
    longest = max(lists, key=lambda d: (d.order == "ordered", len(d.values)), default=None)
    line, order = list(longest.values if longest else words), natural_order(words)
    if longest and longest.order == "ordered":
        order = ""
    if order in (WEEKDAYS, MONTHS):
        key = key_of(FROM_SUNDAY if natural(str(line[0])) == SUNDAY else order)
        return {word: key(word) for word in sorted(words, key=key)}
    if order == TIMES:
        line = sorted((v for v in line if natural_order([str(v)]) == TIMES), key=_minutes)
    elif longest is None:
        return {}
    return {value: place for place, value in enumerate(line)}


def _minutes(time: Value) -> int:
    return int(key_of(TIMES)(str(time)))


def distance_in(network: Network, constraint: Constraint) -> Distance | None:
    expr, pair = constraint.expr, tuple(map(Var, constraint.scope))
    if len(pair) != 2:
        return None
    if isinstance(expr, Table):
        return Ruler(network, constraint.scope).read(expr) if expr.args == pair else None
    if not isinstance(expr, Call) or len(expr.args) != 2:
        return None
    left, right = expr.args
    if expr.op == "=" and (left, right) == (Call("+", (pair[0], Const(1))), pair[1]):
        return JUST_BEFORE
    difference: Expr = Call("+", (pair[0], Call("neg", (pair[1],))))
    if left != Call("abs", (difference,)) or not isinstance(right, Const):
        return None
    if not isinstance(gap := right.value, int):
        return None
    # Between reals, more than 1 is not at least 2.
    domains = (network.variables[network.index[name]].domain for name in constraint.scope)
    whole = all(isinstance(domain, Listed) or not domain.real for domain in domains)
    strict = {">": (">=", gap + 1), "<": ("<=", gap - 1)} if whole else {}
    manner, gap = strict.get(expr.op, (expr.op, gap))
    return Distance(manner, gap) if manner in MANNERS and gap > 0 else None
