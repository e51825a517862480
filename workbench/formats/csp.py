"""``.csp``: a network in the text language."""

from __future__ import annotations

from workbench.kinds import board_of, recognise
from workbench.model.document import Document
from workbench.model.language import parse, quote, text_of


def matches(text: str) -> bool:
    """Any text may be meant as a network, and the parser says best what is wrong with it."""
    return True


def read(text: str) -> Document:
    return recognise(parse(text))


def losses(document: Document, arranged: bool) -> list[str]:
    """What would not come back from the text. Positions count only if someone arranged them."""
    bare = recognise(document.network) if board_of(document) else document
    arranged = arranged and (bare is document or bare.positions != document.positions)
    lost = {
        "The positions of the variables are lost.": arranged,
        "Your assignments become constraints, which a click can’t take back.": document.assignments,
        "The clues become ordinary constraints.": document.clues,
        "The board is lost, and only the graph is left.": board_of(bare) != board_of(document),
    }
    return [loss for loss, applies in lost.items() if applies]


def write(document: Document) -> str:
    """The language has no assignments, so they become unary constraints."""
    lines = [text_of(document.network).rstrip("\n")]
    if document.given:
        lines += ["", "# Clues and assignments"]
    for name, value in document.given:
        # In braces a word is a value, even where a variable has the same name.
        lines.append(f"{quote(name)} in {{{quote(value) if isinstance(value, str) else value}}}")
    return "\n".join(lines) + "\n"
