"""The selection, and the commands that act on it. Each command is one undoable step."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import QMimeData, QObject, Signal
from PySide6.QtGui import QGuiApplication

from workbench.app import edits
from workbench.gui.modes.edit.links import opened_link
from workbench.gui.session import Session
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError

POSITIONS_TYPE = "application/x-constraint-workbench-positions"


class Editor(QObject):
    selected = Signal()
    complained = Signal(str)

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.session = session
        self.names: list[str] = []  # in the order picked, which is the order in a new constraint
        self.constraints: list[int] = []
        self.domain = ""  # for the next variable, where the user has set one
        self.before_edit: Callable[[], object] = lambda: None
        self._network = session.document.network
        session.opened.connect(self._forget)
        session.changed.connect(self._follow)

    @property
    def variables(self) -> list[int]:
        return [self.session.document.network.index[name] for name in self.names]

    def _forget(self) -> None:
        self.domain = ""
        self.select()

    def _follow(self) -> None:
        network = self.session.document.network
        if network is not self._network:
            same = len(network.constraints) == len(self._network.constraints)
            self._network = network
            self.select([n for n in self.names if n in network.index], self.constraints * same)

    def select(self, names: Iterable[str] = (), constraints: Iterable[int] = ()) -> None:
        self.names, self.constraints = list(dict.fromkeys(names)), list(dict.fromkeys(constraints))
        self.selected.emit()

    def select_all(self) -> None:
        self.select(self.session.document.network.index)

    def apply(self, edit: Callable[[Document], Document], amend: bool = False) -> bool:
        """Makes an edit, or says why it can't be made."""
        self.before_edit()
        try:
            self.session.edit(edit, amend)
        except PuzzleError as error:
            message = "; ".join(filter(None, (error.cause, error.fix)))
            self.complained.emit(message[0].upper() + message[1:])
            return False
        return True

    def next_domain(self) -> str:
        return self.domain or edits.last_domain(self.session.document)

    def add_variable(self, at: Point) -> None:
        name = edits.next_name(self.session.document)
        if self.apply(lambda document: edits.add_variable(document, name, self.next_domain(), at)):
            self.select([name])

    def add_constraint(self, text: str) -> bool:
        added = self.apply(lambda document: edits.add_constraint(document, text))
        if added:
            self.select()
        return added

    def rename(self, old: str, new: str) -> bool:
        renamed = self.apply(lambda document: edits.rename(document, old, new))
        if renamed and new in self.session.document.network.index:
            self.select([new])
        return renamed

    def set_domain(self, text: str) -> bool:
        """For the selected variables, and for the next one added."""
        done = self.apply(lambda document: edits.set_domains(document, self.names, text))
        self.domain = text if done else self.domain
        return done

    def place(self, positions: dict[str, Point], amend: bool = False) -> None:
        self.apply(lambda d: replace(d, positions={**d.positions, **positions}), amend)

    def move(self, dx: float, dy: float, amend: bool = False) -> None:
        places = self._places()
        self.place({name: (round(x + dx), round(y + dy)) for name, (x, y) in places.items()}, amend)

    def _places(self) -> dict[str, Point]:
        positions = self.session.layout.positions
        return {name: positions[x] for name, x in zip(self.names, self.variables, strict=True)}

    def can_flip(self) -> bool:
        written = self.session.document.network.constraints
        return len(self.constraints) == 1 and len(written[self.constraints[0]].scope) == 2

    def flip(self) -> None:
        if self.can_flip():
            self.apply(lambda document: edits.flipped(document, self.constraints[0]))

    def delete(self) -> None:
        if self.apply(lambda document: edits.delete(document, self.names, self.constraints)):
            self.select()

    def copy(self) -> None:
        document, data = self.session.document, QMimeData()
        lines = (document.network.constraints[index].text + "\n" for index in self.constraints)
        data.setText(edits.copy_text(document, self.names) if self.names else "".join(lines))
        data.setData(POSITIONS_TYPE, json.dumps(self._places()).encode())
        QGuiApplication.clipboard().setMimeData(data)

    def cut(self) -> None:
        self.copy()
        self.delete()

    def paste(self, at: Point) -> None:
        data = QGuiApplication.clipboard().mimeData()
        if data is None or not data.text().strip():
            self.complained.emit("There is no text to paste.")
            return
        if opened_link(self.session):
            return
        places: dict[str, Point] = {}
        # The positions are only a convenience, so damaged ones are passed over.
        with suppress(ValueError, TypeError, AttributeError, OverflowError):
            copied = json.loads(bytes(data.data(POSITIONS_TYPE).data()))
            places = {name: (round(x), round(y)) for name, (x, y) in copied.items()}
        text = data.text()
        self._add(lambda document: edits.paste(document, text, at, places))

    def duplicate(self) -> None:
        self._add(lambda document: edits.duplicate(document, self.names))

    def _add(self, edit: Callable[[Document], tuple[Document, list[str]]]) -> None:
        added: list[str] = []

        def add(document: Document) -> Document:
            document, added[:] = edit(document)
            return document

        if self.apply(add):
            self.select(added)
