"""Copies or saves the comparison's pictures, as they are on screen."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMenu, QPushButton

from workbench.formats.atomic import write_atomically
from workbench.gui.controls.messages import complain
from workbench.gui.controls.widgets import button
from workbench.gui.dialogs.easel import Easel
from workbench.gui.dialogs.export.devices import encoded, image
from workbench.gui.dialogs.export.figures import Figure
from workbench.gui.paint import theme
from workbench.model.errors import PuzzleError

_ENDINGS = (".svg", ".pdf", ".png")


def export_button(*easels: Easel) -> QPushButton:
    made = button("Export")
    made.setMenu(menu := QMenu(made))
    for easel in easels:
        menu.addAction(f"Copy the {easel.picture.title.lower()}", partial(_copy, easel))
        menu.addAction(f"Save the {easel.picture.title.lower()}…", partial(_save, easel))
    return made


def _figure(easel: Easel) -> Figure:
    assert easel.scene
    return Figure(easel.picture, easel.size() + QSize(20, 20), easel.scene, theme.current())


def _copy(easel: Easel) -> None:
    QGuiApplication.clipboard().setImage(image(_figure(easel)))


def _save(easel: Easel) -> None:
    start = Path.home() / f"{easel.picture.title.lower()}{_ENDINGS[0]}"
    patterns = " ".join(f"*{ending}" for ending in _ENDINGS)
    name, _ = QFileDialog.getSaveFileName(easel, "Export", str(start), f"Pictures ({patterns})")
    if not name:
        return
    try:
        if (ending := Path(name).suffix.lower()) not in _ENDINGS:
            raise PuzzleError("The name gives no format", f"end it with {', '.join(_ENDINGS)}")
        write_atomically(Path(name), encoded(_figure(easel), ending))
    except PuzzleError as error:
        complain(easel, "That could not be exported.", f"{error}.")
