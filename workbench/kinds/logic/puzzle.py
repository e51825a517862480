"""A logic puzzle as its setter sees it: categories of items, and clues that relate them."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from workbench.model.domain import Value
from workbench.model.errors import PuzzleError, did_you_mean

MOST_CATEGORIES, MOST_ITEMS = 8, 10

# The items that a clue constrains, and the places, counted from 0, that it allows them.
Meaning = tuple[tuple[str, ...], frozenset[tuple[int, ...]]]


class Pattern(NamedTuple):
    words: str
    holds: Callable[..., bool]  # of the places of a clue's ends
    formula: str  # on places that are numbered one after another
    needs_order: bool = True


# Saved files hold these names.
EITHER = "either"
PATTERNS = {
    "same": Pattern("goes with", lambda a, b: a == b, "{} = {}", False),
    "different": Pattern("doesn’t go with", lambda a, b: a != b, "{} != {}", False),
    # As in puzzle magazines, the two alternatives never go together.
    EITHER: Pattern(
        "goes with either",
        lambda a, b, c: (a == b) != (a == c),
        "({0} = {1}) != ({0} = {2})",
        False,
    ),
    "next": Pattern("is next to", lambda a, b: abs(a - b) == 1, "abs({} - {}) = 1"),
    "apart": Pattern("is not next to", lambda a, b: abs(a - b) != 1, "abs({} - {}) != 1"),
    "before": Pattern("is before", lambda a, b: a < b, "{} < {}"),
    "just-before": Pattern("is just before", lambda a, b: a + 1 == b, "{1} = {0} + 1"),
}


@dataclass(frozen=True)
class Category:
    name: str
    items: tuple[str, ...]


@dataclass(frozen=True)
class Clue:
    """``words`` are the setter's own, if any. Only “either” has an ``other`` item."""

    first: str
    pattern: str
    second: str
    words: str = ""
    other: str = ""

    @property
    def ends(self) -> tuple[str, ...]:
        return (self.first, self.second, self.other)[: 3 if self.pattern == EITHER else 2]


@dataclass(frozen=True)
class LogicPuzzle:
    """The first category's items are the *places*, to which all other items are matched."""

    categories: tuple[Category, ...]
    ordered: bool = False
    clues: tuple[Clue, ...] = ()
    title: str = ""

    @property
    def places(self) -> tuple[str, ...]:
        return self.categories[0].items

    @property
    def items(self) -> list[str]:
        return [item for category in self.categories for item in category.items]

    @property
    def values(self) -> tuple[Value, ...]:
        """The places as the network has them: numbers, if they all are."""
        if all(re.fullmatch(r"0|-?[1-9][0-9]{0,8}", place) for place in self.places):
            return tuple(map(int, self.places))
        return self.places

    def called(self, item: str) -> str:
        """``house 3``, since a bare number says nothing."""
        if item in self.places and isinstance(self.values[0], int):
            return f"{self.categories[0].name.lower()} {item}"
        return item

    def worded(self, clue: Clue) -> str:
        return clue.words or self.stated(clue)

    def stated(self, clue: Clue) -> str:
        """What it means, whatever its own words say."""
        first, *rest = map(self.called, clue.ends)
        first = first if first == clue.first else first.capitalize()
        mixed = not any({*clue.ends[1:]} <= {*category.items} for category in self.categories)
        return f"{first} {PATTERNS[clue.pattern].words} {' or '.join(rest)}{', not both' * mixed}."

    def meaning(self, clue: Clue) -> Meaning:
        ends, size = clue.ends, len(self.places)
        scope = tuple(sorted(end for end in ends if end not in self.places))
        fixed = {place: a for a, place in enumerate(self.places)}

        def holds(row: tuple[int, ...]) -> bool:
            at = fixed | dict(zip(scope, row, strict=True))
            return PATTERNS[clue.pattern].holds(*(at[end] for end in ends))

        return scope, frozenset(filter(holds, product(range(size), repeat=len(scope))))

    def check(self) -> None:
        if not 2 <= len(self.categories) <= MOST_CATEGORIES:
            raise PuzzleError(f"a logic grid has from 2 to {MOST_CATEGORIES} categories")
        key, owners, names = self.categories[0], dict[str, str](), set[str]()
        if not 2 <= len(key.items) <= MOST_ITEMS:
            raise PuzzleError(
                f"a category has from 2 to {MOST_ITEMS} items, and {key.name} has {len(key.items)}",
                "put commas between them",
            )
        for number, category in enumerate(self.categories, 1):
            name = category.name
            if not name:
                raise PuzzleError(f"category {number} has no name")
            if name in names:
                raise PuzzleError(f"two categories are called {name}")
            names.add(name)
            if len(category.items) != len(key.items):
                raise PuzzleError(
                    f"{key.name} has {len(key.items)} items, but {name} has {len(category.items)}",
                    "give every category the same number",
                )
            for item in category.items:
                if item in owners:
                    twice = f"in both {owners[item]} and {name}"
                    where = f"in {name} twice" if owners[item] == name else twice
                    raise PuzzleError(f"{item} is {where}", "give each item a name of its own")
                owners[item] = name
        for clue in self.clues:
            self.check_clue(clue)

    def check_clue(self, clue: Clue) -> None:
        if clue.pattern not in PATTERNS:
            raise PuzzleError(
                f"there is no clue pattern {clue.pattern}", did_you_mean(clue.pattern, PATTERNS)
            )
        for item in clue.ends:
            if item not in self.items:
                raise PuzzleError(f"there is no item {item}", did_you_mean(item, self.items))
        if len({*clue.ends}) < len(clue.ends):
            raise PuzzleError("a clue can’t name one item twice")
        if clue.first in self.places and {*clue.ends[1:]} & {*self.places}:
            raise PuzzleError(f"a clue needs an item from outside {self.categories[0].name}")
        if PATTERNS[clue.pattern].needs_order and not self.ordered:
            raise PuzzleError(
                f"“{self.worded(clue).removesuffix('.')}” needs the first category to be in order"
            )
