"""Many drawings that mostly repeat each other, each distinct part kept once."""

from __future__ import annotations

import html
from functools import lru_cache

from workbench.exports.plain import printable

RUN = 8  # entries in a run, on average


@lru_cache(maxsize=4096)
def escaped(text: str) -> str:
    return html.escape(printable(text))


class Markup:
    """A table. An entry is a piece of markup, or the numbers of the entries that make it up."""

    def __init__(self) -> None:
        self._numbers: dict[str | tuple[int, ...], int] = {}

    @property
    def entries(self) -> list[str | tuple[int, ...]]:
        return list(self._numbers)

    def add(self, entry: str | tuple[int, ...]) -> int:
        return self._numbers.setdefault(entry, len(self._numbers))

    def join(self, numbers: list[int]) -> int:
        """Runs are cut by what they hold and not by place, so a change spoils only its own."""
        while len(numbers) > 2 * RUN:
            runs, start = [], 0
            for end, number in enumerate(numbers, 1):
                if (number % RUN == 0 and end - start > 1) or end == len(numbers):
                    runs.append(self.add(tuple(numbers[start:end])))
                    start = end
            numbers = runs
        return self.add(tuple(numbers))
