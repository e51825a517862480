"""What each of f-puzzles' keys means."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from workbench.formats.fpuzzles.entries import Entry, Unsupported
from workbench.kinds.grids import GridPuzzle, Rule

Reading = Callable[[Entry], Iterable[Rule]]

_DIRECTIONS = {"UR": (-1, 1), "UL": (-1, -1), "DR": (1, 1), "DL": (1, -1)}


def _lines(type: str) -> Reading:
    return lambda entry: (Rule(type, line) for line in entry.lines())


def _cell(type: str) -> Reading:
    return lambda entry: [Rule(type, entry.cell())]


def _dot(entry: Entry) -> Iterator[Rule]:
    yield Rule(entry.key, entry.cells(), entry.number())


def _xv(entry: Entry) -> Iterator[Rule]:
    if not (total := {"X": 10, "V": 5}.get(entry.text.upper())):
        raise Unsupported(f"xv marked “{entry.text[:20]}”" if entry.text else "xv with no letter")
    yield Rule("xv", entry.cells(), total)


def _cage(entry: Entry) -> Iterator[Rule]:
    if cells := tuple(sorted(set(entry.cells()))):
        yield Rule("cage", cells, entry.number() or None)


def _extra_region(entry: Entry) -> Iterator[Rule]:
    if len(cells := tuple(sorted(set(entry.cells())))) > 1:
        yield Rule("extra-region", cells)


def _clone(entry: Entry) -> Iterator[Rule]:
    if cells := entry.cells():
        yield Rule("clone", cells, others=entry.cells("cloneCells"))


def _arrow(entry: Entry) -> Iterator[Rule]:
    """Each line starts in the bulb, whose digits are read from the left or the top."""
    bulb = tuple(sorted(entry.cells()))
    if len(bulb) > 3:
        raise Unsupported(f"arrow from a number of {len(bulb)} digits")
    return (Rule("arrow", line[line[0] in bulb :], others=bulb) for line in entry.lines())


def _whispers(entry: Entry) -> Iterator[Rule]:
    return (Rule("whisper", line, entry.number()) for line in entry.lines())


def _inward(entry: Entry, step: tuple[int, int]) -> tuple[int, ...]:
    row, column = entry.place(entry.fields.get("cell"))
    row, column, size = row + step[0], column + step[1], entry.size
    if not (0 <= row < size and 0 <= column < size):
        raise entry.error("does not point into the grid")
    return GridPuzzle("sudoku", size, size).ray(row * size + column, step)


def _little_killer(entry: Entry) -> Iterator[Rule]:
    if (total := entry.number()) is not None:
        step = _DIRECTIONS.get(str(entry.fields.get("direction")))
        pointed = step and not entry.fields.get("cells")
        yield Rule(
            "little-killer", _inward(entry, step) if step and pointed else entry.cells(), total
        )


def _skyscraper(entry: Entry) -> Iterator[Rule]:
    if (seen := entry.number()) is not None:
        down, right = (
            (at < 0) - (at >= entry.size) for at in entry.place(entry.fields.get("cell"))
        )
        if bool(down) == bool(right):
            raise entry.error("is not beside a row or a column")
        yield Rule("skyscraper", _inward(entry, (down, right)), seen)


LISTS: dict[str, Reading] = {
    "killercage": _cage,
    "extraregion": _extra_region,
    "clone": _clone,
    "thermometer": _lines("thermometer"),
    "palindrome": _lines("palindrome"),
    "renban": _lines("renban"),
    "whispers": _whispers,
    "arrow": _arrow,
    "difference": _dot,
    "ratio": _dot,
    "xv": _xv,
    "littlekillersum": _little_killer,
    "skyscraper": _skyscraper,
    **{key: _cell(key) for key in ("odd", "even", "minimum", "maximum")},
}
SWITCHES = {
    "disjointgroups": "disjoint-groups",
    **{key: key for key in ("diagonal-", "diagonal+", "antiknight", "antiking", "nonconsecutive")},
}
NEGATIVES = {"ratio": "negative-ratio", "xv": "negative-xv", "difference": "nonconsecutive"}
DECORATIONS = ("line", "text", "cage", "circle", "rectangle")
# These describe the puzzle, or set up a program that shows it.
NO_RULES = (
    *("size", "grid", "title", "author", "ruleset", "solution", "successMessage"),
    *("highlightConflicts", "disabledlogic", "truecandidatesoptions", "source", "id"),
)
CELL_KEYS = (
    *("value", "given", "givenPencilMarks", "region"),
    # Colours, and a player's own marks.
    *("c", "cArray", "highlight", "highlightArray", "parity"),
    *("centerPencilMarks", "cornerPencilMarks", "candidates"),
)
