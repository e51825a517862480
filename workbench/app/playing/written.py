"""What a solver's own entries say, with no help: the values, and the marks between them."""

from __future__ import annotations

from collections.abc import Mapping

from workbench.model.document import Assignment, Document
from workbench.model.domain import Value
from workbench.model.play import PLACE, TICK, Choice, Claim, Mark

Values = Mapping[str, Value]


def clues_of(document: Document) -> tuple[Assignment, ...]:
    """Those that no assignment overrules."""
    own = dict(document.assignments)
    return tuple(clue for clue in document.clues if clue[0] not in own)


def breaks(mark: Mark, values: Values) -> bool:
    """Whether these values go against a strike, a cross or a tick."""
    if not all(name in values for name, _ in mark.choices):
        return False
    held = [values[name] == value for name, value in mark.choices]
    return held[0] != held[-1] if mark.what == TICK else all(held)


class Written:
    """``values`` are the clues, the values placed, and those that ticks tie to them."""

    def __init__(self, given: Values) -> None:
        self.values = dict(given)
        self.tied: dict[Choice, list[Choice]] = {}
        self._marks: dict[Choice, list[Mark]] = {}

    def add(self, claim: Claim) -> None:
        if claim.what == PLACE:
            self.values |= self.following(claim.marks[0].choices[0])
            return
        for mark in claim.marks:
            for choice, other in zip(mark.choices, mark.choices[::-1], strict=True):
                self._marks.setdefault(choice, []).append(mark)
                if claim.what == TICK:
                    self.tied.setdefault(choice, []).append(other)
                    if self.values.get(choice[0]) == choice[1]:
                        self.values |= self.following(choice)

    def copy(self) -> Written:
        other = Written(self.values)
        other.tied = {choice: own[:] for choice, own in self.tied.items()}
        other._marks = {choice: own[:] for choice, own in self._marks.items()}
        return other

    def following(self, choice: Choice) -> dict[str, Value]:
        """A choice, with what ticks tie to it and has no value yet."""
        found, waiting = dict([choice]), [choice]
        for each in waiting:
            for name, value in self.tied.get(each, ()):
                if name not in found and name not in self.values:
                    found[name] = value
                    waiting.append((name, value))
        return found

    def against(self, new: Values, values: Values) -> Mark | None:
        """A mark that the ``new`` ones among these values go against."""
        near = (mark for choice in new.items() for mark in self._marks.get(choice, ()))
        # A tick also stands against a value that it doesn't name, where its other end holds.
        ends = (c for c in self.tied if c[0] not in new and values.get(c[0]) == c[1])
        far = (m for end in ends for m in self._marks[end] if new.keys() & dict(m.choices).keys())
        return next((m for marks in (near, far) for m in marks if breaks(m, values)), None)
