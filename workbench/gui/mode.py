"""What a mode is: a page of the window, and what the user's input means while it shows."""

from __future__ import annotations

from typing import Protocol

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu, QWidget

from workbench.gui.controls.menus import Menus
from workbench.gui.paint.targets import Target

# A puzzle opens to watch, and an empty one to edit.
EDIT, SOLVE, WATCH = "Edit", "Solve", "Watch"


class Zoomable(Protocol):
    def zoom_by(self, factor: float) -> None: ...

    def fit(self) -> None: ...


class Undoer(Protocol):
    def undo(self) -> None: ...

    def redo(self) -> None: ...


class Undoable(Protocol):
    @property
    def can_undo(self) -> bool: ...

    @property
    def can_redo(self) -> bool: ...


class Mode:
    """A subclass is made from the session, sets ``page``, and overrides what it needs."""

    name = ""  # on its button in the header
    has_run = False  # without one, the moment on show is the puzzle as given
    has_plan = True  # the header offers the levels and the search
    page: QWidget
    zoomed: Zoomable | None = None  # by the View menu
    undoer: Undoer | None = None  # in the session's place
    history: Undoable | None = None  # likewise

    def is_shown(self) -> bool:
        return self.page.isVisibleTo(self.page.window())

    def fill_menu(self, title: str, menus: Menus, menu: QMenu) -> None:
        """Adds its own items and their keys to the Edit, Run or Explore menu."""

    def click(self, target: Target | None) -> None:
        """In any live view, or Enter there. None is the background."""

    def right_click(self, view: QWidget, target: Target | None, at: QPoint) -> None:
        """``at`` is where on the screen a menu would go."""

    def take_tool(self, title: str) -> None:
        """Picks up the tool of that title, if there is one."""

    def let_go(self) -> bool:
        """Esc, in a mode with a run. Says whether there was anything to let go of."""
        return False

    def may_leave(self) -> bool:
        """Asked when the user chooses another mode."""
        return True

    def present(self, presenting: bool) -> None:
        """Leaves out what an audience doesn't need."""

    def restore_settings(self) -> None:
        """The settings have been reset."""
