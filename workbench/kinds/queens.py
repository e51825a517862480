"""N queens: a variable for each column, whose value is the row of its queen."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, combinations, pairwise, repeat
from math import isqrt
from typing import Any

from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.pc2 import PC2
from workbench.kinds.kind import Board, Kind
from workbench.kinds.rules import all_differ, conjuncts, numbered
from workbench.model.document import Document
from workbench.model.domain import Interval, Value
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.family import Family, family_in
from workbench.model.language import text_of
from workbench.model.limits import MAX_QUEENS
from workbench.model.network import Network, Variable
from workbench.model.plan import Plan

# Beyond this size path consistency finds next to nothing to remove.
_LARGEST_FOR_PC2 = 6
_LARGEST_WRITTEN = 39  # a row still fits a terminal
_LARGEST_READ = 20  # reading is quick, and gives each constraint its line


@dataclass(frozen=True)
class QueensBoard(Board):
    """``columns`` holds each column's variable, from the left. Value 1 is the top row."""

    size: int
    columns: tuple[int, ...]

    def shows(self, x: int) -> bool:
        return x in self.columns

    def written(self, values: Sequence[Value]) -> list[str]:
        if self.size > _LARGEST_WRITTEN:
            return []
        rows = range(1, self.size + 1)
        return [" ".join("Q" if values[x] == row else "." for x in self.columns) for row in rows]


def queens(n: int) -> Document:
    if not 1 <= n <= MAX_QUEENS:
        raise _bad_size(str(n))
    names = _names(n)
    pairs = list(combinations(range(n), 2))
    gaps = list(chain.from_iterable(map(range, repeat(1), range(n, 1, -1))))
    text = "{0} != {1} and abs({0} - {1}) != {2}"
    rows = Interval(1, n)
    network = Network(
        title="1 queen" if n == 1 else f"{n} queens",
        variables=tuple(Variable(name, rows) for name in names),
        constraints=Family(_no_attack, text, tuple(names), pairs, gaps),
    )
    return _document(network, n)


def with_queens(n: int, placed: Mapping[int, int]) -> Document:
    """``placed`` maps columns to rows, both counted from 0."""
    assignments = tuple((f"Q{column + 1}", row + 1) for column, row in placed.items())
    return replace(queens(n), assignments=assignments)


def attacks(placed: Mapping[int, int]) -> list[tuple[int, int]]:
    """The columns of each two queens that share a line with no queen between them."""
    lines: dict[tuple[int, int], list[int]] = {}
    for column, row in sorted(placed.items()):
        for slope in (-1, 0, 1):
            lines.setdefault((slope, row - slope * column), []).append(column)
    return sorted(pair for line in lines.values() for pair in pairwise(line))


def attacked(n: int, placed: Mapping[int, int]) -> list[int]:
    """For each row, a mask of the columns where a queen would share a line with a placed one."""
    columns = sum(1 << column for column in placed)
    falling = sum({1 << column - row + n for column, row in placed.items()})
    rising = sum({1 << column + row for column, row in placed.items()})
    rows, full = set(placed.values()), (1 << n) - 1
    return [
        full if row in rows else (columns | falling >> n - row | rising >> row) & full
        for row in range(n)
    ]


def builtin(argument: str) -> Document:
    """The puzzle that ``queens:argument`` names."""
    try:
        n = int(argument)
    except ValueError:
        raise _bad_size(f'"{argument[:20]}"') from None
    return queens(n)


def from_text(text: str) -> Network | None:
    n = isqrt(2 * text.count("abs(")) + 1  # there is one for each of the n(n - 1)/2 pairs
    if not _LARGEST_READ < n <= MAX_QUEENS:
        return None
    network = queens(n).network
    return network if text_of(network) == text else None


def board(network: Network, data: Mapping[str, Any]) -> QueensBoard | None:
    if not network.variables:
        return None
    size = network.variables[network.index.get("Q1", 0)].domain.size
    if not size or size > min(MAX_QUEENS, len(network.variables)):
        return None
    # Courses have other names for the columns, and then the declared order tells them.
    names = _names(size) if "Q1" in network.index else [v.name for v in network.variables[:size]]
    columns = numbered(network, names, size)
    if columns is None or not _has_rules(network, names):
        return None
    return QueensBoard(size, columns)


def recognise(network: Network) -> Document | None:
    found = board(network, {})
    if found is None or found.size == 1 or found.size != len(network.variables):
        return None
    return _document(network, found.size)


def _document(network: Network, n: int) -> Document:
    return Document(
        network, "queens", plan=Plan((PC2.name if n <= _LARGEST_FOR_PC2 else AC3.name,))
    )


def _bad_size(size: str) -> PuzzleError:
    return PuzzleError(
        f"the number of queens must be from 1 to {MAX_QUEENS}, not {size}", "try queens:8"
    )


def _names(n: int) -> list[str]:
    return [f"Q{column}" for column in range(1, n + 1)]


def _no_attack(a: Var, b: Var, gap: Const) -> Expr:
    distance = Call("abs", (Call("+", (a, Call("neg", (b,)))),))
    return Call("and", (Call("!=", (a, b)), Call("!=", (distance, gap))))


def _has_rules(network: Network, names: list[str]) -> bool:
    family, _ = family_in(network)
    if family and family.rule is _no_attack and family.names == tuple(names):
        return True
    return all_differ(network, [names]) and _off_diagonals(network, names)


def _off_diagonals(network: Network, names: list[str]) -> bool:
    """Whether every two columns have their ``abs(A - B) != gap``."""
    column = {name: i for i, name in enumerate(names)}
    guarded = set()
    for call in conjuncts(network):
        match call.op, call.args:
            case "!=", (Call("abs", (Call("+", (Var(a), Call("neg", (Var(b),)))),)), Const(gap)):
                if a != b and a in column and b in column and gap == abs(column[a] - column[b]):
                    guarded.add((min(a, b), max(a, b)))
    return len(guarded) == len(names) * (len(names) - 1) // 2


KIND = Kind(
    board,
    recognise=recognise,
    builtin=builtin,
    from_text=from_text,
    offer=lambda document: ("Try 5 queens", queens(5)),
    needs_whole_domains=True,
)
