"""GML: ``graph [ node [ id 1 ] edge [ source 1 target 2 ] ]``.

networkx refuses what many files have: repeated edges, repeated labels and accents.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from workbench.formats.format import SAMPLE
from workbench.formats.graphs.markup import caption, unescaped
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.graphs.tokens import Tokens
from workbench.formats.sizes import too_many
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_SKIP = r"(?:\s++|#[^\n]*+)*+"
# Some programs write \" for a quotation mark, and others may end a text with a backslash.
_TEXT = r'"(?:[^"\\]++|\\"(?!\s*+\]|\s++\w++\s++[-+.\d"\[])|\\\\|\\)*+"'
_TOKEN = re.compile(rf'{_SKIP}({_TEXT}|[^\s\[\]"]++|.|\Z)', re.S)
_START = re.compile(
    r'^[^\S\n]*+(?:\w\w++[^\S\n]++(?:"[^"\n]*+"|[\d.]++)[^\S\n]*+)*+'
    r"(graph)\s*+(?:#[^\n]*+\s*+)*+\[\s*+(?:[#\]]|\w++(?:[\s\[\"]|\Z)|\Z)",
    re.I | re.M,
)
_WHOLE = re.compile(r"([-+]?[0-9]{1,100})(?:\.0*)?").fullmatch
_REFERENCES = ("node.id", "edge.source", "edge.target")

# A list, flattened: ``node.graphics.x``.
Fields = dict[str, str]


def matches(text: str) -> bool:
    return bool(_START.search(text, 0, SAMPLE))


def read(text: str) -> Document:
    start = _START.search(text)
    if not start:
        raise PuzzleError("there is no GML graph here", "start with graph [", 1)
    tokens, sketch = Tokens(text, _TOKEN, start.end(1)), Sketch()
    tokens.require_end("]")
    nodes: dict[str, Fields] = {}
    edges: list[tuple[str, str, int]] = []
    for key in _keys(tokens, 1):
        at, fields = tokens.at, Fields()
        _gather(tokens, key, 2, fields)
        if key == "node":
            if "node.id" not in fields and not _label(fields):
                raise tokens.error("this node has no id", at=at)
            # A node that no edge ends at needs no id.
            name = fields.get("node.id", f"node {len(nodes) + 1}")
            if nodes.setdefault(name, fields) is not fields:
                raise tokens.error(f"two nodes have the id {name[:40]}", at=at)
            if len(nodes) > 2 * limits.MAX_VARIABLES:
                raise too_many(limits.MAX_VARIABLES, "vertices")
        elif key == "edge":
            if missing := [end for end in ("source", "target") if f"edge.{end}" not in fields]:
                raise tokens.error(f"this edge has no {missing[0]}", at=at)
            edges.append((fields["edge.source"], fields["edge.target"], at))
        elif key in ("label", "name"):
            sketch.title = fields.get(key) or sketch.title
    if tokens.next.lower() == "graph" or _START.search(text, tokens.at):
        sketch.notes.append("the file has several graphs, and only the first is read")
    elif tokens.next.lower() in ("node", "edge", "]"):
        raise tokens.error("this stands outside the graph", "remove the extra ] above it")
    _add_nodes(sketch, nodes, {end for edge in edges for end in edge[:2]})
    for *ends, at in edges:
        for end, name in zip(("source", "target"), ends, strict=True):
            if name not in sketch.ids:
                raise tokens.error(f"this edge's {end}, “{name[:40]}”, is not a node", at=at)
        sketch.edge(sketch.ids[ends[0]], sketch.ids[ends[1]])
    return sketch.document()


def _add_nodes(sketch: Sketch, nodes: dict[str, Fields], ends: set[str]) -> None:
    for name, fields in nodes.items():
        is_group = fields.get("node.isgroup", "0").lower() not in ("0", "false", "")
        if is_group and not sketch.keeps_group(_label(fields) or name, name in ends):
            continue
        x = sketch.vertex(name)
        sketch.labels[x] = _label(fields)
        sketch.place(x, fields.get("node.graphics.x", ""), fields.get("node.graphics.y", ""))


def _label(fields: Fields) -> str:
    drawn = fields.get("node.labelgraphics.text", "")
    label = fields.get("node.label") or drawn or fields.get("node.name", "")
    return caption(label) if drawn or label.startswith("<") else label


def _keys(tokens: Tokens, depth: int) -> Iterator[str]:
    """The keys of a list. The caller takes each one's value."""
    tokens.check_depth(depth)
    tokens.expect("[")
    while not tokens.accept("]"):
        if not (tokens.next[:1].isalpha() or tokens.next[:1] == "_"):
            raise tokens.unexpected("a key or ]")
        key = tokens.take().lower()
        if depth > 1 and key in ("node", "edge") and tokens.next == "[":
            raise tokens.error(f"this {key} is inside another list", "close that one with ]")
        yield key


def _gather(tokens: Tokens, key: str, depth: int, fields: Fields) -> None:
    """Takes a value. Of a key that comes again, as yEd's labels do, the first counts."""
    if tokens.next == "[":
        for inner in _keys(tokens, depth):
            _gather(tokens, f"{key}.{inner}"[:80], depth + 1, fields)
        return
    if tokens.next in ("]", '"', ""):
        raise tokens.unexpected("a value")
    at, value = tokens.at, tokens.take()
    if value[0] == '"':
        value = unescaped(value[1:-1].replace('\\"', '"'))
    elif key in _REFERENCES and (whole := _WHOLE(value)):
        value = str(int(whole[1]))
    if key in _REFERENCES and fields.get(key, value) != value:
        raise tokens.error("this {} has a second {}".format(*key.split(".")), "keep one", at)
    fields[key] = fields.get(key) or value
