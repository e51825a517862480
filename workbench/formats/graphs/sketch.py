"""A graph as a file tells it, and the puzzle that it becomes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from itertools import islice

from workbench.formats.graphs.lookalikes import lookalikes
from workbench.formats.names import distinct, some, tidy
from workbench.formats.sizes import too_many
from workbench.kinds.colouring import PLAN, Graph, colouring
from workbench.model import limits
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

UNNAMED = "unnamed"
# The room that a node needs across and down.
_ROOM = (170, 100)
_WIDEST = 1e6


class Sketch:
    """Vertices go by the file's own ids, and are numbered as they first appear."""

    def __init__(self, title: str = "") -> None:
        self.title = title
        self.ids: dict[str, int] = {}
        self.labels: dict[int, str] = {}
        self.spellings: dict[int, str] = {}  # where an id is not shown as it is written
        self.places: dict[int, Point] = {}  # y down
        self.lists: dict[int, frozenset[int]] = {}
        self.notes: list[str] = []
        self._edges: dict[tuple[int, int], tuple[int, int]] = {}
        self._loops: dict[int, None] = {}
        self._groups: dict[bool, list[str]] = {False: [], True: []}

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

    def keeps_group(self, name: str, has_edges: bool) -> bool:
        """A frame around other nodes is a vertex only if an edge ends at it."""
        self._groups[has_edges].append(tidy(name))
        return has_edges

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
        wanted = _names([self.spellings.get(x, own) for x, own in enumerate(self.ids)], self.labels)
        names = distinct(wanted)
        if frames := self._groups[False]:
            self.notes.append(f"left out {count(len(frames), 'group')} of nodes: {some(frames)}")
        if joined := self._groups[True]:
            self.notes.append(f"a group with an edge of its own is one vertex: {some(joined)}")
        if repeated := [own for own, name in zip(wanted, names, strict=True) if own != name]:
            self.notes.append(
                f"vertices that would share a name are numbered: {some(dict.fromkeys(repeated))}"
            )
        if alike := [(a, b) for a, b in lookalikes(wanted) if wanted[a] != wanted[b]]:
            pairs = [f"“{names[a][:40]}” and “{names[b][:40]}”" for a, b in alike[:3]]
            more = f"; and {len(alike) - 3:,} more" * (len(alike) > 3)
            self.notes.append(
                "these differ only in case or punctuation, and are read as separate vertices: "
                f"{'; '.join(pairs)}{more}"
            )
        if self._loops:
            self.notes.append(
                f"dropped {count(len(self._loops), 'self loop')}, at "
                f"{some(names[x] for x in self._loops)}: no vertex can differ from itself"
            )
        network = colouring(Graph(names, list(self._edges.values()), self.lists), tidy(self.title))
        positions = spread({names[x]: point for x, point in self.places.items()})
        return Document(network, positions=positions, plan=PLAN, notes=tuple(self.notes))


def _names(ids: list[str], labels: Mapping[int, str]) -> list[str]:
    """A vertex goes by its label, unless another has the same one."""
    own = [tidy(name) or UNNAMED for name in ids]
    # Many vertices may share one long label.
    tidied = {label: tidy(label) for label in set(labels.values())}
    wanted = [tidied.get(labels.get(x, "")) or name for x, name in enumerate(own)]
    times = Counter(wanted)
    return [label if times[label] == 1 else name for label, name in zip(wanted, own, strict=True)]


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
