"""Sudoku: a variable for each cell, an ``alldifferent`` for each unit, and clues assigned."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import count
from math import isqrt
from typing import Any

from workbench.kinds.plain import from_plain
from workbench.kinds.rules import all_differ, numbered
from workbench.model.document import Document
from workbench.model.domain import Interval, Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Member, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network, Variable
from workbench.model.plan import Plan, Strategy

Box = tuple[int, int]  # its rows and columns

SIZES = range(4, 26)
_PLAN = Plan(("ac3",), strategy=Strategy(maintain="ac3", variables="mrv"))


@dataclass(frozen=True)
class SudokuBoard:
    """``cells`` holds each cell's variable in reading order. A box is ``box_rows`` cells tall."""

    size: int
    box_rows: int
    box_columns: int
    cells: tuple[int, ...]


@dataclass(frozen=True)
class _Data:
    box: tuple[int, int]


def sudoku(
    cells: Sequence[int], box: tuple[int, int] | None = None, title: str = "Sudoku"
) -> Document:
    """``cells`` are in reading order, 0 for a blank. Boxes default to the squarest that fit."""
    size = isqrt(len(cells))
    if size not in SIZES or size * size != len(cells):
        raise PuzzleError(
            f"a Sudoku is a square from 4×4 to 25×25, and {len(cells)} cells don't make one"
        )
    rows, columns = box or box_for(size)
    if (rows, columns) not in _boxes(size):
        raise PuzzleError(f"boxes of {rows}×{columns} don't fit a {size}×{size} Sudoku")
    filled = list(zip(cell_names(size), cells, strict=True))
    for name, value in filled:
        if not 0 <= value <= size:
            raise PuzzleError(f"{name} holds {value}", f"use 1 to {size}, or 0 for a blank")
    return Document(
        Network(title, *_rules(rows, columns)),
        "sudoku",
        {"box": [rows, columns]},
        clues=tuple((name, value) for name, value in filled if value),
        plan=_PLAN,
    )


@cache
def _rules(rows: int, columns: int) -> tuple[tuple[Variable, ...], tuple[Constraint, ...]]:
    """Shared by all the puzzles of a collection."""
    size = rows * columns
    return tuple(Variable(name, Interval(1, size)) for name in cell_names(size)), tuple(
        Constraint(
            Call("alldifferent", tuple(map(Var, unit))), f"alldifferent({', '.join(unit)})", name
        )
        for name, unit in _units(rows, columns).items()
    )


def with_marks(document: Document, marks: Mapping[int, Sequence[int]]) -> Document:
    """A new Sudoku with these cells' candidates as their domains."""
    variables = list(document.network.variables)
    for x, digits in marks.items():
        if len(digits) != variables[x].domain.size:
            variables[x] = Variable(variables[x].name, Listed(tuple(digits)))
    return replace(document, network=replace(document.network, variables=tuple(variables)))


def unmarked(document: Document) -> Document:
    """The same puzzle with every digit in every cell, and pencil marks as unary constraints."""
    network = document.network
    found = board(network, document.board) if document.kind == "sudoku" else None
    variables, rules = list(network.variables), []
    for x in found.cells if found else ():
        if found and variables[x].domain.size != found.size:
            rule = Member(Var(variables[x].name), variables[x].domain)
            rules.append(Constraint(rule, write_expr(rule)))
            variables[x] = Variable(variables[x].name, Interval(1, found.size))
    if not rules:
        return document
    constraints = (*network.constraints, *rules)
    network = Network(network.title, tuple(variables), constraints, network.objective)
    return replace(document, network=network)


def check(data: Mapping[str, Any]) -> None:
    _box(data)


def board(network: Network, data: Mapping[str, Any]) -> SudokuBoard | None:
    rows, columns = _box(data)
    size = rows * columns
    cells = numbered(network, cell_names(size), size, some=True)
    if cells is None or not all_differ(network, _units(rows, columns).values()):
        return None
    return SudokuBoard(size, rows, columns, cells)


def recognise(network: Network) -> Document | None:
    size = next(n for n in count() if f"r1c{n + 1}" not in network.index)
    if size not in SIZES:
        return None
    for box in _boxes(size):
        data = {"box": list(box)}
        if board(network, data):
            return Document(network, "sudoku", data, plan=_PLAN)
    return None


def box_for(size: int) -> Box:
    return _boxes(size)[0]


@cache
def units(box: Box) -> tuple[tuple[int, ...], ...]:
    """The cells of each row, column and box, counted in reading order."""
    cells = {name: i for i, name in enumerate(cell_names(box[0] * box[1]))}
    return tuple(tuple(cells[name] for name in unit) for unit in _units(*box).values())


def _box(data: Mapping[str, Any]) -> tuple[int, int]:
    rows, columns = from_plain(_Data, data, "board").box
    if rows < 1 or rows * columns not in SIZES:
        raise PuzzleError('"board.box" must be the rows and columns of a box of 4 to 25 cells')
    return rows, columns


def _boxes(size: int) -> list[tuple[int, int]]:
    """Every shape of box, squarest first, and wide before tall."""
    shapes = [(rows, size // rows) for rows in range(1, size + 1) if size % rows == 0]
    return sorted(shapes, key=sum)


def cell_names(size: int) -> list[str]:
    return list(_cell_names(size))


@cache
def _cell_names(size: int) -> tuple[str, ...]:
    return tuple(f"r{row}c{column}" for row in range(1, size + 1) for column in range(1, size + 1))


def _units(rows: int, columns: int) -> dict[str, list[str]]:
    size = rows * columns
    units: dict[str, list[str]] = {
        f"{unit}{i}": [] for unit in ("row", "column", "box") for i in range(1, size + 1)
    }
    for i, name in enumerate(cell_names(size)):
        row, column = divmod(i, size)
        box = row // rows * rows + column // columns
        for unit in (f"row{row + 1}", f"column{column + 1}", f"box{box + 1}"):
            units[unit].append(name)
    return units
