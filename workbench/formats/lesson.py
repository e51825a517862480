"""``.lesson``: the pages, and then each distinct puzzle once, as versioned JSON."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from workbench.formats import naming, puzzle, text_of
from workbench.formats.atomic import write_atomically
from workbench.formats.saved_json import laid_out, parse_saved
from workbench.formats.sizes import check_size
from workbench.kinds.plain_data import from_plain, to_plain
from workbench.model.document import Assignment, Document
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.lesson import Lesson, Page, Question
from workbench.model.limits import (
    MAX_NOTE_CHARACTERS,
    MAX_OPTIONS,
    MAX_PAGES,
    MAX_RECORDED_STEPS,
)
from workbench.model.panels import panels_named
from workbench.model.plan import Plan

FORMAT = "constraint-workbench-lesson"
VERSION = 1
EXTENSION = ".lesson"


@dataclass(frozen=True, kw_only=True)
class _Question:
    text: str = ""
    options: tuple[str, ...] = ()
    right: int = 0  # from 1, as people count
    explanation: str = ""


@dataclass(frozen=True, kw_only=True)
class _Page:
    """A page's ``assignments`` and ``plan`` stand in for its puzzle's."""

    title: str = ""
    note: Any = ()
    puzzle: str | None = None
    assignments: Any = None
    plan: Any = None
    step: int = 0
    last: int | None = None
    panels: tuple[str, ...] = ()
    question: Any = None


@dataclass(frozen=True, kw_only=True)
class _File:
    format: str = FORMAT
    version: int
    title: str = ""
    pages: tuple[Any, ...]
    puzzles: Mapping[str, Any] = field(default_factory=dict)


def is_lesson(path: str | Path) -> bool:
    """By its name, or by its mark where mail or a download has renamed it."""
    if str(path).lower().endswith(EXTENSION):
        return True
    with suppress(OSError, ValueError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return re.search(rf'"format"\s*:\s*"{FORMAT}"'.encode(), file.read(200)) is not None
    return False


def load(path: str | Path) -> Lesson:
    with naming(str(path)):
        return read(text_of(str(path)))


def save(lesson: Lesson, path: str | Path) -> None:
    """A failure leaves any old file whole."""
    with naming(str(path)):
        data = write(lesson).encode()
        check_size(len(data))
    write_atomically(path, data)


def read(text: str) -> Lesson:
    file = from_plain(_File, parse_saved(text, FORMAT, VERSION, "lesson"))
    check_length(len(file.pages))
    puzzles = {}
    for name, data in file.puzzles.items():
        with _within(f'the puzzle "{name}"'):
            puzzles[name] = puzzle.from_data(data)
    return Lesson(file.title, _pages(file, puzzles))


def write(lesson: Lesson) -> str:
    check_length(len(lesson.pages))
    puzzles: dict[str, Document] = {}
    pages = [_page_data(page, puzzles) for page in lesson.pages]
    data = {"format": FORMAT, "version": VERSION, "title": lesson.title, "pages": pages}
    # Never replace a good file with one that won't open.
    _pages(from_plain(_File, data), puzzles)
    data["puzzles"] = {name: _puzzle_data(document) for name, document in puzzles.items()}
    return laid_out(data) + "\n"


def check_length(pages: int) -> None:
    if pages > MAX_PAGES:
        raise PuzzleError(f"a lesson can have up to {MAX_PAGES:,} pages", "split it in two")


def check_page(page: Page) -> None:
    if len(page.note) > MAX_NOTE_CHARACTERS:
        raise PuzzleError(f'"note" is over the limit of {MAX_NOTE_CHARACTERS:,} characters')
    if page.step < 0:
        raise PuzzleError(f'"step" must be 0 or more, not {page.step}')
    if page.further < 0:
        raise PuzzleError(f'"last" must be {page.step} or more, not {page.last}')
    panels_named(page.panels)
    if page.last > MAX_RECORDED_STEPS:
        raise PuzzleError(f"a run has no step past {MAX_RECORDED_STEPS:,}")
    if not page.puzzle and (page.last or page.panels):
        raise PuzzleError('it has steps or panels, but no "puzzle"')
    if page.question and page.question.options:
        _check_options(page.question)
    elif page.question and not page.puzzle:
        raise PuzzleError('its question needs "options", or a "puzzle" to ask about')


def _check_options(question: Question) -> None:
    count = len(question.options)
    if not 2 <= count <= MAX_OPTIONS:
        raise PuzzleError(f"a question takes 2 to {MAX_OPTIONS} options, not {count}")
    if not 0 <= question.right < count:
        raise PuzzleError(f'"question.right" must be the number of an option, from 1 to {count}')


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except PuzzleError as error:
        raise PuzzleError(f"in {place}, {error.cause}", error.fix) from None


def _pages(file: _File, puzzles: Mapping[str, Document]) -> tuple[Page, ...]:
    pages = []
    for number, data in enumerate(file.pages, 1):
        if not isinstance(data, dict):
            raise PuzzleError(f"page {number} must be an object")
        with _within(f"page {number}"):
            pages.append(_page(from_plain(_Page, data), puzzles))
            check_page(pages[-1])
    return tuple(pages)


def _page(own: _Page, puzzles: Mapping[str, Document]) -> Page:
    lines = [own.note] if isinstance(own.note, str) else own.note
    return Page(
        own.title,
        "\n".join(from_plain(tuple[str, ...], lines, "note")),
        _puzzle(own, puzzles),
        own.step,
        0 if own.last is None else own.last - own.step,
        own.panels,
        None if own.question is None else _question(own.question),
    )


def _puzzle(own: _Page, puzzles: Mapping[str, Document]) -> Document | None:
    if own.puzzle is None:
        if own.plan is not None or own.assignments is not None:
            raise PuzzleError('it has a plan or assignments, but no "puzzle"')
        return None
    if own.puzzle not in puzzles:
        cause = f'"puzzle" is "{own.puzzle}", which is not in "puzzles"'
        raise PuzzleError(cause, did_you_mean(own.puzzle, puzzles))
    document = puzzles[own.puzzle]
    if own.assignments is not None:
        made = from_plain(tuple[Assignment, ...], own.assignments, "assignments")
        document = replace(document, assignments=made)
    if own.plan is not None:
        document = replace(document, plan=from_plain(Plan, own.plan, "plan"))
    puzzle.check_choices(document)
    return document


def _question(data: Any) -> Question:
    own = from_plain(_Question, data, "question")
    if own.right and not own.options:
        raise PuzzleError('"question.right" is given, but there are no "question.options"')
    return Question(own.text, own.options, own.right - bool(own.options), own.explanation)


def _page_data(page: Page, puzzles: dict[str, Document]) -> dict[str, Any]:
    own = _Page(
        title=page.title,
        note=page.note.split("\n") if page.note else (),
        step=page.step,
        last=page.last if page.further else None,
        panels=page.panels,
    )
    if document := page.puzzle:
        # Moves made by hand lead to the assignments, so they stay together.
        kept = document.assignments if document.play.moves else ()
        name = _name_of(replace(document, plan=Plan(), assignments=kept), puzzles)
        plan = {"levels": document.plan.levels} | _changes(document.plan, Plan())
        made = None if document.assignments == kept else document.assignments
        own = replace(own, puzzle=name, plan=plan, assignments=made)
    if asked := page.question:
        right = asked.right + 1 if asked.options else 0
        words = _Question(
            text=asked.text, options=asked.options, right=right, explanation=asked.explanation
        )
        own = replace(own, question=_changes(words, _Question()))
    return _changes(own, _Page())


def _changes(value: Any, default: Any) -> dict[str, Any]:
    """As plain data, without what a reader would take for granted."""

    def beyond(data: dict[str, Any], usual: dict[str, Any]) -> dict[str, Any]:
        return {
            key: beyond(item, usual[key]) if isinstance(usual[key], dict) else item
            for key, item in data.items()
            if item != usual[key]
        }

    return beyond(to_plain(value), to_plain(default))


def _name_of(document: Document, puzzles: dict[str, Document]) -> str:
    """Adds it to ``puzzles``, unless it is there."""
    for name, known in puzzles.items():
        if known == document and known.network.source == document.network.source:
            return name
    name = stem = "-".join(re.findall(r"[^\W_]+", document.network.title.lower())[:5]) or "puzzle"
    count = 1
    while name in puzzles:
        name = f"{stem}-{(count := count + 1)}"
    puzzles[name] = document
    return name


def _puzzle_data(document: Document) -> dict[str, Any]:
    data = puzzle.to_data(document)
    del data["plan"]
    return {key: item for key, item in data.items() if item}
