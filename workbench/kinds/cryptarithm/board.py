"""A cryptarithm's board: the sum in columns, which count from 0 at the right."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from workbench.kinds.cryptarithm.building import NAME, WordSum, cryptarithm
from workbench.kinds.kind import Board
from workbench.kinds.plain_data import from_plain
from workbench.model.document import Document
from workbench.model.domain import Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.network import Network

_PLACES = ("units", "tens", "hundreds", "thousands", "ten thousands", "hundred thousands")


@dataclass(frozen=True)
class _Data:
    sum: str


@dataclass(frozen=True)
class SumBoard(Board):
    """``carries`` holds the variable that each column but the last carries out.

    ``rules`` has what a player calls each of the sum's constraints, by its index.
    """

    sum: WordSum
    letters: Mapping[str, int]
    carries: tuple[int, ...]
    columns: tuple[Expr, ...]
    rules: Mapping[int, str]

    @property
    def room(self) -> float:
        return 0.5

    def shows(self, x: int) -> bool:
        return x in self.letters.values() or x in self.carries

    def is_helper(self, x: int) -> bool:
        return x not in self.letters.values()

    def worked(self, digits: Mapping[str, int]) -> tuple[list[int], bool]:
        """The carries that the digits give, from the right, and whether the next column fails."""
        carries, rows = [0], self.sum.rows
        for column in range(len(self.columns)):
            above, below = ([w[-1 - column] for w in row if column < len(w)] for row in rows)
            if not digits.keys() >= {*above, *below}:
                break
            total = carries[-1] + sum(digits[c] for c in above) - sum(digits[c] for c in below)
            if total % 10 or (total and column == len(self.columns) - 1):
                return carries[1:], True
            carries.append(total // 10)
        return carries[1:], False

    def written(self, values: Sequence[Value]) -> list[str]:
        digits = {ord(letter): str(values[x]) for letter, x in self.letters.items()}
        return [self.sum.text.translate(digits)]


def column_name(column: int) -> str:
    if column < len(_PLACES):
        return f"the {_PLACES[column]} column"
    return f"column {column + 1} from the right"


def check(data: Mapping[str, Any]) -> None:
    text = from_plain(_Data, data, "board").sum
    try:
        WordSum.read(text)
    except PuzzleError as error:
        raise PuzzleError(f'in "board.sum", {error.cause}', error.fix) from None


def board(network: Network, data: Mapping[str, Any]) -> SumBoard | None:
    """It needs every column. Letters may be allowed to repeat a digit, or to start with 0."""
    found, built = WordSum.read(data["sum"]), cryptarithm(data["sum"]).network
    for variable in built.variables:
        if (x := network.index.get(variable.name)) is None:
            return None
        own = network.variables[x].domain
        if not _is_short(own.size) or any(v not in variable.domain for v in values_of(own)):
            return None
    columns = tuple(constraint.expr for constraint in built.constraints if constraint.name)
    if not {*columns} <= {constraint.expr for constraint in network.constraints}:
        return None
    letters = {letter: network.index[letter] for letter in found.letters}
    carries = tuple(network.index[f"c{k}"] for k in range(1, len(columns)))
    named = {expr: column_name(column) for column, expr in enumerate(columns)}
    named |= {Call("!=", (Var(word[0]), Const(0))): "no leading zero" for word in found.words}
    rules = {i: named[c.expr] for i, c in enumerate(network.constraints) if c.expr in named}
    return SumBoard(found, letters, carries, columns, rules)


def _is_short(size: int | None) -> bool:
    return size is not None and size <= 100


def recognise(network: Network) -> Document | None:
    """By a title that is the sum."""
    try:
        data = {"sum": WordSum.read(network.title).text}
    except PuzzleError:
        return None
    return Document(network, NAME, data) if board(network, data) else None
