"""A crossword's board, and how to find one in a bare network."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from workbench.kinds.crossword.building import NAME
from workbench.kinds.crossword.slots import (
    BLOCK,
    MAX_SIDE,
    Cell,
    Crossing,
    Grid,
    Slot,
    crossings_of,
    drawn,
    grid_of,
    slots_of,
)
from workbench.kinds.kind import Board
from workbench.kinds.plain_data import from_plain
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document, Point
from workbench.model.domain import Domain, Listed, Value
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.network import Network

# Two variables, each with the place of the letter that they share, from 0.
Shared = frozenset[tuple[str, int]]


@dataclass(frozen=True)
class _Data:
    """``names`` are the slots' variables, where they are not ``Across1`` and so on."""

    grid: tuple[str, ...]
    spare: tuple[str, ...] = ()
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class CrosswordBoard(Board):
    """``variables``, ``names`` and ``lists`` go with ``slots``. ``spare`` words fit no slot.

    ``crossings`` are by the index of their constraint, and ``no_repeats`` are such indices.
    """

    grid: Grid
    slots: tuple[Slot, ...]
    variables: tuple[int, ...]
    names: tuple[str, ...]
    lists: tuple[tuple[str, ...], ...]
    spare: tuple[str, ...]
    crossings: Mapping[int, Crossing]
    no_repeats: frozenset[int]

    @property
    def room(self) -> float:
        return 0.58

    @cached_property
    def slot_of(self) -> dict[int, Slot]:
        return dict(zip(self.variables, self.slots, strict=True))

    @cached_property
    def words(self) -> tuple[str, ...]:
        lists = dict.fromkeys((*self.lists, self.spare))
        return tuple(sorted(dict.fromkeys(word for words in lists for word in words), key=len))

    def shows(self, x: int) -> bool:
        return x in self.slot_of

    @cached_property
    def _crossings(self) -> dict[Shared, Crossing]:
        return {_shared_at(crossing, self.names): crossing for crossing in crossings_of(self.slots)}

    def crossing_of(self, expr: Expr) -> Crossing | None:
        return self._crossings.get(_shared_by(expr))

    def places(self) -> Mapping[int, Point]:
        """The slots across in one column, and those down in another."""
        ways = [[x for x, s in self.slot_of.items() if s.down == down] for down in (False, True)]
        gap = max(2, len(self.slots) // 3)
        return {x: (gap * side, i) for side, way in enumerate(ways) for i, x in enumerate(way)}

    def written(self, values: Sequence[Value]) -> list[str]:
        rows = [list(row) for row in self.grid]
        for x, slot in self.slot_of.items():
            for (r, c), letter in zip(slot.cells, str(values[x]), strict=True):
                rows[r][c] = letter
        return [" ".join(row).replace(BLOCK, "·") for row in rows]


def check(data: Mapping[str, Any]) -> None:
    read = from_plain(_Data, data, "board")
    try:
        slots = slots_of(grid_of(read.grid))
    except PuzzleError as error:
        raise PuzzleError(f'in "board.grid", {error.cause}', error.fix) from None
    if read.names and not len(read.names) == len({*read.names}) == len(slots):
        raise PuzzleError(f'"board.names" must name each of the {len(slots)} slots once')


def board(network: Network, data: Mapping[str, Any]) -> CrosswordBoard | None:
    """It needs every crossing, and words of the right lengths. They may be allowed to repeat."""
    grid = grid_of(data["grid"])
    slots = slots_of(grid)
    names = tuple(data.get("names") or (slot.name for slot in slots))
    if not slots or not all(name in network.index for name in names):
        return None
    variables = tuple(network.index[name] for name in names)
    domains = [network.variables[x].domain for x in variables]
    read = {key: _words(domain) for key, domain in {id(d): d for d in domains}.items()}
    lists = []
    for slot, domain in zip(slots, domains, strict=True):
        words = read[id(domain)]
        if words is None or (words and len(words[0]) != len(slot.cells)):
            return None
        lists.append(words)
    written = [_shared_by(constraint.expr) for constraint in network.constraints]
    wanted = {_shared_at(crossing, names): crossing for crossing in crossings_of(slots)}
    if not wanted.keys() <= {*written}:
        return None
    crossings = {i: wanted[shared] for i, shared in enumerate(written) if shared in wanted}
    spare = tuple(data.get("spare", ()))
    no_repeats = frozenset(
        i
        for i, each in enumerate(network.constraints)
        if isinstance(each.expr, Call)
        and each.expr.op in (AllDifferent.name, "!=")
        and all(isinstance(arg, Var) and arg.name in names for arg in each.expr.args)
    )
    return CrosswordBoard(grid, slots, variables, names, tuple(lists), spare, crossings, no_repeats)


def _words(domain: Domain) -> tuple[str, ...] | None:
    """A domain's values, if they are all words of one length."""
    if not isinstance(domain, Listed):
        return None
    words = domain.words
    return words if len(words) == domain.size and len({*map(len, words)}) < 2 else None


def _shared_at(crossing: Crossing, names: Sequence[str]) -> Shared:
    _, across, i, down, j = crossing
    return frozenset({(names[across], i), (names[down], j)})


def _shared_by(expr: Expr) -> Shared:
    match expr:
        case Call(
            "=",
            (Call("letter", (Var(x), Const(int(i)))), Call("letter", (Var(y), Const(int(j))))),
        ) if x != y:
            return frozenset({(x, i - 1), (y, j - 1)})
    return frozenset()


def recognise(network: Network) -> Document | None:
    """Lays the words out by their crossings, if those join them all into one grid."""
    laid = _laid_out(network)
    if not laid:
        return None
    top, left = (min(cells[0][way] for cells in laid.values()) for way in (0, 1))
    named = {tuple((r - top, c - left) for r, c in cells): name for name, cells in laid.items()}
    rows, columns = (max(cells[-1][way] for cells in named) + 1 for way in (0, 1))
    if max(rows, columns) > MAX_SIDE:
        return None
    grid = drawn({cell for cells in named for cell in cells}, rows, columns)
    slots = slots_of(grid)
    if len(slots) != len(laid) or {slot.cells for slot in slots} != named.keys():
        return None
    data = {"grid": list(grid)}
    if any(named[slot.cells] != slot.name for slot in slots):
        data["names"] = [named[slot.cells] for slot in slots]
    return Document(network, NAME, data) if board(network, data) else None


def _laid_out(network: Network) -> dict[str, tuple[Cell, ...]] | None:
    shared = [both for c in network.constraints if (both := _shared_by(c.expr))]
    if not shared or len(network.variables) > MAX_SIDE**2:
        return None
    lengths = {v.name: len(words[0]) for v in network.variables if (words := _words(v.domain))}
    crossed: dict[str, list[tuple[int, str, int]]] = {}
    for (x, i), (y, j) in shared:
        if not (0 <= i < lengths.get(x, 0) <= MAX_SIDE and 0 <= j < lengths.get(y, 0) <= MAX_SIDE):
            return None
        crossed.setdefault(x, []).append((i, y, j))
        crossed.setdefault(y, []).append((j, x, i))
    laid: dict[str, tuple[Cell, ...]] = {}
    first = next(name for name in lengths if name in crossed)
    waiting = [(first, "down" in first.lower(), 0, (0, 0))]
    while waiting:
        name, down, place, (r, c) = waiting.pop()
        if name not in laid:
            steps = range(-place, lengths[name] - place)
            laid[name] = tuple((r + k, c) if down else (r, c + k) for k in steps)
            waiting += [(other, not down, j, laid[name][i]) for i, other, j in crossed[name]]
    return laid if len(laid) == len(network.variables) else None
