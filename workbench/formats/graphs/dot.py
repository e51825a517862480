"""Graphviz's DOT.

The parser is our own: pydot's takes exponential time on nested braces, and minutes on a large file.
"""

from __future__ import annotations

import re
from html import unescape

from workbench.formats.format import SAMPLE
from workbench.formats.graphs import drawing
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.graphs.tokens import Tokens
from workbench.model.document import Document

_SKIP = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?(?:\*/|\Z))*+"
_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_BARE = r"-?(?:\d++(?:\.\d*+)?|\.\d++)(?!\w)|(?:[A-Za-z0-9_]|[^\x00-\x7f\s])++"
_TOKEN = re.compile(rf"{_SKIP}({_QUOTED}|--|->|{_BARE}|.|\Z)", re.S)
_IS_ID = re.compile(rf"{_QUOTED}|{_BARE}", re.S).fullmatch
_START = re.compile(
    rf"{_SKIP}(?:[^\n{{}}]*+\n{_SKIP}){{0,3}}?(?:strict\s++)?((?:di)?graph)\b{_SKIP}"
    rf"(?!in\s)({_QUOTED}|[\w-]++)?{_SKIP}\{{",
    re.I | re.S,
)
_ANGLE = re.compile("[<>]")


def matches(text: str) -> bool:
    return bool(_START.match(text, 0, SAMPLE))


def read(text: str) -> Document:
    start = _START.match(text, 0, SAMPLE)
    assert start
    title = _unquoted(start[2] or "")
    parser = _Parser(Tokens(text, _TOKEN, start.end() - 1), Sketch("" if title == "G" else title))
    tokens = parser.tokens
    tokens.require_end("}")
    parser.block(1)
    tokens.accept(";")
    if tokens.next.lower() in ("strict", "graph", "digraph"):
        parser.sketch.notes.append("the file has several graphs, and only the first is read")
    elif tokens.next:
        raise tokens.error("this stands outside the graph", "remove it, or the extra } above it")
    return parser.sketch.document()


class _Parser:
    def __init__(self, tokens: Tokens, sketch: Sketch) -> None:
        self.tokens, self.sketch = tokens, sketch
        self._subgraphs: dict[str, dict[int, None]] = {}

    def block(self, depth: int) -> dict[int, None]:
        """Reads ``{ statements }``, and gives the nodes in it."""
        tokens, nodes = self.tokens, dict[int, None]()
        tokens.check_depth(depth)
        tokens.expect("{")
        while not tokens.accept("}"):
            if tokens.next.lower() in ("graph", "node", "edge"):
                tokens.take()
                self._attributes()
            elif not (tokens.accept(";") or tokens.accept(",")):
                self._statement(nodes, depth)
        return nodes

    def _statement(self, nodes: dict[int, None], depth: int) -> None:
        tokens, sketch = self.tokens, self.sketch
        plain = tokens.next != "{" and tokens.next.lower() != "subgraph"
        tails = self._end(depth)
        nodes |= tails
        while tokens.accept("--") or tokens.accept("->"):
            heads, plain = self._end(depth), False
            for a in tails:
                for b in heads:
                    sketch.edge(a, b)
            nodes |= (tails := heads)
        attributes = self._attributes()
        for x in tails if plain else ():
            # Escapes such as \N stand for the node's name, and bars make a record.
            label = re.sub(r"\\[nlr]", " ", attributes.get("label", ""))
            if label and not re.search(r"[\\|]", label):
                sketch.labels[x] = label
            across, down, *_ = [*attributes.get("pos", "").rstrip("!").split(","), ""]
            sketch.place(x, across, down, up=True)

    def _end(self, depth: int) -> dict[int, None]:
        """A subgraph or some nodes. ``name = value`` gives none."""
        tokens = self.tokens
        if tokens.next.lower() == "subgraph":
            tokens.take()
            if tokens.next != "{":
                nodes = self._subgraphs.setdefault(self._id(), {})
                nodes |= self.block(depth + 1) if tokens.next == "{" else {}
                return nodes
        if tokens.next == "{":
            return self.block(depth + 1)
        nodes = {}
        while True:
            name = self._id()
            if tokens.accept("="):
                self._id()
                return nodes
            nodes[self.sketch.vertex(name)] = None
            while tokens.accept(":"):  # a port
                self._id()
            if not tokens.accept(",") or tokens.next == "}":
                return nodes

    def _attributes(self) -> dict[str, str]:
        tokens, found = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                if not (tokens.accept(",") or tokens.accept(";")):
                    key = self._id()
                    found[key] = self._id() if tokens.accept("=") else ""
        return found

    def _id(self) -> str:
        tokens = self.tokens
        if tokens.next == "<":
            return self._html()
        if not _IS_ID(tokens.next):
            raise tokens.unexpected("a name")
        parts = [_unquoted(tokens.take())]
        while tokens.accept("+"):
            if len(tokens.next) < 2 or tokens.next[0] != '"':
                raise tokens.unexpected("text in quotes")
            parts.append(_unquoted(tokens.take()))
        return "".join(parts)

    def _html(self) -> str:
        tokens, depth = self.tokens, 0
        for angle in _ANGLE.finditer(tokens.text, tokens.at):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                inside, tokens.end = tokens.text[tokens.end : angle.start()], angle.end()
                tokens.take()
                return unescape(re.sub("<[^<>]*>", " ", inside)).strip()
        raise tokens.error("this < is never closed")


def _unquoted(token: str) -> str:
    if token[:1] != '"':
        return token
    return re.sub(r'\\(["\\\n])', lambda match: match[1].strip(), token[1:-1])


def write(document: Document) -> str:
    network = document.network
    names = [_quoted(name) for name in network.index]
    lines = [f"graph {_quoted(network.title or 'G')} {{"]
    for name, shown in zip(network.index, names, strict=True):
        at = document.positions.get(name)
        lines.append(f'  {shown} [pos="{at[0]:.1f},{0 - at[1]:.1f}"];' if at else f"  {shown};")
    for (a, b), texts in drawing.edges_of(network).items():
        label = f" [label={_quoted('; '.join(texts))}]" if texts else ""
        lines.append(f"  {names[a]} -- {names[b]}{label};")
    return "\n".join([*lines, "}", ""])


def _quoted(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", re.sub(r"[\x00-\x1f]", " ", text)) + '"'
