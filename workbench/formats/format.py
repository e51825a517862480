"""What a file format provides."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from workbench.model.document import Document


@dataclass(frozen=True)
class Format:
    """A format that is only read has no ``write``, and one that is only written no ``read``.

    ``matches`` looks at the start of a text. ``read`` gives a puzzle or, for a collection, a
    sequence that builds each puzzle when it is asked for. ``losses`` says, a sentence each, what
    ``write`` would leave out. The first extension is the one to save with.
    """

    title: str
    extensions: tuple[str, ...]
    matches: Callable[[str], bool] | None = None
    read: Callable[[str], Document | Sequence[Document]] | None = None
    write: Callable[[Document], str] | None = None
    losses: Callable[[Document], list[str]] = lambda document: []
