"""Hints for a kind that is no grid. A worker has to be able to import them."""

from workbench.kinds.hints import Hint, Step
from workbench.trace.narration.words import sentence


def second_row(document, position, poll):
    x = next(x for x in range(len(position.candidates)) if x not in position.filled)
    step = Step(sentence("Try this", "Use row 2."), position.candidates, {x: 0}, {x: 0b10}, {})
    return Hint([step], x, 2)
