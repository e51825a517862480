"""DOT's tokens, and the four ways it has of writing a name."""

from __future__ import annotations

import re

from workbench.formats.graphs.markup import without_tags
from workbench.formats.graphs.tokens import Tokens
from workbench.model.errors import PuzzleError

SKIP = r"(?:[\s\ufeff]++|//[^\n]*+|#[^\n]*+|/\*.*?(?:\*/|\Z))*+"
QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_NUMERAL = r"-?(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)"
_TOKEN = rf"{SKIP}({QUOTED}|--|->|{_NUMERAL}|%s|.|\Z)"
_SPACES_PART = re.compile(_TOKEN % r"(?:[A-Za-z0-9_]++|[^\x00-\x7f\s])++", re.S)
_SPACES_JOIN = re.compile(_TOKEN % r"[A-Za-z0-9_\x80-\U0010ffff]++", re.S)
_LOOSE_SPACE = re.compile(r"[^\S\x00-\x7f](?:(?!\w)|(?<!\w.))")
_IS_BARE = re.compile(r"[A-Za-z0-9_\x80-\U0010ffff]|[-.]++[0-9]").match
_KEYWORDS = frozenset(("node", "edge", "graph", "digraph", "subgraph", "strict"))
_ANGLE = re.compile("[<>]")
_ESCAPE = re.compile(r'\\(?:(\\)|(")|\n)')


class Html(str):
    """A name between ``<`` and ``>``. It is the same name as that text in quotes."""


def shown(name: str) -> str:
    return without_tags(name) if isinstance(name, Html) else name.replace("\\\\", "\\")


class DotTokens(Tokens):
    """``run_together`` gathers what looks like one name and is two, such as ``1a``."""

    def __init__(self, text: str, start: int) -> None:
        # To Graphviz a no-break space is a letter, but text from a web page is laid out with them.
        joins = not text.isascii() and not _LOOSE_SPACE.search(text)
        super().__init__(text, _SPACES_JOIN if joins else _SPACES_PART, start)
        self.run_together: dict[str, None] = {}

    def at_name(self) -> bool:
        return self._at_string() or self._at_bare_name()

    def _at_string(self) -> bool:
        return self.next == "<" or (len(self.next) > 1 and self.next[0] == '"')

    def _at_bare_name(self) -> bool:
        return bool(_IS_BARE(self.next)) and self.next.lower() not in _KEYWORDS

    def name(self) -> str:
        if self._at_bare_name():
            end, name = self.end, self.take()
            if self.at == end and _IS_BARE(self.next):
                self.run_together[name + self.next] = None
            return name
        if self.next.lower() in _KEYWORDS:
            raise self.keyword_error(self.next, self.at)
        parts = [self._string("a name")]
        while self.accept("+"):
            parts.append(self._string("text in quotes"))
        return "".join(parts) if parts[1:] else parts[0]

    def attribute(self) -> str:
        """Among attributes, neither a keyword nor ``width=2in`` can change the graph."""
        if not _IS_BARE(self.next):
            return self.name()
        end, word = self.end, self.take()
        if self.at == end and self.next.isalpha() and not self.text.startswith("=", self.end):
            return word + self.take()
        return word

    def _string(self, wanted: str) -> str:
        if not self._at_string():
            raise self.unexpected(wanted)
        if self.next != "<":
            # A doubled backslash stays doubled: "a\\b" and "a\b" are two names.
            return _ESCAPE.sub(lambda m: m[0] if m[1] else m[2] or "", self.take()[1:-1])
        depth = 0
        for angle in _ANGLE.finditer(self.text, self.at):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                inside, self.end = self.text[self.end : angle.start()], angle.end()
                self.take()
                return Html(inside)
        raise self.error("this < is never closed")

    def keyword_error(self, word: str, at: int) -> PuzzleError:
        return self.error(f"{word} is a keyword of DOT", f'as a name, write it "{word}"', at)
