"""Runs a document and paints it, with no window: for the command line, and for the worker."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import cache

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.driver import Poll
from workbench.engine.core.events import NODES
from workbench.exports.order import SEARCH_VIEWS, Order
from workbench.exports.recorded import Limit, events_shown, record_run
from workbench.exports.replay import admit, step_limit
from workbench.exports.wording import title_of
from workbench.gui.dialogs.export import slides
from workbench.gui.dialogs.export.deck import lesson_slides, run_slides
from workbench.gui.dialogs.export.devices import encoded, image, pdf_pages
from workbench.gui.dialogs.export.figures import figure_of
from workbench.gui.dialogs.export.replay import lesson_replay, replay
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.theme import DARK, LIGHT
from workbench.model.document import Document
from workbench.model.lesson import Lesson
from workbench.model.limits import MAX_ANIMATION_FRAMES, MAX_DRAWN_NODES, MAX_SLIDES


@cache
def application() -> QCoreApplication:
    """Fonts need one."""
    if os.name == "nt":  # where the offscreen platform doesn't know where the fonts are, and warns
        os.environ.setdefault("QT_QPA_FONTDIR", os.path.expandvars(r"%SYSTEMROOT%\Fonts"))
    return QApplication.instance() or QApplication(["workbench", "-platform", "offscreen"])


def painted(document: Document | Lesson, order: Order, poll: Poll = lambda: None) -> list[bytes]:
    application()
    if isinstance(document, Lesson):
        return [_lesson(document, order, poll)]
    limit = None
    if order.slides:
        limit = Limit(MAX_SLIDES, "steps in a set of slides", events_shown(order.only_removals))
    elif order.format == ".html":
        admit(document.network)
        limit = step_limit(order.only_removals)
    elif order.format == ".gif":
        events = events_shown(order.only_removals)
        limit = Limit(MAX_ANIMATION_FRAMES, "frames in an animation", events)
    elif order.view == "tree":
        limit = Limit(MAX_DRAWN_NODES, "nodes in a picture of the tree", NODES)
    run = record_run(document, order.extent, limit, poll)
    cursor, layout = run.cursor(), PuzzleLayout.of(document)

    def scene(index: int) -> Scene:
        poll()
        return Scene(document, layout, cursor.seek(index), clickable=False)

    if order.format == ".html":
        return [replay(run, map(scene, run.steps(order.only_removals)), scene(0).colourful)]
    figure = figure_of(order.view, scene(run.last), DARK if order.dark else LIGHT)
    if order.format != ".gif" and not order.slides:
        return [encoded(figure, order.format)]

    steps, figure = run.steps(order.only_removals), figure.with_caption()
    if order.view in SEARCH_VIEWS:
        steps = [index for index in steps if run.record.phase(index).searching]
    if order.slides:
        deck, title = run_slides(run, steps, order), title_of(run)
        if order.view == "all":
            return [pdf_pages(slides.figures(deck, figure.theme), slides.SIZE, title)]
        views = (replace(figure, scene=slide.scene) for slide in deck if slide.scene)
        return [pdf_pages(views, figure.size, title)]

    from workbench.gui.dialogs.export.animation import gif

    def frame(number: int) -> QImage:
        return image(replace(figure, scene=scene(steps[number])), 1)

    return [gif(frame, len(steps), order.seconds)]


def _lesson(lesson: Lesson, order: Order, poll: Poll) -> bytes:
    title = lesson.title or "Untitled lesson"
    if order.format == ".html":
        return lesson_replay(title, lesson_slides(lesson, step_limit(False), poll))
    deck = lesson_slides(lesson, Limit(MAX_SLIDES, "steps in a set of slides", ()), poll)
    return pdf_pages(slides.figures(deck, DARK if order.dark else LIGHT), slides.SIZE, title)
