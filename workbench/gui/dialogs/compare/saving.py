"""Copies or saves the comparison's pictures, as they are on screen."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QFileDialog, QMenu, QPushButton

from workbench.formats.atomic import write_atomically
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import button
from workbench.gui.dialogs.export.devices import copy_image, encoded
from workbench.gui.dialogs.export.figures import Figure
from workbench.gui.paint import theme
from workbench.gui.paint.view import View
from workbench.model.errors import PuzzleError

_ENDINGS = (".svg", ".pdf", ".png")


def export_button(*views: View) -> QPushButton:
    made = button("Export")
    made.setMenu(menu := QMenu(made))
    for view in views:
        menu.addAction(f"Copy the {view.picture.title.lower()}", partial(_copy, view))
        menu.addAction(f"Save the {view.picture.title.lower()}…", partial(_save, view))
    return made


def _figure(view: View) -> Figure:
    assert view.scene
    return Figure(view.picture, view.size() + QSize(20, 20), view.scene, theme.current())


def _copy(view: View) -> None:
    copy_image(_figure(view))


def _save(view: View) -> None:
    start = Path.home() / f"{view.picture.title.lower()}{_ENDINGS[0]}"
    patterns = " ".join(f"*{ending}" for ending in _ENDINGS)
    name, _ = QFileDialog.getSaveFileName(view, "Export", str(start), f"Pictures ({patterns})")
    if not name:
        return
    try:
        if (ending := Path(name).suffix.lower()) not in _ENDINGS:
            raise PuzzleError("The name gives no format", f"end it with {', '.join(_ENDINGS)}")
        write_atomically(Path(name), encoded(_figure(view), ending))
    except PuzzleError as error:
        complain(view, "That could not be exported.", error.sentence)
