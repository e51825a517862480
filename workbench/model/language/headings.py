"""The words that head the parts of a course sheet."""

from __future__ import annotations

from workbench.model.language.cursor import Cursor

VARIABLES = ("variables", "variable", "vars")
DOMAINS = ("domains", "domain")
CONSTRAINTS = ("constraints", "constraint")
_OTHERS = ("subject to", "such that", "s . t", "where", "objective", "variables and domains")
_KINDS = ("unary", "binary", "ternary", "global", "hard", "other", "the", "decision")


def heading(cursor: Cursor) -> str:
    """The statement in lower case, if it is only a heading such as ``Constraints:``."""
    if not cursor.symbols[0].key or cursor.symbols[1].kind not in ("name", ":", ".", "end"):
        return ""
    words = [symbol.key or symbol.kind for symbol in cursor.symbols[:6] if symbol.kind != "end"]
    said = " ".join(words[words[0] in _KINDS :]).rstrip(" .:")
    return said if said in (*VARIABLES, *DOMAINS, *CONSTRAINTS, *_OTHERS) else ""
