"""Sudoku grids as people paste them: one line, rows, a drawing, or cells of a spreadsheet."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from math import isqrt

from workbench.kinds.sudoku import box_for
from workbench.model.errors import PuzzleError
from workbench.trace.words import count

SIZES = (4, 6, 9, 16)
MAX_CHARACTERS = 20_000

_BLANKS = {"", ".", "..", "_", "-", "*", "?", "x", "X", "·", "•"}
_BARS = re.compile(r"[|!│┃║]")
_RULE = re.compile(r"[\W_]*(--|==|[─━═])[\W_]*")
# A comment, or a heading such as "Grid 01", "[Puzzle]" or the shape of a box, "2, 3".
_REMARK = re.compile(r"\s*([#%]|//|[2-4], [2-4]\s*$|\[?(grid|puzzle|sudoku)\b)", re.IGNORECASE)


def read_grid(text: str, sizes: tuple[int, ...] = SIZES) -> tuple[int, dict[int, int]]:
    """The size, and the digit of each filled cell."""
    if len(text) > MAX_CHARACTERS:
        raise PuzzleError(f"that is over {MAX_CHARACTERS:,} characters", "paste one grid")
    rows = _rows(unicodedata.normalize("NFKC", text).replace("\ufeff", ""), sizes)
    size = len(rows)
    cells = [cell for row in rows for cell in row]
    symbols = _symbols(cells, size)
    digits = {}
    for i, cell in enumerate(cells):
        digit = 0 if cell in _BLANKS else symbols.get(cell.upper())
        if digit is None:
            raise PuzzleError(
                f"row {i // size + 1}, column {i % size + 1} holds “{cell[:12]}”",
                f"use 1 to {size}, and a dot or 0 for a blank",
            )
        if digit:
            digits[i] = digit
    return size, digits


def write_grid(size: int, digits: Mapping[int, int]) -> str:
    cells = [str(digits.get(i, ".")).rjust(len(str(size))) for i in range(size * size)]
    return "".join(" ".join(cells[i : i + size]) + "\n" for i in range(0, size * size, size))


def _rows(text: str, sizes: tuple[int, ...]) -> list[list[str]]:
    lines = [line for line in text.splitlines() if line.strip(" ") and not _REMARK.match(line)]
    drawn = [line for line in lines if not _RULE.fullmatch(line)]
    # Where dashes are blanks, a line of them may be an empty row.
    if len(drawn) not in sizes and len(lines) in sizes and any("-" in line for line in drawn):
        drawn = lines
    if not drawn:
        raise PuzzleError("there is no grid in that text", "copy one first")
    if len(drawn) == 1:
        return _one_line(drawn[0], sizes)
    likely = min(sizes, key=lambda size: abs(size - len(drawn)))
    rows = [_cells(line, likely) for line in drawn]
    usual = Counter(map(len, rows)).most_common(1)[0][0]
    if usual in (size * size for size in sizes) and len(rows) != usual:
        raise PuzzleError(f"that is {len(rows)} puzzles", "paste one of them")
    size = usual if usual in sizes else likely
    if len(rows) != size:
        raise PuzzleError(f"that has {len(rows)} rows, and a {size}×{size} Sudoku has {size}")
    for number, row in enumerate(rows, 1):
        if len(row) != size:
            fault = "short" if len(row) < size else "long"
            raise PuzzleError(f"row {number} is {fault}: {count(len(row), 'cell')}, not {size}")
    return rows


def _one_line(line: str, sizes: tuple[int, ...]) -> list[list[str]]:
    packed = list(re.sub(r"[\s,;|/\[\]]", "", line))
    # Collections follow a puzzle with its solution or its rating.
    first = list(re.split(r"[\s,;]", line.strip())[0])
    readings = [_cells(line, size * size) for size in sizes] + [packed]
    for cells in [*readings, first if len(first) > 16 else []]:
        size = isqrt(len(cells))
        if size in sizes and size * size == len(cells):
            return [cells[i : i + size] for i in range(0, len(cells), size)]
    size = min(sizes, key=lambda size: abs(size * size - len(packed)))
    raise PuzzleError(
        f"that line has {count(len(packed), 'cell')}, and a {size}×{size} Sudoku has {size * size}"
    )


def _cells(line: str, wanted: int) -> list[str]:
    if "[" in line:
        line = re.sub(r"[\[\]]", "", line).strip().rstrip(",")
    for separator in "\t,;":
        if separator in line:
            cells = [cell.strip().strip("\"'") for cell in line.split(separator)]
            return cells[:-1] if len(cells) == wanted + 1 and not cells[-1] else cells
    parts = _BARS.split(line)
    words = " ".join(parts).split()
    if len(parts) > 1 and wanted not in (len(words), len("".join(words))):
        spaced = _spaced(parts, wanted)
        if len(spaced) == wanted:
            return spaced
    # Two digits are one number only where the row is spelt out a cell at a time.
    if wanted > 9 and len(words) > wanted // 2 and all(len(word) <= 2 for word in words):
        return words
    return list("".join(words))


def _spaced(parts: list[str], size: int) -> list[str]:
    """The cells of a framed row that leaves its blanks empty."""
    inner = parts[1:-1]
    if len(inner) == size:
        return [part.strip() for part in inner]
    if size > 9 or any(len(part) != 2 * box_for(size)[1] + 1 for part in inner):
        return []
    return [cell.strip() for part in inner for cell in part[1::2]]


def _symbols(cells: list[str], size: int) -> dict[str, int]:
    """16×16 grids come in numbers, in 1 to G, in 0 to F and in A to P."""
    numbers = {form: n for n in range(size + 1) for form in (str(n), f"{n:02}", f".{n}")}
    used = {cell.upper() for cell in cells if cell not in _BLANKS}
    if size <= 9 or not any(cell.isalpha() for cell in used):
        return numbers
    if all(cell.isalpha() for cell in used - {"0"}) and max(used) > "G":
        return {"0": 0} | {chr(ord("A") + i): i + 1 for i in range(size)}
    if size == 16 and "G" not in used and 0 < cells.count("0") <= size:
        return {f"{i:X}": i + 1 for i in range(size)}
    return numbers | {chr(ord("A") + i): i + 10 for i in range(size - 9)}
