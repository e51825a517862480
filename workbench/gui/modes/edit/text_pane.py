"""The network's text beside the drawing. Each follows the other."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from itertools import islice

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QWidget

from workbench.app.document.repairing import as_pasted, is_foreign, verdict
from workbench.app.edits import source_of, with_text
from workbench.app.edits.merging import merged
from workbench.formats import TEXT, Format
from workbench.gui.controls.widgets import button, column, label, restyle
from workbench.gui.mode import EDIT
from workbench.gui.modes.edit.code_editor import MOST_CHARACTERS, MOST_LINES, CodeEditor, too_long
from workbench.gui.session import Session
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.network import Network

PAUSE_MS = 350
# Typing with no gap as long as this is one step to undo.
BURST_MS = 2000
MOST_REMEMBERED = 100
EXAMPLE = "A, B, C in 1..3  # for example\nA < B\nB != C"
_LIMIT = f"{MOST_LINES:,} lines or {MOST_CHARACTERS:,} characters"
_Key = QKeySequence.StandardKey


class TextPane(QWidget):
    mended = Signal(bytes, object)  # text in another format is to be opened, as this if given

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.editor = CodeEditor()
        self.message = label(style="problem", wrap=True)
        self.open_button = button("Open it", self.open_mended, "primary")
        # Text under repair may be in another format, whose reader then judges it.
        self._foreign = False
        self._read_as: Format | None = None
        self.reads_as: Format | None = None
        # The network on show, and its text, which the editor's differs from only by typing.
        self._network: Network | None = None
        self._applied = ""
        self._error: PuzzleError | None = None
        self._note = ""
        self._earlier: deque[Document] = deque(maxlen=MOST_REMEMBERED)
        self._last_typed: Document | None = None
        self._busy = False
        self._pause = QTimer(self, interval=PAUSE_MS, singleShot=True)
        self._burst = QTimer(self, interval=BURST_MS, singleShot=True)

        self.editor.setAccessibleName("The puzzle as text")
        self.editor.setPlaceholderText(EXAMPLE)
        self.editor.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.editor.installEventFilter(self)
        self.message.setContentsMargins(8, 6, 8, 6)
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.message.hide()
        self.open_button.hide()
        self.setLayout(column(self.editor, self.message, self.open_button, gap=0))
        self.setFocusProxy(self.editor)

        self._pause.timeout.connect(self.flush)
        self._burst.timeout.connect(self._end_burst)
        # Unlike textChanged, this is silent when only the colours change.
        self.editor.document().contentsChange.connect(self._typed)
        self.editor.refused.connect(self._refuse_paste)
        self.editor.customContextMenuRequested.connect(self._offer_menu)
        session.opened.connect(self._forget)
        session.changed.connect(self._follow)
        session.switched.connect(self._switched)
        self._follow()

    @property
    def pending(self) -> str | None:
        """The text, while an error keeps it from being applied."""
        return self.editor.text if self._error and self._differs else None

    @property
    def _differs(self) -> bool:
        return self._network is not None and self.editor.text != self._applied

    def flush(self) -> None:
        """Applies what has been typed, or shows why it can't be."""
        if self._busy:
            return
        self._pause.stop()
        self._error = self.reads_as = None
        if self._differs:
            self.editor.light(())
            self._busy, text = True, self.editor.text
            try:
                self._apply(text)
            except PuzzleError as error:
                self._error = error
                self._ask_its_reader()
            finally:
                self._busy = False
            # Keys wait during an edit, but an input method and timers do not.
            if self.editor.text != text:
                self._typed()
            self._follow()
        self._report()

    def _ask_its_reader(self) -> None:
        if self._foreign and not self.session.document.network.variables:
            found = verdict(self.editor.text, self._read_as)
            if isinstance(found, PuzzleError):
                self._error = found
            elif found is not TEXT:
                self.reads_as = found

    def repair(self, text: str, read_as: Format | None = None, saved: bool = False) -> None:
        """Puts refused text in the editor, at its error. ``saved`` says that a file holds it."""
        self._foreign, self._read_as = is_foreign(text, read_as), read_as
        self.editor.become(text)
        self.go_to_error()
        self.session.set_typed(self.pending, saved)

    def open_mended(self) -> None:
        self.flush()
        if self.reads_as:
            self.mended.emit(as_pasted(self.editor.text), self._read_as)

    def go_to_error(self) -> None:
        self.flush()
        self.editor.go_to_fault()
        self.editor.setFocus()

    def reveal(self, lines: Sequence[int]) -> None:
        """Softly highlights these lines of the document's text, and scrolls to them."""
        if self.session.is_in(EDIT):
            self.editor.light(() if self._differs else lines)

    def undo(self) -> None:
        """Half-typed text first, and then the document's steps."""
        self.flush()
        if not self._differs:
            if self.session.history.can_undo:
                self.session.undo()
            return
        if not self.editor.document().isUndoAvailable():
            # As one step of typing, so that Redo brings it back.
            typed = self.editor.text
            self.editor.become(self._applied)
            self.editor.document().clearUndoRedoStacks()
            self.editor.become(typed)
        self.editor.undo()
        self.flush()

    def redo(self) -> None:
        self.flush()
        if self.editor.document().isRedoAvailable():
            self.editor.redo()
            self.flush()
        elif self.session.history.can_redo and not self._differs:
            self.session.redo()

    def _apply(self, text: str) -> None:
        session, before = self.session, self.session.document
        if self.editor.isReadOnly():
            raise PuzzleError("the puzzle has grown since this was typed")

        def edit(document: Document) -> Document:
            edited = with_text(document, text, self._earlier)
            if any(now < was for now, was in zip(_sizes(edited), _sizes(document), strict=True)):
                self._earlier.append(document)
            return edited

        session.edit(edit, amend=before is self._last_typed)
        if session.document is not before:
            self._last_typed = session.document
        self._network, self._applied, self._note = session.document.network, text, ""
        self.editor.document().clearUndoRedoStacks()

    def _typed(self) -> None:
        if not self._busy:
            self._pause.start()
            self._burst.start()

    def _end_burst(self) -> None:
        self._last_typed = None

    def _forget(self) -> None:
        self._pause.stop()
        self._earlier.clear()
        self._network = self._error = self._last_typed = self.reads_as = None
        self._foreign = False

    def _switched(self) -> None:
        if self._pause.isActive():
            self.flush()
        self._end_burst()

    def _follow(self) -> None:
        network = self.session.document.network
        if self._busy or not self.session.is_in(EDIT) or network is self._network:
            return
        self._end_burst()
        typing, self._note = self._differs, ""
        text = None if _plainly_too_long(network) else source_of(network)
        self._busy = True
        try:
            self.editor.light(())
            if text is not None and not too_long(text):
                self._show(text, typing)
            else:
                self._lock(text or network.source or "", typing)
        finally:
            self._busy = False
        self.editor.document().clearUndoRedoStacks()
        self._network, self._error = network, None
        if typing and self._differs:
            # Not at once: other listeners have yet to hear of this change.
            self._error = PuzzleError("this text has not been applied yet")
            self._pause.start()
        else:
            self._report()

    def _show(self, text: str, typing: bool) -> None:
        shown = text
        if typing:
            shown, clashed = merged(self._applied, self.editor.text, text)
            self._note = "The drawing changed the same line, so both versions are here." * clashed
        if self._network is None or self.editor.isReadOnly():
            self.editor.setPlainText(shown)
        else:
            self.editor.become(shown)
        self.editor.setReadOnly(False)
        self.editor.setPlaceholderText(EXAMPLE)
        self._applied = text

    def _lock(self, text: str, typing: bool) -> None:
        """Shows how the text starts, unless that would lose what is half typed."""
        self.editor.setReadOnly(True)
        self.editor.setPlaceholderText("")
        if not typing:
            self.editor.setPlainText("\n".join(text[:10_000].splitlines()[:200]))
            self._applied = self.editor.text
        self._note = (
            f"This text has more than {_LIMIT}, too many to edit here. "
            "Save it as a .csp file and use a text editor."
        )

    def _refuse_paste(self) -> None:
        self._say(f"That would make more than {_LIMIT}. Open it as a .csp file instead.", "problem")

    def _report(self) -> None:
        error = self._error
        self.session.set_typed(self.pending)
        self.open_button.setVisible(self.reads_as is not None)
        if self.reads_as:
            self.editor.mark_fault(None)
            self._say(f"This now reads as “{self.reads_as.title}”.", "good")
            return
        self.editor.mark_fault(error.line if error else None, error.column if error else None)
        if error is None:
            notes = (note[:1].upper() + note[1:] for note in self.session.document.network.notes)
            self._say("\n".join([self._note, *islice(notes, 2)]).strip(), "muted")
            return
        said = f"{error.cause}; {error.fix}" if error.fix else error.cause
        place = f"Line {error.line}" if error.line else "Not applied"
        self._say(f"{place}: {said}\n{self._note}".rstrip(), "problem")

    def _say(self, text: str, style: str) -> None:
        self.message.setText(text)
        self.message.setVisible(bool(text))
        if style != self.message.objectName():
            restyle(self.message, style)

    def _offer_menu(self, at: QPoint) -> None:
        self.flush()
        editor, history, menu = self.editor, self.session.history, QMenu(self)
        selected, can_redo = editor.textCursor().hasSelection(), editor.document().isRedoAvailable()
        for text, action, enabled in (
            ("&Undo", self.undo, history.can_undo or self._differs),
            ("&Redo", self.redo, can_redo or (history.can_redo and not self._differs)),
            ("Cu&t", editor.cut, selected and not editor.isReadOnly()),
            ("&Copy", editor.copy, selected),
            ("&Paste", editor.paste, editor.canPaste()),
            ("Select &All", editor.selectAll, True),
        ):
            menu.addAction(text, action).setEnabled(enabled)
        menu.insertSeparator(menu.actions()[2])
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(editor.viewport().mapToGlobal(at))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.FocusOut:
            self._switched()
        if not isinstance(event, QKeyEvent) or kind == QEvent.Type.KeyRelease:
            return False
        control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        undoes = event.matches(_Key.Undo)
        redoes = event.matches(_Key.Redo) or (control and event.key() == Qt.Key.Key_Y)
        if undoes or redoes:
            event.accept()
            if kind == QEvent.Type.KeyPress:
                self.undo() if undoes else self.redo()
            return True
        if control and kind == QEvent.Type.ShortcutOverride and self._pause.isActive():
            self.flush()  # so that Save sees it
        return False


def _sizes(document: Document) -> tuple[int, ...]:
    return len(document.network.variables), len(document.clues), len(document.assignments)


def _plainly_too_long(network: Network) -> bool:
    """Without writing it out, which could take seconds."""
    if network.source is not None:
        return len(network.source) > 2 * MOST_CHARACTERS
    return len(network.constraints) > MOST_LINES or 3 * len(network.variables) > MOST_CHARACTERS
