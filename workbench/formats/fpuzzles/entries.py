"""One entry of f-puzzles' JSON, such as a cage or a line, with its fields checked."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from workbench.model.errors import PuzzleError

_PLACE = re.compile(r"R(-?\d{1,3})C(-?\d{1,3})", re.I | re.ASCII).fullmatch
_WHOLE = re.compile(r"([0-9]{1,9})(?:\.0)?").fullmatch


class Unsupported(Exception):
    """A form of a rule that we lack. Its argument names it."""


def plain(value: Any) -> str:
    """JavaScript's text is UTF-16, so an emoji arrives in halves."""
    text = "" if value is None else str(value)
    if text.isprintable():
        return text.strip()
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return re.sub(r"[\0-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", "", text).strip()


def one_line(value: Any, most: int = 200) -> str:
    return " ".join(plain(value).split())[:most]


def whole(value: Any) -> int | None:
    if type(value) is int and 0 <= value < 10**9:
        return value
    found = _WHOLE(plain(value))
    return int(found[1]) if found else None


@dataclass(frozen=True)
class Entry:
    key: str
    index: int
    fields: dict[str, Any]
    size: int

    def error(self, fault: str) -> PuzzleError:
        return PuzzleError(f"entry {self.index + 1} of “{self.key}” {fault}")

    @property
    def text(self) -> str:
        return one_line(self.fields.get("value"))

    def number(self) -> int | None:
        """A clue such as “<10” or “?” is a rule of the setter's own."""
        if self.text and whole(self.text) is None:
            raise Unsupported(f"{self.key} marked “{self.text[:20]}”")
        return whole(self.text)

    def place(self, name: Any) -> tuple[int, int]:
        """The row and the column from 0. They may be outside the grid."""
        if not (found := isinstance(name, str) and _PLACE(name)):
            raise self.error(f"has “{one_line(name, 20)}” where a cell such as R1C1 belongs")
        return int(found[1]) - 1, int(found[2]) - 1

    def listed(self, field: str) -> list[Any]:
        if not isinstance(found := self.fields.get(field), list):
            raise self.error(f"has no list of “{field}”")
        return found

    def cell(self) -> tuple[int, ...]:
        return self._inside([self.fields.get("cell")])

    def cells(self, field: str = "cells") -> tuple[int, ...]:
        return self._inside(self.listed(field))

    def lines(self) -> list[tuple[int, ...]]:
        """A click with no drag leaves a line of one cell, which says nothing."""
        lines = self.listed("lines")
        if not all(isinstance(line, list) for line in lines):
            raise self.error("has a line that is not a list of cells")
        return [self._inside(line) for line in lines if len(line) > 1]

    def _inside(self, names: list[Any]) -> tuple[int, ...]:
        places = [self.place(name) for name in names]
        for name, place in zip(names, places, strict=True):
            if not 0 <= min(place) <= max(place) < self.size:
                raise self.error(f"has {name}, which is outside the grid")
        return tuple(row * self.size + column for row, column in places)
