"""Whether the run is watched as its story or step by step, and the place in each.

The open document never asks for the story. Its step, bookmarks and steps chosen by hand all count
in the textbook run, so whatever runs its plan gets that run. Only ``told`` asks for the story.
"""

from __future__ import annotations

from dataclasses import replace

from workbench.engine.core.problem import Problem
from workbench.engine.story.shortcut import has_shortcut, is_too_long_to_watch
from workbench.model.document import Document


def _is_steered(document: Document) -> bool:
    plan = document.plan
    return bool(plan.first or plan.revisions or plan.decisions)


class Telling:
    def __init__(self) -> None:
        self.on = False
        self._chosen = False  # by the user or the file, so that the window leaves it alone
        self._too_long = False
        self._step = 0  # in the shortcut, which is another record

    def in_shortcut(self, document: Document) -> bool:
        return self.on and has_shortcut(document.plan)

    def open(self, document: Document, problem: Problem) -> Document:
        """Takes the choice out of a document as it was saved."""
        asked, self._step = document.plan.story, 0
        self._chosen = asked is not None
        self._too_long = is_too_long_to_watch(problem, document.plan)
        untouched = not (document.step or document.bookmarks or _is_steered(document))
        self.on = self._too_long and untouched if asked is None else asked
        plain = replace(document, plan=replace(document.plan, story=None))
        return self.at(replace(plain, step=0), document.step)

    def choose(self, on: bool) -> None:
        self.on, self._chosen = on, True

    def at(self, document: Document, step: int) -> Document:
        """Keeps the place in the record on show."""
        if self.in_shortcut(document):
            self._step = step
            return document
        return replace(document, step=step)

    def told(self, document: Document) -> Document:
        """The document as it is run and saved."""
        plan = replace(document.plan, story=self.on if self.on or self._chosen else None)
        step = self._step if self.in_shortcut(document) else document.step
        return replace(document, plan=plan, step=step)

    def changed(self, before: Document, after: Document, problem: Problem) -> Document:
        """``after`` is at a step of the record on show, which may not be the one to come."""
        was, step = self.in_shortcut(before), after.step
        self.follow(before, after, problem)
        if was:
            self._step = step if self.in_shortcut(after) else 0
            return replace(after, step=0)
        return after

    def follow(self, before: Document, after: Document, problem: Problem) -> None:
        """Chooses again for another level or size, unless the user has chosen."""
        too_long, self._step = is_too_long_to_watch(problem, after.plan), 0
        other = too_long != self._too_long or before.plan.levels != after.plan.levels
        if other and not self._chosen:
            self.on = too_long and not _is_steered(after)
        self._too_long = too_long
