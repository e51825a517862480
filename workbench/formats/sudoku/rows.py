"""One line of a grid: bare, drawn with bars, or copied from a spreadsheet."""

from __future__ import annotations

import re

from workbench.formats.sudoku.cells import is_cell, is_marks
from workbench.kinds.sudoku import box_for

_BARS = re.compile(r"[|!¦│┃║‖]+")
_HEAVY_BARS = re.compile(r"[┃║‖]|\|\|")
_REMARK = re.compile(r"\s(?:#|//).*")


def cells_of(line: str, size: int) -> list[str]:
    """As near to ``size`` cells as the line can be read."""
    line = _REMARK.sub("", line)
    if "[" in line or "{" in line:
        line = re.sub(r"[\[\]{}]", "", line).strip().rstrip(",;")
    for separator in ",;\t":
        if line.count(separator) >= max(3, size // 2):
            cells = [cell.strip().strip("\"'").strip() for cell in line.split(separator)]
            return cells if any(cells[size:]) else cells[:size]
    parts = _BARS.split(line.strip().rstrip(",").strip("\"'"))
    words = " ".join(parts).split()
    if len(words) == size:
        return words
    if (
        len(parts) > 1
        and len("".join(words)) != size
        and len(spaced := _spaced(parts, size)) == size
    ):
        return spaced
    # Several characters are one cell only where the row is spelt out a cell at a time.
    spelt = len(words) > size // 2 and len("".join(words)) != size
    return words if spelt else list("".join(words))


def is_row(cells: list[str], size: int) -> bool:
    return len(cells) == size and all(is_cell(c, size) or is_marks(c, size) for c in cells)


def _spaced(parts: list[str], size: int) -> list[str]:
    """The cells of a framed row that leaves its blanks empty."""
    inner = parts[1:-1]
    if len(inner) == size:
        return [part.strip() for part in inner]
    if size > 9 or any(len(part) != 2 * box_for(size)[1] + 1 for part in inner):
        return []
    return [cell.strip() for part in inner for cell in part[1::2]]


def box_width(line: str, size: int) -> int | None:
    """As the bars show it, or else the gaps."""
    for gap in (_HEAVY_BARS, _BARS, re.compile(r"\s{2,}"), re.compile(r"\s")):
        parts = [part for part in gap.split(line.strip()) if part.strip()]
        words = [_BARS.sub(" ", part).split() for part in parts]
        for widths in ({len(each) for each in words}, {len("".join(each)) for each in words}):
            if len(widths) == 1 and (width := widths.pop()) * len(parts) == size > width > 1:
                return width
    return None
