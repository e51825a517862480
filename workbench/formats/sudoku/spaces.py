"""A grid that leaves its blanks as spaces, so that only a digit's place shows its column."""

from __future__ import annotations

import re

from workbench.formats.format import SAMPLE
from workbench.kinds.sudoku import box_for
from workbench.kinds.sudoku.clues import Grid

_IS_ROW = re.compile(r"[1-9 |]*+").fullmatch
_IS_RULE = re.compile(r"[-+=| ]*-[-+=| ]*").fullmatch


def filled(text: str) -> str:
    """The text with a dot for each such blank. Any other comes back as it is."""
    if len(text) > SAMPLE:
        return text
    lines = text.replace("\xa0", " ").split("\n")
    blocks: list[list[int]] = [[]]
    for i, line in enumerate(lines):
        if len(line) == 81 and _IS_ROW(line) and "  " in line and re.search(r"\d\d", line):
            lines[i] = line.replace(" ", ".")
        elif len(line) < 200 and _IS_ROW(line):
            blocks[-1].append(i)
        elif len(line) > 200 or not _IS_RULE(line):
            blocks.append([])
    for block in blocks:
        for rows in _choices(block, lines):
            if grids := _grids([lines[i].rstrip() for i in rows]):
                for i, row in zip(rows, grids, strict=True):
                    lines[i] = row
                break
    found = "\n".join(lines)
    return text if found == text.replace("\xa0", " ") else found


def _choices(block: list[int], lines: list[str]) -> list[list[int]]:
    """An empty line may be a gap or an empty row, and the first may be a header."""
    used = [i for i in block if lines[i].strip()]
    if not used:
        return []
    spelt = [i for i in block if len(lines[i]) >= 4 or i in used]
    choices = [used, spelt, [i for i in block if used[0] <= i <= used[-1]]]
    if re.fullmatch(r"\d(?: \d){0,2} *", lines[used[0]]):
        choices.append(used[1:])
    return choices


def _grids(lines: list[str]) -> list[str] | None:
    """The rows of one grid, or of several of 9×9."""
    size = 9 if len(lines) % 9 == 0 else len(lines)
    if size not in (4, 6, 8, 9) or not lines or _are_columns(lines):
        return None
    rows = _rows(lines, size)
    if rows is None or not any(re.search(r"^\.+\d|\d\.+\d", row) for row in rows):
        return None
    for start in range(0, len(rows), size):
        cells = "".join(rows[start : start + size])
        clues = {i: int(cell) for i, cell in enumerate(cells) if cell != "."}
        if max(clues.values(), default=0) > size:
            return None
        # A slip or two makes a puzzle with no solution. More show that it is no Sudoku.
        if len(Grid(box_for(size), clues).conflicts()) > (len(clues) // 4 if size == 9 else 0):
            return None
    return rows


def _are_columns(lines: list[str]) -> bool:
    """Whether they are numbers set out as a list of edges or of neighbours would be."""
    if any("|" in line for line in lines):
        return False
    widths = {len(line.split()) for line in lines}
    indents = {len(line) - len(line.lstrip()) for line in lines if line}
    gaps = {len(gap) for line in lines for gap in re.findall(" +", line.strip())}
    ends = {tuple(found.end() for found in re.finditer(r"\d+", line)) for line in lines}
    starts = {tuple(found.start() for found in re.finditer(r"\d+", line)) for line in lines}
    even = (
        len(indents) == 1
        and len(gaps) <= 1
        and (
            len(widths) == 1
            or len(lines) != 9
            or not any(re.search(r"\d{3}", line) for line in lines)
        )
    )
    return even or len(ends) == 1 or len(starts) == 1


def _rows(lines: list[str], size: int) -> list[str] | None:
    """Cells stand side by side or a space apart, after any indent that all lines share."""
    if any("|" in line for line in lines):
        width = box_for(size)[1]
        parts = [line.removeprefix("|").split("|") for line in lines]
        if any(len(part) != width for own in parts for part in own[:-1]):
            return None
        lines = ["".join(own) for own in parts]
    indent = min((len(line) - len(line.lstrip()) for line in lines if line), default=0)
    longest = max(map(len, lines))
    for step in (1, 2):
        span = step * (size - 1) + 1
        cut = [line[max(0, longest - span) :] for line in lines]
        apart = step == 1 or not any(line[1::2].strip() for line in cut)
        if apart and span - step <= longest <= span + indent:
            return [line[::step].ljust(size).replace(" ", ".") for line in cut]
    return None
