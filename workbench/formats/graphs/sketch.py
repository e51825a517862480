"""A graph as a file tells it, and the puzzle that it becomes."""

from __future__ import annotations

import math
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import islice

from workbench.kinds.colouring import PLAN, Graph, colouring
from workbench.model import limits
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError
from workbench.trace.words import count

# The room that a node needs across and down.
_ROOM = (170, 100)
_WIDEST = 1e6


class Sketch:
    """Vertices go by the file's own ids, and are numbered as they first appear."""

    def __init__(self, title: str = "") -> None:
        self.title = title
        self.ids: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.places: dict[int, Point] = {}  # y down
        self.lists: dict[int, frozenset[int]] = {}
        self.notes: list[str] = []
        self._edges: dict[tuple[int, int], tuple[int, int]] = {}
        self._loops: dict[int, None] = {}

    def vertex(self, name: str) -> int:
        x = self.ids.setdefault(name, len(self.ids))
        if x >= limits.MAX_VARIABLES:
            raise too_many(limits.MAX_VARIABLES, "vertices")
        return x

    def edge(self, a: int, b: int) -> None:
        if a == b:
            self._loops[a] = None
            return
        self._edges.setdefault((a, b) if a < b else (b, a), (a, b))
        if len(self._edges) > limits.MAX_CONSTRAINTS:
            raise too_many(limits.MAX_CONSTRAINTS, "edges")

    def place(self, x: int, across: str, down: str, up: bool = False) -> None:
        """A position that isn't two numbers is no reason to refuse the graph."""
        try:
            point = float(across), float(down) * (-1 if up else 1)
        except ValueError:
            return
        if all(abs(number) < 1e100 for number in point):
            self.places[x] = point

    def sort(self, key: Callable[[str], int]) -> None:
        """Puts the vertices in order, before they have labels or places."""
        ids = {name: x for x, name in enumerate(sorted(self.ids, key=key))}
        new = [ids[name] for name in self.ids]
        edges, loops = self._edges.values(), self._loops
        self.ids, self._edges, self._loops = ids, {}, dict.fromkeys(new[x] for x in loops)
        for a, b in edges:
            self.edge(new[a], new[b])

    def document(self) -> Document:
        if not self.ids:
            raise PuzzleError("the graph has no vertices")
        names = _names(list(self.ids), self.labels)
        if self._loops:
            self.notes.append(
                f"dropped {count(len(self._loops), 'self loop')}, at "
                f"{some(names[x] for x in self._loops)}: no vertex can differ from itself"
            )
        network = colouring(Graph(names, list(self._edges.values()), self.lists), tidy(self.title))
        positions = spread({names[x]: point for x, point in self.places.items()})
        return Document(network, positions=positions, plan=PLAN, notes=tuple(self.notes))


def too_many(most: int, things: str, line: int | None = None) -> PuzzleError:
    return PuzzleError(f"there are more than {most:,} {things}, which is the limit", line=line)


def some(names: Iterable[str]) -> str:
    first = [name[:40] for name in islice(names, 5)]
    return ", ".join(first[:4]) + " and others" * (len(first) > 4)


def tidy(name: str) -> str:
    """On one line, and the same however its accents and spaces were typed."""
    name = " ".join(name.split())
    return (
        name
        if name.isascii()
        else unicodedata.normalize("NFC", name).encode(errors="replace").decode()
    )


def distinct(names: Sequence[str]) -> list[str]:
    """A name that comes again gets a number."""
    taken, seen, found = set(names), Counter[str](), []
    for name in names:
        seen[name] += 1
        if seen[name] > 1:
            while f"{name} ({seen[name]})" in taken:
                seen[name] += 1
            name = f"{name} ({seen[name]})"
            taken.add(name)
        found.append(name)
    return found


def _names(ids: list[str], labels: Mapping[int, str]) -> list[str]:
    """A vertex goes by its label, unless another has the same one."""
    wanted = [tidy(labels.get(x, "")) for x in range(len(ids))]
    times = Counter(wanted)
    return distinct(
        [
            label if label and times[label] == 1 else tidy(own) or "unnamed"
            for label, own in zip(wanted, ids, strict=True)
        ]
    )


def spread(places: Mapping[str, Point]) -> dict[str, Point]:
    """The same drawing, scaled so that most nodes have room. Nothing, if all are in one spot."""
    points = sorted(set(places.values()))
    if len(points) < max(2, len(places) / 2):
        return {}
    # Only near neighbours in this order are tried, which keeps the cost linear.
    gaps = sorted(
        min(
            max(abs(x - u) / _ROOM[0], abs(y - v) / _ROOM[1])
            for u, v in (*points[max(0, i - 400) : i], *points[i + 1 : i + 400])
        )
        for i, (x, y) in islice(enumerate(points), 0, None, math.ceil(len(points) / 200))
    )
    xs, ys = zip(*points, strict=True)
    left, top = min(xs), min(ys)
    extent = max(max(xs) - left, max(ys) - top)
    unit = max(gaps[len(gaps) // 5], extent / _WIDEST, 1e-100)
    return {
        name: (float(round((x - left) / unit)), float(round((y - top) / unit)))
        for name, (x, y) in places.items()
    }
