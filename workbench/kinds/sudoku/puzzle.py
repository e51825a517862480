"""Sudoku: a variable for each cell, an ``alldifferent`` for each unit, and clues assigned."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import compress, count
from math import isqrt
from typing import Any

from workbench.engine.levels.ac3 import AC3
from workbench.kinds.grid import (
    BoardRule,
    GridBoard,
    Region,
    box_cells,
    cell_names,
    rows_and_columns,
)
from workbench.kinds.plain_data import from_plain
from workbench.kinds.rules import all_differ, numbered
from workbench.model.document import Document
from workbench.model.domain import Interval, Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network, Variable
from workbench.model.plan import Plan, Strategy

Box = tuple[int, int]  # its rows and columns

SIZES = range(4, 26)
_PLAN = Plan((AC3.name,), strategy=Strategy(maintain=AC3.name, variables="mrv"))


@dataclass(frozen=True)
class _Data:
    box: tuple[int, int]
    setter: str = ""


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
    clues = tuple(compress(zip(cell_names(size, size), cells, strict=True), cells))
    for name, value in clues:
        if not 0 <= value <= size:
            raise PuzzleError(f"{name} holds {value}", f"use 1 to {size}, or 0 for a blank")
    return Document(
        Network(title, *_rules(rows, columns)),
        "sudoku",
        {"box": [rows, columns]},
        clues=clues,
        plan=_PLAN,
    )


@cache
def _rules(rows: int, columns: int) -> tuple[tuple[Variable, ...], tuple[Constraint, ...]]:
    """Shared by all the puzzles of a collection."""
    size = rows * columns
    names, constraints = cell_names(size, size), []
    for region in blank((rows, columns)).regions:
        rule = Call("alldifferent", tuple(Var(names[cell]) for cell in region.cells))
        constraints.append(Constraint(rule, write_expr(rule), region.name.replace(" ", "")))
    return tuple(Variable(name, Interval(1, size)) for name in names), tuple(constraints)


def with_marks(document: Document, marks: Mapping[int, Sequence[int]]) -> Document:
    """A new Sudoku with these cells' candidates as their domains."""
    variables = list(document.network.variables)
    for x, digits in marks.items():
        if len(digits) != variables[x].domain.size:
            variables[x] = Variable(variables[x].name, Listed(tuple(digits)))
    return replace(document, network=replace(document.network, variables=tuple(variables)))


def board(network: Network, data: Mapping[str, Any]) -> GridBoard | None:
    empty = blank(box_in(data))
    names = cell_names(empty.rows, empty.columns)
    cells = numbered(network, names, empty.rows, some=True)
    groups = ([names[cell] for cell in region.cells] for region in empty.regions)
    if not cells or not all_differ(network, groups):
        return None
    numbers = {constraint.expr: i for i, constraint in enumerate(network.constraints)}
    rules = (
        BoardRule(region.name, region.cells, (region,), (numbers[own.expr],))
        for region, own in zip(empty.regions, _rules(*box_in(data))[1], strict=True)
        if own.expr in numbers
    )
    return replace(empty, cells=cells, rules=tuple(rules), setter=data.get("setter", ""))


@cache
def blank(box: Box) -> GridBoard:
    """The board of a network that declares its cells in reading order."""
    size = box[0] * box[1]
    boxes = (Region(f"box {n}", cells, outlined=True) for n, cells in enumerate(box_cells(*box), 1))
    regions = (*rows_and_columns(size, size), *boxes)
    return GridBoard(size, size, tuple(range(size * size)), tuple(range(1, size + 1)), regions)


def box_of(document: Document) -> Box | None:
    """The shape of its boxes, if it is still a Sudoku."""
    if document.kind == "sudoku" and board(document.network, document.board):
        return box_in(document.board)
    return None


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


def units(box: Box) -> tuple[tuple[int, ...], ...]:
    """The cells of each row, column and box, counted in reading order."""
    return tuple(region.cells for region in blank(box).regions)


def box_in(data: Mapping[str, Any]) -> Box:
    rows, columns = from_plain(_Data, data, "board").box
    if rows < 1 or rows * columns not in SIZES:
        raise PuzzleError('"board.box" must be the rows and columns of a box of 4 to 25 cells')
    return rows, columns


@cache
def _boxes(size: int) -> list[tuple[int, int]]:
    """Every shape of box, squarest first, and wide before tall."""
    shapes = [(rows, size // rows) for rows in range(1, size + 1) if size % rows == 0]
    return sorted(shapes, key=sum)
