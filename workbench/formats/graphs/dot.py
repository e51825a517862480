"""Graphviz's DOT.

The parser is our own: pydot's takes exponential time on nested braces, and minutes on a large file.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from workbench.formats.graphs import drawing
from workbench.formats.graphs.dot_tokens import QUOTED, SKIP, DotTokens, Html, shown
from workbench.formats.graphs.markup import unescaped
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.names import some, tidy
from workbench.formats.sizes import too_many
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

# A few lines of title may stand above the graph.
_START = re.compile(
    rf"{SKIP}(?:[^\n{{}}]*+\n{SKIP}){{0,3}}?(?:strict\b{SKIP})?(?:di)?graph\b{SKIP}(?!in\b)"
    rf"(?P<title>(?:(?:{QUOTED}|<[^{{]*>){SKIP}(?:\+{SKIP})?)++"
    rf"|(?P<bare>(?:[\w.-]|[^\x00-\x7f\s])*+)){SKIP}\{{",
    re.I | re.S,
)
_SAMPLE = 1 << 20
_ATTRIBUTES = ("label", "pos", "shape")
_LONGEST_SHARED = 200
_ESCAPE = re.compile(r"\\(.)", re.S)


def matches(text: str) -> bool:
    return bool(_START.match(text, 0, _SAMPLE))


def read(text: str) -> Document:
    start = _START.match(text, 0, _SAMPLE)
    if not start:
        raise PuzzleError("there is no DOT graph here", "start with graph { or digraph {", 1)
    title = start["bare"]
    tokens = DotTokens(text, start.start("title") if title is None else start.end() - 1)
    title = shown(tokens.name()) if title is None else title
    tokens.require_end("}")
    sketch = _Parser(tokens, title).graph()
    tokens.accept(";")
    if tokens.next.lower() in ("strict", "graph", "digraph"):
        sketch.notes.append("the file has several graphs, and only the first is read")
    elif tokens.next:
        raise tokens.error("this stands outside the graph", "remove it, or the extra } above it")
    if tokens.run_together:
        sketch.notes.append(
            "as in Graphviz, a number is a name of its own, so these are split in two unless "
            f"they are put in quotes: {some(tokens.run_together)}"
        )
    return sketch.document()


@dataclass(eq=False)
class _Scope:
    """A graph or subgraph. A subgraph's name is known only within its parent."""

    parent: _Scope | None = None
    depth: int = 1
    nodes: dict[int, None] = field(default_factory=dict)
    defaults: dict[str, str] = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)

    def outwards(self) -> Iterator[_Scope]:
        scope: _Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def add(self, x: int) -> None:
        scope: _Scope | None = self
        while scope and x not in scope.nodes:
            scope.nodes[x] = None
            scope = scope.parent


class _Parser:
    def __init__(self, tokens: DotTokens, title: str) -> None:
        self.tokens, self.title = tokens, title
        self.sketch = Sketch("" if title == "G" else title)
        self._attributes_of: list[dict[str, str]] = []
        self._pairs = 0

    def graph(self) -> Sketch:
        self._block(_Scope())
        for (name, x), own in zip(self.sketch.ids.items(), self._attributes_of, strict=True):
            self.sketch.spellings[x] = shown(name)
            if "label" in own:
                self.sketch.labels[x] = self._label(own, shown(name))
            if "pos" in own:
                across, down, *_ = [*own["pos"].rstrip("! ").split(","), ""]
                self.sketch.place(x, across, down, up=True)
        return self.sketch

    def _label(self, attributes: dict[str, str], name: str) -> str:
        """Nothing for a record, whose label is its fields."""
        label, is_record = attributes["label"], "record" in attributes.get("shape", "").lower()
        if isinstance(label, Html):
            return shown(label)
        if re.search("[|{<]" if is_record else r"\|", label):
            return ""
        meanings = {"N": name, "G": self.title, "n": " ", "l": " ", "r": " "}
        if label.count("\\") * max(len(name), len(self.title)) > 10 * _LONGEST_SHARED:
            return ""
        return unescaped(_ESCAPE.sub(lambda m: meanings.get(m[1], m[1]), label))

    def _block(self, scope: _Scope) -> None:
        tokens = self.tokens
        tokens.check_depth(scope.depth)
        tokens.expect("{")
        while not tokens.accept("}"):
            if tokens.next in (";", ","):
                tokens.take()
            elif tokens.next.lower() in ("graph", "node", "edge"):
                self._defaults(scope)
            else:
                self._statement(scope)

    def _defaults(self, scope: _Scope) -> None:
        tokens, at = self.tokens, self.tokens.at
        keyword = tokens.take()
        if tokens.at_name():  # A macro's name, which Graphviz passes over.
            tokens.name()
            if not tokens.accept("="):
                raise tokens.keyword_error(keyword, at)
        if tokens.next != "[":
            raise tokens.keyword_error(keyword, at)
        found = self._attributes()
        if keyword.lower() == "node":
            scope.defaults |= _short(found)

    def _statement(self, scope: _Scope) -> None:
        tokens = self.tokens
        first = None if self._at_subgraph() else tokens.name()
        if first is not None and tokens.accept("="):
            tokens.name()
            return
        ends = [self._subgraph(scope) if first is None else self._nodes(first, scope)]
        while tokens.next in ("--", "->"):
            tokens.take()
            is_subgraph = self._at_subgraph()
            ends.append(self._subgraph(scope) if is_subgraph else self._nodes(tokens.name(), scope))
        found = self._attributes()
        if first is not None and len(ends) == 1:
            found = found if len(ends[0]) == 1 else _short(found)
            for x in ends[0]:
                self._attributes_of[x] |= found
        # Only now, since a subgraph may be opened again further along the statement.
        for tails, heads in pairwise(ends):
            self._join(tails, heads)

    def _join(self, tails: Collection[int], heads: Collection[int]) -> None:
        if (pairs := len(tails) * len(heads)) > 1:
            self._pairs += pairs
            if self._pairs > 2 * limits.MAX_CONSTRAINTS:
                raise too_many(limits.MAX_CONSTRAINTS, "edges")
        for a in tails if pairs else ():
            for b in heads:
                self.sketch.edge(a, b)

    def _at_subgraph(self) -> bool:
        return self.tokens.next == "{" or self.tokens.next.lower() == "subgraph"

    def _subgraph(self, scope: _Scope) -> Collection[int]:
        tokens, inner = self.tokens, _Scope(scope, scope.depth + 1)
        if tokens.next != "{" and tokens.take() and tokens.next != "{":
            name = tokens.name()
            if tokens.next != "{" and name in scope.subgraphs:  # as early versions allowed
                return scope.subgraphs[name].nodes
            inner = scope.subgraphs.setdefault(name, inner)
        self._block(inner)
        return inner.nodes

    def _nodes(self, name: str, scope: _Scope) -> Collection[int]:
        """``a, b:port, c:port:n``, whose first name is taken already."""
        tokens, nodes = self.tokens, []
        while True:
            nodes.append(x := self.sketch.vertex(name))
            if x == len(self._attributes_of):
                inherited = (pair for s in scope.outwards() for pair in s.defaults.items())
                self._attributes_of.append(dict(reversed([*inherited])))
            scope.add(x)
            while tokens.accept(":"):
                tokens.name()
            if not tokens.accept(",") or not tokens.at_name():
                return nodes
            name = tokens.name()

    def _attributes(self) -> dict[str, str]:
        tokens, found = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                if not (tokens.accept(",") or tokens.accept(";")):
                    key = tokens.attribute()
                    value = tokens.attribute() if tokens.accept("=") else ""
                    if key in _ATTRIBUTES:
                        found[key] = value
        return found


def _short(shared: dict[str, str]) -> dict[str, str]:
    """Each node goes over what it shares with others, and a long text is no name or position."""
    return {key: value if len(value) <= _LONGEST_SHARED else "" for key, value in shared.items()}


def write(document: Document) -> str:
    network = document.network
    names = [_quoted(name) for name in drawing.names_of(network)]
    lines = [f"graph {_quoted(network.title or 'G')} {{"]
    for name, written in zip(network.index, names, strict=True):
        at = document.positions.get(name)
        lines.append(f'  {written} [pos="{at[0]:.1f},{0 - at[1]:.1f}"];' if at else f"  {written};")
    for (a, b), texts in drawing.edges_of(network).items():
        label = f" [label={_quoted('; '.join(texts))}]" if texts else ""
        lines.append(f"  {names[a]} -- {names[b]}{label};")
    return "\n".join([*lines, "}", ""])


def _quoted(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", tidy(text)) + '"'
