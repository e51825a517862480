"""File > Open as: the user names the format, in place of the guess."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QListWidget, QWidget

from workbench.formats import READERS, TEXT, Format
from workbench.gui.controls.dialog import Dialog
from workbench.gui.controls.widgets import ElidedLabel, button, column, label, row
from workbench.gui.shell.importing.filters import choose_to_open


class OpenAsDialog(Dialog):
    """``what`` is a file or pasted text, and ``now`` the format that it was read in."""

    def __init__(
        self,
        parent: QWidget,
        what: Path | bytes,
        now: Format | None,
        chosen: Callable[[Path | bytes, Format], object],
    ) -> None:
        super().__init__(parent, "Open as")
        self._readers = sorted(READERS.values(), key=lambda format: format.title.casefold())
        self.name, self._about = ElidedLabel("title"), label(style="muted", wrap=True)
        self.formats = QListWidget()
        self.formats.setAccessibleName("Format")
        self.formats.setSpacing(2)
        self.formats.addItems([format.title for format in self._readers])
        self.formats.setCurrentRow(self._readers.index(now or TEXT))
        self.formats.itemDoubleClicked.connect(self.accept)
        self.another = button("Another file…", self._choose_another)
        self.open_button = self.default_button("Open")
        foot = row(self.another, None, button("Cancel", self.reject), self.open_button)
        parts = (self.name, self._about, self.formats, 4, foot)
        self.setLayout(column(*parts, margins=(20, 18, 20, 16)))
        rows = len(self._readers) * (self.formats.sizeHintForRow(0) + 4)
        self.resize(440, min(160 + rows, parent.height() - 40))
        self.formats.setFocus()
        self._show(what, now)
        self.accepted.connect(lambda: chosen(self._what, self._readers[self.formats.currentRow()]))

    def _show(self, what: Path | bytes, now: Format | None) -> None:
        self._what = what
        self.name.setText(what.name if isinstance(what, Path) else "What was pasted")
        so_far = f"It was read as “{now.title}”. " if now else ""
        self._about.setText(f"{so_far}Which format is it in?")

    def _choose_another(self) -> None:
        folder = self._what.parent if isinstance(self._what, Path) else Path.home()
        if path := choose_to_open(self, folder, any_file=True):
            self._show(path, None)
