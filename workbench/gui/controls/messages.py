"""Tells the user what went wrong, in plain text."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMessageBox, QWidget


def message_box(parent: QWidget | None, headline: str, text: str) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.Warning, "Constraint Workbench", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    # The informative text would guess at rich text, so both parts go in the main one.
    box.setText(f"{headline}\n\n{text}")
    return box


def complain(
    parent: QWidget | None,
    headline: str,
    text: str,
    details: str = "",
    offers: Mapping[str, Callable[[], object]] | None = None,
) -> None:
    """``offers`` are buttons beside OK. The box closes before one acts."""
    box = message_box(parent, headline, text)
    if parent and offers:
        box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Ok))
        box.setEscapeButton(QMessageBox.StandardButton.Ok)
        for title, act in offers.items():
            offer = box.addButton(title, QMessageBox.ButtonRole.ActionRole)
            offer.clicked.connect(lambda _=False, act=act: QTimer.singleShot(0, parent, act))
    box.setDetailedText(details)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def ask(
    parent: QWidget,
    headline: str,
    text: str,
    *answers: str,
    cancel: str = "Cancel",
    cautious: bool = False,
) -> str:
    """One of the answers, or nothing for Cancel. Enter gives the first, or if cautious cancels."""
    box = message_box(parent, headline, text)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    way_out = box.addButton(cancel, QMessageBox.ButtonRole.RejectRole)
    box.setEscapeButton(way_out)
    box.setDefaultButton(way_out if cautious else buttons[0])
    box.exec()
    box.deleteLater()
    return next((a for a, b in zip(answers, buttons, strict=True) if b is box.clickedButton()), "")
