"""A grid with its columns and rows labelled, as in books."""

from __future__ import annotations

import re
from string import ascii_lowercase

from workbench.formats.format import SAMPLE
from workbench.formats.sudoku.rows import cells_of

_LABELLED = re.compile(r"[ |]*+(\w{1,3})\b[.:)]?[ ]*+[,;\t]?(.*)").fullmatch


def unlabelled(text: str) -> str:
    """Without the labels. Any other text comes back as it is."""
    lines = text.split("\n") if len(text) <= SAMPLE else []
    for top, line in enumerate(lines[:6]):
        columns = re.findall(r"\w++", line)
        if not (4 <= len(columns) <= 25 and _counts(columns)):
            continue
        below = enumerate(lines[top + 1 :], top + 1)
        rows = {i: row for i, one in below if (row := _LABELLED(one))}
        if len(rows) != len(columns) or not _counts([row[1] for row in rows.values()]):
            continue
        # A labelled square of 0s and 1s is a graph's.
        whole = all(len(cells_of(row[2], len(rows))) == len(rows) for row in rows.values())
        if whole and any(re.search("[2-9]", row[2]) for row in rows.values()):
            return "\n".join(
                rows[i][2] if i in rows else one * (i != top) for i, one in enumerate(lines)
            )
    return text


def _counts(labels: list[str]) -> bool:
    """``1 2 3``, ``0 1 2``, ``r1 r2 r3`` or ``A B C``, which may skip I."""
    labels = [re.sub(r"^[rc](?=\d)", "", label.lower()) for label in labels]
    runs = range(1, 26), range(25), ascii_lowercase, ascii_lowercase.replace("i", "")
    return any(labels == [*map(str, run[: len(labels)])] for run in runs)
