"""GML: ``graph [ node [ id 1 ] edge [ source 1 target 2 ] ]``.

networkx refuses what many files have: repeated edges, repeated labels and accents.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import unescape

from workbench.formats.format import SAMPLE
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.graphs.tokens import Tokens
from workbench.model.document import Document

_TOKEN = re.compile(r'(?:\s++|#[^\n]*+)*+("[^"]*+"|[^\s\[\]"]++|.|\Z)', re.S)
_START = re.compile(
    r"^[^\S\n]*+(?:\w++ ++\"[^\"\n]*+\" *+)?(graph)\s*+\[\s*+(?:[#\]]|\w++(?:\s|\[|\Z)|\Z)",
    re.I | re.M,
)


def matches(text: str) -> bool:
    return bool(_START.search(text, 0, SAMPLE))


def read(text: str) -> Document:
    start = _START.search(text, 0, SAMPLE)
    assert start
    tokens, sketch = Tokens(text, _TOKEN, start.end(1)), Sketch()
    tokens.require_end("]")
    edges: list[tuple[str, str, int]] = []
    for key in _keys(tokens, 1):
        at, fields = tokens.at, _fields(tokens, key, 2)
        if key == "node":
            name = fields.get("node.id", "")
            if not name or name in sketch.ids:
                cause = f"two nodes have the id {name[:40]}" if name else "this node has no id"
                raise tokens.error(cause, at=at)
            x = sketch.vertex(name)
            sketch.labels[x] = fields.get("node.label") or fields.get("node.name", "")
            sketch.place(x, fields.get("node.graphics.x", ""), fields.get("node.graphics.y", ""))
        elif key == "edge":
            edges.append((fields.get("edge.source", ""), fields.get("edge.target", ""), at))
        elif key in ("label", "name"):
            sketch.title = fields.get(key, "")
    if _START.search(text, tokens.at):
        sketch.notes.append("the file has several graphs, and only the first is read")
    elif tokens.next.lower() in ("node", "edge", "]"):
        raise tokens.error("this stands outside the graph", "remove the extra ] above it")
    for *ends, at in edges:
        for end, name in zip(("source", "target"), ends, strict=True):
            if name not in sketch.ids:
                raise tokens.error(f"this edge's {end}, “{name[:40]}”, is not a node", at=at)
        sketch.edge(sketch.ids[ends[0]], sketch.ids[ends[1]])
    return sketch.document()


def _keys(tokens: Tokens, depth: int) -> Iterator[str]:
    """The keys of a list. The caller takes each one's value."""
    tokens.check_depth(depth)
    tokens.expect("[")
    while not tokens.accept("]"):
        if not (tokens.next[:1].isalpha() or tokens.next[:1] == "_"):
            raise tokens.unexpected("a key or ]")
        key = tokens.next.lower()
        if depth > 1 and key in ("node", "edge"):
            raise tokens.error(f"this {key} is inside another list", "close that one with ]")
        tokens.take()
        yield key


def _fields(tokens: Tokens, key: str, depth: int) -> dict[str, str]:
    """A value, flattened: ``node.graphics.x``."""
    if tokens.next == "[":
        fields: dict[str, str] = {}
        for inner in _keys(tokens, depth):
            fields |= _fields(tokens, f"{key}.{inner}"[:80], depth + 1)
        return fields
    if tokens.next in ("]", '"', ""):
        raise tokens.unexpected("a value")
    value = tokens.take()
    return {key: unescape(value[1:-1]) if value[0] == '"' else value}
