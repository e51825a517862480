"""The quiz's question about one step of a record, for a page of a lesson."""

from __future__ import annotations

from math import prod

from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.items import TRIPLE, is_arc
from workbench.model.errors import PuzzleError
from workbench.trace.practice.questions import Question, on_revision
from workbench.trace.practice.quiz import MOST_IN_A_MATRIX, MOST_TUPLES, MOST_VALUES
from workbench.trace.record.cursor import Cursor

# A revision that is small enough to ask about ends within so many steps.
LONGEST_REVISION = MOST_IN_A_MATRIX**2
_FIX = "choose another step, or write your own question"


def question_at(cursor: Cursor, step: int) -> tuple[Question, int]:
    """With the last step of its revision, since pairs go one a step. It moves the cursor."""
    record = cursor.record
    revises = step < len(record) and record.event(step) in (Event.KEPT, Event.VALUES, Event.PAIRS)
    item = record.item(record.step(step).entry) if revises else ()
    if len(item) < 3 or not (is_arc(item) or item[0] == TRIPLE):
        raise PuzzleError(f"step {step} revises no arc or triple", _FIX)
    state = cursor.seek(step - 1).state
    sizes = [state.size(x) for x in item[1:]]
    most = MOST_IN_A_MATRIX if item[0] == TRIPLE else MOST_VALUES
    if max(sizes) > most or prod(sizes) > MOST_TUPLES or any(x in state.spans for x in item[1:]):
        raise PuzzleError(f"step {step} has too many values to pick from", _FIX)
    question, last = on_revision(state, item), step
    while last + 1 < len(record) and record.event(last + 1) is record.event(step) is Event.PAIRS:
        if record.item(record.step(last + 1).entry) != item:
            break
        last += 1
    gone: set[tuple[int, ...]] = set()
    for moment in map(cursor.seek, range(step, last + 1)):
        gone |= {*moment.pairs_now, *((a,) for a in bits(moment.values_now.get(item[1], 0)))}
    # Some levels, such as bounds, remove less than a full revision would.
    if not question.options or gone != {question.options[i].key for i in question.answer}:
        raise PuzzleError(f"step {step} is not a full revision", _FIX)
    return question, last
