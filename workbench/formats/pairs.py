"""A crossword in two files, which go by one name: ``structure.txt+words.txt``."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from workbench.formats import crossword
from workbench.formats.format import SAMPLE
from workbench.formats.text import decode
from workbench.model.errors import PuzzleError


def pair_name(grid: str | Path, words: str | Path) -> str:
    return f"{grid}+{words}"


def pair_in(name: str) -> tuple[str, str] | None:
    """The two files that a name stands for, unless it is a file itself."""
    if os.path.exists(name):
        return None
    halves = ((name[:i], name[i + 1 :]) for i, mark in enumerate(name) if mark == "+")
    return next((pair for pair in halves if os.path.isfile(pair[0])), None)


def words_beside(grid: str) -> str | None:
    """``words1.txt``, for ``structure1.txt``."""
    path = Path(grid)
    words = path.with_name(path.name.replace("structure", "words"))
    return str(words) if words != path and words.is_file() else None


def paired(names: Sequence[str]) -> list[str]:
    """Each bare grid is joined to its namesake's words, or else to the file beside it."""
    grids = {name for name in names if len(names) > 1 and _is_bare_grid(name)}
    others = {str(Path(name)): name for name in names if name not in grids and os.path.isfile(name)}
    words: dict[str, str] = {}
    for i, name in enumerate(names):
        if name in grids:
            beside = names[i + 1 : i + 2] if len(names) > 2 else names
            options = (words_beside(name) or "", *(str(Path(other)) for other in beside))
            if found := next((others[o] for o in options if o in others), None):
                words[name] = found
    kept = (name for name in names if name not in words.values())
    return [pair_name(name, words[name]) if name in words else name for name in kept]


def _is_bare_grid(name: str) -> bool:
    try:
        if not os.path.isfile(name) or os.path.getsize(name) > SAMPLE:
            return False
        text = decode(Path(name).read_bytes())
        return crossword.weigh(text).doubt is None and not crossword.split(text)[1]
    except (OSError, PuzzleError):
        return False
