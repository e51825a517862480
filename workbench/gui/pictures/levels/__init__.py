"""A level's own picture: ``paint`` in a module named like the level's, loaded when needed."""

from __future__ import annotations

from PySide6.QtCore import QRectF

from workbench.engine.levels.companions import companion
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet


def paint_own(sheet: Sheet, rect: QRectF, scene: Scene) -> bool:
    """False asks for the usual picture."""
    paint = getattr(companion(__name__, scene.moment.level), "paint", None)
    return paint is not None and scene.moment.follows_level and paint(sheet, rect, scene)
