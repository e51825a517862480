"""What a change took from the user's work, because it no longer fits."""

from __future__ import annotations

from workbench.model.document import Document
from workbench.model.play import PLACE
from workbench.model.wording import in_series
from workbench.trace.narration.words import count


def _steps(document: Document) -> set[object]:
    plan = document.plan
    return {*plan.first, *plan.revisions, *plan.decisions}


def _marks(document: Document) -> int:
    return sum(mark.what != PLACE for mark in document.position.marks)


def _values(before: Document, after: Document) -> int:
    """A clue that still fits was erased on purpose, and a renamed variable keeps its value."""
    erased = {clue for clue in before.clues if after.network.offers(*clue)}
    return min(len({*before.given} - {*after.given} - erased), len(before.given) - len(after.given))


def dropped(before: Document, after: Document) -> str:
    """Such as "2 steps chosen by hand and 1 bookmark", or nothing."""
    steps = len(_steps(before) - _steps(after))
    bookmarks = len({*before.bookmarks} - {*after.bookmarks})
    # With the same network, it was meant.
    values = _values(before, after) if after.network is not before.network else 0
    marks = _marks(before) - _marks(after) if after.network is not before.network else 0
    parts = [
        f"{count(steps, 'step')} chosen by hand" if steps else "",
        count(bookmarks, "bookmark") if bookmarks else "",
        count(values, "assigned value") if values > 0 else "",
        count(marks, "pencil mark") if marks > 0 else "",
    ]
    return in_series(filter(None, parts))
