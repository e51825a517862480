"""A crossword's network, from its grid and its words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from workbench.engine.levels.ac3 import AC3
from workbench.kinds.crossword.slots import Cell, Grid, crossings_of, slots_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, quote, write_title
from workbench.model.plan import Plan, Strategy

NAME = "crossword"
TITLE = "Crossword"
MAX_WORDS = 20_000

_PLAN = Plan((AC3.name,), strategy=Strategy(maintain=AC3.name, variables="mrv"))
_IS_WORD = re.compile(r"[^\W_](?:[^\W_]|[-'’./&])*+").fullmatch
_LINE_WIDTH = 60


def words_of(text: str, first_line: int = 1) -> tuple[str, ...]:
    """In capitals, each once. A compiler's score, as in ``WORD;50``, is left out."""
    words: dict[str, None] = {}
    for number, line in enumerate(unicodedata.normalize("NFC", text).split("\n"), first_line):
        if line.lstrip().startswith("# "):
            continue
        for word in re.findall(r"[^\s,;]+", re.sub(r";\d+\s*$", "", line)):
            if not _IS_WORD(word):
                raise PuzzleError(f"“{word[:30]}” is not a word", "write one on each line", number)
            words[word.upper()] = None
        if len(words) > MAX_WORDS:
            raise PuzzleError(f"there are over {MAX_WORDS:,} words, which is the limit")
    return tuple(words)


def crossword(
    grid: Grid,
    words: Sequence[str],
    title: str = TITLE,
    own: Mapping[tuple[Cell, ...], Sequence[str]] | None = None,
) -> Document:
    """A slot starts with the words of its length, from its ``own`` list if its cells have one.

    The board keeps the words that no slot has.
    """
    slots = slots_of(grid)
    if not slots:
        raise PuzzleError("the grid has no slot", "a word needs two open cells in a line")
    alike: dict[int, list[str]] = {}
    lists: dict[tuple[int, tuple[str, ...]], list[str]] = {}
    for slot in slots:
        length, offered = len(slot.cells), (own or {}).get(slot.cells, words)
        alike.setdefault(length, []).append(slot.name)
        fitting = tuple(word for word in offered if len(word) == length)
        lists.setdefault((length, fitting), []).append(slot.name)
    blocks = [[write_title(title)]] if title else []
    for (length, fitting), names in sorted(lists.items(), key=lambda item: item[0][0]):
        blocks.append(
            [f"# Words of {length} letters.", f"{', '.join(names)} in {_listed(fitting)}"]
        )
    sections = {
        "Where two words cross, they share a letter.": [
            f"letter({slots[across].name}, {i + 1}) = letter({slots[down].name}, {j + 1})"
            for _, across, i, down, j in crossings_of(slots)
        ],
        "No word is used twice.": [
            f"alldifferent({', '.join(names)})" for _, names in sorted(alike.items()) if names[1:]
        ],
    }
    blocks += [[f"# {comment}", *lines] for comment, lines in sections.items() if lines]
    network = parse("\n\n".join("\n".join(block) for block in blocks) + "\n")
    data: dict[str, Any] = {"grid": list(grid)}
    used = {word for _, fitting in lists for word in fitting}
    if spare := [word for word in words if word not in used]:
        data["spare"] = spare
    return Document(network, NAME, data, plan=_PLAN)


def _listed(words: Sequence[str]) -> str:
    if not words:
        return "{}"
    across = max(1, _LINE_WIDTH // (len(words[0]) + 2))
    lines = (", ".join(map(quote, words[i : i + across])) for i in range(0, len(words), across))
    return "{" + ",\n  ".join(lines) + "}"
