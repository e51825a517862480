"""Maps painted on a grid. Cells that share a side make a border, and a corner does not."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from workbench.kinds.map.tiles import Corner, Ring, Tiling, drawn_map, letters, region_of
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError

COLUMNS, ROWS = 24, 18
LONGEST_NAME = 40

Cell = tuple[int, int]


@dataclass(frozen=True)
class Painting:
    """``names`` are the regions in the order made. Each has a cell, and may be in pieces."""

    cells: Mapping[Cell, str] = field(default_factory=dict)
    names: tuple[str, ...] = ()

    def next_name(self) -> str:
        return next(name for name in map(letters, count()) if name not in self.names)

    def painted(self, cell: Cell, name: str | None) -> Painting:
        """``None`` erases. A region goes with its last cell."""
        cells = {place: owner for place, owner in self.cells.items() if place != cell}
        if name is not None:
            cells[cell] = name
        left = set(cells.values())
        return Painting(cells, tuple(n for n in dict.fromkeys((*self.names, name)) if n in left))

    def renamed(self, old: str, new: str) -> Painting:
        if not new or not new.isprintable() or len(new) > LONGEST_NAME:
            raise PuzzleError(f"a name takes 1 to {LONGEST_NAME} printable characters")
        if new != old and new in self.names:
            raise PuzzleError(f"there is already a region called {new}")
        return Painting(
            {cell: new if name == old else name for cell, name in self.cells.items()},
            tuple(new if name == old else name for name in self.names),
        )

    def tiling(self) -> Tiling:
        return Tiling(
            (name, ((x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)))
            for (x, y), name in sorted(self.cells.items())
        )


def painted_map(painting: Painting, colours: int) -> Document:
    if not painting.cells:
        raise PuzzleError("the map has no regions yet", "drag on the grid to paint one")
    borders = painting.tiling().borders(painting.names)
    return drawn_map("Painted map", regions_of(painting), borders, colours)


def regions_of(painting: Painting) -> dict[str, dict[str, Any]]:
    """The outlines as they are saved, with a cell as the unit."""
    tiling = painting.tiling()
    inner: dict[str, list[Point]] = {name: [] for name in painting.names}
    for (x, y), name in sorted(painting.cells.items()):
        # The cell's centre, and its far sides and corner where the region goes on past them.
        inner[name] += [
            (x + (1 + dx) / 2, y + (1 + dy) / 2)
            for dx, dy in ((0, 0), (1, 0), (0, 1), (1, 1))
            if all(painting.cells.get((x + u, y + v)) == name for u in (0, dx) for v in (0, dy))
        ]
    return {
        name: region_of([_turns(ring, tiling) for ring in tiling.rings[name]], points)
        for name, points in inner.items()
    }


def _turns(ring: Ring, tiling: Tiling) -> list[Corner]:
    """Drops the corners along a straight side, but for those where another outline joins."""
    return [
        corner
        for before, corner, after in zip(ring[-1:] + ring, ring, ring[1:] + ring, strict=False)
        if (before[0] != after[0] and before[1] != after[1]) or len(tiling.joined[corner]) > 2
    ]


def painting_of(document: Document) -> Painting | None:
    """Reads the cells back from the outlines, if those follow the grid."""
    regions = document.board.get("regions") if document.kind == "map" else None
    cells: dict[Cell, str] = {}
    for name, region in (regions or {}).items():
        inside: set[Cell] = set()
        for ring in region["rings"]:
            for (x, y), (u, v) in zip(ring, (*ring[1:], ring[0]), strict=True):
                if x not in range(COLUMNS + 1) or y not in range(ROWS + 1) or (x != u and y != v):
                    return None
                rows = range(max(0, int(min(y, v))), min(ROWS, int(max(y, v))))
                inside ^= {(column, row) for row in rows for column in range(int(x))}
        cells |= dict.fromkeys(inside, name)
    used = set(cells.values())
    return Painting(cells, tuple(name for name in regions or () if name in used)) if cells else None
