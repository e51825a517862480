"""Where things stand in the text, for an editor that rewrites one statement at a time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Kind = Literal["title", "heading", "declaration", "constraint", "objective"]


@dataclass(frozen=True, slots=True)
class Mention:
    """Where a variable's name is written, quotes included."""

    name: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Statement:
    """A statement's place in the text, without a comment after it, and what it gave the network.

    ``variables`` and ``constraints`` are indexes into the network's.
    """

    kind: Kind
    start: int
    end: int
    line: int
    variables: range = range(0)
    constraints: range = range(0)
    mentions: tuple[Mention, ...] = ()
