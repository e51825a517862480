"""Runs a document and paints it, with no window: for the command line, and for the worker."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.events import NODES
from workbench.exports.order import SEARCH_VIEWS, Order
from workbench.exports.recorded import Limit, Poll, events_shown, record_run
from workbench.exports.replay import admit, step_limit
from workbench.gui.dialogs.export.devices import encoded, image
from workbench.gui.dialogs.export.figures import figure_of
from workbench.gui.dialogs.export.replay import replay
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.theme import DARK, LIGHT
from workbench.model.document import Document
from workbench.model.limits import MAX_ANIMATION_FRAMES, MAX_DRAWN_NODES


@cache
def _application() -> QCoreApplication:
    """Fonts need one."""
    return QApplication.instance() or QApplication(["workbench", "-platform", "offscreen"])


def painted(document: Document, order: Order, poll: Poll = lambda: None) -> list[bytes]:
    _application()
    limit = None
    if order.format == ".html":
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
    if order.format != ".gif":
        return [encoded(figure, order.format)]

    from workbench.gui.dialogs.export.animation import gif

    steps, figure = run.steps(order.only_removals), figure.with_caption()
    if order.view in SEARCH_VIEWS:
        steps = [index for index in steps if run.record.phase(index).searching]

    def frame(number: int) -> QImage:
        return image(replace(figure, scene=scene(steps[number])), 1)

    return [gif(frame, len(steps), order.seconds)]
