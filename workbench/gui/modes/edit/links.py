"""A link pasted while editing is a whole puzzle, and no part of the open one."""

from PySide6.QtGui import QGuiApplication

from workbench.app.document.repairing import as_pasted
from workbench.formats import is_puzzle_itself
from workbench.gui.session import Session


def opened_link(session: Session) -> bool:
    """Asks to open the clipboard's text if it is a link, a game ID or a Killer string."""
    text = QGuiApplication.clipboard().text()
    if found := is_puzzle_itself(text):
        session.open_requested.emit(as_pasted(text), False)
    return found
