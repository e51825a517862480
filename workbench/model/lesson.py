"""A lesson: pages in order, each with a note and perhaps a puzzle and a question."""

from __future__ import annotations

from dataclasses import dataclass, replace

from workbench.model.document import Document


@dataclass(frozen=True)
class Question:
    """With ``options`` it is the author's own, and ``right`` is a place in them, from 0.

    Without, it asks which values or pairs go at the page's step, and the engine marks it. Its
    ``text`` may then be left to the engine too. ``explanation`` is shown once it is answered.
    """

    text: str = ""
    options: tuple[str, ...] = ()
    right: int = 0
    explanation: str = ""


BLANK_QUESTION = Question(options=("Yes", "No"))  # the author's own, before they write any of it


@dataclass(frozen=True)
class Page:
    """It opens at ``step`` of its puzzle's run, and the reader may go ``further`` steps on.

    A question is asked before ``step`` is revealed. No ``panels`` means the usual ones.
    """

    title: str = ""
    note: str = ""
    puzzle: Document | None = None
    step: int = 0
    further: int = 0
    panels: tuple[str, ...] = ()
    question: Question | None = None

    def __post_init__(self) -> None:
        # The page has its own place in the run.
        if self.puzzle and (self.puzzle.step or self.puzzle.bookmarks):
            object.__setattr__(self, "puzzle", replace(self.puzzle, step=0, bookmarks=()))

    @property
    def last(self) -> int:
        return self.step + self.further

    @property
    def steps(self) -> range:
        return range(self.step, self.last + 1)

    @property
    def as_read(self) -> Page:
        """A question that is still blank isn't asked."""
        return replace(self, question=None) if self.question == BLANK_QUESTION else self

    @property
    def document(self) -> Document | None:
        """The puzzle at the page's first step."""
        return replace(self.puzzle, step=self.step) if self.puzzle else None


@dataclass(frozen=True)
class Lesson:
    title: str = ""
    pages: tuple[Page, ...] = ()

    def unused_title(self, title: str) -> str:
        taken = {page.title for page in self.pages}
        numbered = (f"{title} ({n})" for n in range(2, len(taken) + 2))
        return next(own for own in (title, *numbered) if own not in taken)

    def with_page(self, index: int, page: Page) -> Lesson:
        return self.without(index).inserting(index, page)

    def inserting(self, index: int, page: Page) -> Lesson:
        return replace(self, pages=(*self.pages[:index], page, *self.pages[index:]))

    def without(self, index: int) -> Lesson:
        return replace(self, pages=self.pages[:index] + self.pages[index + 1 :])

    def moving(self, index: int, to: int) -> Lesson:
        return self.without(index).inserting(to, self.pages[index])
