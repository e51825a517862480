"""Whether the run is watched as its story or step by step, and the place in each.

The open document never asks for the story. Its step, bookmarks and steps chosen by hand all count
in the textbook run, so whatever runs its plan gets that run. Only ``told`` asks for the story.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from workbench.app.watching.steering import is_steered, without_stale_steps
from workbench.engine.core.problem import Problem
from workbench.engine.story.shortcut import has_shortcut, is_large, is_too_long_to_watch
from workbench.model.document import Document
from workbench.model.network import Network
from workbench.model.pencil import posed


def _untold(document: Document) -> Document:
    return replace(document, plan=replace(document.plan, story=None))


def _run_of(document: Document) -> Hashable:
    """A network is slow to hash. Whoever keeps this keeps the network too, and so its id."""
    return id(posed(document)), document.given, document.plan


class Telling:
    def __init__(self) -> None:
        self.on = False
        self._chosen = False  # by the user or the file, so that the window leaves it alone
        self._too_long = False
        # The place in each run's shortcut, which is another record. Undo comes back to it.
        self._places: dict[Hashable, tuple[Network, int]] = {}

    def in_shortcut(self, document: Document) -> bool:
        return self.on and has_shortcut(document.plan)

    def open(self, document: Document, problem: Problem) -> Document:
        """Takes the choice out of a document as it was saved."""
        asked, self._places = document.plan.story, {}
        self._chosen = asked is not None
        self._too_long = is_too_long_to_watch(problem, document.plan)
        untouched = not (document.step or document.bookmarks or is_steered(document))
        self.on = self._too_long and untouched if asked is None else asked
        return self.at(_untold(replace(document, step=0)), document.step)

    def choose(self, on: bool) -> None:
        self.on, self._chosen = on, True

    def suits_solver(self, document: Document, problem: Problem) -> bool:
        """Whether to turn to the story for someone who comes from solving by hand."""
        return is_large(problem) and not (self.on or self._chosen or is_steered(document))

    def at(self, document: Document, step: int) -> Document:
        """Keeps the place in the record on show."""
        if self.in_shortcut(document):
            self._places[_run_of(document)] = posed(document), step
            return document
        return replace(document, step=step)

    def told(self, document: Document) -> Document:
        """The document as it is run and saved."""
        plan = replace(document.plan, story=self.on if self.on or self._chosen else None)
        step = document.step
        if self.in_shortcut(document):
            step = self._places.get(_run_of(document), (None, 0))[1]
        return replace(document, plan=plan, step=step)

    def changed(self, before: Document, after: Document, problem: Problem) -> Document:
        """``after`` is at a step of the record on show, which may not be the one to come."""
        was = self.in_shortcut(before)
        step = after.step if after.step != before.step else 0  # else it is still the full run's
        after = _untold(replace(after, step=0) if was else after)
        after = without_stale_steps(before, after)
        self.follow(before, after, problem)
        if {*after.plan.revisions} - {*before.plan.revisions} and has_shortcut(after.plan):
            self.on = False  # a shortcut would pass over the step just chosen
        return self.at(after, step * was) if self.in_shortcut(after) else after

    def follow(self, before: Document, after: Document, problem: Problem) -> None:
        """Chooses again for another level or size, unless the user has chosen."""
        too_long = is_too_long_to_watch(problem, after.plan)
        other = too_long != self._too_long or before.plan.levels != after.plan.levels
        if other and not self._chosen:
            self.on = too_long and not is_steered(after)
        self._too_long = too_long
