"""DIMACS ``.col``: ``p edge VERTICES EDGES``, then ``e A B`` for each edge."""

from __future__ import annotations

import re

from workbench.formats.graphs import drawing
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.names import tidy
from workbench.formats.sizes import too_many
from workbench.formats.text import numbered_lines
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_SPACE = r"[^\S\n]"
_HEADER = re.compile(
    rf"^{_SPACE}*+p{_SPACE}++(?:edges?|col|clq|band)\b(?={_SPACE}++-?\d|{_SPACE}*$)", re.I | re.M
)
_EDGE = re.compile(rf"^{_SPACE}*+e{_SPACE}++\d++{_SPACE}++\d", re.M)
_COMMENTS = re.compile(rf"(?:c [^\n]*+\n){{0,{2 * limits.MAX_VARIABLES}}}+")
_SAMPLE = 1 << 20
_LONGEST_PREAMBLE = 5
# Weights of vertices, and the geometry that a graph was made from.
_IGNORED = ("n", "d", "v", "x")


def matches(text: str) -> bool:
    """Edges with no header match too, so that they are not taken for a list of neighbours."""
    comments = _COMMENTS.match(text)
    start = comments.end() if comments else 0
    return (
        bool(_HEADER.search(text, start, start + _SAMPLE)) or len(_EDGE.findall(text, 0, 4096)) > 1
    )


def read(text: str) -> Document:
    sketch, declared, seen, titles, last = Sketch(), None, 0, 0, 0
    for last, line in numbered_lines(text):
        kind, *words = line.lower().split()
        if kind == "e" and declared is not None:
            if len(words) < 2:
                raise PuzzleError("this edge does not have two ends", "write e A B", last)
            sketch.edge(_vertex(words[0], sketch, last), _vertex(words[1], sketch, last))
            seen += 1
        elif kind[0] in "c#%\x1a" or kind in _IGNORED:
            if kind == "n" and not sketch.notes:
                sketch.notes.append("the weights of the vertices are ignored")
        elif kind == "p":
            if declared is not None:
                raise PuzzleError("this is a second p line", "keep one graph in a file", last)
            declared = _header(words, sketch, last)
        elif declared is None:
            titles += 1
            if kind in ("e", "f") or titles > _LONGEST_PREAMBLE:
                raise PuzzleError("the header is missing", "start with p edge VERTICES EDGES", last)
        elif kind == "f" and words:
            x = _vertex(words[0], sketch, last)
            colours = frozenset(_colour(word, last) for word in words[1:])
            sketch.lists[x] = sketch.lists.get(x, colours) & colours
        else:
            fix = "use e for an edge, f for a vertex's colours or c for a comment"
            raise PuzzleError(f"a line can't start with “{kind[:20]}”", fix, last)
    if declared is None:
        raise PuzzleError("the header is missing", "start with p edge VERTICES EDGES")
    # Some headers count an edge once where the file has it twice, and some the other way round.
    if seen < declared != 2 * seen:
        raise PuzzleError(
            f"the file ends too soon: its header promises {declared:,} edges, and it has {seen:,}",
            "copy it again, or correct the header",
            last,
        )
    if seen not in (declared, 2 * declared):
        sketch.notes.append(f"the header promises {declared:,} edges, and the file has {seen:,}")
    return sketch.document()


def _header(words: list[str], sketch: Sketch, line: int) -> int:
    if len(words) != 3:
        raise PuzzleError("the header is incomplete", "write p edge VERTICES EDGES", line)
    if words[0] == "band":
        raise PuzzleError(
            "bandwidth colouring, with a distance on each edge, is not read", line=line
        )
    vertices, edges = (_number(word, line) for word in words[1:])
    if vertices > limits.MAX_VARIABLES:
        raise too_many(limits.MAX_VARIABLES, "vertices", line)
    if edges > 2 * limits.MAX_CONSTRAINTS:
        raise too_many(limits.MAX_CONSTRAINTS, "edges", line)
    sketch.ids = {str(x + 1): x for x in range(vertices)}
    return edges


def _number(word: str, line: int) -> int:
    if not (word.isascii() and word.isdecimal()):
        raise PuzzleError(f"“{word[:20]}” is not a whole number from 0 up", line=line)
    return int(word.lstrip("0")[:30] or 0)


def _vertex(word: str, sketch: Sketch, line: int) -> int:
    x = sketch.ids.get(word)
    if x is None and (x := sketch.ids.get(str(_number(word, line)))) is None:
        fix = f"the header has vertices 1 to {len(sketch.ids)}"
        raise PuzzleError(f"there is no vertex {word[:20]}", fix, line)
    return x


def _colour(word: str, line: int) -> int:
    if not 1 <= (colour := _number(word, line)) <= limits.MAX_GRAPH_COLOURS:
        fix = f"colours run from 1 to {limits.MAX_GRAPH_COLOURS:,}"
        raise PuzzleError(f"there is no colour {word[:20]}", fix, line)
    return colour


def write(document: Document) -> str:
    network = document.network
    edges = drawing.edges_of(network)
    lines = [f"c {tidy(network.title)}"] if network.title else []
    if not _is_numbered(document):
        lines += (f"c {x} is {name}" for x, name in enumerate(drawing.names_of(network), 1))
    lines.append(f"p edge {len(network.variables)} {len(edges)}")
    lines += (f"e {a + 1} {b + 1}" for a, b in edges)
    lists = drawing.lists_of(document) or {}
    lines += (" ".join(map(str, ("f", x + 1, *colours))) for x, colours in lists.items())
    return "\n".join(lines) + "\n"


def losses(document: Document) -> list[str]:
    lost = {
        "The variables become numbers. Their names stay only as comments.": not _is_numbered(
            document
        ),
        "The positions of the variables are lost.": document.positions,
    }
    return drawing.losses(document, keeps_lists=True) + [
        s for s, applies in lost.items() if applies
    ]


def _is_numbered(document: Document) -> bool:
    return all(name == str(x + 1) for name, x in document.network.index.items())
