"""What the lines above a Sudoku say of it: its size, its boxes, or a rule that we lack."""

from __future__ import annotations

import re
from collections.abc import Iterable

from workbench.formats.titles import require_title, setting_in, shown, squeezed
from workbench.kinds.sudoku import Box
from workbench.model.errors import PuzzleError

_NUMBERS = re.compile(r"([0-9]{1,2})(?:[ ,;x×]++([0-9]{1,2})(?:[ ,;]++([0-9]{1,2}))?)?").fullmatch
_SIZE = re.compile(r"n|size|order|dimensions?|rows|col(?:umn)?s|width|height").fullmatch
_BOX = re.compile(
    r"(?:box|block|region|subgrid)(?:e?s)?(?:[ _]?(size|rows|height|col(?:umn)?s|width))?"
).fullmatch
_VARIANT = re.compile(
    r"(?i)\b(?:futoshiki|kenken|kakuro|calcudoku|skyscrapers?|latin square|windoku|cages?"
    r"|sudoku[ -]x|anti-?(?:knight|king)|non-?consecutive|diagonals?(?! symm)"
    r"|(?:killer|jigsaw|hyper|x|thermo|irregular|kropki|sandwich|arrow)[ -]?sudoku)\b"
).search


def is_header(line: str, size: int) -> bool:
    """Whether it is the size and then a box's rows and columns, as in ``6 3 2``."""
    found = len(line) < 80 and _NUMBERS(squeezed(line))
    return bool(found and found[3] and int(found[1]) == size == int(found[2]) * int(found[3]))


def stated_box(lines: Iterable[tuple[int, str]], size: int) -> Box | None:
    """A line that is neither a setting that fits nor a plain title is an error."""
    box = None
    for number, line in lines:
        line = squeezed(line)
        key, value = setting_in(re.sub(r"(?i)^(size|n) (?=\d)", r"\1=", line)) or ("", line)
        found = _NUMBERS(value)
        numbers = [int(part) for part in found.groups() if part] if found else []
        if variant := _VARIANT(line):
            cause = f"{shown(line)} names a rule, “{variant[0]}”, that a plain Sudoku lacks"
            raise PuzzleError(cause, "start the line with # to do without it", number)
        if numbers and (not key or _SIZE(key) or _BOX(key)):
            stated = _box(key, numbers, size, bool(re.fullmatch(r"\d, ?\d", line)))
            if stated and stated[0] * stated[1] != size:
                cause = f"{shown(line)} does not fit a {size}×{size} Sudoku"
                raise PuzzleError(cause, "give the size, a box's rows and its columns", number)
            box = stated or box
        elif value.lower() not in ("classic", "standard", "normal", "false", "no", "none"):
            require_title(line, number)
    return box


def _box(key: str, numbers: list[int], size: int, width_first: bool) -> Box | None:
    """One that does not fit the size, if the numbers make no sense."""
    part = found[1] if (found := _BOX(key)) else None
    match numbers:
        case [side] if found:
            other = size // max(1, side) if part not in (None, "size") else side
            return (other, side) if part and part[0] in "cw" else (side, other)
        case [side] if not key or size in (side, side * side):
            return None
        case [rows, columns] if rows == columns == size:
            return None
        case [rows, columns]:
            return (columns, rows) if width_first else (rows, columns)
        case [whole, rows, columns] if whole == size:
            return rows, columns
    return 0, 0
