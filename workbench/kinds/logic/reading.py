"""Reads the categories and the clues off a network, so that whatever is typed there counts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, permutations, product
from typing import Any, NamedTuple

from workbench.engine.core.problem import Problem
from workbench.kinds.kind import Board
from workbench.kinds.logic.encoding import Wording, dual_name
from workbench.kinds.logic.puzzle import (
    EITHER,
    MOST_CATEGORIES,
    MOST_ITEMS,
    PATTERNS,
    Category,
    Clue,
    LogicPuzzle,
    Meaning,
)
from workbench.kinds.plain_data import from_plain, to_plain
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document, Point
from workbench.model.domain import Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.language import pretty
from workbench.model.network import Constraint, Network, Variable
from workbench.model.wording import capitalised

# The category that answers a title such as "Who owns the zebra?".
_PEOPLE = re.compile(
    r"people|person|name|nation|owner|child|friend|guest|neighbo|student|pupil|who", re.IGNORECASE
)


class Listed(NamedTuple):
    """A constraint as it is listed beside the grid. One that fits no pattern has no ``clue``."""

    constraint: int
    scope: frozenset[int]
    words: str
    clue: Clue | None


@dataclass(frozen=True)
class LogicBoard(Board):
    """``groups`` has the variables of each category but the first.

    ``duals`` gives each dual variable's group and place. Its values are that group, in order.
    """

    puzzle: LogicPuzzle
    groups: tuple[tuple[int, ...], ...]
    duals: Mapping[int, tuple[int, int]]
    listed: tuple[Listed, ...]

    @property
    def size(self) -> int:
        return len(self.puzzle.places)

    @cached_property
    def group_of(self) -> dict[int, int]:
        return {x: g for g, group in enumerate(self.groups) for x in group}

    @cached_property
    def names(self) -> dict[int, str]:
        return dict(zip(self.group_of, self.puzzle.items[self.size :], strict=True))

    def place(self, a: int) -> str:
        return self.puzzle.called(self.puzzle.places[a])

    def square(self, x: int, a: int) -> tuple[int, int] | None:
        """The item and the place that x = a puts together."""
        if x in self.duals:
            group, place = self.duals[x]
            return self.groups[group][a], place
        return (x, a) if x in self.group_of else None

    def shows(self, x: int) -> bool:
        return x in self.group_of or x in self.duals

    def is_helper(self, x: int) -> bool:
        return x not in self.group_of

    def places(self) -> Mapping[int, Point]:
        at = {x: (i, g) for g, group in enumerate(self.groups) for i, x in enumerate(group)}
        at |= {x: (a, g + len(self.groups)) for x, (g, a) in self.duals.items()}
        return {x: (across * 1.6, down) for x, (across, down) in at.items()}

    @property
    def room(self) -> float:
        return 0.56 if len(self.groups) * self.size > 9 else 0.48

    @cached_property
    def asked(self) -> int | None:
        """The item that the title asks about."""
        title = self.puzzle.title
        named = [
            x
            for x, name in self.names.items()
            if re.search(rf"(?<!\w){re.escape(name)}(?!\w)", title, re.IGNORECASE)
        ]
        return named[0] if len(named) == 1 and title.endswith("?") else None

    def rows(self, at: Mapping[int, int]) -> list[list[str]]:
        """The answer so far, given the places of the items that have one."""
        found = {(self.group_of[x], a): self.names[x] for x, a in at.items()}
        return [
            [place, *(found.get((g, a), "") for g in range(len(self.groups)))]
            for a, place in enumerate(self.puzzle.places)
        ]

    def answer(self, at: Mapping[int, int]) -> str:
        """The title's question with its answer, once that is known."""
        if self.asked is None or self.asked not in at:
            return ""
        title, place = self.puzzle.title, at[self.asked]
        row = [self.place(place), *self.rows(at)[place][1:]]
        others = [i for i in range(len(row)) if i != self.group_of[self.asked] + 1]
        people = [i for i in others if _PEOPLE.match(self.puzzle.categories[i].name)]
        said = [row[i] for i in (people[:1] if re.match(r"Who\b", title) else []) or others]
        text = ", ".join(said)
        return f"{title} {capitalised(text)}." if all(said) else ""

    def written(self, values: Sequence[Value]) -> list[str]:
        at = {x: self.puzzle.places.index(str(values[x])) for x in self.group_of}
        table = [[category.name for category in self.puzzle.categories], *self.rows(at)]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
        return [*lines, *filter(None, [self.answer(at)])]


def wording_of(data: Mapping[str, Any]) -> Wording:
    return from_plain(Wording, data, "board")


def _few_values(variable: Variable) -> tuple[Value, ...]:
    size = variable.domain.size
    return tuple(values_of(variable.domain)) if size and size <= MOST_ITEMS else ()


def _categories(network: Network) -> Iterator[tuple[int, Constraint]]:
    """Each alldifferent that shares out all of one domain, among variables of its own."""
    taken: set[str] = set()
    shared = None
    for number, constraint in enumerate(network.constraints):
        call = constraint.expr
        if not (isinstance(call, Call) and call.op == AllDifferent.name):
            continue
        scope = constraint.scope
        if scope and call.args == tuple(map(Var, scope)) and taken.isdisjoint(scope):
            domains = {_few_values(network.variables[network.index[name]]) for name in scope}
            if domains == {shared or next(iter(domains))} and len(*domains) == len(scope):
                (shared,) = domains
                taken.update(scope)
                yield number, constraint


def _channel(item: str, place: Value, dual: str) -> Expr:
    sides = Call("=", (Var(item), Const(place))), Call("=", (Var(dual), Const(item)))
    return Call("=", sides)


def _meaning(network: Network, constraint: Constraint, values: Sequence[Value]) -> Meaning:
    scope = tuple(sorted(constraint.scope))
    variables = tuple(network.variables[network.index[name]] for name in scope)
    links = Problem(Network("", variables, (constraint,))).links
    rows = product(range(len(values)), repeat=len(scope))
    return scope, frozenset(
        row for row in rows if all(link.allows([row[x] for x in link.scope]) for link in links)
    )


def _clues_on(puzzle: LogicPuzzle, scope: tuple[str, ...], known: Sequence[Clue]) -> Iterator[Clue]:
    """Those that a constraint on these items might be, the setter's own first."""

    def ends(count: int) -> Iterator[tuple[str, ...]]:
        if len(scope) <= count:
            for places in combinations(puzzle.places, count - len(scope)):
                yield from permutations((*scope, *places))

    usable = [name for name, p in PATTERNS.items() if puzzle.ordered or not p.needs_order]
    pairs = [*ends(2)]
    triples = [t for t in ends(3) if t[0] in scope or len(scope) == 2]
    yield from (c for c in known if c.ends in pairs + triples and c.pattern in usable)
    yield from (Clue(a, name, b) for name in usable if name != EITHER for a, b in pairs)
    yield from (Clue(a, EITHER, b, other=c) for a, b, c in triples)


def board(network: Network, data: Mapping[str, Any]) -> LogicBoard | None:
    wording, found = wording_of(data), dict(_categories(network))
    if not 1 <= len(found) < MOST_CATEGORIES:
        return None
    index = network.index
    values = _few_values(network.variables[index[next(iter(found.values())).scope[0]]])
    categories = [Category(wording.key, tuple(map(str, values)))]
    for number, each in enumerate(found.values(), 2):
        fresh = each.name and all(each.name != other.name for other in categories)
        categories.append(Category(each.name if fresh else f"Category {number}", each.scope))
    puzzle = LogicPuzzle(tuple(categories), wording.ordered, title=network.title)
    try:
        puzzle.check()
    except PuzzleError:
        return None

    written, own = {c.expr: i for i, c in enumerate(network.constraints)}, set(found)
    duals = {}
    for group, category in enumerate(categories[1:]):
        for a, value in enumerate(values):
            name = dual_name(category.name, value)
            channels = [written.get(_channel(item, value, name), -1) for item in category.items]
            if min(channels) >= 0 and _few_values(network.variables[index[name]]) == category.items:
                duals[index[name]] = group, a
                own.update(channels)

    listed, items = [], set(puzzle.items[len(values) :])
    for number, constraint in enumerate(network.constraints):
        if number in own:
            continue
        clue, scope = None, constraint.scope
        if 1 <= len(scope) <= 3 and items.issuperset(scope):
            meaning = _meaning(network, constraint, values)
            candidates = _clues_on(puzzle, scope, wording.clues)
            clue = next((c for c in candidates if puzzle.meaning(c) == meaning), None)
        words = puzzle.worded(clue) if clue else pretty(constraint.text)
        listed.append(Listed(number, frozenset(index[name] for name in scope), words, clue))
    puzzle = replace(puzzle, clues=tuple(each.clue for each in listed if each.clue))
    groups = tuple(tuple(index[item] for item in category.items) for category in categories[1:])
    return LogicBoard(puzzle, groups, duals, tuple(listed))


def recognise(network: Network) -> Document | None:
    """Two or more categories that hold every variable, and mostly clues between them."""
    found = [constraint for _, constraint in _categories(network)]
    if len(found) < 2 or len(found[0].scope) < 3 or network.objective:
        return None
    if len(network.constraints) > 2 * MOST_CATEGORIES * MOST_ITEMS**2:
        return None
    first = _few_values(network.variables[network.index[found[0].scope[0]]])[0]
    key = "House" if re.search(r"\bhouses?\b", network.source or "", re.IGNORECASE) else "Place"
    data = to_plain(Wording(key, isinstance(first, int)))
    made = board(network, data)
    if not made or len(made.group_of) + len(made.duals) != len(network.variables):
        return None
    # Names like x1 and r2c3 are an exercise's or a grid's, and no puzzle's items.
    if any(re.search(r"\d\]?$|^.$", name) for name in made.names.values()):
        return None
    return (
        Document(network, "logic", data) if 2 * len(made.puzzle.clues) > len(made.listed) else None
    )
