"""A strip under the header, with the reader's warnings and the way through a collection."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QFrame, QWidget

from workbench.app.edits import with_text
from workbench.formats import READ_AS
from workbench.gui.controls.widgets import IconButton, button, label, row
from workbench.gui.mode import EDIT, SOLVE
from workbench.gui.session import Session
from workbench.gui.shell.files import Files
from workbench.model.document import Document
from workbench.model.wording import as_sentence


class SourceBar(QFrame):
    """It takes no room unless there is something to show."""

    def __init__(self, session: Session, files: Files) -> None:
        super().__init__()
        self.setObjectName("header")
        self._session, self._files, self._wanted = session, files, True
        self.previous = IconButton("left", "Previous puzzle", partial(files.turn, -1), 26)
        self.next = IconButton("right", "Next puzzle", partial(files.turn, 1), 26)
        self.place = label()
        self.list = button("All puzzles…", files.browse)
        self._file, self._collection = label(style="muted"), QWidget()
        self._collection.setLayout(
            row(self.list, 4, self.previous, self.place, self.next, self._file, gap=4)
        )
        self._sign, self.notes = label("Warning", "problem"), label(wrap=True)
        self.dismiss = IconButton("close", "Dismiss the warning", self._dismiss, 26)
        self.offer = button("Use today’s reading", self._reread)
        self.offer.setToolTip("Reads the file’s own text by today’s rules. Undo takes it back.")
        self.open_as = button("Open as…", files.open_as)
        # The old file that is open, until its warning is dismissed.
        self._old: Document | None = None
        layout = row(
            self._collection,
            self._sign,
            self.notes,
            self.open_as,
            self.offer,
            self.dismiss,
            margins=(10, 4, 10, 5),
            gap=10,
            stretch=self.notes,
        )
        self.setLayout(layout)
        session.opened.connect(self._opened)
        session.changed.connect(self._changed)
        session.switched.connect(lambda: self._follow(self._notes))
        self._notes: tuple[str, ...] = ()
        self._on_text: tuple[str, ...] = ()
        self._follow(())

    def allow(self, wanted: bool) -> None:
        self._wanted = wanted
        self.setVisible(wanted and bool(self.notes.text() or self._files.has_collection()))

    def _opened(self) -> None:
        document = self._session.document
        # A network that was rebuilt from the file's has no notes, and no other reading.
        self._old = document if document.original and document.network.notes else None
        self._on_text = document.network.notes
        self._follow(document.notes)

    def _changed(self) -> None:
        """The offer holds while the text is as it was opened, so it comes back on undo."""
        if old := self._old:
            self._follow(old.notes if self._session.document.network is old.network else ())

    def _dismiss(self) -> None:
        self._old = None
        self._follow(())

    def _reread(self) -> None:
        if old := self._old:
            self._session.edit(lambda document: with_text(document, old.original))
            self._follow(self._session.document.network.notes)

    def _follow(self, notes: tuple[str, ...]) -> None:
        files, self._notes = self._files, notes
        if self._session.is_in(SOLVE):  # whoever has begun to solve it agrees with the reading
            notes = tuple(note for note in notes if not note.startswith(READ_AS))
        if self._session.is_in(EDIT) and not self._old:  # the text pane has these, and up to date
            notes = tuple(note for note in notes if note not in self._on_text)
        self.notes.setText(" ".join(map(as_sentence, notes)))
        guesses = [note.startswith(READ_AS) for note in notes]
        self._sign.setVisible(not all(guesses))
        self.open_as.setVisible(any(guesses))
        self.dismiss.setVisible(bool(notes))
        old = self._old
        self.offer.setVisible(old is not None and self._session.document.network is old.network)
        self._collection.setVisible(files.has_collection())
        if source := files.source:
            self.place.setText(f"Puzzle {source.index + 1:,} of {len(source.puzzles):,}")
            self._file.setText(f"in {source.path.name[:60]}" if source.path else "")
        self.previous.setEnabled(files.can_turn(-1))
        self.next.setEnabled(files.can_turn(1))
        self.allow(self._wanted)
