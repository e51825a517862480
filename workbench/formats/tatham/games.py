"""Each game, from its parameters and its description."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from workbench.formats.tatham import codes
from workbench.formats.tatham.codes import damaged, require
from workbench.kinds.grids import GRID_KINDS, GridPuzzle, Rule, boxes, document_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_OPERATIONS = {"a": "sum", "m": "product", "s": "difference-cage", "d": "quotient"}
_SIDES = {"U": (-1, 0), "R": (0, 1), "D": (1, 0), "L": (0, -1)}
_MOST_MAP_CELLS, _MOST_REGIONS = 10_000, 2_000


def _parameters(pattern: str, text: str, game: str) -> re.Match[str]:
    if found := re.fullmatch(pattern, text, re.ASCII):
        return found
    raise PuzzleError(f"“{text[:40]}” are not parameters of {game}")


def _square(kind: str, size: int, name: str) -> GridPuzzle:
    if size not in (sizes := GRID_KINDS[kind].sizes):
        raise PuzzleError(f"{name} is read from size {sizes[0]} to {sizes[-1]}, not {size}")
    return GridPuzzle(kind, size, size, title=f"{name} {size}×{size}")


def keen(parameters: str, description: str) -> Document:
    size = int(_parameters(r"(\d{1,3})(?:d[a-z])?m?", parameters, "Keen")[1])
    grid = _square("kenken", size, "Keen")
    walls, _, rest = description.partition(",")
    cages, clues = codes.blocks(walls, size), codes.tokens(r"([amsd])(\d{1,18})", rest, "clues")
    require(len(clues), len(cages), "clues")
    rules = (Rule(_OPERATIONS[c[1]], own, int(c[2])) for own, c in zip(cages, clues, strict=True))
    return document_of(replace(grid, rules=tuple(rules)))


def unequal(parameters: str, description: str) -> Document:
    found = _parameters(r"(\d{1,3})(a?)(?:d[a-z])?", parameters, "Unequal")
    size, adjacent = int(found[1]), bool(found[2])
    grid = _square("futoshiki", size, "Adjacent" if adjacent else "Unequal")
    cells = codes.tokens(r"(\d{1,3}+)([URDL]*+)(?:,|$)", description, "cells")
    require(len(cells), size * size, "cells")
    rules = [Rule("negative-adjacent")] if adjacent else []
    for cell, token in enumerate(cells):
        for side in token[2]:
            other = next(grid.around(cell, [_SIDES[side]]), None)
            if other is None:
                raise damaged(f"a sign at {grid.name(cell)} points out of the grid")
            bar = Rule("adjacent", (min(cell, other), max(cell, other)))
            rules.append(bar if adjacent else Rule("less", (other, cell)))
    givens = tuple((cell, int(token[1])) for cell, token in enumerate(cells) if int(token[1]))
    return document_of(replace(grid, rules=tuple(dict.fromkeys(rules)), givens=givens))


def towers(parameters: str, description: str) -> Document:
    size = int(_parameters(r"(\d{1,3})(?:d[a-z])?", parameters, "Towers")[1])
    grid = _square("skyscrapers", size, "Towers")
    margin, _, inside = description.partition(",")
    clues = codes.tokens(r"(\d{0,3})/", f"{margin}/", "clues")
    require(len(clues), 4 * size, "places for clues")
    columns = [tuple(range(i, size * size, size)) for i in range(size)]
    rows = [tuple(range(i * size, (i + 1) * size)) for i in range(size)]
    views = [line[::way] for lines in (columns, rows) for way in (1, -1) for line in lines]
    rules = (Rule("skyscraper", v, int(c[1])) for v, c in zip(views, clues, strict=True) if c[1])
    givens = codes.numbers(inside, size * size) if inside else ()
    return document_of(replace(grid, rules=tuple(rules), givens=givens))


def solo(parameters: str, description: str) -> Document:
    pattern = r"(\d{1,2})(?:x(\d{1,2}))?((?:[jxka]|[rm]d?\d|d[a-z])*+)"
    found = _parameters(pattern, parameters, "Solo")
    flags = re.sub(r"[rm]d?\d|d[a-z]", "", found[3])
    high = int(found[1])
    wide = int(found[2] or (1 if "j" in flags else high))
    size, jigsaw, killer = high * wide, "j" in flags or wide == 1, "k" in flags
    words = ["Jigsaw"] * jigsaw + ["Killer"] * killer + ["Solo"] + ["X"] * ("x" in flags)
    grid = _square("sudoku", size, " ".join(words))
    parts = description.split(",")
    require(len(parts), 1 + jigsaw + 2 * killer, "parts between commas")
    givens, rules = codes.numbers(parts[0], size * size), list(boxes(high, wide))
    if jigsaw:
        rules = [Rule("region", cells) for cells in codes.blocks(parts[1], size)]
        if odd := next((rule.cells for rule in rules if len(rule.cells) != size), None):
            raise damaged(f"the region at {grid.name(odd[0])} has {len(odd)} cells, not {size}")
    if "x" in flags:
        rules += [Rule("diagonal-"), Rule("diagonal+")]
    if killer:
        sums = dict(codes.numbers(parts[-1], size * size, "sums"))
        for cells in codes.blocks(parts[-2], size):
            own = [sums[cell] for cell in cells if cell in sums]
            require(len(own), 1, f"sums in the cage at {grid.name(cells[0])}")
            rules.append(Rule("cage", cells, own[0]))
    return document_of(replace(grid, rules=tuple(rules), givens=givens))


def four_colours(parameters: str, description: str) -> Document:
    # Outlines need numpy, which no other game should wait for.
    from workbench.kinds.map import COLOURS
    from workbench.kinds.map.painted import Painting, painted_map
    from workbench.kinds.map.tiles import letters

    found = _parameters(r"(\d{1,4})x(\d{1,4})n(\d{1,5})(?:d[a-z])?", parameters, "Map")
    columns, rows, count = map(int, found.groups())
    if not 0 < rows * columns <= _MOST_MAP_CELLS or count > _MOST_REGIONS:
        most = f"{_MOST_MAP_CELLS:,} squares and {_MOST_REGIONS:,} regions"
        raise PuzzleError(f"a map is read with at least one square, and at most {most}")
    outline, _, given = description.partition(",")
    edges = codes.down(rows, columns) + codes.by_column(codes.across(rows, columns), columns)
    walls, wall = [], False
    # Runs of open edges and of walls take turns, after one open edge that isn't there.
    for token in codes.tokens("[a-z]", outline, "borders"):
        walls += [wall] * min(codes.run(token[0]), 25)
        wall ^= token[0] != "z"
    require(max(0, len(walls) - 1), len(edges), "edges")
    regions = codes.areas(rows * columns, edges, walls[1:])
    require(len(regions), count, "regions")
    colours: list[str] = []
    for token in codes.tokens("[a-z]|([0-3])", given, "colours"):
        colours += [COLOURS[int(token[1])]] if token[1] else [""] * codes.run(token[0])
    require(len(colours), count, "places for colours")
    names = tuple(map(letters, range(count)))
    owned = zip(names, regions, strict=True)
    cells = {(cell % columns, cell // columns): name for name, own in owned for cell in own}
    document = painted_map(Painting(cells, names), 4)
    return replace(
        document,
        network=replace(document.network, title=f"Map of {count} regions, four colours"),
        clues=tuple(clue for clue in zip(names, colours, strict=True) if clue[1]),
    )


GAMES: dict[str, Callable[[str, str], Document]] = {
    "Keen": keen,
    "Unequal": unequal,
    "Towers": towers,
    "Solo": solo,
    "Map": four_colours,
}
