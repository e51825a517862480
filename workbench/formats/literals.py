"""Data as Python or JavaScript writes it. It is parsed here, and never evaluated."""

from __future__ import annotations

import json
import re
from typing import Any, NoReturn

from workbench.model import limits
from workbench.model.errors import PuzzleError

_TOKEN = re.compile(
    r"""(?:\s++|\#.*+|//.*+|```.*+|\\\n)*+
    ("{3}[^"]*+"{3} | "(?:[^"\\\n]++|\\.)*+" | '(?:[^'\\\n]++|\\.)*+' | [‘“][^’”\n]{0,200}+[’”]
    | [-+]?\w[\w.+-]*+ | \S | \Z)""",
    re.X,
)
_CLOSERS = {"[": "]", "(": ")", "{": "}"}
_CONSTANTS = {
    "None": None,
    "null": None,
    "True": True,
    "true": True,
    "False": False,
    "false": False,
}
_WRAPPERS = ("set", "frozenset", "list", "tuple", "dict", "OrderedDict", "parse_neighbors")
_NUMBER = re.compile(r"[-+]?[0-9]{1,18}(\.[0-9]*+)?([eE][-+]?[0-9]{1,3})?").fullmatch


def merged(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A dict, but for a key that comes twice, of which Python would silently keep the last."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found and found[key] != value:
            raise PuzzleError(f"the key “{key[:40]}” comes twice", "join its two entries into one")
        found[key] = value
    return found


def parse_literals(text: str, start: int = 0) -> dict[str, Any]:
    """Each ``name = value``. A value with no name is under the empty one.

    Sets and tuples become lists, bare words strings, and keys text.
    """
    parser, pairs = _Parser(text, start), list[tuple[str, Any]]()
    while parser.token:
        name = ""
        if parser.token in ("const", "let", "var"):
            parser.take()
        if parser.token[:1] not in _CLOSERS and parser.token not in _WRAPPERS:
            if not parser.token.isidentifier():
                parser.fail("a name")
            name = parser.take()
            if parser.token == ":":  # a type annotation
                while parser.token not in ("=", ""):
                    parser.take()
            parser.require("=")
        elif any(not other for other, _ in pairs):
            parser.refuse("a second value starts here", "keep one graph in a file")
        pairs.append((name, parser.value(0)))
        if parser.token == ";":
            parser.take()
    return merged(pairs)


class _Parser:
    def __init__(self, text: str, start: int) -> None:
        self.text, self.tokens = text, _TOKEN.finditer(text, start)
        self.token, self.at, self.taken = "", start, 0
        self.take()

    def take(self) -> str:
        token, found = self.token, next(self.tokens, None)
        self.token, self.at = (found[1], found.start(1)) if found else ("", len(self.text))
        self.taken += 1
        if self.taken > limits.MAX_TERMS:
            self.refuse(f"there are more than {limits.MAX_TERMS:,} symbols, which is the limit")
        return token

    def require(self, token: str) -> None:
        if self.token != token:
            self.fail(f"“{token}”")
        self.take()

    def fail(self, wanted: str) -> NoReturn:
        if not self.token:
            self.refuse(f"the text ends too soon, where {wanted} should come")
        self.refuse(f"“{self.token[:30]}” stands where {wanted} should")

    def refuse(self, cause: str, fix: str = "") -> NoReturn:
        line = self.text.count("\n", 0, self.at) + 1
        raise PuzzleError(cause, fix, line, self.at - self.text.rfind("\n", 0, self.at))

    def value(self, depth: int) -> Any:
        if depth > limits.MAX_BRACKET_DEPTH:
            self.refuse("the brackets are nested too deep")
        token = self.token
        if token in _CLOSERS:
            return self.group(depth)
        if len(token) > 1 and token[0] in "\"'‘“":
            return _unquoted(self.take())
        if not re.match(r"[-+]?\w", token):
            self.fail("a value")
        self.take()
        if self.token == "(":
            if token not in _WRAPPERS:
                self.refuse(f"“{token[:30]}(…)” is Python code, which is never run", "write it out")
            inside = self.group(depth)
            return inside[0] if isinstance(inside, list) and len(inside) == 1 else inside
        if number := _NUMBER(token):
            return float(token) if number[1] or number[2] else int(token)
        return _CONSTANTS.get(token, token)

    def group(self, depth: int) -> list[Any] | dict[str, Any]:
        closer = _CLOSERS[self.take()]
        items, pairs = list[Any](), list[tuple[str, Any]]()
        while self.token != closer:
            item = self.value(depth + 1)
            if pairs or (not items and self.token == {"}": ":", ")": "="}.get(closer)):
                if isinstance(item, list) and all(type(part) in (int, str) for part in item):
                    item = f"({', '.join(map(str, item))})"
                self.require(":" if closer == "}" else "=")
                pairs.append((str(item), self.value(depth + 1)))
            else:
                items.append(item)
            if self.token == ",":
                self.take()
            elif self.token != closer:
                self.fail(f"“,” or “{closer}”")
        self.take()
        return merged(pairs) if pairs else items


def _unquoted(token: str) -> str:
    inner = token[3:-3] if token.startswith('"""') else token[1:-1]
    if "\\" not in inner:
        return inner
    try:
        return str(json.loads('"' + re.sub(r'(?<!\\)"', r"\"", inner.replace("\\'", "'")) + '"'))
    except ValueError:
        return inner
