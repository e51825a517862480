"""From f-puzzles' JSON to a puzzle. Each key is read, is known to be no rule, or is refused."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from math import isqrt
from typing import Any

from workbench.formats.fpuzzles import rules as keys
from workbench.formats.fpuzzles.doubts import doubts
from workbench.formats.fpuzzles.entries import Entry, Unsupported, one_line, plain, whole
from workbench.formats.fpuzzles.links import drawn_only
from workbench.kinds.grid import Note
from workbench.kinds.grids import GRID_KINDS, GridPuzzle, MissingRule, Rule, document_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_GRID_RULES

# SudokuPad takes these from the label of a cage.
_FOG = re.compile(r"fow|foglight", re.I).fullmatch
_LABEL = re.compile(r"(title|author|rules|solution|msg\w++): ?(.*)", re.S).fullmatch
_TURNED = {"> 90": "∨", "> 180": "<", "> 270": "∧", "< 90": "∧", "< 180": ">", "< 270": "∨"}
_MOST_NAMED = 12


def document_from(data: Any) -> Document:
    if not isinstance(data, dict) or "grid" not in data:
        drawn = isinstance(data, dict) and "cells" in data
        raise drawn_only() if drawn else PuzzleError("the puzzle has no “grid”")
    reader = _Reader(data)
    puzzle = reader.puzzle()
    document = document_of(puzzle)
    document = replace(document, notes=(*reader.notes, *doubts(puzzle, document, reader.data)))
    if missing := list(dict.fromkeys(reader.missing))[:_MOST_NAMED]:
        note = f"opened without {', '.join(missing)}, so it may have more solutions"
        raise MissingRule.of(missing, replace(document, notes=(note,)))
    return document


class _Reader:
    def __init__(self, data: dict[str, Any]) -> None:
        self.data, grid = dict(data), data["grid"]
        self.size = size = len(grid) if isinstance(grid, list) else 0
        if size not in (sizes := GRID_KINDS["sudoku"].sizes):
            raise PuzzleError(f"“grid” must have from {sizes[0]} to {sizes[-1]} rows, not {size}")
        if whole(data.get("size") or size) != size:
            raise PuzzleError(f"“size” is {one_line(data['size'], 20)}, but “grid” has {size} rows")
        for number, row in enumerate(grid, 1):
            if not isinstance(row, list) or [type(cell) for cell in row] != [dict] * size:
                raise PuzzleError(f"row {number} of “grid” is not a list of {size} cells")
        self.cells: list[dict[str, Any]] = [cell for row in grid for cell in row]
        self.grid = GridPuzzle("sudoku", size, size)
        self.missing: list[str] = []
        self.notes: list[str] = []

    def puzzle(self) -> GridPuzzle:
        rules = dict.fromkeys((*self._regions(), *self._rules(), *self._candidates()))
        self.missing += [
            f"{one_line(key, 40)} (in a cell)"
            for cell in self.cells
            for key in cell
            if cell[key] and key not in keys.CELL_KEYS
        ]
        rules_text = plain(self.data.get("ruleset"))
        return replace(
            self.grid,
            rules=tuple(rules),
            givens=tuple(self._givens()),
            title=one_line(self.data.get("title")),
            setter=one_line(self.data.get("author")) or ("Anonymous" if rules_text else ""),
            rules_text=rules_text,
            notes=tuple(self._texts()),
        )

    def _digit(self, cell: int, value: Any) -> int:
        digit = whole(value)
        if digit is None or not 1 <= digit <= self.size:
            cause = f"{self.grid.name(cell)} holds “{one_line(value, 20)}”"
            raise PuzzleError(cause, f"use 1 to {self.size}")
        return digit

    def _givens(self) -> Iterator[tuple[int, int]]:
        if any(cell.get("value") and not cell.get("given") for cell in self.cells):
            self.notes.append("digits that are not givens are left out")
        for i, cell in enumerate(self.cells):
            if cell.get("given") and cell.get("value") not in (None, ""):
                yield i, self._digit(i, cell["value"])

    def _candidates(self) -> Iterator[Rule]:
        for i, cell in enumerate(self.cells):
            if marks := cell.get("givenPencilMarks"):
                digits = {
                    self._digit(i, m) for m in (marks if isinstance(marks, list) else [marks])
                }
                yield Rule("candidates", (i,), others=tuple(sorted(digits)))

    def _regions(self) -> Iterator[Rule]:
        """A cell names its region only where that is not the usual box. Null is no region."""
        size = self.size
        high = max(n for n in range(1, isqrt(size) + 1) if size % n == 0)
        regions: dict[int, list[int]] = {}
        for i, cell in enumerate(self.cells):
            region = cell.get("region", i // size // high * high + i % size // (size // high))
            if region is not None and region != -1:
                if (number := whole(region)) is None:
                    raise PuzzleError(f"the region of {self.grid.name(i)} is not a number")
                regions.setdefault(number, []).append(i)
        for cells in regions.values():
            if len(cells) > size:
                self.missing.append(f"a region of {len(cells)} cells")
            elif high > 1 or any("region" in cell for cell in self.cells):
                yield Rule("region", tuple(cells))

    def _entries(self, key: str) -> Iterator[Entry]:
        entries = self.data.get(key) or []
        if not isinstance(entries, list) or not all(isinstance(one, dict) for one in entries):
            raise PuzzleError(f"“{key}” is not a list of entries")
        if len(entries) > MAX_GRID_RULES:
            raise PuzzleError(f"“{key}” has more than {MAX_GRID_RULES:,} entries")
        for index, fields in enumerate(entries):
            entry = Entry(key, index, fields, self.size)
            if key in ("cage", "killercage", "text") and _FOG(entry.text):
                self.missing.append("fog")
            elif key.endswith("cage") and (label := _LABEL(plain(fields.get("value")))):
                name = "ruleset" if label[1] == "rules" else label[1]
                self.data[name] = self.data.get(name) or label[2]
            else:
                yield entry

    def _rules(self) -> Iterator[Rule]:
        for key, value in sorted(self.data.items()):
            if not value or key in keys.NO_RULES:
                continue
            if key in keys.SWITCHES:
                if value is not True and value != 1:
                    raise PuzzleError(f"“{key}” must be true or false")
                yield Rule(keys.SWITCHES[key])
            elif key == "negative":
                for name in (one_line(n, 40) for n in (value if type(value) is list else [value])):
                    if name in keys.NEGATIVES:
                        yield Rule(keys.NEGATIVES[name])
                    else:
                        self.missing.append(f"negative {name}")
            elif key in keys.LISTS:
                for entry in self._entries(key):
                    try:
                        yield from keys.LISTS[key](entry)
                    except Unsupported as form:
                        self.missing.append(str(form))
            elif key in keys.DECORATIONS:
                # A figure may be all that is left of a rule.
                named = (e.fields.get("fromConstraint") for e in self._entries(key))
                self.missing += [one_line(n, 40) for n in named if n and not self._has(n)]
            else:
                self.missing.append(one_line(key, 40))

    def _has(self, name: Any) -> bool:
        """Whether a rule that a figure says it stands for has a key of its own as well."""
        word = re.sub(r"\W", "", str(name)).lower()
        return any(value and (key in word or word in key) for key, value in self.data.items())

    def _texts(self) -> Iterator[Note]:
        for key in ("text", "circle", "rectangle"):
            for entry in self._entries(key):
                if entry.text and (places := [*map(entry.place, entry.listed("cells"))]):
                    y, x = (sum(own) / len(places) + 0.5 for own in zip(*places, strict=True))
                    turned = f"{entry.text} {entry.fields.get('angle')}".replace("-90", "270")
                    if -1 <= min(x, y) <= max(x, y) <= self.size + 1:
                        yield Note((x, y), _TURNED.get(turned, entry.text[:40]))
