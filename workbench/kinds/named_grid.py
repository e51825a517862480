"""A grid for any network whose variables are named like ``r1c1``, ``x[1][2]`` or ``x_1_2``."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from workbench.kinds.grid import GridBoard
from workbench.model.domain import Value, values_of
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.model.network import Network

MOST_CELLS = 2_500
# Any emptier, and the numbers are more likely the ends of a graph's edges.
LEAST_FILLED = 1 / 3
# A stem, two numbers, and what parts and follows them. A grid's names differ only in the numbers.
_NAME = re.compile(r"(\D*|\w+[\[(])([0-9]{1,3})(\]\[|,\s?|_|_?c|_?col_?)([0-9]{1,3})([\])]?)", re.I)


def board(network: Network, data: Mapping[str, Any]) -> GridBoard | None:
    """The largest family of names that makes a grid. Any other variable is left to the graph."""
    families: dict[tuple[str, ...], dict[int, tuple[int, int]]] = {}
    for x, variable in enumerate(network.variables):
        if found := _NAME.fullmatch(variable.name):
            families.setdefault(found.group(1, 3, 5), {})[x] = int(found[2]), int(found[4])
    grids = (_grid(network, family) for family in sorted(families.values(), key=len, reverse=True))
    return next(filter(None, grids), None)


def _grid(network: Network, places: dict[int, tuple[int, int]]) -> GridBoard | None:
    at = {place: x for x, place in places.items()}
    down, across = (range(min(own), max(own) + 1) for own in zip(*at, strict=True))
    size = len(down) * len(across)
    if min(len(down), len(across)) < 2 or len(at) < max(len(places), 4, size * LEAST_FILLED):
        return None
    domains = dict.fromkeys(network.variables[x].domain for x in places)
    if size > MOST_CELLS or not all(0 < (d.size or 0) <= MAX_LISTED_VALUES for d in domains):
        return None
    symbols: list[Value] = list(dict.fromkeys(v for d in domains for v in values_of(d)))
    if all(isinstance(symbol, int) for symbol in symbols):
        symbols.sort()
    cells = tuple(at.get((i, j)) for i in down for j in across)
    return GridBoard(len(down), len(across), cells, tuple(symbols), first=(down[0], across[0]))
