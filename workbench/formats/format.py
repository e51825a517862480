"""What a file format provides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, overload

from workbench.model.document import Document
from workbench.model.errors import PuzzleError

# How much of a text is looked at to tell its format.
SAMPLE = 1 << 16
# How the note on a guess starts.
READ_AS = "read as"


class Evidence(NamedTuple):
    """How like a format a text is, from 0 to 1, and what speaks against it, if anything does."""

    likeness: float
    doubt: PuzzleError | None


SURE = Evidence(1, None)
UNLIKE = Evidence(-1, PuzzleError("nothing in it fits"))


@dataclass(frozen=True)
class Format:
    """A format that is only read has no ``write``, and one that is only written no ``read``.

    ``name`` is the short key that ``--as`` takes. ``matches`` looks for the format's own mark. One
    with no mark has ``weigh``, and ``describe`` says what was then read. A ``loose`` one is never
    guessed for a ``.csp`` file. ``read`` gives a puzzle or a ``Collection``.
    ``losses`` says, a sentence each, what ``write`` would leave out. The first extension is the
    one to save with. A ``coloured`` format holds a graph or a map, but no number of colours.
    ``joins`` says that puzzles written one after another make a collection.
    """

    name: str
    title: str
    extensions: tuple[str, ...]
    matches: Callable[[str], bool] | None = None
    read: Callable[[str], Document | Collection] | None = None
    write: Callable[[Document], str] | None = None
    losses: Callable[[Document], list[str]] = lambda document: []
    coloured: bool = False
    joins: bool = False
    weigh: Callable[[str], Evidence] | None = None
    describe: Callable[[Document], str] | None = None
    loose: bool = False
    keeps_moves: bool = False

    def leaves_out(self, document: Document) -> list[str]:
        """``losses``, with the one that all formats but our own share."""
        moves = document.play.moves and not self.keeps_moves
        return self.losses(document) + ["The pencil marks and the moves are lost."] * bool(moves)


@dataclass(frozen=True, eq=False)
class Collection(Sequence[Document]):
    """Puzzles that are built when asked for. A bad one raises its error then, and only it does.

    ``line`` gives the line of the file that a puzzle starts on.
    """

    size: int
    build: Callable[[int], Document]
    line: Callable[[int], int | None] = lambda index: None

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Document]:
        return map(self.build, range(self.size))

    @overload
    def __getitem__(self, index: int) -> Document: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Document]: ...
    def __getitem__(self, index: int | slice) -> Document | Sequence[Document]:
        chosen = range(self.size)[index]
        return self.build(chosen) if isinstance(chosen, int) else [*map(self.build, chosen)]


def head(text: str, most: int = 200) -> list[str]:
    """The first whole lines."""
    lines = text[:SAMPLE].split("\n")
    return (lines[:-1] or lines if len(text) > SAMPLE else lines)[:most]
