"""A run or a lesson as a sequence of slides, for a PDF or a replay page."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.driver import Poll
from workbench.exports.order import Extent, Order
from workbench.exports.recorded import Limit, RecordedRun, record_run
from workbench.exports.replay import admit
from workbench.gui.paint.scene import Scene
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson, Page
from workbench.model.panels import USUAL_PANELS
from workbench.trace.record.moment import HOLDABLE

ENGINE_ASKS = "What goes at this step?"


class Slide(NamedTuple):
    """Its scene holds only until the next slide is made. A lesson's has its ``page``."""

    scene: Scene | None
    panels: tuple[str, ...] = ()
    page: Page | None = None
    asking: bool = False  # the page's question is still open

    @property
    def has_own_question(self) -> bool:
        """Then a held step's sentence, which asks what goes, would be a second one."""
        question = self.page.question if self.page and self.asking else None
        held = self.scene is not None and self.scene.moment.held
        return bool(held and question and (question.options or question.text))


def run_slides(run: RecordedRun, steps: Iterable[int], order: Order) -> Iterator[Slide]:
    cursor, layout = run.cursor(), PuzzleLayout.of(run.document)
    for index in steps:
        run.poll()
        held = order.hold and run.record.event(index) in HOLDABLE
        for seek in (cursor.seek_held, cursor.seek) if held else (cursor.seek,):
            scene = Scene(run.document, layout, seek(index), clickable=False, holding=order.hold)
            yield Slide(scene, order.panels)


def lesson_slides(lesson: Lesson, limit: Limit, poll: Poll) -> Iterator[Slide]:
    """A question has a slide to itself, before the step that answers it."""
    if not lesson.pages:
        raise PuzzleError("this lesson has no pages", "add one first")
    if sum(len(page.steps) + bool(page.question) for page in lesson.pages) > limit.most:
        cause = f"this lesson is past the limit of {limit.most:,} {limit.what}"
        raise PuzzleError(cause, "shorten its ranges of steps, or split it")
    for number, page in enumerate((own.as_read for own in lesson.pages), 1):
        poll()
        if page.puzzle is None:
            yield from [Slide(None, (), page, asking=True)] if page.question else []
            yield Slide(None, (), page)
            continue
        try:
            yield from _page_slides(page, page.puzzle, poll)
        except PuzzleError as error:
            raise PuzzleError(f"page {number}: {error.cause}", error.fix) from None


def _page_slides(page: Page, puzzle: Document, poll: Poll) -> Iterator[Slide]:
    admit(puzzle.network)
    run = record_run(puzzle, Extent(None, page.last), None, poll)
    if run.last < page.step:
        raise PuzzleError(f"its run ends before step {page.step:,}", "choose an earlier step")
    cursor, layout, panels = run.cursor(), PuzzleLayout.of(puzzle), page.panels or USUAL_PANELS
    if page.question:
        holdable = run.record.event(page.step) in HOLDABLE
        moment = cursor.seek_held(page.step) if holdable else cursor.seek(max(0, page.step - 1))
        scene = Scene(puzzle, layout, moment, clickable=False, holding=True)
        yield Slide(scene, panels, page, asking=True)
    story = cursor.seek(page.step).story
    for index in (
        story.steps_between(page.step, run.last) if story else range(page.step, run.last + 1)
    ):
        poll()
        yield Slide(Scene(puzzle, layout, cursor.seek(index), clickable=False), panels, page)
