"""Steps through the tokens of GML or DOT."""

from __future__ import annotations

import re

from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_BRACKET_DEPTH


class Tokens:
    """``pattern`` skips spaces and comments, and captures one token, or nothing at the end."""

    def __init__(self, text: str, pattern: re.Pattern[str], start: int = 0) -> None:
        self.text, self._pattern = text, pattern
        self.next = ""
        self.at = self.end = start
        self.take()

    def take(self) -> str:
        taken, match = self.next, self._pattern.match(self.text, self.end)
        assert match
        self.next, self.at, self.end = match[1], match.start(1), match.end()
        return taken

    def accept(self, token: str) -> bool:
        return self.next == token and bool(self.take())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.unexpected(token)

    def error(self, cause: str, fix: str = "", at: int | None = None) -> PuzzleError:
        return PuzzleError(cause, fix, self.text.count("\n", 0, self.at if at is None else at) + 1)

    def unexpected(self, wanted: str) -> PuzzleError:
        if not self.next:
            return self.error(
                f"the file ends too soon, where {wanted} should come", "copy it again"
            )
        if self.next == '"':
            return self.error("this quotation mark is never closed")
        return self.error(f"found “{self.next[:20]}” where {wanted} should come")

    def require_end(self, closer: str) -> None:
        """A large file that is cut short is refused before it is read to its end."""
        if len(self.text) > 1 << 20 and closer not in self.text[-4096:]:
            raise self.error("the file ends too soon", "copy it again", len(self.text))

    def check_depth(self, depth: int) -> None:
        if depth > MAX_BRACKET_DEPTH:
            raise self.error(
                f"brackets are nested over {MAX_BRACKET_DEPTH} deep, which is the limit"
            )
