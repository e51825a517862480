"""What an algorithm draws for itself, in a module named like its own and loaded when needed."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any, NamedTuple

from PySide6.QtCore import QRectF

from workbench.engine.levels.companions import companion
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import Sheet, Spot
from workbench.gui.paint.targets import Target
from workbench.trace.narration.words import Words


class Reshaping(NamedTuple):
    """The graph as an algorithm has left it. Each edge is (u, v) with u < v."""

    faded: Collection[int] = ()  # their edges fade with them
    added: Collection[tuple[int, int]] = ()
    lit: Collection[tuple[int, int]] = ()


def _own(scene: Scene, name: str) -> Any:
    moment = scene.moment
    module = companion(__name__, moment.algorithm) if moment.phase.searching else None
    return getattr(module, name, None)


def paint_step(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """The module's ``paint``, for This step. False asks for the usual picture."""
    paint = _own(scene, "paint")
    return paint is not None and paint(sheet, rect, scene)


def paint_over(sheet: Sheet, scene: Scene, spots: list[Spot], on_board: bool) -> None:
    """The module's ``paint_over``, which marks the board or the graph at its ``spots``."""
    if (paint := _own(scene, "paint_over")) and not sheet.thumbnail:
        paint(sheet, scene, spots, on_board)


def reshaping(scene: Scene) -> Reshaping:
    """The module's ``reshape``, for the graph."""
    reshape = _own(scene, "reshape")
    return reshape(scene) if reshape else Reshaping()


def meaning_of(scene: Scene, target: Target | None) -> Target | None:
    """The module's ``click`` may make a click in any panel mean something else."""
    click = _own(scene, "click")
    return (click(scene, target) if click and target else None) or target


class WorkingPicture(Picture):
    """The module's ``PICTURE``, which has a panel to itself."""

    title = "Working"

    def __init__(self) -> None:
        self._shown = Picture()

    def follow(self, scene: Scene) -> bool:
        """Turns to the running algorithm's picture. False if there is none."""
        kind = _own(scene, "PICTURE")
        if kind and type(self._shown) is not kind:
            self._shown = kind()
            self.title, self.viewport = self._shown.title, self._shown.viewport
        return kind is not None

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        if self.follow(scene):
            self._shown.paint(sheet, rect, scene)

    def hint(self, scene: Scene) -> Words:
        return self._shown.hint(scene) if self.follow(scene) else ""

    def reset(self) -> None:
        self._shown.reset()
        self.viewport = self._shown.viewport

    def click(self, target: Target) -> bool:
        return self._shown.click(target)
