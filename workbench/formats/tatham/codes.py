"""The run-length codes that the games share."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from workbench.model.errors import PuzzleError

Pair = tuple[int, int]


def damaged(what: str) -> PuzzleError:
    return PuzzleError(f"the game's description is damaged: {what}", "copy it again")


def tokens(pattern: str, code: str, what: str) -> list[re.Match[str]]:
    """The code, cut into matches with nothing left between them."""
    found, at, token = [], 0, re.compile(pattern, re.ASCII)
    while at < len(code):
        if not (one := token.match(code, at)):
            raise damaged(f"“{code[at]}” has no meaning in its {what}")
        found.append(one)
        at = one.end()
    return found


def run(letter: str) -> int:
    return 0 if letter == "_" else ord(letter) - ord("a") + 1


def require(count: int, wanted: int, what: str) -> None:
    if count != wanted:
        raise damaged(f"it has {count:,} {what}, not {wanted:,}")


def numbers(code: str, cells: int, what: str = "givens") -> tuple[Pair, ...]:
    """Cells and their numbers. A letter skips cells, and ``_`` parts two numbers."""
    found, cell = [], 0
    for token in tokens(r"[a-z_]|(\d{1,6}+)(?!\d)", code, what):
        if token[1]:
            found.append((cell, int(token[1])))
        cell += 1 if token[1] else run(token[0])
    require(cell, cells, f"cells of {what}")
    return tuple(found)


def across(rows: int, columns: int) -> list[Pair]:
    """Cells side by side, row by row."""
    return [(cell, cell + 1) for cell in range(rows * columns) if (cell + 1) % columns]


def down(rows: int, columns: int) -> list[Pair]:
    """Cells one above the other, row by row."""
    return [(cell, cell + columns) for cell in range((rows - 1) * columns)]


def by_column(pairs: Iterable[Pair], columns: int) -> list[Pair]:
    return sorted(pairs, key=lambda pair: pair[0] % columns)


def blocks(code: str, size: int) -> list[tuple[int, ...]]:
    """A letter counts the open edges before the next wall, and a number repeats it."""
    edges = across(size, size) + by_column(down(size, size), size)
    walls: list[bool] = []
    for token in tokens(r"([a-z_])(\d{0,4}+)", code, "walls"):
        own = [False] * 25 if token[1] == "z" else [False] * run(token[1]) + [True]
        walls += own * int(token[2] or 1)
        if len(walls) > len(edges) + 1:
            break
    # One more wall ends the list.
    require(max(0, len(walls) - 1), len(edges), "edges")
    return areas(size * size, edges, walls)


def areas(cells: int, edges: Sequence[Pair], walls: Sequence[bool]) -> list[tuple[int, ...]]:
    """What the walls enclose, in the order of their first cells."""
    area = [[cell] for cell in range(cells)]
    for (a, b), wall in zip(edges, walls, strict=False):
        if not wall and area[a] is not area[b]:
            small, large = sorted((area[a], area[b]), key=len)
            large += small
            for cell in small:
                area[cell] = large
    return sorted(tuple(sorted(own)) for cell, own in enumerate(area) if own[0] == cell)
